"""The multivariate normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _covariance
from rvgen_core._base._exports import public
from rvgen_core._generator import resolve
from rvgen_core._multivariate._ellipses import Elliptical

if TYPE_CHECKING:
    from rvgen_core._base._typing import (
        Array,
        ArrayLike,
        DType,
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
