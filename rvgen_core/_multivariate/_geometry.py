"""What the uniform laws on shapes share."""

from __future__ import annotations

from math import lgamma, log, pi
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._multivariate._points import (
    DensityAtPoints,
)

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


def log_ball_volume(dim: int) -> float:
    return dim / 2 * log(pi) - lgamma(dim / 2 + 1)


def require_full_rank(name: str, rule: str, matrix: Array) -> None:
    """Rows and columns may differ in scale by any amount."""
    for axis in (0, 1):
        sizes = abs(matrix).max(axis=axis, keepdims=True, initial=0)
        matrix = matrix / np.where(sizes > 0, sizes, 1)
    if len(matrix) and (rank := np.linalg.matrix_rank(matrix)) < len(matrix):
        raise ValueError(f"{name} must {rule}, but they span {rank} of {len(matrix)} dimensions")


class Round(DensityAtPoints):
    _family: ClassVar[str]

    _is_exchangeable = True
    dim: int

    def __init__(self, dim: int) -> None:
        self._record(dim=_inputs.count("dim", dim, least=1))
        self._use(FAMILIES[self._family].plan(self.dim, event=(self.dim,)))
