"""Repairing a matrix of correlations that no law has."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments._containers import is_table
from rvgen_core._arguments._labels import MATRIX, Pairing
from rvgen_core._dependence._correlations import from_ranks, rough_correlations, to_ranks
from rvgen_core._dependence._projection import project
from rvgen_core._numerics._covariance import NULL_VARIANCE
from rvgen_core._numerics._interruptible import interruptibly
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

LEAST_EIGENVALUE = 1e-10  # rounding: well above it, so that a repaired matrix has a density
MAX_ITEMS = 2**15  # memory: of the matrices that are repaired at once


@public
def nearest_correlation(matrix: Any, *, rank: bool = False) -> Any:
    """The correlation matrix that is nearest to a given one, in the sum of squared differences.

    Correlations that were estimated pair by pair, rounded or set by hand are often not positive
    semi-definite. This solves Higham's problem (2002) by Newton's method (Qi and Sun, 2006).

    Parameters
    ----------
    matrix : array_like, shape (..., d, d)
        Symmetric with a unit diagonal, to within 0.01, and with no entry beyond 2 in size. Leading
        axes are a stack. Labelled rows and columns are paired by label.
    rank : bool, default False
        Whether it holds Spearman's rank correlations. The result then does too, and suits
        ``Joint(rank_corr=...)``. What is repaired is the Gaussian copula's matrix,
        ``2 sin(pi matrix / 6)``, so the distance is least in those terms.

    Returns
    -------
    ndarray, or the kind of table that was given
        Exactly symmetric, with ones on the diagonal. A valid matrix is unchanged, even a singular
        one. A repaired one has eigenvalues of at least 1e-10, so its laws have densities.

    Raises
    ------
    ValueError
        If the matrix is not square, not finite, far from symmetric, or a covariance.

    Examples
    --------
    >>> rv.nearest_correlation([[1, 0.9, 0.9], [0.9, 1, 0.2], [0.9, 0.2, 1]]).round(4)
    array([[1.    , 0.7955, 0.7955],
           [0.7955, 1.    , 0.2657],
           [0.7955, 0.2657, 1.    ]])
    """
    rough = rough_correlations("matrix", Pairing().admit("matrix", matrix, MATRIX))
    stack = rough.reshape(-1, *rough.shape[-2:])
    found, step = np.empty(stack.shape), max(MAX_ITEMS // rough.shape[-1] ** 2, 1)
    for start in range(0, len(stack), step):
        found[start : start + step] = _repaired(stack[start : start + step], rank)
    return _labelled_as(matrix, found.reshape(rough.shape))


def _tidied(matrices: Array) -> Array:
    return np.where(np.eye(matrices.shape[-1]), 1.0, (matrices + matrices.mT) / 2)


def _repaired(rough: Array, rank: bool) -> Array:
    """A floor under the eigenvalues leaves the same problem, shifted and scaled."""
    found, dim = _tidied(rough), rough.shape[-1]
    corr = from_ranks(found) if rank else found
    least = interruptibly(4 * corr.size * dim, np.linalg.eigvalsh, corr)[:, 0]
    if (is_invalid := least < -NULL_VARIANCE * dim).any():
        room = 1 - LEAST_EIGENVALUE
        corr = _tidied(room * project(_tidied(corr[is_invalid] / room)))
        found[is_invalid] = _tidied(to_ranks(corr)) if rank else corr
    return found.clip(-1, 1)


def _labelled_as(given: Any, values: Array) -> Any:
    """With each entry where it was before the columns were put in the order of the rows."""
    if isinstance(given, Mapping) and values.ndim == 2:
        rows = (dict(zip(given, row, strict=True)) for row in values.tolist())
        return dict(zip(given, rows, strict=True))
    if not is_table(given):
        return values
    numbered = _table_like(given, np.arange(values.size).reshape(values.shape))
    in_place = np.empty_like(values)
    in_place.flat[Pairing().admit("matrix", numbered, MATRIX)] = values
    return _table_like(given, in_place)


def _table_like(table: Any, values: Array) -> Any:
    if hasattr(type(table), "reindex") and hasattr(type(table), "axes"):  # pandas
        return type(table)(values, index=table.index, columns=table.columns)
    if hasattr(type(table), "dims"):  # xarray
        return table.copy(data=values)
    return type(table)(values, schema=table.columns, orient="row")  # polars
