"""The Epanechnikov law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Epanechnikov(Continuous[Batch]):
    """Epanechnikov: density 3 (1 - z**2) / (4 scale) for z = (x - loc) / scale in [-1, 1].

    Of three uniforms on [-1, 1], the default method takes the second if the third is the
    largest in size, and else the third.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        Half the width of the support, at least 0.
    method : {"auto", "three-uniforms", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Epanechnikov(0, 1).sample(10**6, rng=1)
    >>> print(f"{x.var():.2f}")
    0.20
    """

    _family = "epanechnikov"
    _methods = ("three-uniforms", "inversion")

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return loc, scale**2 / 5, 0, -6 / 7
