"""Uniform points on a sphere."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._multivariate._geometry import Round, log_ball_volume
from rvgen_core._multivariate._points import (
    ON_SURFACE,
    norms,
    rounding,
)
from rvgen_core._numerics._elementary import log
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Values


@public
class UniformSphere(Round):
    """Uniform directions: vectors of norm 1. Drawn as normal vectors over their norms.

    `pdf` is with respect to surface area.

    Parameters
    ----------
    dim : int
        The length of the vectors: 2 for the circle.

    Examples
    --------
    >>> np.allclose(np.linalg.norm(rv.UniformSphere(3).sample(5, rng=1), axis=1), 1)
    True
    """

    _family = "uniform_sphere"

    @property
    def _lost_dims(self) -> int:
        return 1

    def _logpdf(self, x: Array) -> Values:
        is_on_it = abs(norms(x) - 1) <= ON_SURFACE + rounding(x)
        return np.where(is_on_it, -log_ball_volume(self.dim) - log(self.dim), -inf)
