"""The generalised extreme value law, with cdf ``exp(-(1 + xi * z)**(-1 / xi))``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, power_of_exponential, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class GeneralizedExtremeValue(Continuous[Batch]):
    """The generalised extreme value law, with cdf ``exp(-(1 + xi * z)**(-1 / xi))``.

    SciPy's `genextreme` has c = -xi. At xi = 0 it is Gumbel's law.

    Parameters
    ----------
    xi : array_like
        The shape. Above 0 the upper tail is heavy, and below 0 it ends.
    loc, scale : array_like
        The location, and the scale, which is above 0.
    method : {"auto", "ziggurat"}
        The algorithm.

    Examples
    --------
    >>> x = rv.GeneralizedExtremeValue(0).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.58
    """

    _family = "generalized_extreme_value"
    _methods = ("ziggurat",)
    _integrates_moments = True
    _scipy = ScipyLaw("genextreme", lambda c, loc, scale: GeneralizedExtremeValue(-c, loc, scale))

    xi: Parameter
    loc: Parameter
    scale: Parameter

    def __init__(
        self,
        xi: Numbers[Batch],
        loc: Numbers[Batch] = 0.0,
        scale: Numbers[Batch] = 1.0,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, xi=xi, loc=loc, scale=scale)

    @staticmethod
    def _moments(xi: Array, loc: Array, scale: Array) -> Four:
        mean, variance, skewness, kurtosis = power_of_exponential(-xi)
        order = np.where(xi > 0, 1 / xi, np.inf)
        return up_to(order, (loc - scale * mean, scale**2 * variance, -skewness, kurtosis))
