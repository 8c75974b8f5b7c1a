"""The Gaussian copula, and Student's."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX
from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._dependence._copula import Copula, inside
from rvgen_core._dependence._correlations import correlation_matrix, offering_repair
from rvgen_core._dependence._student_fit import student_fit
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._abilities import DENSITIES, lacking
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._laws._log_gamma import LogGamma
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._student_t import StudentT
from rvgen_core._multivariate._points import (
    times,
)
from rvgen_core._multivariate._special import log_gamma_ratio
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._elementary import exp, log, log1p
from rvgen_core._numerics._interruptible import interruptibly
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._dependence._levels import Levels
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Index, Labelled, Parameter


NORMAL = Normal()
DOUBTFUL_PIVOT = 1e-4  # rounding: a singular matrix leaves one far below this
# Overflow: a t vector is kept within about this size. Out there a tail is exactly a power, so
# whatever scale is left over comes in as a factor of the tail.
FAR = 1e100
NEARLY_NORMAL = 1e30  # degrees of freedom
POWER_TAIL = 100.0  # rounding and overflow: beyond this log of t / sqrt(df), only logs are used


def _is_singular(corr: Array, root: Array) -> bool:
    """Rounding may leave a small pivot in the factor of a singular matrix."""
    if abs(root.diagonal(0, -2, -1)).min(initial=1) > DOUBTFUL_PIVOT:
        return False
    values = interruptibly(4 * corr.size * corr.shape[-1], np.linalg.eigvalsh, corr)
    return bool(values.min() <= _covariance.NULL_VARIANCE * corr.shape[-1])


def _nearer_tails(levels: Levels) -> tuple[Array, Array]:
    """Their logarithms, and -1 for a lower one or 1 for an upper."""
    return np.minimum(levels.log_u, levels.log_v), np.sign(levels.log_u - levels.log_v)


class EllipticalCopula(Copula):
    _argument_axes: ClassVar[dict[str, Core]] = {"corr": MATRIX}

    corr: Array
    _root: Array
    _rows: Any  # which of a stack of factors each law has

    def _set_up(self, given: Any, **more: Any) -> None:
        with offering_repair("corr", given, rank=False):
            corr = correlation_matrix("corr", given)
            root = _covariance.factor("corr", corr, "cholesky")
        if _is_singular(corr, root):
            singular = lacking(self, DENSITIES, "its correlation matrix is singular")
            self._set(_lacks={**self._lacks, **singular})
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
        return times(self._root, x)

    @lazy
    def _whitening(self) -> tuple[Array, Array]:
        sizes = np.sqrt(self.corr.diagonal(0, -2, -1))
        return _covariance.whitening(self.corr / sizes[..., None] / sizes[..., None, :])

    def _squares(self, x: Array) -> Array:
        z = times(self._whitening[0], x)
        return (z * z).sum(axis=-1)


@public
class GaussianCopula(EllipticalCopula):
    """The copula of a multivariate normal. Its extremes are asymptotically independent.

    Kendall's tau is ``2 asin(r) / pi`` and Spearman's rho ``6 asin(r / 2) / pi``, for a
    correlation r. Values are strictly inside (0, 1).

    `pdf` is with respect to volume in the unit cube, so with a singular `corr` there is none.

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
        z = _normal_vectors.centred_normals(self._root, count, rng._feed, self._rows)
        return inside(np.asarray(NORMAL.cdf(z)))

    def _conditional_quantiles(self, u: Array) -> Array:
        return np.asarray(NORMAL.cdf(self._correlated(np.asarray(NORMAL.ppf(u)))))

    def _log_density(self, levels: Levels, x: Array) -> Array:
        """A coordinate that is tied to no other is left out, so that it may be on a face."""
        log_tails, signs = _nearer_tails(levels)
        is_tied = np.count_nonzero(self.corr, axis=-1) > 1
        z = np.where(is_tied, -signs * NORMAL._quantile_of_log(log_tails, False), 0)
        return ((z * z).sum(axis=-1) - self._squares(z)) / 2 - self._whitening[1]


@public
class StudentCopula(EllipticalCopula):
    """The copula of a multivariate t. Its extremes go together, in both tails.

    Kendall's tau is ``2 asin(r) / pi``, for a correlation r. Values are strictly inside (0, 1).

    `pdf` is with respect to volume in the unit cube, so with a singular `corr` there is none.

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
        x = _normal_vectors.centred_normals(self._root, count, rng._feed, self._rows)
        shape = self._df / 2
        logs = (kernels.apply("log", shape) - LogGamma(shape).sample((count, 1), rng=rng)) / 2
        kept = np.minimum(logs, math.log(FAR))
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

    @lazy
    def _constants(self) -> tuple[Array, Array]:
        """The density's log constant, and the log of c, where P(|T| > s sqrt(df)) is c s**-df."""
        df, of_one = self._df, log_gamma_ratio(self._df / 2, 0.5)
        series = df * (df * math.pi**2 / 24 - log(2))
        log_c = np.where(df < 1e-5, series, of_one - log(math.pi * df / 2) / 2)
        constant = log_gamma_ratio(df / 2, self.dim / 2) - self.dim * of_one
        return constant.reshape(np.shape(self.df)), log_c

    def _log_density(self, levels: Levels, x: Array) -> Array:
        """In terms of ``s = t / sqrt(df)``, over the largest s where that could overflow."""
        df, (log_tails, signs), (constant, log_c) = self._df, _nearer_tails(levels), self._constants
        log_s = (log_c - (log_tails + log(2))) / df
        is_far = log_s > POWER_TAIL
        t = StudentT(df)._quantile_of_log(np.where(is_far, -log(2), log_tails), False)
        s = np.where(signs == 0, 0, abs(t) / np.sqrt(df))
        log_s = np.where(is_far, log_s, log(s))
        log_scale = np.where(is_far, log_s, 0).max(axis=-1, keepdims=True)
        is_scaled = log_scale > 0
        squares = self._squares(signs * np.where(is_scaled, exp(log_s - log_scale), s))[..., None]
        joint = np.where(is_scaled, log(squares), log1p(squares)) / 2
        each = np.where(is_far, log_s, log1p(s * s) / 2) - log_scale
        logs = (df + 1) * each.sum(axis=-1, keepdims=True) - (df + self.dim) * joint
        logs = (logs + df * (self.dim - 1) * log_scale)[..., 0] + constant - self._whitening[1]
        return logs if self.dim > 1 else np.zeros_like(logs)
