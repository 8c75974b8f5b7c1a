"""The Wald law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import TIMES_COUNT, TIMES_SQUARE
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Wald(Continuous[Batch]):
    """Wald, the inverse Gaussian, with variance mean**3 / scale.

    Drawn as by Michael, Schucany and Haas (1976), in a form that does not cancel when mean /
    scale is huge.

    Parameters
    ----------
    mean, scale : array_like
        Greater than 0.
    method : {"auto", "two-roots"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Wald(2, 3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "wald"
    _methods = ("two-roots",)
    _growth = (TIMES_COUNT, TIMES_SQUARE)
    _fits = True
    _scipy = ScipyLaw("invgauss wald", lambda scale, mu=1: Wald(mu * scale, scale))

    mean: Parameter
    scale: Parameter

    def __init__(
        self, mean: Numbers[Batch], scale: Numbers[Batch], *, method: str = "auto"
    ) -> None:
        self._set_up(method, mean=mean, scale=scale)

    @staticmethod
    def _moments(mean: Array, scale: Array) -> Four:
        ratio = mean / scale
        return mean, mean**2 * ratio, 3 * np.sqrt(ratio), 15 * ratio
