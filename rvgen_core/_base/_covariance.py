"""Factors F of a covariance, with F F' = cov, and normal vectors made from them.

Every method works on the correlation matrix, so variables may differ in scale by any amount.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _blocks, _inputs
from rvgen_core._base._inputs import require
from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, DType, Index, Out, Shape, Size
    from rvgen_core._compiled._driver import Plan, Stream

METHODS = ("cholesky", "eigh", "svd")
TOLERANCE = 1e-8  # on correlations: what rounding in the caller's own arithmetic may have left
NOISE = 1e-11  # what subtracting matrices of ordinary size may have left in an eigenvalue
NULL_VARIANCE = 4 * 2.0**-52  # times the dimension: less than this is rounding, and counts as none
SVD_MAX_DIM = 20  # measured: above, NumPy's SVD for symmetric matrices repays its overhead
STACK_MAX_DIM = 12  # measured: above, LAPACK factors faster
FUSED_MAX_DIM = 32  # the kernel's limit. Measured: it beats BLAS up to there.


def check_square(name: str, matrix: Array) -> None:
    if matrix.ndim < 2 or matrix.shape[-1] != matrix.shape[-2] or not matrix.shape[-1]:
        raise ValueError(f"{name} must be a non-empty square matrix, got shape {matrix.shape}")


def mean_and_matrix(mean: Any, name: str, given: Any) -> tuple[Array, Array]:
    mean = _inputs.has_last_axis("mean", _inputs.finite_reals("mean", mean))
    matrix = _inputs.reals(name, given)
    check_square(name, matrix)
    check_rows(mean, name, matrix.shape)
    return mean, matrix


def check_rows(mean: Array, name: str, shape: Shape) -> None:
    if shape[-2:] != 2 * mean.shape[-1:]:
        raise ValueError(
            f"{name} must have a row for each of the {mean.shape[-1]} entries of mean, "
            f"got shape {shape}"
        )


def correlations(name: str, cov: Array, tolerance: float = TOLERANCE) -> tuple[Array, Array]:
    """The standard deviations, as a column, and the correlation matrix."""
    if cov.ndim == 2 and (quick := _vectors.correlations(cov, tolerance)):
        return quick
    require(name, "finite", cov, np.isfinite(cov))
    variances = cov.diagonal(0, -2, -1)
    ordinary = variances.size == 0 or variances.min() > 0
    if not ordinary:
        rule = f">= 0 for {name} to be positive semi-definite"
        require(f"the diagonal of {name}", rule, variances, variances >= 0)
        rule = "positive semi-definite, so zero beside a variance of zero"
        require(name, rule, cov, (cov == 0) | (variances[..., None] > 0))
    deviations = np.sqrt(variances)[..., None]
    divisors = deviations if ordinary else np.where(deviations > 0, deviations, 1)
    with np.errstate(over="ignore"):
        corr = cov / divisors / divisors.mT
    if not (cov == cov.mT).all():
        require(name, "symmetric", cov, np.isclose(corr, corr.mT, rtol=0, atol=tolerance))
    require(name, "positive semi-definite, with no correlation beyond 1", cov, abs(corr) < 2)
    return deviations, corr


def definite_root(corr: Array) -> Array | None:
    """The Cholesky factor, or None for a matrix that is singular up to rounding, or worse."""
    if corr.ndim == 2 and len(corr) <= FUSED_MAX_DIM:
        return _vectors.cholesky(corr, NULL_VARIANCE * len(corr))
    try:
        root = np.linalg.cholesky(corr)
    except np.linalg.LinAlgError:
        return None
    least = root.diagonal(0, -2, -1).min(initial=1)
    return root if least * least > NULL_VARIANCE * corr.shape[-1] else None


def _check_spectrum(name: str, values: Array, tolerance: float) -> None:
    least, greatest = _vectors.extremes(values)
    if least < -max(tolerance, NULL_VARIANCE) * max(greatest, 1):
        raise ValueError(
            f"{name} must be positive semi-definite, but it is indefinite: its correlation "
            f"matrix has the eigenvalue {least:.3g}"
        )


def _pivoted_root(corr: Array) -> Array:
    """Cholesky's method, largest remaining variance first. Equal rows stay exactly equal."""
    root, remaining = np.zeros_like(corr), corr.diagonal().copy()
    for j in range(len(corr)):
        pivot = remaining.argmax()
        if remaining[pivot] <= NULL_VARIANCE * len(corr):
            break
        column = corr[:, pivot] - (root[:, :j] * root[pivot, :j]).sum(axis=1)
        root[:, j] = np.where(remaining > 0, column / np.sqrt(remaining[pivot]), 0)
        remaining -= root[:, j] ** 2
        remaining[pivot] = 0
    return root


def factor(name: str, cov: Array, method: str, tolerance: float = TOLERANCE) -> Array:
    """Raises ValueError, naming the cause, unless `cov` holds positive semi-definite matrices."""
    try:
        return _factor_by_correlations(name, cov, method, tolerance)
    except ValueError:
        root = _factor_despite_noise(cov, tolerance)
        if root is None:
            raise
        return root


def _factor_despite_noise(cov: Array, tolerance: float) -> Array | None:
    """For a difference of matrices, whose small variances may be nothing but rounding.

    The posterior covariance of a Gaussian process is one.
    """
    if not (np.isfinite(cov).all() and cov.size):
        return None
    values, vectors = np.linalg.eigh(cov / 2 + cov.mT / 2)
    largest = values[..., -1]
    noise = min(tolerance, NOISE) * np.where(largest > 100 * NOISE, np.maximum(largest, 1), largest)
    beside_zero = np.where(cov.diagonal(0, -2, -1) <= 0, abs(cov).max(axis=-1), 0).max(axis=-1)
    asymmetry = abs(cov - cov.mT).max(axis=(-2, -1))
    if (np.max([-values[..., 0], beside_zero, asymmetry], axis=0) > noise).any():
        return None
    return vectors * np.sqrt(np.maximum(values, 0))[..., None, :]


def _factor_by_correlations(name: str, cov: Array, method: str, tolerance: float) -> Array:
    deviations, corr = correlations(name, cov, tolerance)
    if method == "cholesky":
        root = definite_root(corr)
        if root is None:
            _check_spectrum(name, np.linalg.eigvalsh(corr), tolerance)
            stack = corr.reshape(-1, *corr.shape[-2:])
            root = np.reshape([_pivoted_root(matrix) for matrix in stack], corr.shape)
        return deviations * root
    if method == "eigh":
        values, vectors = np.linalg.eigh(corr)
    else:
        vectors, values, mirror = np.linalg.svd(corr, hermitian=corr.shape[-1] > SVD_MAX_DIM)
        values = np.copysign(values, (vectors * mirror.mT).sum(axis=-2))
    _check_spectrum(name, values, tolerance)
    values[values <= NULL_VARIANCE * values.max(axis=-1, keepdims=True)] = 0
    return deviations * vectors * np.sqrt(values)[..., None, :]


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


def centred_normals(root: Array, count: int, stream: Stream) -> Array:
    """`count` rows of mean zero, from one factor or from one for each row."""
    dim = root.shape[-1]
    plan = fused_plan(np.zeros(dim), root)
    if plan is not None:
        return plan.draw(stream, count)
    z = FAMILIES["normal"].draw(stream, (count, dim), None, None, 0.0, 1.0)
    if root.ndim > 2:
        return (root @ z[..., None])[..., 0]
    from scipy.linalg.blas import dgemm

    return dgemm(1.0, root.T, z.T, trans_a=True).T if count else z


def normal_rows(
    mean: Array, root: Array, stream: Stream, size: Size, dtype: DType, out: Out
) -> Any:
    plan = fused_plan(mean, root)
    if plan is not None:
        return plan.draw(stream, size, dtype, out)

    def draw(count: int, index: Index) -> Array:
        rows = centred_normals(_blocks.pick(root, index, 2), count, stream)
        rows += _blocks.pick(mean, index, 1)
        return rows

    batch = np.broadcast_shapes(mean.shape[:-1], root.shape[:-2])
    return _blocks.fill(draw, np.dtype(np.float64), batch, mean.shape[-1:], size, dtype, out)
