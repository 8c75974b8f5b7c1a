"""The rules for the generator's laws, and for making generators."""

from __future__ import annotations

from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, Any

import numpy as np
from numba import types
from numba.core.errors import TypingError
from numba.np.numpy_support import as_dtype

from rvgen_core._arguments._integer_range import LIMITS
from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._generator import Generator, default_rng
from rvgen_core._numba import _population
from rvgen_core._numba._boxing import with_owner
from rvgen_core._numba._calls import Member, Way, register_function, register_members
from rvgen_core._numba._kinds import (
    NUMBER,
    axes_of,
    batch_axes,
    constant_in,
    drawn,
    dtype_in,
    has,
)
from rvgen_core._numba._steps import step, step32
from rvgen_core._numba._types import BitGeneratorType, GeneratorType

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._numba._calls import Values
    from rvgen_core._numba._code import Code
    from rvgen_core._numba._kinds import Given

METHODS: dict[str, Member] = {}


def _is_one_plain_draw(result: Any, given: Given, names: list[Any]) -> bool:
    are_numbers = all(isinstance(given[x], NUMBER) for x in names if x in given)
    return are_numbers and result in (types.float64, types.int64)


def _stepping(name: str, function: str, order: list[Any]) -> Any:
    def shortcut(code: Code, values: Values, usual: Callable[[], Any]) -> Any:
        numbers = [METHODS[name].value_of(code, values, item) for item in order]
        return step(code, function, values["self"], numbers, usual)

    return shortcut


def _fills(given: Given, dtype: Any, default: Any) -> bool:
    """Whether Python would write to its `out`, if it has one, and not refuse it."""
    if not has(given, "out"):
        return True
    out = given["out"]
    asked = dtype if has(given, "dtype") or default is None else default
    return out.mutable and out.aligned and out.dtype == dtype == asked


def _law(name: str, given: Given) -> Way:
    how, parameters = kernels.c_functions[name], METHODS[name].signature.parameters
    family, counts = how["family"], FAMILIES[how["family"]].discrete
    free = [x for x in parameters if x not in ("self", "size", "dtype", "method", "out")]
    dtype = types.int64 if counts else dtype_in(given, types.float64, "f")
    result = drawn(given, dtype, batch_axes(given, free))
    default = None if counts or parameters["dtype"].default is None else types.float64
    method = constant_in(given["method"]) if "method" in given else "zig"
    is_known = dtype in (types.int64, types.float64, types.float32) and method in ("zig", "inv")
    if not (is_known and _fills(given, dtype, default) and counts == (dtype == types.int64)):
        return Way(result)
    later = iter(free)
    order = [
        how["fixed"][x] if x in how["fixed"] else next(later) for x in FAMILIES[family].parameters
    ]
    way = Way(result, "numbers", ["self", "size", "out", *order], family)
    if method == "inv":
        return way._replace(family=f"{family}/inversion")
    if result == types.float32 and name in kernels.float32_steps:
        return way._replace(shortcut=lambda code, values, _: step32(code, name, values["self"]))
    if not _is_one_plain_draw(result, given, free):
        return way
    if how["way"] != "step":
        return way._replace(shortcut=_stepping(name, name, free))
    fixed = kernels.c_functions[family]["fixed"]
    pairs = zip(FAMILIES[family].parameters, order, strict=True)
    return way._replace(
        shortcut=_stepping(name, family, [x for key, x in pairs if key not in fixed])
    )


def _integers(given: Given) -> Way:
    dtype = dtype_in(given, types.int64, "biu")
    result = drawn(given, dtype, batch_axes(given, ("low", "high")))
    if as_dtype(dtype) not in LIMITS or not _fills(given, dtype, types.int64):
        return Way(result)
    ends = ["low", "high"] if has(given, "high") else [0, "low"]
    least, most = LIMITS[as_dtype(dtype)]
    order = ["self", "size", "out", *ends, "endpoint", least, min(most, 2**63 - 1)]
    way = Way(result, "integers", order, "integers")
    is_step = "endpoint" not in given and _is_one_plain_draw(result, given, ends)
    return way._replace(shortcut=_stepping("integers", "integers", ends)) if is_step else way


def _vectors(given: Given, dtype: Any, batch: int, route: str = "", *names: str) -> Way:
    result = drawn(given, dtype, batch, 1)
    if batch or has(given, "out") or dtype == types.float32 or not route:
        return Way(result)
    return Way(result, route, ["self", "size", *names])


def _dirichlet(given: Given) -> Way:
    axes_of("alpha", given["alpha"])
    return _vectors(given, dtype_in(given, types.float64, "f"), 0, "dirichlet", "alpha")


def _multinomial(given: Given) -> Way:
    batch = max(axes_of("n", given["n"]), axes_of("pvals", given["pvals"]) - 1)
    return _vectors(given, types.int64, batch, "multinomial", "n", "pvals")


def _multivariate_normal(given: Given) -> Way:
    batch_axes(given, ("mean", "cov"))
    usual = {"method": ("svd", "cholesky"), "check_valid": ("warn", "raise", "ignore"), "tol": ()}
    is_usual = all(constant_in(given[x]) in values for x, values in usual.items() if x in given)
    route = "multivariate_normal" if is_usual else ""
    return _vectors(given, dtype_in(given, types.float64, "f"), 0, route, "mean", "cov")


def _multivariate_hypergeometric(given: Given) -> Way:
    batch_axes(given, ("colors", "nsample"))
    return _vectors(given, types.int64, 0)


def _bytes_as_array(rng: Generator, length: int) -> Any:
    return np.frombuffer(default_rng(rng).bytes(length), np.uint8)


def _one_child(rng: Generator) -> Generator:
    return default_rng(rng).spawn(1)[0]


def _children(rng: Any, count: int) -> list[Any]:
    if count < 0:
        raise ValueError("n_children must be non-negative")
    return [rng._one_child() for _ in range(count)]


def _spawn(given: Given) -> Way:
    if not isinstance(given["n_children"], types.Integer):
        raise TypingError(f"n_children must be an integer, got {given['n_children']}")
    result = types.List(given["self"])

    def shortcut(code: Code, values: Values, _: Any) -> Any:
        return code.jitted(_children, result, values["self"], values["n_children"]).value

    return Way(result, shortcut=shortcut)


def _bit_generator(given: Given) -> Way:
    def shortcut(code: Code, values: Values, _: Any) -> Any:
        rng = code.fields(*values["self"])
        code.context.nrt.incref(code.builder, *values["self"])
        return with_owner(code, rng.bit_generator, rng.meminfo)

    return Way(BitGeneratorType(), shortcut=shortcut)


def _refuse_list_seed() -> None:
    """Python runs it, since Numba would lose an exception of jitted code in a parallel loop."""
    raise TypeError("a list seed must hold integers below 2**53 here: write a tuple")


def _from_whole_floats(seed: Any) -> Any:
    """In `prange` the index is unsigned, so Numba makes floats of `[seed, i]`."""
    for part in seed:
        if not (abs(part) < 2**53 and part == int(part)):
            _refuse_list_seed()
    return default_rng(np.array(seed).astype(np.int64))


def _default_rng(given: Given) -> Way:
    seed: Any = given.get("seed")
    if isinstance(seed, types.List) and seed.dtype == types.float64 and "workers" not in given:

        def shortcut(code: Code, values: Values, _: Any) -> Any:
            return code.jitted(_from_whole_floats, GeneratorType(), values["seed"]).value

        return Way(GeneratorType(), shortcut=shortcut)
    result = seed if isinstance(seed, GeneratorType) else GeneratorType()
    length = len(seed) if isinstance(seed, types.BaseTuple) else 0
    is_ordinary = "workers" not in given and not isinstance(seed, types.Optional)
    return Way(result, "new generator", ["seed"], option=length) if is_ordinary else Way(result)


def _unless_overridden(rule: Callable[[Given], Way], given: Given) -> Way:
    way = rule(given)
    return way if given["self"].is_plain else Way(way.result)


def register() -> None:
    rules: dict[str, Callable[[Given], Way]] = {
        name: partial(_law, name) for name in kernels.c_functions if hasattr(Generator, name)
    }
    rules |= {
        "integers": _integers,
        "dirichlet": _dirichlet,
        "multinomial": _multinomial,
        "multivariate_normal": _multivariate_normal,
        "multivariate_hypergeometric": _multivariate_hypergeometric,
        **_population.rules(METHODS),
    }
    for name, rule in rules.items():
        METHODS[name] = Member(partial(_unless_overridden, rule), getattr(Generator, name), name)
    as_bytes = Way(types.Bytes(types.uint8, 1, "C"))
    METHODS["bytes"] = Member(lambda given: as_bytes, Generator.bytes, _bytes_as_array)
    METHODS["spawn"] = Member(_spawn, Generator.spawn, "spawn")
    METHODS["_one_child"] = Member(lambda given: Way(given["self"]), lambda self: 0, _one_child)
    attributes = {
        "bit_generator": Member(_bit_generator, lambda self: 0, None),
        "workers": Member(lambda given: Way(types.int64), lambda self: 0, attrgetter("workers")),
    }
    register_members(GeneratorType, METHODS, attributes)
    register_function(default_rng, _default_rng)
    register_function(_refuse_list_seed, lambda given: Way(types.none))
