"""The rules for a law's methods, and for making laws."""

from __future__ import annotations

from functools import partial
from inspect import signature
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from numba import types
from numba.core.errors import TypingError
from numba.np.numpy_support import as_dtype, from_dtype

from rvgen_core._compiled._registry import FAMILIES, FUNCTIONS
from rvgen_core._interface._sampler import Sampler
from rvgen_core._interface._streams import Stream
from rvgen_core._laws._integers import Integers
from rvgen_core._laws._moments import Moments
from rvgen_core._laws._named import Named
from rvgen_core._laws._normal import Normal
from rvgen_core._numba._calls import Member, Way, register_function, register_members
from rvgen_core._numba._kinds import (
    NATURAL,
    axes_of,
    batch_axes,
    drawn,
    dtype_in,
    has,
    is_generator,
    item_of,
)
from rvgen_core._numba._types import LawType, StreamType, number_or_array
from rvgen_core._package import _exports

if TYPE_CHECKING:
    from rvgen_core._numba._kinds import Given

PAIR = types.UniTuple(types.float64, 2)
# The other classes that can be called in jitted code: the dtype and the axes of one draw.
OTHERS = {
    "Dirichlet": (types.float64, 1),
    "InverseWishart": (types.float64, 2),
    "Multinomial": (types.int64, 1),
    "MultivariateHypergeometric": (types.int64, 1),
    "MultivariateNormal": (types.float64, 1),
    "MultivariateT": (types.float64, 1),
    "VonMisesFisher": (types.float64, 1),
    "Wishart": (types.float64, 2),
}


def is_compiled_as(dtype: Any, result: Any) -> bool:
    """Whether a kernel's 64-bit items serve. A single one can be cast."""
    if isinstance(result, types.Array):
        return dtype in NATURAL
    return isinstance(dtype, (types.Integer, types.Float, types.Boolean))


def _sample(given: Given) -> Way:
    law = given["self"]
    kinds = {"f": "f", "b": "biuf", "i": "biuf", "u": "biuf"}.get(as_dtype(law.dtype).kind, "")
    dtype = dtype_in(given, law.dtype, kinds)
    result = drawn(given, dtype, law.batch_ndim, law.event_ndim)
    is_ordinary = dtype == law.dtype and not has(given, "out") and is_generator(given.get("rng"))
    if is_ordinary and is_compiled_as(dtype, result) and not law.batch_ndim:
        return Way(result, "sample", ["self", "size", "rng"])
    return Way(result)


def _stream(given: Given) -> Way:
    law = given["self"]
    result = StreamType(law.dtype, law.batch_ndim + law.event_ndim)
    flows = is_compiled_as(law.dtype, result.yield_type) and law.dtype != types.uint64
    is_ordinary = flows and not result.ndim and is_generator(given.get("rng"))
    return Way(result, "new stream", ["self", "rng"]) if is_ordinary else Way(result)


def _new_stream(given: Given) -> Way:
    if not isinstance(given["law"], LawType):
        raise TypingError(f"law must be a sampler, got {given['law']}")
    way = _stream(given | {"self": given["law"]})
    return way._replace(order=["law", "rng"]) if way.route else way


def _function(name: str, given: Given) -> Way:
    law, point = given["self"], next((x for x in "xku" if x in given), "")
    if not point:
        raise TypingError(f"{name} needs an argument")
    axes = max(axes_of(point, given[point]) - law.event_ndim, law.batch_ndim)
    result = number_or_array(types.float64, axes)
    if (name.endswith("pdf") or name.endswith("pmf")) and name.endswith("pmf") != (
        law.dtype == types.int64
    ):
        return Way(result)
    if law.batch_ndim or law.event_ndim or "workers" in given:
        return Way(result)
    return Way(
        result, "function", ["self", point], option=FUNCTIONS.index(name.replace("pmf", "pdf"))
    )


def _mass(self: Any, x: Any = None, *, k: Any = None, workers: int = 1) -> None:
    """The parameters of `pmf`, whose argument some classes call `k`."""


def _summary(name: str, result: Any, given: Given) -> Way:
    law = given["self"]
    if law.batch_ndim or law.event_ndim or batch_axes(given, ["confidence"]):
        raise TypingError(f"in jitted code, {name} is only for one law of single numbers")
    return Way(result)


def _named(kind: type[Named], given: Given) -> Way:
    parameters = FAMILIES[kind._family].parameters
    numbers = [x for x in given if x not in ("method", "parameterization", "endpoint")]
    law = LawType(from_dtype(kind.dtype), batch_axes(given, numbers))
    if law.batch_ndim or given.keys() & {"method", "parameterization"}:
        return Way(law)
    if kind is Integers:
        ends = ["low", "high"] if has(given, "high") else [0, "low"]
        return Way(law, "new integers", [*ends, "endpoint"], kind._family)
    order: list[Any] = list(parameters)
    option = int("table" in kind._methods)
    if "rate" in signature(kind).parameters and not has(given, "scale"):
        place = order.index("scale")
        order[place] = "rate" if has(given, "rate") else 1.0
        option |= has(given, "rate") << place + 1
    # Python makes the law again from the arguments that the route has read.
    return (
        Way(law, "new law", order, kind._family, option) if set(given) <= set(order) else Way(law)
    )


def _batch_of(kind: Any, given: Given) -> int:
    names = (name for name in given if name != "method" and has(given, name))
    cores = kind._argument_axes
    return max(0, *(axes_of(name, given[name]) - len(cores.get(name, ())) for name in names))


def _other(kind: Any, given: Given) -> Way:
    dtype, event = OTHERS[kind.__name__]
    return Way(LawType(dtype, _batch_of(kind, given), event))


def _discrete(given: Given) -> Way:
    batch = max(axes_of("weights", given["weights"]) - 1, 0)
    if not has(given, "values"):
        return Way(LawType(types.int64, batch))
    values = given["values"]
    return Way(LawType(item_of(values), batch, max(axes_of("values", values) - 1, 0)))


def register() -> None:
    methods = {
        "sample": Member(_sample, Sampler.sample, "sample"),
        "stream": Member(_stream, Sampler.stream, "stream"),
    }
    for name in (*FUNCTIONS, "pmf", "logpmf"):
        model = _mass if name.endswith("pmf") else getattr(Normal, name)
        methods[name] = Member(partial(_function, name), model, name)
    moments = types.NamedUniTuple(types.float64, len(Moments._fields), Moments)
    for name, result in {"median": types.float64, "interval": PAIR, "moments": moments}.items():
        methods[name] = Member(partial(_summary, name, result), getattr(Normal, name), name)
    support = Member(partial(_summary, "support", PAIR), lambda self: 0, attrgetter("support"))
    register_members(LawType, methods, {"support": support})
    for name, home in _exports.HOMES.items():
        if home.startswith("rvgen_core._laws."):
            kind = _exports.load(name)
            if isinstance(kind, type) and issubclass(kind, Named):
                register_function(kind, partial(_named, kind))
    for name in OTHERS:
        register_function(_exports.load(name), partial(_other, _exports.load(name)))
    register_function(_exports.load("Discrete"), _discrete)
    register_function(Stream, _new_stream, lambda law, rng=None: 0)
