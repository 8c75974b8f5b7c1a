"""The generator's methods for vectors, with NumPy's rules for their parameters."""

from __future__ import annotations

import operator
import warnings
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core import _checks, _covariance, _vector_plans, _vectors
from rvgen_core._categorical import row_numbers
from rvgen_core._checks import require
from rvgen_core._config import FAMILIES
from rvgen_core._generator._base import Base

if TYPE_CHECKING:
    from rvgen_core._typing import Array, ArrayLike, DType, Out, Size

PVALS_SLACK = 1e-12  # NumPy's
_multinomial = FAMILIES["multinomial"].draw


def _nearest_root(cov: Array, method: str, tol: float) -> tuple[Array, bool]:
    """NumPy's reading of a doubtful covariance, and whether that is within `tol` of it."""
    if method == "eigh":
        values, vectors = np.linalg.eigh(cov)
    else:
        vectors, values, _ = np.linalg.svd(cov)
    root = vectors * np.sqrt(abs(values))
    return root, np.allclose(root @ root.T, cov, rtol=tol, atol=tol * min(abs(cov).max(), 1))


def _root(cov: Array, method: str, check_valid: str, tol: float) -> Array:
    if method == "cholesky":
        root = _vectors.cholesky(cov, 0) if len(cov) <= _covariance.FUSED_MAX_DIM else None
        return np.linalg.cholesky(cov) if root is None else root  # raises where NumPy does
    try:
        return _covariance.factor("cov", cov, method, min(tol, _covariance.TOLERANCE))
    except ValueError as cause:
        root, close = _nearest_root(cov, method, tol)
        message = f"covariance is not symmetric positive-semidefinite: {cause}"
    if not close and check_valid == "raise":
        raise ValueError(message)
    if not close and check_valid == "warn":
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return root


def _bad_probabilities(pvals: Any) -> ValueError:
    weights = _checks.has_last_axis("pvals", _checks.reals("pvals", pvals))
    require("pvals", "in [0, 1]", weights, (weights >= 0) & (weights <= 1))
    message = f"sum(pvals[:-1]) > 1.0, got {weights[..., :-1].sum(axis=-1).max()}"
    if getattr(pvals, "dtype", np.float64) in (np.float16, np.float32):
        message += (
            ". The pvals array is cast to 64-bit floating point first, which can raise the sum; "
            "rvgen_core.Multinomial normalises it instead"
        )
    return ValueError(message)


class MultivariateMethods(Base):
    def multivariate_normal(
        self,
        mean: ArrayLike,
        cov: ArrayLike,
        size: Size = None,
        check_valid: str = "warn",
        tol: float = 1e-8,
        *,
        method: str = "svd",
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Normal vectors. `MultivariateNormal` factors the covariance once for many calls.

        A covariance that is further than `tol` from positive semi-definite is met as
        `check_valid` says: "warn", "raise" or "ignore". `method` is "svd", "eigh" or "cholesky".

        Examples
        --------
        >>> rv.default_rng(1).multivariate_normal([0, 0], [[1, 0.9], [0.9, 1]], size=3).shape
        (3, 2)
        """
        _checks.one_of("method", method, _covariance.METHODS)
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
            _checks.one_of("check_valid", check_valid, ("warn", "raise", "ignore"))
        root = _root(cov.astype(np.float64), method, check_valid, tol)
        return _covariance.normal_rows(
            mean.astype(np.float64), root, self._stream, size, dtype, out
        )

    def dirichlet(
        self, alpha: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Shares that sum to 1. See `Dirichlet`.

        Examples
        --------
        >>> rv.default_rng(1).dirichlet([1, 2, 3], size=2).sum(axis=1).round(12).tolist()
        [1.0, 1.0]
        """
        len(alpha)  # type: ignore[arg-type]  # NumPy's TypeError for a scalar
        alpha = _checks.reals("alpha", alpha)
        if alpha.ndim != 1:
            raise ValueError(f"alpha must be 1-dimensional, got shape {alpha.shape}")
        if not _vectors.extremes(alpha)[0] >= 0:
            require("alpha", ">= 0", alpha, ~(alpha < 0))
        return _vector_plans.dirichlet_plan(alpha).draw(self._stream, size, dtype, out)

    def multinomial(
        self, n: ArrayLike, pvals: ArrayLike, size: Size = None, *, out: Out = None
    ) -> Any:
        """Counts of `n` trials. The last category takes what the others leave. See `Multinomial`.

        Examples
        --------
        >>> rv.default_rng(1).multinomial(100, [0.15, 0.2, 0.65], size=2).sum(axis=1).tolist()
        [100, 100]
        """
        shares = _vectors.numpy_shares(pvals, PVALS_SLACK)
        if shares is None:
            raise _bad_probabilities(pvals)
        dim, rows = shares.shape[-1], row_numbers(shares.shape[:-1]) if shares.ndim > 1 else 0
        return _multinomial(self._stream, size, None, out, n, rows, shares, dim, dim)

    def multivariate_hypergeometric(
        self,
        colors: ArrayLike,
        nsample: int,
        size: Size = None,
        method: str = "marginals",
        *,
        out: Out = None,
    ) -> Any:
        """Counts of each colour in a sample without replacement. See `MultivariateHypergeometric`.

        Both of NumPy's methods, "marginals" and "count", run one algorithm.

        Examples
        --------
        >>> rv.default_rng(1).multivariate_hypergeometric([5, 10, 15], 30).tolist()
        [5, 10, 15]
        """
        _checks.one_of("method", method, ("marginals", "count"))
        try:
            nsample = operator.index(nsample)
        except TypeError:
            raise ValueError(f"nsample must be an integer, got {nsample!r}") from None
        require("nsample", "in [0, 2**63)", nsample, 0 <= nsample <= _checks.INT64_MAX)
        colors = np.asarray(colors)
        if colors.ndim != 1 or (colors.size and colors.dtype.kind not in "iu"):
            raise ValueError(f"colors must be a one-dimensional sequence of integers, got {colors}")
        counts, limit = colors.tolist(), 10**9 if method == "marginals" else 2**60
        total = sum(counts)
        require("colors", ">= 0", colors, min(counts, default=0) >= 0 or colors >= 0)
        require("sum(colors)", f"less than {limit} for this method", total, total < limit)
        require("nsample", "<= sum(colors)", nsample, nsample <= total)
        if counts:
            onwards = np.array([*accumulate(reversed(counts))][::-1], np.int64)
            plan = _vector_plans.checked_urn_plan(onwards, nsample)
        else:
            plan = FAMILIES["words"].plan(event=(0,))
        return plan.draw(self._stream, size, None, out)
