"""The Gaussian copula, and Student's."""

from __future__ import annotations

from math import log
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX
from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._dependence._copula import Copula, inside
from rvgen_core._dependence._student_fit import student_fit
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._laws._log_gamma import LogGamma
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._student_t import StudentT
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Index, Labelled, Parameter


NORMAL = Normal()
UNIT_TOLERANCE = 1e-6  # on a diagonal that has been through float32
# Overflow: a t vector is kept within about this size. Out there a tail is exactly a power, so
# whatever scale is left over comes in as a factor of the tail.
FAR = 1e100
NEARLY_NORMAL = 1e30  # degrees of freedom


def correlation_matrix(name: str, given: Any) -> Array:
    corr = _inputs.finite_reals(name, _inputs.symmetric(name, given))
    _covariance.check_square(name, corr)
    ones = corr.diagonal(0, -2, -1)
    _inputs.require(f"the diagonal of {name}", "1", ones, abs(ones - 1) <= UNIT_TOLERANCE)
    _inputs.require(name, "in [-1, 1]", corr, abs(corr) <= 1 + UNIT_TOLERANCE)
    return corr


class EllipticalCopula(Copula):
    _argument_axes: ClassVar[dict[str, Core]] = {"corr": MATRIX}

    corr: Array
    _root: Array
    _rows: Any  # which of a stack of factors each law has

    def _set_up(self, given: Any, **more: Any) -> None:
        corr = correlation_matrix("corr", given)
        root = _covariance.factor("corr", corr, "cholesky")
        self._record(corr=corr, **more)
        self._set(_root=root / np.sqrt((root * root).sum(axis=-1, keepdims=True)))
        self._set(_rows=row_numbers(corr.shape[:-2]))
        batch = common_batch(corr.shape[:-2], *map(np.shape, more.values()))
        self._set_shapes(batch, corr.shape[-1], None)

    @property
    def _is_fused(self) -> bool:
        return not self.batch_shape and self.dim <= _normal_vectors.FUSED_MAX_DIM

    def _fuse(self, family: str, *more: Any) -> None:
        normal = np.zeros(self.dim), np.ascontiguousarray(self._root), self.dim
        self._set(_plan=FAMILIES[family].plan(*normal, *more, event=(self.dim,)))

    def _take(self, index: Index) -> BuiltIn:
        """The factors are shared, not copied."""
        return self._with(_rows=pick(self._rows, index), batch_shape=index[0].shape)

    def _correlated(self, x: Array) -> Array:
        return x @ self._root.T if self._root.ndim == 2 else (self._root @ x[..., None])[..., 0]


@public
class GaussianCopula(EllipticalCopula):
    """The copula of a multivariate normal. Its extremes are asymptotically independent.

    Kendall's tau is ``2 asin(r) / pi`` and Spearman's rho ``6 asin(r / 2) / pi``, for a
    correlation r. Values are strictly inside (0, 1).

    Parameters
    ----------
    corr : array_like, shape (..., d, d)
        A correlation matrix. It may be singular.

    Examples
    --------
    >>> u = rv.GaussianCopula([[1, 0.8], [0.8, 1]]).sample(10**6, rng=1)
    >>> print(f"{np.corrcoef(u.T)[0, 1]:.2f}")
    0.79
    """

    def __init__(self, corr: Labelled) -> None:
        self._set_up(*self._admit(corr=corr))
        if self._is_fused:
            self._fuse("gaussian_copula")

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        z = _normal_vectors.centred_normals(self._root, count, rng._stream, self._rows)
        return inside(np.asarray(NORMAL.cdf(z)))

    def _conditional_quantiles(self, u: Array) -> Array:
        return np.asarray(NORMAL.cdf(self._correlated(np.asarray(NORMAL.ppf(u)))))


@public
class StudentCopula(EllipticalCopula):
    """The copula of a multivariate t. Its extremes go together, in both tails.

    Kendall's tau is ``2 asin(r) / pi``, for a correlation r. Values are strictly inside (0, 1).

    Parameters
    ----------
    corr : array_like, shape (..., d, d)
        A correlation matrix. It may be singular.
    df : array_like
        The degrees of freedom, at least 1e-300. Infinity gives the Gaussian copula.

    Examples
    --------
    >>> u = rv.StudentCopula(np.eye(2), df=1).sample(10**6, rng=1)
    >>> print(f"{(u[u[:, 0] < 0.01, 1] < 0.01).mean():.1f}")
    0.3
    """

    df: Parameter

    def __init__(self, corr: Labelled, df: Labelled) -> None:
        corr, df = self._admit(corr=corr, df=df)
        df = _inputs.reals("df", df)
        _inputs.require("df", ">= 1e-300", df, df >= 1e-300)
        self._set_up(corr, df=_inputs.plain(df))
        if self._is_fused and self.df >= 1:
            self._fuse("student_copula", self._df, student_fit(float(self._df)))

    def _take(self, index: Index) -> BuiltIn:
        return super()._take(index)._with(df=pick(self.df, index))

    @property
    def _df(self) -> Array:
        """With an axis for the coordinates, unless it is one number."""
        df = np.minimum(self.df, NEARLY_NORMAL)
        return df[..., None] if df.ndim else df

    def _levels(self, x: Array, log_scale: Array) -> Array:
        """The t cdf of ``x exp(log_scale)``, where x is far out unless that scale is 1."""
        law = StudentT(self._df)
        if not log_scale.any():
            return np.asarray(law.cdf(x))
        tail = law.sf(abs(x)) * kernels.apply("exp", -self._df * log_scale)
        return np.where(x < 0, tail, 1 - tail)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = _normal_vectors.centred_normals(self._root, count, rng._stream, self._rows)
        shape = self._df / 2
        logs = (kernels.apply("log", shape) - LogGamma(shape).sample((count, 1), rng=rng)) / 2
        kept = np.minimum(logs, log(FAR))
        return inside(self._levels(x * kernels.apply("exp", kept), logs - kept))

    def _conditional_quantiles(self, u: Array) -> Array:
        """Given k coordinates, the next is a t with k more degrees of freedom, and rescaled."""
        df = self._df + np.arange(self.dim)
        x = np.clip(StudentT(df).ppf(u), -FAR, FAR)
        tail = np.minimum(u[..., :1], 1 - u[..., :1])
        log_scale = np.maximum(StudentT(self._df).logsf(FAR) - np.log(tail), 0) / self._df
        radius = np.sqrt(df[..., 0])
        for k in range(1, self.dim):
            radius = np.hypot(radius, x[..., k - 1])
            x[..., k] *= radius / np.sqrt(df[..., k])
        return self._levels(self._correlated(x), log_scale)
