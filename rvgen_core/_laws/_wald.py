"""The Wald law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Wald(Continuous):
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
    _fits = True
    _scipy = ScipyLaw("invgauss wald", lambda scale, mu=1: Wald(mu * scale, scale))

    mean: Parameter
    scale: Parameter

    def __init__(self, mean: ArrayLike, scale: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, mean=mean, scale=scale)

    @staticmethod
    def _moments(mean: Array, scale: Array) -> Four:
        ratio = mean / scale
        return mean, mean**2 * ratio, 3 * np.sqrt(ratio), 15 * ratio
