"""The multivariate normal law."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _covariance, _inputs
from rvgen_core._base._blocks import pick
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned, labels_of
from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import Sampler, common_batch
from rvgen_core._multivariate._ellipses import Elliptical
from rvgen_core._multivariate._precision import DenseFactor, SparseFactor, covariance_root

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import (
        Array,
        ArrayLike,
        DType,
        Index,
        Out,
        Seed,
        Size,
        Values,
    )
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator


@public
class MultivariateNormal(Elliptical):
    """Normal vectors: ``mean + F z``, for standard normals z and a factor with ``F F' = cov``.

    The covariance is factored once, by way of its correlation matrix, so it may be singular and
    its variables may differ in scale by any amount.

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
    _plan: Plan | None

    def __init__(self, mean: ArrayLike, cov: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(mean, "cov", cov, method)
        if self._is_small_stack:
            self._set(_plan=_covariance.stack_plan(self.mean, self.cov))
        else:
            self._set(_plan=_covariance.fused_plan(self.mean, self._root))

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

    def draw(self, count: int, rng: Generator) -> Array:
        return self.sample(count, rng=rng)

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        stream = resolve(rng)._stream
        if self._plan is not None:
            return self._plan.draw(stream, size, dtype, out)
        return _covariance.normal_rows(self.mean, self._root, stream, size, dtype, out)

    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density, at points along the last axis."""
        squares, log_volume = self._whiten(x)
        return -0.5 * (squares + self.event_shape[0] * np.log(2 * np.pi)) - log_volume

    def pdf(self, x: ArrayLike) -> Values:
        """The density, at points along the last axis."""
        return np.exp(self.logpdf(x))


class ByPrecision(MultivariateNormal):
    """One large matrix is solved with at each draw. Any others are inverted once."""

    precision: Any
    _factor: DenseFactor | SparseFactor | None = None

    def __init__(self, mean: Any, precision: Any) -> None:
        if hasattr(precision, "tocsc"):
            precision = precision.tocsc(copy=True).astype(np.float64, casting="same_kind")
        else:
            mean, precision = aligned(mean, precision)
            self._set(_labels=labels_of(mean, precision))
            precision = _inputs.reals("precision", precision)
        _covariance.check_square("precision", precision)
        mean, dim = _inputs.finite_reals("mean", mean), precision.shape[-1]
        mean = mean if mean.ndim else _inputs.read_only(np.full(dim, mean))
        _covariance.check_rows(mean, "precision", precision.shape)
        self._record(mean=mean, precision=precision)
        self._set(batch_shape=common_batch(mean.shape[:-1], precision.shape[:-2]), _plan=None)
        self._set(event_shape=(dim,), dtype=np.dtype(np.float64), method="cholesky")
        if not isinstance(precision, np.ndarray):
            self._set(_factor=SparseFactor(precision))
        elif precision.ndim == 2 and dim > _covariance.FUSED_MAX_DIM:
            self._set(_factor=DenseFactor(precision))
        else:
            self._set(_root=covariance_root(precision))
            self._set(_plan=_covariance.fused_plan(mean, self._root))

    def _constructor(self) -> Callable[..., Sampler]:
        return MultivariateNormal.from_precision

    @cached_property
    def cov(self) -> Array:  # type: ignore[override]
        if isinstance(self._factor, SparseFactor):
            raise AttributeError("a law with a sparse precision has no cov, which would be dense")
        root = covariance_root(self.precision)
        return _inputs.read_only(root @ root.mT)

    def _take(self, index: Index) -> Sampler:
        if self._factor is None:
            return super()._take(index)
        law = object.__new__(type(self))
        law._set(**vars(self) | {"mean": pick(self.mean, index, 1), "batch_shape": index[0].shape})
        return law

    def draw(self, count: int, rng: Generator) -> Array:
        if self._factor is None:
            return super().draw(count, rng)
        return self._factor.rows(count, rng) + self.mean

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        owner = MultivariateNormal if self._factor is None else Sampler
        return owner.sample(self, size, rng=rng, dtype=dtype, out=out)

    def _whiten(self, x: ArrayLike) -> tuple[Array, Array]:
        if self._factor is None:
            return super()._whiten(x)
        offsets = _inputs.reals("x", x) - self.mean
        rows = offsets.reshape(-1, *self.event_shape)
        squares = (rows * (rows @ self.precision)).sum(axis=-1).reshape(offsets.shape[:-1])
        return squares[()], -self._factor.log_determinant / 2
