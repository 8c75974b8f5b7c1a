"""What the named laws share: parameters for a compiled family, and its functions."""

from __future__ import annotations

from contextvars import ContextVar
from functools import cache, cached_property
from math import nan
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._labels import aligned
from rvgen_core._compiled._registry import FAMILIES, function_of, functions, new_function
from rvgen_core._interface._sampler import Compiled
from rvgen_core._laws._moments import Four, Moments

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Values


FIT_MIN_SIZE = 2048  # measured: twice the length at which the fit repays itself
# While it is set, no quantile depends in its last digits on how many others are wanted.
unfitted_quantiles = ContextVar("unfitted_quantiles", default=False)


@cache
def levels_to_fit() -> Array:
    return np.array(functions().levels_to_fit())


class ScipyLaw(NamedTuple):
    """The laws of `scipy.stats` that a class stands for."""

    names: str  # separated by spaces
    # Takes SciPy's shape parameters by name, and its `loc` and `scale` if the class has them too.
    make: Callable[..., Named]


class Named(Compiled):
    """A subclass names its family and methods, gives its moments, and says how SciPy spells it."""

    _family: ClassVar[str]
    event_shape, _tail_error = (), 0.0
    dtype: np.dtype[Any] = np.dtype(np.float64)
    _counts: ClassVar[bool] = False
    _fits: ClassVar[bool] = False  # its quantiles are costly, so a long array of them is fitted
    _scipy: ClassVar[ScipyLaw | None] = None
    # The first is the default. "table" is tried first if listed; "name/method" is a kernel's name.
    _methods: ClassVar[tuple[str, ...]]

    def _set_up(self, method: str, spelling: dict[str, Any] | None = None, **given: Any) -> None:
        """`given` holds the kernel's parameters; `spelling` the caller's, where they differ."""
        tabulate = "table" in self._methods
        if method == "auto" and FAMILIES[self._family].adopt(self.__dict__, given, tabulate):
            if spelling:
                self.__dict__.update(spelling, _arguments=spelling)
            return
        _inputs.one_of("method", method, ("auto", *self._methods))
        family = FAMILIES.get(f"{self._family}/{method}") or FAMILIES[self._family]
        given = dict(zip(given, aligned(*given.values()), strict=True))
        clean = {
            name: _inputs.plain((_inputs.integers if whole else _inputs.reals)(name, given[name]))
            for name, whole in family.parameters.items()
        }
        plan = family.plan(*clean.values())
        chosen = {} if method == "auto" else {"method": method}
        self._record(**(spelling or clean))
        if method in ("auto", "table") and tabulate:
            plan.prefer_table()
        self._set(**clean, _arguments=self._arguments | chosen)
        self._use(plan)

    @cached_property
    def method(self) -> str:
        """The algorithm that runs."""
        asked = self._arguments.get("method", "table")
        if asked != "table" or self._plan.has_table:
            return asked
        return next(name for name in self._methods if name != "table")

    _moments: Callable[..., Four]  # from the kernel's parameters, as arrays

    def moments(self) -> Moments:
        """The mean, variance, skewness and excess kurtosis.

        A mean or a variance that diverges is infinite. Any other that does not exist is NaN.
        """
        names = FAMILIES[self._family].parameters
        with np.errstate(all="ignore"):
            found = self._moments(*(np.asarray(getattr(self, name, nan), float) for name in names))
        mean, variance, *shape = (np.broadcast_to(x, self.batch_shape) + 0.0 for x in found)
        is_point = (
            variance == 0 if self._counts or not hasattr(self, "cdf") else np.equal(*self.support)
        )
        return Moments(mean, variance, *(np.where(is_point, nan, x)[()] for x in shape))


class WithFunctions(Named):
    def _call(self, function: str, x: ArrayLike, workers: int = 1, counts: bool = False) -> Any:
        argument = x if type(x) is float else _inputs.points("the argument", x, counts)
        if workers != 1:
            workers = _inputs.count("workers", workers, 1)
        is_long = self._fits and getattr(argument, "size", 1) >= FIT_MIN_SIZE
        may_fit = is_long and not self.batch_shape and not unfitted_quantiles.get()
        if may_fit and function in ("ppf", "isf"):
            return self._fitted[function](self._plan, argument, workers)
        return function_of(self._family, function)(self._plan, argument, workers)

    @cached_property
    def _fitted(self) -> dict[str, Any]:
        levels = levels_to_fit()
        table = functions().fit_quantiles(levels, np.append(self.ppf(levels), self.isf(levels)))
        return {name: new_function(self._family, name, table) for name in ("ppf", "isf")}

    def cdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """P(X <= x). As in every function, `workers` is the number of threads."""
        return self._call("cdf", x, workers, self._counts)

    def sf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """P(X > x), which keeps its digits in the upper tail."""
        return self._call("sf", x, workers, self._counts)

    def logcdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of `cdf`, even where that underflows."""
        return self._call("logcdf", x, workers, self._counts)

    def logsf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of `sf`, even where that underflows."""
        return self._call("logsf", x, workers, self._counts)

    def ppf(self, u: ArrayLike, *, workers: int = 1) -> Values:
        """The quantile function: the least x with ``cdf(x) >= u``. At 0, the least value."""
        return self._call("ppf", u, workers)

    def isf(self, u: ArrayLike, *, workers: int = 1) -> Values:
        """The least x with ``sf(x) <= u``. At 1, the least value."""
        return self._call("isf", u, workers)

    def _quantile_of_log(self, logs: ArrayLike, upper: bool) -> Values:
        return self._call("isf_of_log" if upper else "ppf_of_log", logs, 1)


class Continuous(WithFunctions):
    def pdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The density."""
        return self._call("pdf", x, workers)

    def logpdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of the density."""
        return self._call("logpdf", x, workers)


class Counting(WithFunctions):
    _counts, dtype = True, np.dtype(np.int64)

    def pmf(self, k: ArrayLike, *, workers: int = 1) -> Values:
        """P(X = k)."""
        return self._call("pdf", k, workers, True)

    def logpmf(self, k: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of P(X = k)."""
        return self._call("logpdf", k, workers, True)


def scale_or_rate(scale: Any, rate: Any) -> tuple[Any, Any, dict[str, Any]]:
    """The scale, the rate, and the one that was given."""
    given = (1.0 if scale is None else scale) if rate is None else rate if scale is None else None
    if isinstance(given, float | int) and 1e-300 < given < 1e300:
        x = float(given)
        return (x, 1 / x, {"scale": x}) if rate is None else (1 / x, x, {"rate": x})
    if rate is None:
        scale = _inputs.plain(_inputs.reals("scale", 1.0 if scale is None else scale))
        with np.errstate(divide="ignore", over="ignore"):
            rate = _inputs.plain(_inputs.reals("rate", np.divide(1, scale)))
        return scale, rate, {"scale": scale}
    if scale is not None:
        raise TypeError("give scale or rate, not both")
    rate = _inputs.reals("rate", rate)
    _inputs.require("rate", "finite and >= 1e-308", rate, (rate >= 1e-308) & (rate < np.inf))
    return 1 / rate, _inputs.plain(rate), {"rate": _inputs.plain(rate)}
