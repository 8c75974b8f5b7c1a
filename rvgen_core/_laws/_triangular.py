"""The triangular law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Triangular(Continuous[Batch]):
    """Triangular: the density rises from `left` to `mode` and falls to `right`.

    The range may exceed the largest float.

    Parameters
    ----------
    left, mode, right : array_like
        Finite and in this order, with left < right.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Triangular(0, 2, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "triangular"
    _methods = ("inversion",)
    _scipy = ScipyLaw("triang", lambda c, loc, scale: Triangular(loc, loc + c * scale, loc + scale))

    left: Parameter
    mode: Parameter
    right: Parameter

    def __init__(
        self,
        left: Numbers[Batch],
        mode: Numbers[Batch],
        right: Numbers[Batch],
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, left=left, mode=mode, right=right)

    @staticmethod
    def _moments(left: Array, mode: Array, right: Array) -> Four:
        width, c = right - left, (mode - left) / (right - left)
        spread = 1 - c * (1 - c)
        skewness = 2**0.5 * (1 - 2 * c) * (1 + c) * (2 - c) / (5 * spread**1.5)
        return left + width * (1 + c) / 3, width**2 * spread / 18, skewness, -0.6
