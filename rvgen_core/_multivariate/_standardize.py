"""Giving a sample mean zero and identity covariance."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from rvgen_core._package._typing import Array

# Rounding: below this share of the largest singular value, a direction holds only noise.
SINGULAR = 1e-10


@public
def standardize(x: Any, groups: Iterable[Any] | None = None) -> Any:
    """The sample transformed to have mean zero and identity covariance.

    Columns are centred, scaled, and multiplied by the symmetric inverse square root of their
    correlation matrix, which keeps each as close as can be to what it was. The covariance is
    that of `numpy.cov`, with the divisor n - 1.

    Parameters
    ----------
    x : array_like or DataFrame, shape (n, d) or (n,)
        One observation in each row. A DataFrame or Series comes back as one, with its labels.
    groups : list of lists, optional
        Columns to standardise together, by position or by a DataFrame's labels. Covariances
        between groups remain, and a column in no group is unchanged.

    Raises
    ------
    ValueError
        If a covariance is singular: too few rows, a constant column, or dependent columns.

    Examples
    --------
    >>> x = rv.MultivariateNormal([5, 5], [[4, 3], [3, 4]]).sample(100, rng=1)
    >>> np.allclose(np.cov(rv.standardize(x).T), np.eye(2))
    True
    """
    is_frame = hasattr(x, "columns") and hasattr(x, "iloc")
    table: Any = x if is_frame else np.array(_inputs.reals("x", x))
    if table.ndim not in (1, 2):
        raise ValueError(f"x must have one or two axes, got shape {table.shape}")
    columns = table.iloc if is_frame else table[:, None] if table.ndim == 1 else table
    labels = list(x.columns) if is_frame else list(range(columns.shape[1]))
    result: Any = x.copy() if is_frame else columns
    for group in _positions(labels, groups):
        values = _whitened(_inputs.finite_reals("x", columns[:, group]), [labels[j] for j in group])
        if is_frame:
            result.isetitem(group, values)
        else:
            result[:, group] = values
    if is_frame:
        return result
    return type(x)(table, index=x.index, name=x.name) if hasattr(x, "iloc") else table


def _positions(labels: list[Any], groups: Iterable[Any] | None) -> list[list[int]]:
    def position(column: Any) -> int:
        if column in labels:
            return labels.index(column)
        if isinstance(column, int | np.integer) and -len(labels) <= column < len(labels):
            return int(column) % len(labels)
        raise ValueError(f"groups must name columns of x, got {column!r}")

    if groups is None:
        return [list(range(len(labels)))]
    found = []
    for group in groups:
        if isinstance(group, slice):
            found.append(list(range(len(labels))[group]))
        elif np.ndim(group):
            found.append([position(column) for column in group])
        else:
            raise TypeError(f"each of groups must be a list of columns, got {group!r}")
    every = [j for group in found for j in group]
    for j in every:
        if every.count(j) > 1:
            raise ValueError(f"groups must not overlap, but column {labels[j]!r} comes twice")
    return [group for group in found if group]


def _whitened(x: Array, labels: Sequence[Any]) -> Array:
    """From the singular vectors of the data: forming the covariance would square its condition."""
    rows, width = x.shape
    if rows <= width:
        raise ValueError(f"the covariance is singular: {width} columns need more than {rows} rows")
    constant = (x == x[0]).all(axis=0)
    if constant.any():
        raise ValueError(
            f"the covariance is singular: column {labels[int(constant.argmax())]!r} is constant"
        )
    x = x - x.mean(axis=0)
    x -= x.mean(axis=0)  # what rounding left of a large mean
    x /= abs(x).max(axis=0)
    left, sizes, right = np.linalg.svd(x / np.linalg.norm(x, axis=0), full_matrices=False)
    if sizes[-1] < SINGULAR * sizes[0]:
        involved = [labels[j] for j, weight in enumerate(right[-1]) if abs(weight) > 1e-6]
        raise ValueError(f"the covariance is singular: columns {involved} are linearly dependent")
    return np.sqrt(rows - 1) * (left - left.mean(axis=0)) @ right
