"""The PERT law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._laws._beta import Beta
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class PERT(Continuous[Batch]):
    """The PERT law: a beta that is stretched over [left, right] and peaks at `mode`.

    Its mean is ``(left + weight * mode + right) / (weight + 2)``. Values and quantiles are
    rounded as offsets from the nearer end.

    Parameters
    ----------
    left, mode, right : array_like
        In this order, with left < right.
    weight : array_like
        At least 0. More makes it narrower.
    method : {"auto", "gamma-ratio"}
        The algorithm.

    Examples
    --------
    >>> x = rv.PERT(1, 2, 9).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    3.0
    """

    _family = "pert"
    _methods = ("gamma-ratio",)
    _fits = True

    left: Parameter
    mode: Parameter
    right: Parameter
    weight: Parameter

    def __init__(
        self,
        left: Numbers[Batch],
        mode: Numbers[Batch],
        right: Numbers[Batch],
        weight: Numbers[Batch] = 4.0,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, left=left, mode=mode, right=right, weight=weight)

    @staticmethod
    def _moments(left: Array, mode: Array, right: Array, weight: Array) -> Four:
        width = right - left
        shapes = 1 + weight * ((mode - left) / width), 1 + weight * ((right - mode) / width)
        mean, variance, skewness, kurtosis = Beta._moments(*shapes)
        return left + width * mean, width**2 * variance, skewness, kurtosis
