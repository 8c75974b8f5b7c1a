"""The Laplace law."""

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
class Laplace(Continuous[Batch], FromSummaries[Batch]):
    """Laplace: density exp(-abs(x - loc) / scale) / (2 scale).

    The tails end near 36 scales, where a 53-bit uniform does.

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
    >>> x = rv.Laplace(0, 2).sample(10**6, rng=1)
    >>> print(f"{abs(x).mean():.1f}")
    2.0
    """

    _family = "laplace"
    _methods = ("inversion",)
    _scipy = ScipyLaw("laplace", lambda loc, scale: Laplace(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return loc, 2 * scale**2, 0, 3

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        return mean, std / np.sqrt(2)

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        return line_through(standard_quantiles("laplace", levels), low, high)
