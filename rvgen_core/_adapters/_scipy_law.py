"""A univariate SciPy law for which the library has no kernel."""

from __future__ import annotations

import copyreg
import warnings
from contextlib import suppress
from copy import copy
from math import inf, nan, prod
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import stats

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._driver import draws_shape
from rvgen_core._drawing import _blocks
from rvgen_core._general._discrete import Discrete
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._interface._abilities import ABILITIES, DENSITIES, MASSES, QUANTILES, lacking
from rvgen_core._interface._built_in import ROWS_TO_SEARCH, in_row_blocks, tails_of
from rvgen_core._interface._by_functions import Rows, name_of_weights
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._numerics._quantile import Quantiles
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._numerics._tail_fit import TailFit
    from rvgen_core._package._typing import Array, DType, Index, Out, Shape, Size, Values

NEWER_NAMES = {"ppf": "icdf", "sf": "ccdf", "isf": "iccdf", "logsf": "logccdf"}
# Each value of their density is an integral or a long sum, so a table would take seconds.
COSTLY = {"nchypergeom_wallenius", "studentized_range", "irwinhall", "nct", "ksone", "kstwo"}
WRAPPED = {"vonmises", "wrapcauchy"}  # SciPy's draws do not have the law of its functions


def shape_names(dist: Any) -> list[str]:
    return (dist.dist.shapes or "").replace(",", " ").split()


def parameters_of(dist: Any) -> tuple[dict[str, Any], Any, Any]:
    """Of a frozen law: its shape parameters, its location and its scale."""
    given = dict(zip([*shape_names(dist), "loc", "scale"], dist.args, strict=False)) | dist.kwds
    shapes = {name: np.asarray(given[name]) for name in shape_names(dist)}
    return shapes, given.get("loc", 0), given.get("scale", 1)


def refrozen(dist: Any, args: list[Any], keywords: dict[str, Any]) -> Any:
    """The same family with other parameters. Freezing it anew would take half a millisecond."""
    frozen = copy(dist)
    frozen.args, frozen.kwds = tuple(args), keywords
    return frozen


class Whole:
    """One of SciPy's newer objects, to be copied or pickled as that object.

    Left to itself, a `scipy.stats.Normal` comes back as the standard one, also within another law.
    """

    def __init__(self, dist: Any) -> None:
        self.dist = dist

    def __reduce__(self) -> tuple[Any, ...]:
        state = {name: Whole(x) if hasattr(x, "icdf") else x for name, x in vars(self.dist).items()}
        if "_method_cache" in state:  # its bound methods would bring the same fault back
            state["_method_cache"] = {}
        return copyreg._reconstructor, (type(self.dist), object, None), state  # type: ignore[attr-defined]


def describe(dist: Any) -> str:
    if not hasattr(dist, "dist"):
        return repr(dist)
    arguments = [*map(repr, dist.args), *(f"{name}={x!r}" for name, x in dist.kwds.items())]
    return f"{dist.dist.name}({', '.join(arguments)})"


def _is_discrete(dist: Any) -> bool:
    if hasattr(dist, "dist"):
        return hasattr(dist.dist, "pmf")
    return any(kind.__name__ == "DiscreteDistribution" for kind in type(dist).__mro__)


def _defines(dist: Any, *methods: str) -> bool:
    """Whether a law has any of these of its own. SciPy's newer objects have all."""
    if not hasattr(dist, "dist"):
        return True
    base = stats.rv_discrete if _is_discrete(dist) else stats.rv_continuous
    return any(getattr(type(dist.dist), x, None) is not getattr(base, x, None) for x in methods)


def _with_our_edges(dist: Any, name: str, given: Any) -> Any:
    """Pickles of 0.2 may name this function."""
    x = _inputs.reals("the argument", given)
    with np.errstate(all="ignore"):
        values = (getattr(dist, name, None) or getattr(dist, NEWER_NAMES[name]))(x)
    if name in ("ppf", "isf"):
        return np.where(x == (name == "isf"), dist.support()[0], values)[()]
    if name.endswith(("pdf", "pmf")):
        return np.where(np.isinf(x), -inf if name.startswith("log") else 0.0, values)[()]
    return values


def _is_wrapped(dist: Any) -> bool:
    if not hasattr(dist, "dist") or dist.dist.name not in WRAPPED:
        return False
    _, loc, scale = parameters_of(dist)
    return bool(np.any(loc != 0) or np.any(scale != 1))


def _by_inversion(dist: Any) -> Sampler | None:
    """A table for one law, unless SciPy's own sampler is the better way."""
    frozen, (low, high) = hasattr(dist, "dist"), dist.support()
    has_density = _defines(dist, "_pdf", "_logpdf", "_pmf", "_logpmf")
    # Nothing says that a subclass's own sampler agrees with its density.
    is_foreign = frozen and not type(dist.dist).__module__.startswith("scipy.")
    if frozen and (dist.dist.name in COSTLY or (_defines(dist, "_rvs") and is_foreign)):
        return None
    if _is_wrapped(dist) or not (has_density or _defines(dist, "_cdf")):
        return None
    with suppress(ValueError, ArithmeticError), warnings.catch_warnings(action="ignore"):
        if _is_discrete(dist):
            shift = parameters_of(dist)[1] % 1 if frozen else 0
            ends = low - shift, high - shift
            law = Discrete.from_pmf(support=ends, logpmf=lambda k: dist.logpmf(k + shift))
            return law + shift if shift else law
        if not has_density:
            return NumericalInversion(cdf=dist.cdf, support=(low, high))
        if not _defines(dist, "_cdf"):  # SciPy's own would be a quadrature, which may miss the mass
            law = NumericalInversion(dist.pdf, support=(low, high))
            return law if abs(law._log_mass) < 1e-3 or is_foreign else None
        hints = _with_our_edges(dist, "ppf", [0.5])
        law = NumericalInversion(dist.pdf, support=(low, high), center=hints)
        u = np.array([0.01, 0.25, 0.75, 0.99])
        if abs(dist.cdf(law.ppf(u)) - u).max() < 1e-6:  # else the search has missed a mode
            return law
    return None


class FromScipy(AnyFunctions):
    """`laws` says which of the array parameters' entries each draw takes, if not each in turn."""

    dist: Any
    _maker: Callable[..., Sampler]
    _table: BuiltIn | None
    _laws: Array | None
    _shape: Shape  # of the parameters of `dist`

    def __init__(
        self, dist: Any, maker: Callable[..., Sampler], laws: Array | None = None, one: bool = True
    ) -> None:
        discrete, loc = _is_discrete(dist), 0
        if hasattr(dist, "dist"):
            shapes, loc, scale = parameters_of(dist)
            axes = -1 if dist.dist.name == "poisson_binom" else None  # its parameter is a vector
            own = (x.shape[:axes] for x in shapes.values())
            shape = np.broadcast_shapes(*own, np.shape(loc), np.shape(scale))
        else:
            shape = np.shape(dist.support()[0])
        found = _by_inversion(dist) if one and not shape else None
        table = None if found is None else as_part(found)
        self._record(dist)
        self._set(
            dist=dist,
            _maker=maker,
            _table=table,
            _plan=table and table._as_part(),
            _laws=laws,
            _shape=shape,
            batch_shape=shape if laws is None else laws.shape,
            event_shape=(),
            dtype=np.dtype(np.int64 if discrete and not np.any(np.mod(loc, 1)) else np.float64),
        )
        density = "pmf" if discrete else "pdf"
        lacks = lacking(self, DENSITIES if discrete else MASSES, f"it has a {density}")
        if _is_wrapped(dist):
            lacks = lacking(self, ABILITIES, "SciPy wraps its draws, but not its functions")
        elif laws is not None or not _defines(dist, f"_{density}", f"_log{density}", "_cdf"):
            lacks = lacking(self, ABILITIES, "SciPy's law does not define it")
        self._set(_lacks={**self._lacks, **lacks})

    def _function_at(self, name: str, x: Array) -> Values:
        """Without a cdf of its own, SciPy would find one by a quadrature that may miss the mass."""
        table, is_density = self._table, name in DENSITIES + MASSES
        if table and not (is_density or name in table._lacks or _defines(self.dist, "_cdf")):
            return table._call(name, x)
        if name in QUANTILES and _defines(self.dist, "_cdf") and not self._has_formula(name):
            return self._by_search(x, name == "isf")
        return _with_our_edges(self.dist, name, x)

    def _has_formula(self, name: str) -> bool:
        """Else SciPy finds each root on its own, or its `isf` loses the digits of its `sf`."""
        if name == "isf" and not _defines(self.dist, "_sf", "_isf"):
            name = "ppf"
        return _defines(self.dist, "_" + name)

    def _by_search(self, u: Array, upper: bool) -> Values:
        is_long = prod(np.broadcast_shapes(u.shape, self.batch_shape)) > ROWS_TO_SEARCH
        if self.batch_shape and is_long:
            return in_row_blocks(self, "isf" if upper else "ppf", u)
        is_inner, how = (u > 0) & (u < 1), {}
        if self.batch_shape:
            how = {"at_rows": lambda index: tails_of(self._take(index))}
        cdf, sf = tails_of(self)
        own_sf = sf if _defines(self.dist, "_sf") else None
        x = Quantiles(cdf, own_sf, not self._is_discrete, self._fits).at(
            np.where(is_inner, u, nan), upper, **how
        )
        ends = [u == upper, u == (not upper), is_inner]
        return np.select(ends, [*self.dist.support(), x], nan)[()]

    @lazy
    def _fits(self) -> dict[bool, TailFit]:
        return {}

    @property
    def _tail_error(self) -> float:  # type: ignore[override]
        if self._table is not None and not _defines(self.dist, "_cdf"):
            return max(self._table._tail_error, 2.0**-63)
        return 1e-300 if _defines(self.dist, "_sf") else 2.0**-53

    def _find_moments(self) -> Four:
        """By quadrature where that is cheap. SciPy's formulas may be finite where no moment is."""
        dist = self.dist
        if hasattr(dist, "dist") and dist.dist.name in COSTLY:
            mean, variance, skewness, kurtosis = dist.stats("mvsk")
            return mean, variance, skewness, kurtosis
        if hasattr(dist, "dist") and _is_discrete(dist) and self.dtype.kind == "f":
            shapes, loc, _ = parameters_of(dist)
            counts = FromScipy(refrozen(dist, [], shapes), self._maker, one=False).moments()
            return counts.mean + np.asarray(loc), *counts[1:]
        return super()._find_moments()

    def _landmarks(self) -> dict[str, Any]:
        found = {} if self._table is None or self.dtype.kind != "f" else self._table._landmarks()
        if hasattr(self.dist, "dist") and not self._shape and self.dtype.kind == "f":
            found["poles"] = [float(parameters_of(self.dist)[1]), *found.get("poles", ())]
        return found

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        """A table's quantiles are quicker than SciPy's, which may be a search on an integral."""
        rows, weights = Rows(self, index, count), name_of_weights(self)
        if weights:
            has_table = self._table is not None and "ppf" not in self._table._lacks
            x = Rows(self._table if has_table else self, index, count).quantiles().astype(float)
            if has_table:
                x[:, [0, -1]] = self.dist.support()
            yield rows.by_weights(weights, x, **self._landmarks())
        yield rows.by_quantiles(self._tail_error)

    def _recipe(self) -> tuple[Any, tuple[Any, ...]]:
        return self._maker, (self.dist if hasattr(self.dist, "dist") else Whole(self.dist),)

    def __copy__(self) -> FromScipy:
        return self

    def __repr__(self) -> str:
        return f"from_scipy({describe(self.dist)})"

    def _changed(self, change: Callable[[Any, Core], Any]) -> FromScipy:
        dist = self.dist
        core = ("trial",) * (dist.dist.name == "poisson_binom")
        args = [change(np.asarray(x), core * (k == 0)) for k, x in enumerate(dist.args)]
        named = {key: change(np.asarray(x), core * (key == "p")) for key, x in dist.kwds.items()}
        return FromScipy(refrozen(dist, args, named), self._maker, one=False)

    def _take(self, index: Index) -> BuiltIn:
        dist = self.dist
        if hasattr(dist, "dist") and dist.dist.name != "poisson_binom":
            return self._copy_rows(index)
        laws = row_numbers(self._shape) if self._laws is None else self._laws
        return FromScipy(dist, self._maker, pick(laws, index))

    def _by_scipy(self, shape: Shape, rng: Generator) -> Array:
        dist = self.dist
        if not hasattr(dist, "dist"):
            x = dist.sample(shape[: len(shape) - len(self._shape)], rng=rng)
        elif _is_discrete(dist):  # SciPy would cut the fraction off a location
            shapes, loc, _ = parameters_of(dist)
            x = dist.dist.rvs(*shapes.values(), size=shape, random_state=rng) + np.asarray(loc)
        else:
            x = dist.rvs(size=shape, random_state=rng)
        return np.asarray(x).astype(self.dtype, copy=False)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._table is not None:
            return self._table.draw(count, rng)
        if self._laws is None:
            return self._by_scipy((count,), rng)
        # An object that cannot be sliced draws all its laws, as often as any one is wanted.
        laws = np.broadcast_to(self._laws, count)
        order, turn = laws.argsort(kind="stable"), np.empty(count, np.intp)
        turn[order] = np.arange(count) - laws[order].searchsorted(laws[order])
        turns = int(turn.max(initial=0)) + 1
        return self._by_scipy((turns, *self._shape), rng).reshape(turns, -1)[turn, laws]

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        if self._table is not None:
            return self._table.sample(size, rng=rng, dtype=dtype, out=out)
        shape = draws_shape(size, out, self.batch_shape, ())
        is_whole = shape[len(shape) - len(self._shape) :] == self._shape and self._laws is None
        is_short = 0 < prod(shape) <= max(_blocks.MAX_BLOCK_ITEMS, prod(self._shape))
        if is_whole and is_short and dtype is None and out is None:
            x = self._by_scipy(shape, rng)
            return _inputs.plain(x) if size is None else x
        return super()._sample_in_full(size, rng, dtype, out)
