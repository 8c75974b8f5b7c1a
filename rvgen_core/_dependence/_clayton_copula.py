"""Clayton's copula."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._dependence._archimedean import STRONGEST, WEAKEST, Archimedean, log_expm1
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


@public
class ClaytonCopula(Archimedean):
    """Clayton's copula, whose low values go together: ``(sum(u**-theta - 1) + 1) ** (-1 / theta)``.

    Kendall's tau is ``theta / (theta + 2)``. Values are strictly inside (0, 1).

    Parameters
    ----------
    theta : array_like
        At least 0, which is independence. A pair may have down to -1.
    dim : int
        The number of coordinates.

    Examples
    --------
    >>> rv.ClaytonCopula.from_tau(0.5, dim=3)
    ClaytonCopula(theta=2.0, dim=3)
    """

    _family = "clayton_copula"

    @staticmethod
    def _theta_at(tau: Array) -> Array:
        return 2 * tau / (1 - tau)

    def _conditional_quantiles(self, u: Array) -> Array:
        """Here t is ``u**-theta - 1``, and D(t) is a multiple of ``(1 + t)**(-1 / theta - k)``."""
        theta, e, v = np.clip(self.theta, WEAKEST, STRONGEST), -np.log(u), u.copy()
        logs = theta * e[..., 0]  # of 1 + s
        for k in range(1, self.dim):
            step = e[..., k] * (theta / (1 + k * theta))
            v[..., k] = np.exp(-np.logaddexp(0, logs + log_expm1(step)) / theta)
            logs = logs + step
        if np.any(np.less(self.theta, 0)):
            a = np.maximum(np.negative(self.theta), WEAKEST)
            first, second = -a * e[..., 0], -a / (1 - a) * e[..., 1]
            drop, rest = np.exp(first) * np.expm1(second), np.exp(first + second) - np.expm1(first)
            opposed = np.exp(np.where(drop > -0.5, np.log1p(drop), np.log(rest)) / a)
            v[..., 1] = np.where(np.less(self.theta, 0), opposed, v[..., 1])
        return v
