"""Bartlett's decomposition, from which the Wishart law and its inverse are drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._abilities import DENSITIES, lacking, varying
from rvgen_core._interface._built_in import common_batch
from rvgen_core._interface._functions import VectorDensity
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._interruptible import interruptibly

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


@varying
class Bartlett(VectorDensity):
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
        if batch:
            self._set(_lacks={**self._lacks, **lacking(self, DENSITIES, "it has array parameters")})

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

    def _logpdf(self, x: Array) -> Values:
        """The logarithm of the density, at matrices along the last two axes."""
        from scipy import stats

        law = (stats.invwishart if self._inverse else stats.wishart)(self.df, self.scale)
        logs = law.logpdf(np.moveaxis(x.reshape(-1, *self.event_shape), 0, -1))
        return np.reshape(logs, x.shape[:-2])[()]
