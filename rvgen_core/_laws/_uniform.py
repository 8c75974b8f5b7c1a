"""The uniform law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._fitted import FromSummaries, line_through
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._numerics._elementary import log
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Function, Numbers, Parameter


@public
class Uniform(Continuous[Batch], FromSummaries[Batch]):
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
        self, low: Numbers[Batch] = 0.0, high: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, low=low, high=high)

    @staticmethod
    def _moments(low: Array, high: Array) -> Four:
        return low / 2 + high / 2, (high - low) ** 2 / 12, 0, -1.2

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        return mean - np.sqrt(3) * std, mean + np.sqrt(3) * std

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        p, q = levels
        _, half_width = line_through(2 * np.array(levels), low, high)
        return low - 2 * p * half_width, high + 2 * (1 - q) * half_width

    def _log_density_of_draws(self) -> Function | None:
        if self.batch_shape or self.low == self.high:
            return None
        level = -log(self.high - self.low)
        return lambda x: np.full(len(x), level)
