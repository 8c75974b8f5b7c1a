"""The multivariate normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR, Pairing
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._abilities import Ability, lacking
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._interface._sampler import Sampler
from rvgen_core._multivariate._ellipses import Elliptical
from rvgen_core._multivariate._precision import (
    DenseFactor,
    SparseFactor,
    covariance_root,
    sparse_factor,
)
from rvgen_core._multivariate._special import LOG_2PI
from rvgen_core._multivariate._truncated_multivariate_normal import TruncatedMultivariateNormal
from rvgen_core._numerics import _covariance
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import (
        Array,
        ArrayLike,
        DType,
        Labelled,
        Out,
        Size,
        Values,
    )


@public
class MultivariateNormal(Elliptical):
    """Normal vectors: ``mean + F z``, for standard normals z and a factor with ``F F' = cov``.

    The covariance is factored once, by way of its correlation matrix, so it may be singular and
    its variables may differ in scale by any amount. `pdf` is with respect to volume, so a singular
    law has none.

    Parameters
    ----------
    mean : array_like, shape (..., d)
        Leading axes are a batch of laws.
    cov : array_like, shape (..., d, d)
        Symmetric and positive semi-definite, up to 1e-8 in the correlations.
    method : {"auto", "cholesky", "eigh", "svd"}
        The factorisation. The default is Cholesky's, with pivoting if `cov` is singular.

    Examples
    --------
    >>> x = rv.MultivariateNormal([0, 0], [[1, 0.9], [0.9, 1]]).sample(10**6, rng=1)
    >>> print(f"{np.corrcoef(x.T)[0, 1]:.2f}")
    0.90
    """

    cov: Array

    def __init__(self, mean: Labelled, cov: Labelled, *, method: str = "auto") -> None:
        mean, cov = self._admit(mean=mean, cov=cov)
        self._set_up(mean, "cov", cov, method)
        if self._is_small_stack:
            self._set(_plan=_normal_vectors.stack_plan(self.mean, self.cov))
        else:
            self._set(_plan=_normal_vectors.fused_plan(self.mean, self._root))

    @classmethod
    def from_precision(cls, mean: ArrayLike, precision: Any) -> MultivariateNormal:
        """The law whose covariance is the inverse of `precision`.

        A sparse matrix is factored as one, and no dense matrix is formed, so it suits Markov random
        fields (Rue, 2001). Such a law has no attribute `cov`.

        Parameters
        ----------
        mean : array_like, shape (..., d)
            One number serves for every coordinate.
        precision : array_like, shape (..., d, d), or a `scipy.sparse` matrix
            Symmetric and positive definite.

        Examples
        --------
        >>> x = rv.MultivariateNormal.from_precision(0, [[2, -1], [-1, 2]]).sample(10**6, rng=1)
        >>> print(f"{np.corrcoef(x.T)[0, 1]:.2f}")
        0.50
        """
        return ByPrecision(mean, precision)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._sample_in_full(count, rng, None, None)

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        if self._plan is not None:
            return self._plan.draw(rng._feed, size, dtype, out)
        return _normal_vectors.normal_rows(
            self.mean, self._root, rng._feed, size, dtype, out, self._rows
        )

    def _in_box(self, low: Any, high: Any) -> Sampler | None:
        if not hasattr(self, "cov"):
            raise TypeError("a multivariate normal with a sparse precision cannot be truncated")
        pairing = Pairing(self._axis_labels)
        low, high = pairing.admit("low", low, VECTOR), pairing.admit("high", high, VECTOR)
        law = TruncatedMultivariateNormal(self.mean, self.cov, low, high)
        law._remember(pairing.known)
        return law

    def _logpdf(self, x: Array) -> Values:
        squares, log_volume = self._squares(x - self.mean)
        return -0.5 * (squares + self.event_shape[0] * LOG_2PI) - log_volume


class ByPrecision(MultivariateNormal):
    """One large matrix is solved with at each draw. Any others are inverted once."""

    precision: Any
    _factor: DenseFactor | SparseFactor | None = None

    def __init__(self, mean: Any, precision: Any) -> None:
        mean, precision = self._admit(mean=mean, precision=precision)
        if hasattr(precision, "tocsc"):
            precision = precision.tocsc(copy=True).astype(np.float64, casting="same_kind")
        else:
            precision = _inputs.symmetric("precision", precision)
        _covariance.check_square("precision", precision)
        mean, dim = _inputs.finite_reals("mean", mean), precision.shape[-1]
        mean = mean if mean.ndim else _inputs.read_only(np.full(dim, mean))
        _covariance.check_rows(mean, "precision", precision.shape)
        self._record(mean=mean, precision=precision)
        self._set(batch_shape=common_batch(mean.shape[:-1], precision.shape[:-2]), _plan=None)
        self._set(event_shape=(dim,), dtype=np.dtype(np.float64), method="cholesky")
        if not isinstance(precision, np.ndarray):
            dense = lacking(self, ["cov"], "its precision is sparse, and that would be dense")
            self._set(_factor=sparse_factor(precision), _lacks={**self._lacks, **dense}, _rows=0)
        elif precision.ndim == 2 and dim > _normal_vectors.FUSED_MAX_DIM:
            self._set(_factor=DenseFactor(precision), _rows=0)
        else:
            self._set(_root=covariance_root(precision))
            self._set(_plan=_normal_vectors.fused_plan(mean, self._root))

    def _constructor(self) -> Callable[..., Sampler]:
        return MultivariateNormal.from_precision

    @lazy
    def _cov(self) -> Array:
        root = covariance_root(self.precision)
        return _inputs.read_only(root @ root.mT)

    cov = Ability("cov", _cov)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._factor is None:
            return super()._draw_in_python(count, rng)
        return self._factor.rows(count, rng) + self.mean

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        owner = MultivariateNormal if self._factor is None else BuiltIn
        return owner._sample_in_full(self, size, rng, dtype, out)

    def _squares(self, offsets: Array) -> tuple[Array, Array]:
        if self._factor is None:
            return super()._squares(offsets)
        rows = offsets.reshape(-1, *self.event_shape)
        squares = (rows * (rows @ self.precision)).sum(axis=-1).reshape(offsets.shape[:-1])
        return squares[()], -self._factor.log_determinant / 2
