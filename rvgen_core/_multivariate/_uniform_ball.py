"""Uniform points in a ball."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._multivariate._geometry import Round, log_ball_volume
from rvgen_core._multivariate._points import (
    norms,
    rounding,
)
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Values


@public
class UniformBall(Round):
    """Uniform vectors of norm at most 1. Drawn as a direction times ``U ** (1 / dim)``.

    `pdf` is with respect to volume.

    Parameters
    ----------
    dim : int
        The length of the vectors: 2 for the disc.

    Examples
    --------
    >>> x = rv.UniformBall(2).sample(10**6, rng=1)
    >>> print(f"{(np.linalg.norm(x, axis=1) < 0.5).mean():.2f}")
    0.25
    """

    _family = "uniform_ball"

    def _logpdf(self, x: Array) -> Values:
        return np.where(norms(x) <= 1 + rounding(x), -log_ball_volume(self.dim), -inf)
