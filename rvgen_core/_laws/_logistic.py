"""The logistic law."""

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


@public
class Logistic(Continuous[Batch], FromSummaries[Batch]):
    """Logistic: cdf 1 / (1 + exp(-(x - loc) / scale)).

    The tails end near 37 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        At least 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Logistic(3, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    3.0
    """

    _family = "logistic"
    _methods = ("inversion",)
    _scipy = ScipyLaw("logistic", lambda loc, scale: Logistic(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return loc, (np.pi * scale) ** 2 / 3, 0, 1.2

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        return mean, std * (np.sqrt(3) / np.pi)

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        return line_through(standard_quantiles("logistic", levels), low, high)
