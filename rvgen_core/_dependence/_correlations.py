"""Correlation matrices as arguments: their checks, and Spearman's form of them."""

from __future__ import annotations

from contextlib import contextmanager
from math import pi
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import kernels
from rvgen_core._numerics import _covariance

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._package._typing import Array

UNIT_TOLERANCE = 1e-6  # on a diagonal that has been through float32
# What a repair takes for a rough estimate of correlations, and not for another kind of matrix.
PRINTED = 0.011  # in symmetry and on the diagonal: the last digit of a table with two
MAX_ENTRY = 2.0


def correlation_matrix(name: str, given: Any) -> Array:
    corr = _inputs.finite_reals(name, _inputs.symmetric(name, given))
    _covariance.check_square(name, corr)
    ones = corr.diagonal(0, -2, -1)
    _inputs.require(f"the diagonal of {name}", "1", ones, abs(ones - 1) <= UNIT_TOLERANCE)
    _inputs.require(name, "in [-1, 1]", corr, abs(corr) <= 1 + UNIT_TOLERANCE)
    return corr


def rough_correlations(name: str, given: Any) -> Array:
    """Matrices that can be repaired."""
    rough = _inputs.reals(name, given)
    _covariance.check_square(name, rough)
    _inputs.require(name, "finite", rough, np.isfinite(rough))
    ones = rough.diagonal(0, -2, -1)
    rule = "1 (divide a covariance by the outer product of its standard deviations)"
    _inputs.require(f"the diagonal of {name}", rule, ones, abs(ones - 1) <= PRINTED)
    _inputs.require(name, "correlations, in or near [-1, 1]", rough, abs(rough) <= MAX_ENTRY)
    rule = "symmetric, with both of its triangles filled in"
    _inputs.require(name, rule, rough, abs(rough - rough.mT) <= PRINTED)
    return rough


def _can_be_repaired(given: Any) -> bool:
    try:
        rough_correlations("", given)
    except (TypeError, ValueError):
        return False
    return True


@contextmanager
def offering_repair(name: str, given: Any, *, rank: bool) -> Iterator[None]:
    """A refusal of the matrix points to `nearest_correlation`, if that would mend it."""
    try:
        yield
    except ValueError as error:
        if not _can_be_repaired(given):
            raise
        call = f"rv.nearest_correlation({name}{', rank=True' * rank})"
        raise ValueError(f"{error}. {call} gives a valid matrix close to it") from None


def from_ranks(ranks: Array) -> Array:
    """The correlations of the normal vector that has these rank correlations."""
    return np.where(abs(ranks) == 1, ranks, 2 * kernels.apply("sinpi", ranks / 6))


def to_ranks(corr: Array) -> Array:
    return np.where(abs(corr) == 1, corr, 6 / pi * np.arcsin(corr / 2))
