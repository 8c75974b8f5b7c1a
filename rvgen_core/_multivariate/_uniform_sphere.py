"""Uniform points on a sphere."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._multivariate._geometry import ON_SURFACE, Round, log_ball_volume
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Values


@public
class UniformSphere(Round):
    """Uniform directions: vectors of norm 1. Drawn as normal vectors over their norms.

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

    def _pdf(self, x: Array) -> Values:
        """The density with respect to surface area, at points along the last axis."""
        on_it = abs(np.linalg.norm(x, axis=-1) - 1) <= ON_SURFACE
        return on_it * np.exp(-log_ball_volume(self.dim)) / self.dim
