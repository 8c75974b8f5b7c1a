"""Bartlett's decomposition, from which the Wishart law and its inverse are drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _covariance, _inputs
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import BuiltIn, common_batch, only_if

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, DType, Out, Parameter, Seed, Size, Values
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator

FUSED_MAX_DIM = 8  # the kernel's limit


class Bartlett(BuiltIn):
    _event_axes: ClassVar[dict[str, int]] = {"scale": 2}
    _inverse: ClassVar[bool]

    df: Parameter
    scale: Array
    _lower: Array
    _plan: Plan | None

    def __init__(self, df: ArrayLike, scale: ArrayLike) -> None:
        df, scale = _inputs.finite_reals("df", df), _inputs.reals("scale", scale)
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

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if self._plan is not None:
            return self._plan.draw(resolve(rng)._stream, size, dtype, out)
        return super().sample(size, rng=rng, dtype=dtype, out=out)

    def draw(self, count: int, rng: Generator) -> Array:
        """As the kernel does, but through BLAS."""
        if self._plan is not None:
            return self._plan.draw(rng._stream, count)
        dim = self.event_shape[0]
        steps, (rows, columns) = np.arange(dim), np.tril_indices(dim, -1)
        df = np.expand_dims(self.df, -1) - (steps[::-1] if self._inverse else steps)
        triangle = np.zeros((count, dim, dim))
        triangle[:, rows, columns] = rng.standard_normal((count, len(rows)))
        squares = rng.chisquare(df, (count, dim))
        triangle[:, steps, steps] = np.sqrt(np.maximum(squares, 1e-300 if self._inverse else 0))
        with np.errstate(over="ignore"):
            if self._inverse:
                lower = np.broadcast_to(self._lower, triangle.shape)
                root = np.linalg.solve(triangle.mT, lower.mT).mT
            else:
                root = self._lower @ triangle
            x = root @ root.mT
        x[:, columns, rows] = x[:, rows, columns]
        return x

    @only_if(lambda self: not self.batch_shape)
    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density, at matrices along the last two axes."""
        from scipy import stats

        x = _inputs.reals("x", x)
        law = (stats.invwishart if self._inverse else stats.wishart)(self.df, self.scale)
        logs = law.logpdf(np.moveaxis(x.reshape(-1, *self.event_shape), 0, -1))
        return np.reshape(logs, x.shape[:-2])[()]

    @only_if(lambda self: not self.batch_shape)
    def pdf(self, x: ArrayLike) -> Values:
        """The density, at matrices along the last two axes."""
        return np.exp(self.logpdf(x))
