"""Normal vectors from a factor of their covariance."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _blocks
from rvgen_core._numerics._covariance import NULL_VARIANCE, TOLERANCE
from rvgen_core._numerics._rows import pick, row_numbers

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Feed, Plan
    from rvgen_core._package._typing import Array, DType, Index, Out, Size

STACK_MAX_DIM = 12  # measured: above, LAPACK factors faster
# Measured: the kernel beats BLAS for as far as it goes.
FUSED_MAX_DIM = FAMILIES["multivariate_normal"].greatest("dim")


def fused_plan(mean: Array, root: Array) -> Plan | None:
    dim = root.shape[-1]
    if mean.ndim > 1 or root.ndim > 2 or dim > FUSED_MAX_DIM:
        return None
    return FAMILIES["multivariate_normal"].plan(
        np.ascontiguousarray(mean), np.ascontiguousarray(root), dim, event=(dim,)
    )


def is_small_definite_stack(cov: Array, method: str) -> bool:
    """Whether the kernel can factor each matrix as it draws."""
    dim = cov.shape[-1]
    if cov.ndim == 2 or dim > STACK_MAX_DIM or method != "cholesky":
        return False
    return _vectors.are_definite(cov, TOLERANCE, NULL_VARIANCE * dim)


def stack_plan(mean: Array, cov: Array) -> Plan:
    dim = cov.shape[-1]
    return FAMILIES["normal_rows"].plan(
        mean.shape[:-1], mean, cov.shape[:-2], cov, dim, event=(dim,)
    )


def centred_normals(root: Array, count: int, feed: Feed, rows: Any = 0) -> Array:
    """`count` vectors of mean zero. With a stack of factors, `rows` says which each one takes."""
    dim = root.shape[-1]
    plan = fused_plan(np.zeros(dim), root)
    if plan is not None:
        return plan.draw(feed, count)
    z = FAMILIES["normal"].draw(feed, (count, dim), None, None, 0.0, 1.0)
    if root.ndim > 2:
        return _by_own_factors(root.reshape(-1, dim, dim), np.broadcast_to(rows, count), z)
    from scipy.linalg.blas import dgemm

    return dgemm(1.0, root.T, z.T, trans_a=True).T if count else z


def _by_own_factors(roots: Array, rows: Array, z: Array) -> Array:
    """Small factors are gathered a block at a time, and large ones are used where they lie."""
    step = _blocks.BLOCK_ITEMS // roots.shape[-1] ** 2
    for start in range(0, len(z), step or 1):
        some = slice(start, start + step) if step else start
        z[some] = (roots[rows[some]] @ z[some][..., None])[..., 0]
    return z


def normal_rows(
    mean: Array, root: Array, feed: Feed, size: Size, dtype: DType, out: Out, rows: Any = None
) -> Any:
    """`rows` says which of a stack of factors each law takes, if not each its own."""
    plan = fused_plan(mean, root)
    if plan is not None:
        return plan.draw(feed, size, dtype, out)
    rows = row_numbers(root.shape[:-2]) if rows is None else rows

    def draw(count: int, index: Index) -> Array:
        vectors = centred_normals(root, count, feed, pick(rows, index))
        vectors += pick(mean, index, 1)
        return vectors

    batch = np.broadcast_shapes(mean.shape[:-1], np.shape(rows))
    return _blocks.fill(draw, np.dtype(np.float64), batch, mean.shape[-1:], size, dtype, out)
