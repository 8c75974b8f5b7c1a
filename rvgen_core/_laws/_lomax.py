"""The Lomax law."""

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
class Lomax(Continuous[Batch]):
    """Lomax, NumPy's ``pareto``: P(X > x) = (1 + x / scale)**-a for x >= 0.

    Values beyond the largest float are inf.

    Parameters
    ----------
    a : array_like
        The shape, > 0.
    scale : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Lomax(4, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    0.7
    """

    _family = "lomax"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("lomax", lambda c, scale: Lomax(c, scale))

    a: Parameter
    scale: Parameter

    def __init__(
        self, a: Numbers[Batch], scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, a=a, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, skewness = scale / (a - 1), 2 * (a + 1) / (a - 3) * np.sqrt(1 - 2 / a)
        kurtosis = 6 * (a + 1 - (6 + 2 / a) / a) / (a - 3) * (a / (a - 4))
        return up_to(a, (mean, mean**2 * a / (a - 2), skewness, kurtosis))
