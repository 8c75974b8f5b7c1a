"""The functions of SciPy's `zipf`, which has no end, from those of ours, which ends at 2^63 - 1."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.special import zeta

from rvgen_core._numerics._elementary import exp, log, log1p, logaddexp

if TYPE_CHECKING:
    from rvgen_core._scipy._links import Base

END = 2.0**63
LOG_END = log(END)


class UncutZipf:
    """A link. SciPy's own variates fit in an int64 too, so those stay as they are."""

    def __init__(self, a: Any) -> None:
        self.a = a

    def variates(self, y: Any) -> Any:
        return y

    def evaluate(self, base: Base, name: str, x: Any) -> Any:
        with np.errstate(all="ignore"):
            x, a = np.asarray(x)[()], self.a
            # So far out, the sum of k^-a is its integral.
            log_beyond = (1 - a) * LOG_END - log((a - 1) * zeta(a))
            beyond = exp(log_beyond)
            within = np.where(beyond < 0.5, 1 - beyond, 1 / (zeta(a) * base("pmf", 1.0)))
            log_within = np.where(beyond < 0.5, log1p(-beyond), log(within))

            def function(name: str, k: Any) -> Any:
                own = base(name, k)
                if not name.endswith("sf"):
                    return own + log_within if name.startswith("log") else own * within
                cdf = function("cdf", k)
                if name == "sf":
                    return np.where(cdf < 0.5, 1 - cdf, own * within + beyond)
                return np.where(cdf < 0.5, log1p(-cdf), logaddexp(own + log_within, log_beyond))

            if name not in ("ppf", "isf"):
                return np.where(x < END, function(name, x), np.nan)[()]
            tail, sign = ("cdf", 1) if name == "ppf" else ("sf", -1)
            level = (x if name == "ppf" else x - beyond) / within
            k = base(name, level)
            # The division rounds, which matters where the level is that of a count.
            k = (
                k
                - (sign * function(tail, k - 1) >= sign * x)
                + (sign * function(tail, k) < sign * x)
            )
            far = END * exp((log_beyond - (log1p(-x) if name == "ppf" else log(x))) / (a - 1))
            return np.where((level > 0) & (level < 1), k, np.where(far >= END, far, np.nan))[()]
