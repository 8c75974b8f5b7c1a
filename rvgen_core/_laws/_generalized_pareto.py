"""The generalised Pareto law, with survival function ``(1 + xi * z)**(-1 / xi)``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class GeneralizedPareto(Continuous[Batch]):
    """The generalised Pareto law, with survival function ``(1 + xi * z)**(-1 / xi)``.

    At xi = 0 it is exponential.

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
    >>> x = rv.GeneralizedPareto(-1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.50
    """

    _family = "generalized_pareto"
    _methods = ("ziggurat",)
    _scipy = ScipyLaw("genpareto", lambda c, loc, scale: GeneralizedPareto(c, loc, scale))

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
        mean, skewness = scale / (1 - xi), 2 * (1 + xi) * np.sqrt(1 - 2 * xi) / (1 - 3 * xi)
        kurtosis = 3 * (1 - 2 * xi) * (2 * xi**2 + xi + 3) / ((1 - 3 * xi) * (1 - 4 * xi)) - 3
        order = np.where(xi > 0, 1 / xi, np.inf)
        return up_to(order, (loc + mean, mean**2 / (1 - 2 * xi), skewness, kurtosis))
