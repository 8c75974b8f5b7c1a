"""The Gumbel law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._fitted import FromSummaries, line_through, standard_quantiles
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter

APERY = 1.2020569031595942  # zeta(3)


@public
class Gumbel(Continuous[Batch], FromSummaries[Batch]):
    """Gumbel, the limit law of maxima: cdf exp(-exp(-(x - loc) / scale)).

    Drawn as loc - scale log(E) for a standard exponential E.

    Parameters
    ----------
    loc : array_like
        The mode.
    scale : array_like
        At least 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Gumbel(0, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    0.6
    """

    _family = "gumbel"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("gumbel_r", lambda loc, scale: Gumbel(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        skewness = 12 * 6**0.5 * APERY / np.pi**3
        return loc + np.euler_gamma * scale, (np.pi * scale) ** 2 / 6, skewness, 2.4

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        scale = std * (np.sqrt(6) / np.pi)
        return mean - np.euler_gamma * scale, scale

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        return line_through(standard_quantiles("gumbel", levels), low, high)
