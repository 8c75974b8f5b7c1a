"""Symmetric matrices as the points of a density."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._multivariate._points import rounding, times
from rvgen_core._numerics._interruptible import interruptibly

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

ROUNDED_ENTRY = 1e-6  # as a correlation: what float32, or inverting a matrix, may have left


class Factored(NamedTuple):
    lower: Array  # the Cholesky factor, with a column of zeros for each pivot that is not positive
    is_inside: Array  # the matrix is symmetric and positive semi-definite, up to rounding
    is_singular: Array


def _semidefinite_root(x: Array) -> Array:
    """LAPACK refuses a whole stack for one matrix that is not definite."""
    lower = np.zeros(x.shape)
    for j in range(x.shape[-1]):
        column = x[..., j:, j] - times(lower[..., j:, :j], lower[..., j, :j])
        lower[..., j:, j] = np.where(column[..., :1] > 0, column / np.sqrt(column[..., :1]), 0)
    return lower


def factored(x: Array) -> Factored:
    """For any square matrices at all."""
    dim, sizes = x.shape[-1], np.sqrt(x.diagonal(0, -2, -1))
    units = np.where(sizes == 0, 1, sizes)
    scaled = x / units[..., None] / units[..., None, :]
    is_inside = np.array((abs(scaled - scaled.mT) <= ROUNDED_ENTRY).all(axis=(-2, -1)))
    try:
        lower = interruptibly(x.size * dim, np.linalg.cholesky, x)
    except np.linalg.LinAlgError:
        lower = _semidefinite_root(x)
    is_singular = np.asarray(~(lower.diagonal(0, -2, -1) > 0).all(axis=-1))
    if (is_doubtful := is_inside & is_singular).any():
        least = interruptibly(4 * x.size * dim, np.linalg.eigvalsh, scaled[is_doubtful])[:, 0]
        is_inside[is_doubtful] = least >= -dim * rounding(x[is_doubtful], 2)
    return Factored(lower, is_inside, is_singular)
