"""NumPy's rules for the parameters of the laws of vectors."""

from __future__ import annotations

import operator
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._inputs import require
from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _normal_vectors, _vector_plans
from rvgen_core._numerics import _covariance

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Feed, Plan
    from rvgen_core._package._typing import Array, DType, Out, Size


def _nearest_root(cov: Array, method: str, tol: float) -> tuple[Array, bool]:
    """NumPy's reading of a doubtful covariance, and whether that is within `tol` of it."""
    if method == "eigh":
        values, vectors = np.linalg.eigh(cov)
    else:
        vectors, values, _ = np.linalg.svd(cov)
    root = vectors * np.sqrt(abs(values))
    return root, np.allclose(root @ root.T, cov, rtol=tol, atol=tol * min(abs(cov).max(), 1))


def _root(cov: Array, method: str, check_valid: str, tol: float) -> Array:
    is_small = len(cov) <= _normal_vectors.FUSED_MAX_DIM
    if method == "cholesky":
        root = _vectors.cholesky(cov, 0) if is_small else None
        return np.linalg.cholesky(cov) if root is None else root  # raises where NumPy does
    tolerance = min(tol, _covariance.TOLERANCE)
    root = _vectors.clear_root(cov, tolerance) if is_small and method == "svd" else None
    try:
        return _covariance.factor("cov", cov, method, tolerance) if root is None else root
    except ValueError as cause:
        root, close = _nearest_root(cov, method, tol)
        message = f"covariance is not symmetric positive-semidefinite: {cause}"
    if not close and check_valid == "raise":
        raise ValueError(message)
    if not close and check_valid == "warn":
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return root


def bad_probabilities(pvals: Any) -> ValueError:
    weights = _inputs.has_last_axis("pvals", _inputs.reals("pvals", pvals))
    require("pvals", "in [0, 1]", weights, (weights >= 0) & (weights <= 1))
    message = f"sum(pvals[:-1]) > 1.0, got {weights[..., :-1].sum(axis=-1).max()}"
    if getattr(pvals, "dtype", np.float64) in (np.float16, np.float32):
        message += (
            ". The pvals array is cast to 64-bit floating point first, which can raise the sum; "
            "rvgen_core.Multinomial normalises it instead"
        )
    return ValueError(message)


def normal_vectors(
    feed: Feed,
    mean: Any,
    cov: Any,
    size: Size,
    check_valid: str,
    tol: float,
    method: str,
    dtype: DType = None,
    out: Out = None,
) -> Array:
    _inputs.one_of("method", method, _covariance.METHODS)
    mean, cov = np.asarray(mean), np.asarray(cov)
    if "c" in (mean.dtype.kind, cov.dtype.kind):
        raise TypeError("mean and cov must not be complex")
    if mean.ndim != 1:
        raise ValueError(f"mean must be 1 dimensional, got shape {mean.shape}")
    if cov.ndim != 2 or cov.shape[0] != cov.shape[1]:
        raise ValueError(f"cov must be 2 dimensional and square, got shape {cov.shape}")
    if len(mean) != len(cov) or not len(mean):
        raise ValueError(
            f"mean and cov must have same length, at least 1, got {len(mean)} and {len(cov)}"
        )
    if method != "cholesky":
        _inputs.one_of("check_valid", check_valid, ("warn", "raise", "ignore"))
    root = _root(cov.astype(np.float64), method, check_valid, tol)
    return _normal_vectors.normal_rows(mean.astype(np.float64), root, feed, size, dtype, out)


def dirichlet_plan(alpha: Any, takes_zero: bool) -> Plan:
    len(alpha)  # NumPy's TypeError for a scalar
    alpha = _inputs.reals("alpha", alpha)
    if alpha.ndim != 1:
        raise ValueError(f"alpha must be 1-dimensional, got shape {alpha.shape}")
    if not _vectors.extremes(alpha)[0] > 0:
        refused = alpha < 0 if takes_zero else alpha <= 0
        require("alpha", ">= 0" if takes_zero else "> 0", alpha, ~refused)
    return _vector_plans.dirichlet_plan(alpha)


def urn_plan(colors: Any, nsample: Any, method: str) -> Plan:
    _inputs.one_of("method", method, ("marginals", "count"))
    try:
        nsample = operator.index(nsample)
    except TypeError:
        raise ValueError(f"nsample must be an integer, got {nsample!r}") from None
    require("nsample", "in [0, 2**63)", nsample, 0 <= nsample <= _inputs.INT64_MAX)
    colors = np.asarray(colors)
    if colors.ndim != 1 or (colors.size and colors.dtype.kind not in "iu"):
        raise ValueError(f"colors must be a one-dimensional sequence of integers, got {colors}")
    onwards, limit = _vectors.counts_onwards(colors), 10**9 if method == "marginals" else 2**60
    if onwards is None:
        require("colors", ">= 0", colors, colors >= 0)
    total = sum(colors.tolist()) if onwards is None or not colors.size else onwards.item(0)
    require("sum(colors)", f"less than {limit} for this method", total, total < limit)
    require("nsample", "<= sum(colors)", nsample, nsample <= total)
    assert onwards is not None
    if not colors.size:
        return FAMILIES["words"].plan(event=(0,))
    return _vector_plans.checked_urn_plan(onwards, nsample)
