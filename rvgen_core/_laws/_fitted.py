"""Laws from their mean and standard deviation, or from two quantiles: all but the formulas.

A law's formulas take vectors, a block of rows at a time, and give its kernel's parameters.
"""

from __future__ import annotations

from inspect import signature
from math import inf, nan, prod
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self, TypeVar, overload

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._containers import is_table, reader_for
from rvgen_core._arguments._labels import Pairing
from rvgen_core._compiled._registry import FAMILIES, function_of
from rvgen_core._laws._named import Named
from rvgen_core._numerics._elementary import exp, log
from rvgen_core._package._batch import Batch

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

    from rvgen_core._package._typing import Array, Numbers, Real

    Levels = tuple[float, float]  # rising, and strictly between 0 and 1
    Pair = tuple[Array, Array]

    class ManyQuantiles(Protocol[Batch]):
        """A mapping whose values are not all single numbers. Its length makes `Batch` an int."""

        def __len__(self) -> Batch: ...
        def items(self) -> Any: ...


Law = TypeVar("Law", bound=Named)
ROWS_AT_ONCE = 8192  # memory: a search within a search holds some fifty vectors
TINY = 2.0**-1022  # the least float with all its digits


class FromMoments(Named, Generic[Batch]):
    """A law that its mean and standard deviation determine."""

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        raise NotImplementedError

    @classmethod
    def from_moments(cls, mean: Numbers[Batch], std: Numbers[Batch]) -> Self:
        """The law of this class that has a given mean and standard deviation.

        Parameters
        ----------
        mean, std : array_like
            Of the values themselves, also for `LogNormal`. They broadcast, and may have labels.

        Raises
        ------
        ValueError
            If no law of the class has them. The message says what the class can reach.

        Examples
        --------
        >>> rv.Gamma.from_moments(6, 3)
        Gamma(shape=4.0, scale=1.5)
        """
        pairing = Pairing()
        means = _inputs.finite_reals("mean", pairing.admit("mean", mean))
        stds = _inputs.finite_reals("std", pairing.admit("std", std))
        _inputs.require("std", ">= 0", stds, stds >= 0)
        return _fitted(cls, cls._with_moments, {"mean": means, "std": stds}, pairing)


class FromSummaries(FromMoments[Batch]):
    """A continuous law, which two quantiles determine too."""

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        raise NotImplementedError

    @overload
    @classmethod
    def from_quantiles(cls, quantiles: Mapping[Any, Real]) -> Self: ...
    @overload
    @classmethod
    def from_quantiles(cls, quantiles: ManyQuantiles[Batch]) -> Self: ...
    @classmethod
    def from_quantiles(cls, quantiles: Any) -> Self:
        """The law of this class that has two given quantiles.

        Parameters
        ----------
        quantiles : mapping
            From each of two levels in (0, 1), in any order, to its quantile. The quantiles
            broadcast, and may have labels. What the ``quantile`` method of pandas or xarray gives
            for two levels serves too.

        Raises
        ------
        ValueError
            If no law of the class has them. The message says what the class can reach.

        Examples
        --------
        >>> law = rv.LogNormal.from_quantiles({0.05: 2, 0.95: 50})
        >>> print(f"{law.median():.1f}")
        10.0
        """
        pairing, given = Pairing(), {}
        for level, value in _two_items(quantiles):
            name = _quantile_at(level)
            given[level] = _inputs.finite_reals(name, pairing.admit(name, value))
        p, q = sorted(given)

        def formulas(low: Array, high: Array) -> Pair:
            demand(high > low, f"{_quantile_at(q)} must be above {{}}, that at {p}", low, got=high)
            return cls._with_quantiles((p, q), low, high)

        return _fitted(cls, formulas, {_quantile_at(u): given[u] for u in (p, q)}, pairing)


def _quantile_at(level: float) -> str:
    return f"the quantile at {level}"


def _two_items(quantiles: Any) -> list[tuple[float, Any]]:
    read = reader_for(type(quantiles))
    if read is None or (is_table(quantiles) and not hasattr(quantiles, "loc")):
        raise TypeError(
            "quantiles must map two levels to their quantiles, as in {0.05: low, 0.95: high}, "
            f"got a {type(quantiles).__name__}"
        )
    if is_table(quantiles):
        if "quantile" in getattr(quantiles, "dims", ()):
            quantiles = quantiles.transpose("quantile", ...)
        _, axes = read("quantiles", quantiles)
        keys = axes[0].labels if axes and axes[0].labels is not None else ()
        items = [(key, quantiles.loc[key]) for key in keys]
    else:
        items = list(quantiles.items())
    levels = [_inputs.real("each level of quantiles", key) for key, _ in items]
    if len(levels) != 2 or levels[0] == levels[1]:
        raise ValueError(f"quantiles must have exactly two different levels, got {levels}")
    for level in levels:
        _inputs.require("each level of quantiles", "a probability in (0, 1)", level, 0 < level < 1)
    return [(level, value) for level, (_, value) in zip(levels, items, strict=True)]


def _fitted(
    kind: type[Law], formulas: Callable[..., Pair], request: dict[str, Array], pairing: Pairing
) -> Law:
    """The law with the parameters that the formulas give for each row of the request."""
    try:
        columns = np.broadcast_arrays(*request.values())
    except ValueError:
        shapes = " and ".join(str(x.shape) for x in request.values())
        raise ValueError(f"{' and '.join(request)} must broadcast, got shapes {shapes}") from None
    shape, names = columns[0].shape, FAMILIES[kind._family].parameters
    beyond = f"{' and '.join(request)} must leave {' and '.join(names)} within the range of floats"
    found = np.empty((len(names), prod(shape)))
    for start in range(0, prod(shape), ROWS_AT_ONCE):
        rows = slice(start, start + ROWS_AT_ONCE)
        first, second = (column.flat[rows] for column in columns)
        try:
            with np.errstate(all="ignore"):
                found[:, rows] = formulas(first, second)
            demand(
                np.isfinite(found[0, rows]) & np.isfinite(found[1, rows]),
                beyond,
                got=(first, second),
            )
        except OutOfReach as error:
            row, text, advice = error.args
            place = _inputs.at_index(start + row, shape)
            raise ValueError(f"for {kind.__name__}, {text}{place}{advice}") from None
    law = _constructed(kind, dict(zip(names, found.reshape(len(names), *shape), strict=True)))
    law._remember(pairing.known)
    return law


def _constructed(kind: type[Law], arrays: dict[str, Any]) -> Law:
    """By a subclass's constructor, unless that takes other arguments: then as a pickle is read."""
    parameters = {name: _inputs.plain(x) for name, x in arrays.items()}
    try:
        if not kind._is_stock:
            signature(kind).bind_partial(**parameters)
    except TypeError:
        law = object.__new__(kind)
        law._initialise(**parameters)
        return law
    return kind(**parameters)


# For the formulas


class OutOfReach(Exception):
    """Its arguments are a row of a block, and the message before and after that row's index."""


def demand(holds: Array, rule: str, *limits: Array, got: Array | Pair, advice: str = "") -> None:
    """Refuse the first row at which a rule fails. Its `limits` there fill the rule's braces."""
    if not holds.all():
        row = int(holds.argmin())
        values = " and ".join(str(x[row]) for x in np.atleast_2d(got))
        text = f"{rule.format(*(limit[row] for limit in limits))}, got {values}"
        raise OutOfReach(row, text, advice and f". {advice}")


def demand_positive(**values: Array) -> None:
    for name, x in values.items():
        demand(x > 0, f"{name} must be > 0", got=x)


def demand_finite_variance(mean: Array, std: Array) -> None:
    """For a power tail, whose exponent falls to 2 as the variance grows."""
    most = 2.0**27 * mean
    rule = "std must be at most {} for a mean of {}"
    advice = "For a larger one, no float is close enough to 2 to be the shape"
    demand(std <= most, rule, most, mean, got=std, advice=advice)


def ordinary(x: Array) -> Array:
    """A positive parameter, or NaN where it has underflowed. That row is then refused."""
    return np.where(x >= TINY, x, nan)


def times_exp(x: Array, logs: Array) -> Array:
    """``x * exp(logs)`` as a positive parameter, even if the second factor is out of range."""
    half = exp(logs / 2)
    return ordinary(x * half * half)


def evaluated(family: str, name: str, x: Any, *parameters: Any) -> Any:
    """A compiled function of a law, without the cost of making that law."""
    plan = FAMILIES[family].unchecked_plan(*parameters)
    return function_of(family, name)(plan, np.asarray(x, np.float64), 1)


def standard_quantiles(family: str, levels: Levels) -> Array:
    """Of a law that has only a location and a scale."""
    return evaluated(family, "ppf", levels, 0.0, 1.0)


def line_through(z: Array, low: Array, high: Array) -> Pair:
    """The location and the scale that take two standard quantiles to `low` and `high`."""
    half = np.where(high - low < inf, 1, 0.5)
    scale = (half * high - half * low) / (z[1] - z[0]) / half
    inner, value = nearer_to_zero(z, low, high)
    return value - scale * inner, np.where(scale > 0, scale, nan)


def nearer_to_zero(z: Array, low: Array, high: Array) -> Pair:
    """The standard quantile and the value from which a location loses fewer digits."""
    return (z[0], low) if abs(z[0]) <= abs(z[1]) else (z[1], high)


def spread_excess(first: Any, second: Any) -> Array:
    """The log ratio of two spreads, for a root finder: 0 if they differ only by rounding.

    A spread is a difference of logarithms, and so has an absolute error as well as a relative one.
    """
    is_rounding = abs(first - second) <= 2.0**-51 * (1 + np.minimum(first, second))
    return np.where(is_rounding, 0, log(np.maximum(first, 0) / np.maximum(second, 0)))
