"""The uniform law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter


@public
class Uniform(Continuous):
    """Uniform on [low, high).

    `high` is never drawn unless it equals `low`, in float32 too. The range may exceed the
    largest float.

    Parameters
    ----------
    low, high : array_like
        Finite, with low <= high.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Uniform(2, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    3.00
    """

    _family = "uniform"
    _methods = ("inversion",)
    _scipy = ScipyLaw("uniform", lambda loc, scale: Uniform(loc, loc + scale))

    low: Parameter
    high: Parameter

    def __init__(
        self, low: ArrayLike = 0.0, high: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, low=low, high=high)

    @staticmethod
    def _moments(low: Array, high: Array) -> Four:
        return low / 2 + high / 2, (high - low) ** 2 / 12, 0, -1.2
