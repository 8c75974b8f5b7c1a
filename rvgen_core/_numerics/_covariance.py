"""Factors F of a covariance, with F F' = cov.

Every method works on the correlation matrix, so variables may differ in scale by any amount.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._inputs import require
from rvgen_core._compiled import _vectors
from rvgen_core._numerics._elementary import log
from rvgen_core._numerics._interruptible import interruptibly

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Shape

METHODS = ("cholesky", "eigh", "svd")
TOLERANCE = 1e-8  # on correlations: what rounding in the caller's own arithmetic may have left
NOISE = 1e-11  # what subtracting matrices of ordinary size may have left in an eigenvalue
NULL_VARIANCE = 4 * 2.0**-52  # times the dimension: less than this is rounding, and counts as none
SVD_MAX_DIM = 20  # measured: above, NumPy's SVD for symmetric matrices repays its overhead
SMALL_MAX_DIM = 32  # measured: above, LAPACK repays its overhead


def check_square(name: str, matrix: Array) -> None:
    if matrix.ndim < 2 or matrix.shape[-1] != matrix.shape[-2] or not matrix.shape[-1]:
        raise ValueError(f"{name} must be a non-empty square matrix, got shape {matrix.shape}")


def mean_and_matrix(mean: Any, name: str, given: Any) -> tuple[Array, Array]:
    mean = _inputs.has_last_axis("mean", _inputs.finite_reals("mean", mean))
    matrix = _inputs.symmetric(name, given)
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
    if corr.ndim == 2 and len(corr) <= SMALL_MAX_DIM:
        return _vectors.cholesky(corr, NULL_VARIANCE * len(corr))
    try:
        root = interruptibly(corr.size * corr.shape[-1], np.linalg.cholesky, corr)
    except np.linalg.LinAlgError:
        return None
    least = root.diagonal(0, -2, -1).min(initial=1)
    return root if least * least > NULL_VARIANCE * corr.shape[-1] else None


def whitening(cov: Array) -> tuple[Array, Array]:
    """For definite matrices: the inverse of the Cholesky factor, and the factor's log determinant.

    Rounding spoils the small pivots of a nearly singular matrix. So the factor is corrected by its
    residual, which is found almost exactly: products of the leading 24 bits have no rounding.
    """
    return interruptibly(20 * cov.size * cov.shape[-1], _whitening, cov)


def _whitening(cov: Array) -> tuple[Array, Array]:
    scales = np.ldexp(1.0, np.frexp(cov.diagonal(0, -2, -1))[1] // 2)[..., None]
    scaled = (np.tril(cov) + np.tril(cov, -1).mT) / scales / scales.mT
    root = np.linalg.cholesky(scaled)
    head = np.rint(root * 2.0**24) / 2.0**24
    residual = (scaled - head @ head.mT) - (head @ (root - head).mT + (root - head) @ root.mT)
    inverse = np.linalg.inv(root.mT).mT
    correction = np.linalg.cholesky(np.eye(cov.shape[-1]) + inverse @ residual @ inverse.mT)
    pivots = (scales * root * correction).diagonal(0, -2, -1)
    return np.linalg.solve(correction, inverse) / scales.mT, log(pivots).sum(axis=-1)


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
        work = 4 * cov.size * cov.shape[-1]
        return interruptibly(work, _factor_by_correlations, name, cov, method, tolerance)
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
