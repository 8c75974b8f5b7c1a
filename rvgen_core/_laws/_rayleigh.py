"""The Rayleigh law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Rayleigh(Continuous[Batch]):
    """Rayleigh: P(X > x) = exp(-(x / scale)**2 / 2).

    Drawn as scale sqrt(2 E) for a standard exponential E.

    Parameters
    ----------
    scale : array_like
        The mode, at least 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Rayleigh(2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.5
    """

    _family = "rayleigh"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("rayleigh", lambda scale: Rayleigh(scale))

    scale: Parameter

    def __init__(self, scale: Numbers[Batch] = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, scale=scale)

    @staticmethod
    def _moments(scale: Array) -> Four:
        pi, spread = np.pi, 4 - np.pi
        shape = 2 * pi**0.5 * (pi - 3) / spread**1.5, (24 * pi - 6 * pi**2 - 16) / spread**2
        return scale * (pi / 2) ** 0.5, spread / 2 * scale**2, *shape
