"""The law that a sample is compared with, however it was given."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._general._function import Vectorised
from rvgen_core._interface._sampler import as_sampler, is_law
from rvgen_core._numerics._quantile import invert

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Seed

MOMENT_POINTS = 3001
MOMENT_REACH = 30.0  # in log-odds: the outermost quantiles are at 1e-13


class Reference:
    """A univariate law from this library or SciPy, or a bare cdf."""

    def __init__(self, given: Any) -> None:
        if isinstance(given, type) and is_law(given):
            _inputs.refuse_class("the law", given)
        self.law = given if is_law(given) else None
        # SciPy's newer laws of counts have a cdf that rises smoothly between the integers.
        kinds = type(getattr(given, "__self__", given)).__mro__
        self._is_scipys_count = any(
            kind.__name__ == "DiscreteDistribution" and kind.__module__.startswith("scipy.")
            for kind in kinds
        )
        if self.law is None:
            self._cdf = Vectorised("the cdf", given)
        elif not hasattr(given, "cdf") or getattr(given, "event_shape", None):
            raise TypeError(f"a univariate law with a cdf is needed, got {given!r}")
        elif np.ndim(given.cdf(0.0)):
            raise ValueError(f"one law is needed, not an array of them, got {given!r}")

    def cdf(self, x: Any) -> Array:
        x = np.asarray(np.floor(x) if self._is_scipys_count else x, np.float64)
        if self.law is None:
            return self._cdf.reals(x.ravel(), lenient=True).reshape(x.shape)
        with np.errstate(all="ignore"):
            return np.asarray(self.law.cdf(x))

    @property
    def is_discrete(self) -> bool:
        is_newer = hasattr(self.law, "icdf")  # these have both a pmf and a pdf
        return self._is_scipys_count if is_newer else hasattr(self.law, "logpmf")

    def log_density(self, x: Array) -> Array | None:
        name = "logpmf" if self.is_discrete else "logpdf"
        if not hasattr(self.law, name):
            return None
        with np.errstate(all="ignore"):
            return np.asarray(getattr(self.law, name)(x))

    def ppf(self, u: Array) -> Array:
        function = getattr(self.law, "ppf", None) or getattr(self.law, "icdf", None)
        with np.errstate(all="ignore"):
            return np.asarray(function(u) if function else invert(self.cdf, u), np.float64)

    @np.errstate(over="ignore")
    def atoms(self, x: Array) -> Array:
        """P(X = x). A cdf that is merely too steep for floats has none."""
        before = np.nextafter(x, -inf)
        below = self.cdf(before)
        jump = self.cdf(x) - below
        return np.where(
            jump > 1e3 * (below - self.cdf(np.nextafter(before, -inf))) + 1e-12, jump, 0
        )

    def moments(self) -> list[float]:
        """The mean, variance, skewness and excess kurtosis. NaN for one that does not exist."""
        exact = getattr(self.law, "moments", None)
        try:
            with np.errstate(all="ignore"):
                return [float(m) for m in (exact() if exact else self.law.stats(moments="mvsk"))]  # type: ignore[union-attr]
        except AttributeError:
            return self._integrated_moments()

    def _integrated_moments(self) -> list[float]:
        odds = np.linspace(-1, 1, MOMENT_POINTS)
        x = np.unique(self.ppf(1 / (1 + np.exp(-5 * odds - (MOMENT_REACH - 5) * odds**3))))
        x = x[np.isfinite(x)]
        atoms = self.atoms(x)
        points = np.append(x, x[:-1] / 2 + x[1:] / 2)
        masses = np.append(atoms, np.diff(self.cdf(x)) - atoms[1:])
        outer = abs(self.cdf(points) - 0.5) > 0.5 - 1e-9
        outer[: len(x)] &= atoms < 1e-9

        def mean(values: Array) -> float:
            settled = abs(values[outer]) @ masses[outer] <= 1e-3 * (abs(values) @ masses)
            return values @ masses if settled else nan

        with np.errstate(all="ignore"):
            centre = mean(points)
            second, third, fourth = (np.float64(mean((points - centre) ** k)) for k in (2, 3, 4))
            return [centre, second, third / second**1.5, fourth / second**2 - 3]


def values_and_law(x: Any, law: Any, size: int, rng: Seed) -> tuple[Array, Any]:
    """The values, drawn if `x` is a sampler, and the law to compare with: by default its own."""
    if is_law(x):
        sampler = as_sampler("x", x)
        if sampler.event_shape or sampler.batch_shape:
            raise ValueError(f"x must be one univariate law, got {x!r}. Take one coordinate")
        x, law = sampler.sample(_inputs.count("size", size), rng=rng), x if law is None else law
    values = _inputs.unadorned("x", x)
    if values.dtype.kind not in "iuf":
        values = _inputs.reals("x", values)
    if values.size < 2 or values.size != max(values.shape):
        raise ValueError(f"x must be a vector of at least 2 values, got shape {values.shape}")
    return values.ravel(), law
