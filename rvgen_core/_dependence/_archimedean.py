"""What the copulas of Clayton, Gumbel and Frank share.

Each has the cdf psi(t_1 + ... + t_d), where psi(t_k) is coordinate k. Given k coordinates whose t
sum to s, the next has the cdf D(s + t) / D(s), for the k-th derivative D of psi (Cambou, Hofert and
Lemieux, "Quasi-random numbers for copula models", Statist. Comput. 27, 2017). Under strong
dependence t leaves the range of a double, so it is kept in logarithms.
"""

from __future__ import annotations

from abc import abstractmethod
from math import inf
from typing import TYPE_CHECKING, ClassVar, Self

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import Pairing
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._dependence import _cells
from rvgen_core._dependence._copula import Copula

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from decimal import Decimal

    from rvgen_core._dependence._cells import Cells, Sides
    from rvgen_core._dependence._levels import Levels
    from rvgen_core._package._typing import Array, ArrayLike, Parameter


# Rounding: beyond these, no digit tells a copula from independence, or from equal coordinates.
WEAKEST, STRONGEST = 1e-20, 1e20
MAX_STEPS = 100
FAINTEST = 1e-100  # underflow: the least theta that a density's formulas are given
MAX_DECIMAL_THETA = 1e14  # overflow: a decimal's exponent has 18 digits


def log_expm1(x: Array) -> Array:
    return x + np.log(-np.expm1(-x))


def log_polynomial(log_weights: Array, log_x: Array) -> Array:
    """With positive weights, in rising powers along the last axis."""
    terms = log_weights + np.arange(log_weights.shape[-1]) * log_x[..., None]
    largest = terms.max(axis=-1)
    return largest + np.log(np.exp(terms - largest[..., None]).sum(axis=-1))


def next_row(row: Array, same: Array, previous: Array) -> Array:
    """``same[j] row[j] + previous[j] row[j - 1]``, where the rows are in logarithms."""
    nothing = np.full((*row.shape[:-1], 1), -inf)
    stays, moves = np.concatenate([row, nothing], -1), np.concatenate([nothing, row], -1)
    return np.logaddexp(np.log(np.maximum(same, 0)) + stays, np.log(previous) + moves)


def solve_rising(rise: Callable[[Array], tuple[Array, Array]], target: Array, high: Array) -> Array:
    """The x in [0, high] where a convex function that starts at 0 has risen to `target`.

    `rise` gives its value and slope. Newton's first step overshoots, and the rest come down.
    """
    x = np.zeros_like(target)
    for _ in range(MAX_STEPS):
        value, slope = rise(x)
        settled = (abs(target - value) <= 1e-9) | ((x == high) & (value < target))
        x = np.clip(x + (target - value) / np.maximum(slope, 1e-300), 0, high)
        if settled.all():
            break
    return x


class Archimedean(Copula):
    _family: ClassVar[str]
    _independent_at: ClassVar[float] = 0.0  # theta

    _is_exchangeable = True
    theta: Parameter

    def __init__(self, theta: ArrayLike, dim: int = 2) -> None:
        (theta,) = self._admit(theta=theta)
        theta, dim = _inputs.parameter("theta", theta), _inputs.count("dim", dim, 2)
        plan = FAMILIES[self._family].plan(theta, dim, event=(dim,))
        self._record(theta=theta, dim=dim)
        self._set_shapes(plan.batch_shape, dim, plan)
        too_many = f"discrete margins may number {_cells.MAX_DIM} with a copula, got {dim}"
        self._set(_why_no_cells=too_many if dim > _cells.MAX_DIM else None)

    @classmethod
    def from_tau(cls, tau: ArrayLike, dim: int = 2) -> Self:
        """The copula of this family whose pairs have the given Kendall's tau, which is below 1."""
        pairing = Pairing()
        tau = _inputs.reals("tau", pairing.admit("tau", tau))
        _inputs.require("tau", "in [-1, 1)", tau, (tau >= -1) & (tau < 1))
        _inputs.require("tau", ">= 0 unless dim is 2", tau, (tau >= 0) | (dim == 2))
        copula = cls(cls._theta_at(tau), dim)
        copula._remember(pairing.known)
        return copula

    @staticmethod
    @abstractmethod
    def _theta_at(tau: Array) -> Array: ...

    @property
    def _theta(self) -> Array:
        """Away from 0, where formulas divide by it."""
        return np.where(np.abs(self.theta) < FAINTEST, FAINTEST, self.theta)

    def _log_masses(self, cells: Cells) -> Array:
        return self._log_masses_at(self._theta, cells)

    def _log_masses_at(self, theta: Array, cells: Cells) -> Array:
        logs, is_sure = _cells.by_floats(self._log_cdf, cells)
        is_independent = np.equal(self.theta, self._independent_at)
        if (is_asked := ~(is_sure | is_independent)).any():
            theta = np.minimum(theta, MAX_DECIMAL_THETA)
            logs[is_asked] = _cells.by_decimals(self._exact_cdfs, theta, cells, is_asked)
        return np.where(is_independent, cells.log_widths.sum(axis=-1), logs)

    @abstractmethod
    def _log_cdf(self, levels: Levels) -> Array:
        """NaN counts as a cdf of 0."""

    @staticmethod
    @abstractmethod
    def _exact_cdfs(theta: Decimal, sides: Sides) -> Iterator[Decimal]:
        """At the corners of a cell, in the order of `itertools.product`."""
