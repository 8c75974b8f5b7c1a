"""The skew normal law, with density ``2 * phi(z) * Phi(a * z) / scale``."""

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
class SkewNormal(Continuous[Batch]):
    """The skew normal law, with density ``2 * phi(z) * Phi(a * z) / scale``.

    Parameters
    ----------
    a : array_like
        The skew: any real number.
    loc, scale : array_like
        The location, and the scale, which is above 0.
    method : {"auto", "two-normals"}
        The algorithm.

    Examples
    --------
    >>> x = rv.SkewNormal(1e9).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.80
    """

    _family = "skew_normal"
    _methods = ("two-normals",)
    _fits, _inversion_cost = True, 60
    _scipy = ScipyLaw("skewnorm", lambda a, loc, scale: SkewNormal(a, loc, scale))

    a: Parameter
    loc: Parameter
    scale: Parameter

    def __init__(
        self,
        a: Numbers[Batch],
        loc: Numbers[Batch] = 0.0,
        scale: Numbers[Batch] = 1.0,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, a=a, loc=loc, scale=scale)

    @staticmethod
    def _moments(a: Array, loc: Array, scale: Array) -> Four:
        mean = a / np.hypot(1, a) * (2 / np.pi) ** 0.5
        ratio = mean / np.sqrt(1 - mean**2)
        shape = (2 - np.pi / 2) * ratio**3, 2 * (np.pi - 3) * ratio**4
        return loc + scale * mean, scale**2 * (1 - mean**2), *shape
