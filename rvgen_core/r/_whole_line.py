"""All the functions of a law, from a few that hold inside its support."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._elementary import log_of_tail
from rvgen_core._numerics._quantile import invert

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Values

LOG_UNDERFLOW = -650.0  # SciPy's tails lose digits soon after


class WholeLine:
    """It adds the edges and the logarithms that the compiled laws have."""

    _ends: tuple[Any, Any] = (0.0, inf)

    def _inside(self, function: str, x: Array) -> Array:
        """`logpdf`, `cdf`, `sf`, `ppf` or `isf`."""
        raise NotImplementedError

    def _function_at(self, name: str, x: Array) -> Values:
        with np.errstate(all="ignore"):
            return self._anywhere(name, np.asarray(x + 0.0))[()]

    def _anywhere(self, function: str, x: Array) -> Array:
        low, high = self._ends
        if function == "pdf":
            return np.asarray(np.exp(self._anywhere("logpdf", x)))
        if function == "logpdf":
            outside = (x < low) | (x > high) | np.isinf(x)
            return np.where(outside, -inf, self._inside(function, np.where(outside, nan, x)))
        if function in ("logcdf", "logsf"):
            return self._log_tail(x, function == "logsf")
        if function in ("cdf", "sf"):
            inner = self._inside(function, np.where((x > low) & (x < high), x, nan))
            start = float(function == "sf")
            return np.where(x >= high, 1 - start, np.where(x <= low, start, inner.clip(0, 1)))
        first, last = (low, high) if function == "ppf" else (high, low)
        inner = self._inside(function, np.where((x > 0) & (x < 1), x, nan))
        if (np.isnan(inner) & (x > 0) & (x < 1)).any():
            tail = "cdf" if function == "ppf" else "sf"
            found = invert(lambda y: self._anywhere(tail, y), x, falling=tail == "sf")
            inner = np.where(np.isnan(inner), found, inner)
        return np.where(x == 0, first, np.where(x == 1, last, inner))

    def _log_tail(self, x: Array, upper: bool) -> Array:
        tails = [self._anywhere(name, x) for name in ("cdf", "sf")]
        logs = np.asarray(log_of_tail(tails[upper], tails[not upper]))
        if ((logs < LOG_UNDERFLOW) & (x > self._ends[0]) & (x < self._ends[1])).any():
            found = self._integrated(np.broadcast_to(x, logs.shape), upper)
            logs = np.where((logs < LOG_UNDERFLOW) & (found < 0), found, logs)
        return logs

    def _integrated(self, x: Array, upper: bool) -> Array:
        """Against the logarithm of a distance, a far tail falls nearly exponentially."""
        nodes, weights = np.polynomial.laguerre.laggauss(30)
        nodes = nodes.reshape(-1, *[1] * x.ndim)
        end, outwards = self._ends[upper], 1 if upper else -1
        finite = np.isfinite(end)
        distance = abs(x - np.where(finite, end, self._anywhere("ppf", np.array(0.5))))

        def log_integrand(s: Any) -> Array:
            growth = np.where(finite, -s, s)
            points = x + outwards * distance * abs(np.expm1(growth))
            points = np.where(finite & (s > 0.5), end - outwards * distance * np.exp(-s), points)
            return self._anywhere("logpdf", points) + np.log(distance) + growth

        start = log_integrand(0.0)
        rate = (start - log_integrand(1e-7)) / 1e-7
        excess = log_integrand(nodes / rate) - start + nodes
        return start + np.log(np.tensordot(weights, np.exp(excess), 1) / rate)


def log_at_zero(shape: Any, if_one: Any) -> Array:
    """The log density at zero, where the density goes as x^(shape - 1)."""
    return np.where(shape < 1, inf, np.where(shape > 1, -inf, if_one))
