"""The stable laws, as in `scipy.stats.levy_stable`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Stable(Continuous[Batch]):
    """The stable laws, as in `scipy.stats.levy_stable`.

    They are drawn by the method of Chambers, Mallows and Stuck (1976). With alpha = 2 the law is
    normal, with variance ``2 * scale**2``.

    Parameters
    ----------
    alpha : array_like
        The index, in (0, 2].
    beta : array_like
        The skew, in [-1, 1].
    loc, scale : array_like
        The location, and the scale, which is above 0.
    parameterization : {"S1", "S0"}
        Nolan's. They differ by a shift, and only S0 is continuous at alpha = 1.
    method : {"auto", "transform"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Stable(2).sample(10**6, rng=1)
    >>> print(f"{x.var():.1f}")
    2.0
    """

    _family = "stable"
    _methods = ("transform",)
    _fits, _inversion_cost = True, 1000

    alpha: Parameter
    beta: Parameter
    loc: Parameter
    scale: Parameter
    parameterization: str

    def __init__(
        self,
        alpha: Numbers[Batch],
        beta: Numbers[Batch] = 0.0,
        loc: Numbers[Batch] = 0.0,
        scale: Numbers[Batch] = 1.0,
        *,
        parameterization: str = "S1",
        method: str = "auto",
    ) -> None:
        _inputs.one_of("parameterization", parameterization, ("S1", "S0"))
        if parameterization == "S0":
            self._set(_family="stable_s0")
        set_up = self._set_up if parameterization == "S1" else self._set_up_in_full
        set_up(method, alpha=alpha, beta=beta, loc=loc, scale=scale)
        self._set(parameterization=parameterization)
        if parameterization == "S0":
            self._arguments["parameterization"] = "S0"

    @property
    def _shift(self) -> Array:
        """What S1's location adds to this one, for an alpha other than 1."""
        zeta = self.beta / np.tan(np.pi / 2 * (1 - self.alpha)) * (self.alpha != 2)
        return np.where(self.parameterization == "S0", -self.scale * zeta, 0)

    def _moments(self, alpha: Array, beta: Array, loc: Array, scale: Array) -> Four:
        heavy = np.where((alpha <= 1) & (abs(beta) == 1), beta * np.inf, np.nan)
        mean, normal = (
            np.where(alpha > 1, loc + self._shift, heavy),
            np.where(alpha == 2, 0, np.nan),
        )
        return mean, np.where(alpha == 2, 2 * scale**2, np.inf), normal, normal
