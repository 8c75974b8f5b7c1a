"""Bartlett's decomposition, from which the Wishart law and its inverse are drawn."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._built_in import common_batch
from rvgen_core._laws._chisquare import ChiSquare
from rvgen_core._multivariate._matrices import factored
from rvgen_core._multivariate._points import (
    DensityAtPoints,
)
from rvgen_core._multivariate._special import LOG_2PI
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._elementary import log
from rvgen_core._numerics._interruptible import interruptibly
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import (
        Array,
        Labelled,
        Parameter,
        Values,
    )

FUSED_MAX_DIM = FAMILIES["wishart"].greatest("dim")
VANISHING = 1e-30  # it stands for a pivot of zero, in units of the scale


class Bartlett(DensityAtPoints):
    _argument_axes: ClassVar[dict[str, Core]] = {"scale": MATRIX}
    _inverse: ClassVar[bool]

    df: Parameter
    scale: Array
    _lower: Array

    def __init__(self, df: Labelled, scale: Labelled) -> None:
        df, scale = self._admit(df=df, scale=scale)
        df, scale = _inputs.finite_reals("df", df), _inputs.symmetric("scale", scale)
        _covariance.check_square("scale", scale)
        dim = scale.shape[-1]
        _inputs.require("df", f"> {dim - 1}, one less than the dimension", df, df > dim - 1)
        deviations, corr = _covariance.correlations("scale", scale)
        root = _covariance.definite_root(corr)
        if root is None:
            least = np.linalg.eigvalsh(corr).min()
            raise ValueError(
                "scale must be positive definite, but it is singular or indefinite: its "
                f"correlation matrix has the eigenvalue {least:.3g}"
            )
        lower, plan = np.ascontiguousarray(deviations * root), None
        batch = common_batch(df.shape, scale.shape[:-2])
        if not batch and dim <= FUSED_MAX_DIM:
            plan = FAMILIES["wishart"].plan(df, lower, dim, int(self._inverse), event=(dim, dim))
        self._record(df=_inputs.plain(df), scale=scale)
        self._set(_lower=lower, _plan=plan, batch_shape=batch, event_shape=(dim, dim))
        self._set(dtype=np.dtype(np.float64))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        dim = self.event_shape[0]
        steps, below = np.arange(dim), np.tri(dim, k=-1, dtype=bool)
        df = np.expand_dims(self.df, -1) - (steps[::-1] if self._inverse else steps)
        triangle = np.zeros((count, dim, dim))
        triangle[np.broadcast_to(below, triangle.shape)] = rng.standard_normal(count * below.sum())
        squares = rng.chisquare(df, (count, dim))
        triangle[:, steps, steps] = np.sqrt(np.maximum(squares, 1e-300 if self._inverse else 0))
        return interruptibly(4 * count * dim**3, self._product, triangle, below)

    def _product(self, triangle: Array, below: Array) -> Array:
        with np.errstate(over="ignore"):
            if self._inverse:
                lower = np.broadcast_to(self._lower, triangle.shape)
                root = np.linalg.solve(triangle.mT, lower.mT).mT
            else:
                root = self._lower @ triangle
            x = root @ root.mT
        np.copyto(x, x.mT, where=below.T)
        return x

    @lazy
    def _whitening(self) -> Array:
        return _covariance.whitening(self.scale)[0]

    @lazy
    def _squares(self) -> ChiSquare[Any]:
        """The laws of the squares on the diagonal of Bartlett's triangle."""
        return ChiSquare(np.expand_dims(self.df, -1) - np.arange(self.event_shape[0]))

    @property
    def _lost_dims(self) -> int:
        return self.event_shape[0] * (self.event_shape[0] - 1) // 2

    def _logpdf(self, x: Array) -> Values:
        """From the densities of the entries of Bartlett's triangle, which suit any df."""
        dim, (lower, is_inside, is_singular) = self.event_shape[0], factored(x)
        floor = VANISHING * self._lower * np.eye(dim)
        lower = np.where(is_inside[..., None, None], lower, 0)
        lower = lower + np.where(lower == 0, floor, 0)
        work = 4 * lower.size * dim
        if self._inverse:
            triangle = interruptibly(work, np.linalg.inv, lower.mT).mT @ self._lower
        else:
            triangle = interruptibly(work, np.matmul, self._whitening, lower)
        diagonal = triangle.diagonal(0, -2, -1)
        jacobian = np.arange(2, dim + 2) * log(diagonal) - (dim + 1) * log(
            lower.diagonal(0, -2, -1)
        )
        normals = (np.tril(triangle, -1) ** 2).sum(axis=(-2, -1)) + dim * (dim - 1) / 2 * LOG_2PI
        logs = (self._squares.logpdf(diagonal**2) + jacobian).sum(axis=-1) - normals / 2
        power = 1 if self._inverse else self.df - (dim + 1)  # its sign decides a singular matrix
        logs = np.where(is_singular & (power != 0), np.copysign(inf, -power), logs)
        return np.where(is_inside, logs, -inf)
