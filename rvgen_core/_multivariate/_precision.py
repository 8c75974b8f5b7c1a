"""Factors of a precision matrix Q, and normal vectors made from them.

Rue, "Fast sampling of Gaussian Markov random fields", JRSS B 63 (2001): if Q = L L', the x that
solves L' x = z has the covariance Q^-1. Both kinds work on Q scaled to a unit diagonal, so the
variables may differ in scale by any amount.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._sparse import substitute_backwards
from rvgen_core._generator import default_rng
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._interruptible import interruptibly

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array


# Rounding: factoring moves the eigenvalues of a scaled matrix by up to about a hundredth of this.
LEAST_EIGENVALUE = 2.0**-44
MIN_HUB = 1000  # links. Time: with fewer, a row costs minimum degree under a millisecond
SPARSE_WORK = 10**4  # estimate: operations for each entry of the matrix, fill included
SINGULAR = (
    "precision must be positive definite, but it is singular or indefinite, up to rounding. "
    "An intrinsic field needs a constraint, or a small multiple of the identity added"
)


def require_definite(solve: Callable[[Array], Array], dim: int) -> None:
    """Two steps of inverse iteration. No pivot need be small in a matrix that is singular."""
    x = solve(default_rng(0).standard_normal(dim))
    with np.errstate(all="ignore"):
        if not np.linalg.norm(solve(x / np.linalg.norm(x))) < 1 / LEAST_EIGENVALUE:
            raise ValueError(SINGULAR)


def dense_factor(precision: Array) -> tuple[Array, Array]:
    """The roots of the diagonal, and the Cholesky factor of the scaled matrix."""
    scales, scaled = _covariance.correlations("precision", precision)
    lower = _covariance.definite_root(scaled)
    if lower is None:
        raise ValueError(SINGULAR)
    return scales[..., 0], lower


def covariance_root(precision: Array) -> Array:
    """For small matrices, or a stack of them."""
    scales, lower = dense_factor(precision)
    root = np.linalg.inv(lower).mT
    if not (root * root).sum(axis=(-2, -1)).max(initial=0) < 1 / LEAST_EIGENVALUE:
        raise ValueError(SINGULAR)
    return root / scales[..., None]


class DenseFactor:
    def __init__(self, precision: Array) -> None:
        from scipy.linalg import cho_solve

        self.scales, self.lower = dense_factor(precision)
        factor = self.lower.T, False
        require_definite(lambda x: cho_solve(factor, x, check_finite=False), len(precision))
        self.log_determinant = 2 * np.log(self.scales * self.lower.diagonal()).sum()

    def rows(self, count: int, rng: Generator) -> Array:
        from scipy.linalg import solve_triangular

        z = rng.standard_normal((count, len(self.scales))).T
        return (
            solve_triangular(self.lower.T, z, overwrite_b=True, check_finite=False).T / self.scales
        )


def _factored(matrix: Any) -> tuple[Any, Array]:
    """SuperLU's factors, and the order in which they take the rows.

    Minimum degree takes quadratic time on a row that is linked to many others. Such hubs go last,
    as in Amestoy, Davis and Duff, "Algorithm 837: AMD", ACM TOMS 30 (2004).
    """
    from scipy.sparse.linalg import splu

    def factors(part: Any, ordering: str) -> Any:
        return splu(part.tocsc(), ordering, 0, options={"SymmetricMode": True})

    dim = matrix.shape[0]
    is_hub = np.diff(matrix.indptr) > max(10 * dim**0.5, MIN_HUB)
    if not is_hub.any() or is_hub.all():
        return factors(matrix, "MMD_AT_PLUS_A"), np.arange(dim)
    rest = np.flatnonzero(~is_hub)
    rest = rest[factors(matrix[rest][:, rest], "MMD_AT_PLUS_A").perm_c.argsort()]
    order = np.append(rest, np.flatnonzero(is_hub))
    return factors(matrix[order][:, order], "NATURAL"), order


def sparse_factor(precision: Any) -> SparseFactor:
    return interruptibly(SPARSE_WORK * precision.nnz, SparseFactor, precision)


class SparseFactor:
    """SuperLU with a symmetric ordering and no pivoting gives L D L'."""

    def __init__(self, precision: Any) -> None:
        from scipy import sparse

        diagonal = precision.diagonal()
        _inputs.require(
            "the entries of precision", "finite", precision.data, np.isfinite(precision.data)
        )
        _inputs.require("the diagonal of precision", "> 0", diagonal, diagonal > 0)
        self.scales = np.sqrt(diagonal)
        shrink = sparse.diags_array(1 / self.scales)
        scaled = shrink @ precision @ shrink
        if not abs(scaled - scaled.T).max() <= _covariance.TOLERANCE:
            raise ValueError("precision must be symmetric, with both of its triangles stored")
        try:
            found, order = _factored(scaled.tocsc())
        except RuntimeError:
            raise ValueError(SINGULAR) from None
        pivots = found.U.diagonal()
        if (found.perm_r != found.perm_c).any() or not (pivots > 0).all():
            raise ValueError(SINGULAR)
        require_definite(found.solve, len(pivots))
        lower = sparse.tril(found.L, -1, "csc")
        self.lower = lower.indptr.astype(np.int32), lower.indices.astype(np.int32), lower.data
        self.deviations = pivots[:, None] ** -0.5
        self.places = found.perm_c[order.argsort()].astype(np.intp)
        self.log_determinant = np.log(pivots).sum() + np.log(diagonal).sum()

    def rows(self, count: int, rng: Generator) -> Array:
        x = rng.standard_normal((len(self.scales), count))
        x *= self.deviations
        substitute_backwards(*self.lower, x)
        return x.take(self.places, axis=0).T / self.scales
