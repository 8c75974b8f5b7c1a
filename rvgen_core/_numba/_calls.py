"""From a rule for a function or a method, to its typing and its code."""

from __future__ import annotations

from inspect import Parameter, Signature, signature
from typing import TYPE_CHECKING, Any, NamedTuple

from llvmlite import ir
from numba import typeof, types
from numba.core import cgutils, serialize
from numba.core.errors import TypingError
from numba.core.imputils import lower_builtin, lower_getattr
from numba.core.typing import templates

from rvgen_core._numba._code import POINTER, STATUS, WORD, Code, Typed
from rvgen_core._numba._kinds import check_options, has
from rvgen_core._numba._marshal import ARGUMENT, Result, arguments_at, pack
from rvgen_core._numba._recipes import FORMAT, Recipe

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence

    from rvgen_core._numba._kinds import Given

    Values = dict[str, Typed]

MAY_BE_NONE = "high", "p", "seed"  # the type of a result does not depend on whether they are
REAL_VECTORS = "alpha", "cov", "mean", "p", "pvals"  # integers stand for floats


class Way(NamedTuple):
    """How a call with certain types of argument is made."""

    result: Any
    route: str = ""
    order: Sequence[Any] = ()  # what the route reads: names of parameters, and constants
    family: str = ""
    option: int = 0
    # Writes code that may go around the bridge. It is given a function that writes the usual call.
    shortcut: Callable[[Code, Values, Callable[[], Any]], Any] | None = None


class AsWritten(templates.Signature):
    """Its parameters are those of one call: "_0", "_1" and so on, and then its keywords."""

    def as_function(self) -> Any:
        return super().as_function().replace(pysig=self.pysig)


class Member:
    """A function, or a method. Python calls `target`, whose parameters are those of `model`."""

    def __init__(self, rule: Callable[[Given], Way], model: Any, target: Any) -> None:
        self.rule, self.signature, self.target = rule, signature(model), target

    def names(self, count: int, keywords: Sequence[str]) -> list[str]:
        """Of the parameters that so many positional arguments go to, and then of the keywords."""
        try:
            bound = self.signature.bind(*range(count), **dict.fromkeys(keywords)).arguments
        except TypeError as error:
            name = getattr(self.target, "__name__", self.target)
            raise TypingError(f"{name}(): {error}") from None
        named = [name for name, value in bound.items() if isinstance(value, int)]
        return [*named, *(f"*{i}" for i in range(len(named), count)), *keywords]

    def typed(self, owner: Any, kinds: Sequence[Any], keywords: Mapping[str, Any]) -> Any:
        every = [*([] if owner is None else [owner]), *kinds, *keywords.values()]
        names = self.names(len(every) - len(keywords), list(keywords))
        every = [_plain(kind, name in MAY_BE_NONE) for kind, name in zip(every, names, strict=True)]
        given = dict(zip(names, every, strict=True))
        check_options(given)
        result = self.rule(given).result
        written = [*(f"_{i}" for i in range(len(kinds))), *keywords]
        as_written = Signature([Parameter(x, Parameter.POSITIONAL_OR_KEYWORD) for x in written])
        return AsWritten(result, tuple(every[owner is not None :]), owner, as_written)

    def lower(self, context: Any, builder: Any, typed: Any, values: Sequence[Any]) -> Any:
        given = list(map(Typed, typed.args, values))
        keywords = [x for x in typed.pysig.parameters if not x.startswith("_")]
        count = len(given) - len(keywords)
        named = dict(zip(keywords, given[count:], strict=True))
        return self.write(Code(context, builder), *given[:count], **named).value

    def write(self, code: Code, /, *positional: Typed, **keywords: Typed) -> Typed:
        """Write a call. The caller owns its result."""
        names = self.names(len(positional), list(keywords))
        values = dict(zip(names, (*positional, *keywords.values()), strict=True))
        places = dict(zip(names, (*range(len(positional)), *keywords), strict=True))
        way = self.rule({name: x.type for name, x in values.items()})

        def usual() -> Any:
            return self._through_bridge(code, way, values, places)

        return Typed(way.result, way.shortcut(code, values, usual) if way.shortcut else usual())

    def value_of(self, code: Code, values: Values, item: Any) -> Typed:
        """An item of a way's order."""
        if not isinstance(item, str):
            return code.constant(item)
        parameter = self.signature.parameters.get(item)
        return values.get(item) or code.constant(parameter and parameter.default)

    def _through_bridge(self, code: Code, way: Way, values: Values, places: dict[str, Any]) -> Any:
        order = [*way.order, *(name for name in values if name not in way.order)]
        given = [self.value_of(code, values, item) for item in order]
        where = tuple(places.get(item) if isinstance(item, str) else None for item in order)
        recipe = Recipe(self.target, where, (), way.route, way.family, way.option)
        if not has({name: x.type for name, x in values.items()}, "out"):
            reals = [i for i, item in enumerate(order) if item in REAL_VECTORS]
            return call_bridge(code, recipe, given, Result(code, way.result), reals)
        call_bridge(code, recipe, given, Result(code, types.none, way.result))
        code.context.nrt.incref(code.builder, *values["out"])
        return values["out"].value


def _plain(kind: Any, may_be_none: bool) -> Any:
    """Only a string is wanted as a literal. Most optional values raise if they are None."""
    if isinstance(kind, types.Omitted):
        is_text = isinstance(kind.value, str)
        return types.literal(kind.value) if is_text else typeof(kind.value)
    if isinstance(kind, types.Optional):
        return kind if may_be_none else _plain(kind.type, False)
    return kind if isinstance(kind, types.StringLiteral) else types.unliteral(kind)


def call_bridge(
    code: Code, recipe: Recipe, given: Sequence[Typed], result: Result, reals: Sequence[int] = ()
) -> Any:
    """`reals` are the places of the arguments that a route reads as floats."""
    context, builder = code
    room = cgutils.alloca_once(builder, ir.ArrayType(ARGUMENT, len(given)))
    temporaries: list[Typed] = []
    slots = arguments_at(code, room, len(given))
    details = tuple(
        pack(code, x, slot, temporaries, i in reals)
        for i, (x, slot) in enumerate(zip(given, slots, strict=True))
    )
    pickled = FORMAT + serialize.dumps(recipe._replace(details=details, result=result.dtype))
    content = context.insert_const_bytes(builder.module, pickled)
    start = ir.Constant.literal_struct([POINTER(None), content, WORD(len(pickled))])
    site = cgutils.add_global_variable(builder.module, start.type, "rvgen_core.site")
    site.linkage, site.initializer = "internal", start
    addresses = (builder.bitcast(x, POINTER) for x in (site, room, result.slot.address))
    status = code.call("enter", STATUS, *addresses)
    for temporary in temporaries:
        code.release(temporary)
    code.raise_if(cgutils.is_not_null(builder, status))
    return result.value()


def quickly_else(
    code: Code, applies: Any, quickly: Callable[[], Any], usual: Callable[[], Any]
) -> Any:
    """`quickly` writes code that gives a value, and whether that is good."""
    builder = code.builder
    slow, fast, done = (builder.append_basic_block(x) for x in ("usual", "quickly", "drawn"))
    builder.cbranch(applies, fast, slow).set_weights([999, 1])
    builder.position_at_end(fast)
    value, is_good = quickly()
    fast = builder.block
    builder.cbranch(is_good, done, slow).set_weights([999, 1])
    builder.position_at_end(slow)
    other, slow = usual(), builder.block
    builder.branch(done)
    builder.position_at_end(done)
    merged = builder.phi(value.type)
    merged.add_incoming(value, fast)
    merged.add_incoming(other, slow)
    return merged


def _template(key: Any, member: Member) -> type:
    def generic(self: Any, kinds: Sequence[Any], keywords: Mapping[str, Any]) -> Any:
        return member.typed(getattr(self, "this", None), kinds, keywords)

    members = {"key": key, "generic": generic, "prefer_literal": True}
    return type(f"Call of {key}", (templates.AbstractTemplate,), members)


def register_function(function: Any, rule: Callable[[Given], Way], model: Any = None) -> None:
    member = Member(rule, model or function, function)
    templates.infer_global(function, types.Function(_template(staticmethod(function), member)))
    lower_builtin(function, types.VarArg(types.Any))(member.lower)


def register_members(
    kind: type, methods: Mapping[str, Member], attributes: Mapping[str, Member] = {}
) -> None:
    """An attribute is a member that takes no argument."""
    keys = {name: f"rvgen_core.{kind.__name__}.{name}" for name in methods}
    calls = {name: _template(keys[name], member) for name, member in methods.items()}

    def generic_resolve(self: Any, owner: Any, name: str) -> Any:
        if name in attributes:
            return attributes[name].rule({"self": owner}).result
        return types.BoundFunction(calls[name], owner) if name in calls else None

    members = {"key": kind, "generic_resolve": generic_resolve}
    templates.infer_getattr(
        type(f"{kind.__name__}Members", (templates.AttributeTemplate,), members)
    )
    for name, member in methods.items():
        lower_builtin(keys[name], kind, types.VarArg(types.Any))(member.lower)
    for name, member in attributes.items():
        lower_getattr(kind, name)(
            lambda context, builder, owner, value, member=member: (
                member.write(Code(context, builder), Typed(owner, value)).value
            )
        )
