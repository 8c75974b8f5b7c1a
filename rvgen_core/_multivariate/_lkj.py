"""The LKJ law of correlation matrices."""

from __future__ import annotations

from math import inf, pi
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._multivariate._matrices import ROUNDED_ENTRY, factored
from rvgen_core._multivariate._points import (
    DensityAtPoints,
)
from rvgen_core._multivariate._special import log_gamma_ratio
from rvgen_core._multivariate._wishart import Wishart
from rvgen_core._numerics._elementary import log, log1p
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values


@public
class LKJ(DensityAtPoints):
    """Correlation matrices, with a density in proportion to ``det(r) ** (eta - 1)``.

    It is the law of Lewandowski, Kurowicka and Joe (2009). For every entry r off the diagonal,
    ``(r + 1) / 2`` is Beta(a, a), with ``a = eta - 1 + dim / 2``. Drawn as the correlations of a
    Wishart matrix with ``2 eta + dim - 1`` degrees of freedom, which is their onion method. For an
    eta well below 1, many draws are singular up to rounding.

    `pdf` is with respect to volume in the entries below the diagonal. It is 0 at anything but a
    correlation matrix.

    Parameters
    ----------
    dim : int
        The number of rows.
    eta : array_like
        Above 0. At 1 all correlation matrices are equally likely, and more favours the identity.

    Examples
    --------
    >>> r = rv.LKJ(3, eta=1).sample(10**5, rng=1)
    >>> print(f"{r[:, 0, 2].var():.2f}")
    0.25
    """

    _is_exchangeable = True
    dim: int
    eta: Parameter
    _wishart: Wishart

    def __init__(self, dim: int, eta: Labelled = 1.0) -> None:
        dim, eta = _inputs.count("dim", dim, 1), _inputs.reals("eta", *self._admit(eta=eta))
        _inputs.require("eta", "in (0, 1e300]", eta, (eta > 0) & (eta <= 1e300))
        df = np.maximum(2 * eta + (dim - 1), np.nextafter(dim - 1, inf))
        self._record(dim=dim, eta=_inputs.plain(eta))
        self._set(_wishart=Wishart(df, np.eye(dim)), batch_shape=eta.shape, event_shape=(dim, dim))
        self._set(dtype=np.dtype(np.float64))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = self._wishart.draw(count, rng)
        diagonal = x.reshape(count, self.dim**2)[:, :: self.dim + 1]
        factors = 1 / np.sqrt(np.maximum(diagonal, 1e-300))
        x *= factors[:, :, None] * factors[:, None, :]
        x[:, range(self.dim), range(self.dim)] = 1
        return x.clip(-1, 1, out=x)

    @lazy
    def _log_constant(self) -> Array:
        """Partial correlations are independent betas, and k of them share the k-th shape."""
        k = np.arange(1, self.dim)
        shapes = np.expand_dims(self.eta, -1) + (k - 1) / 2
        return (k * (log_gamma_ratio(shapes, 0.5) + (log(shapes) - log(pi)) / 2)).sum(axis=-1)

    @property
    def _lost_dims(self) -> int:
        return self.dim * (self.dim + 1) // 2

    def _logpdf(self, x: Array) -> Values:
        lower, is_inside, _ = factored(np.where(np.eye(self.dim), 1, x))
        is_inside &= (abs(x.diagonal(0, -2, -1) - 1) <= ROUNDED_ENTRY).all(axis=-1)
        explained = (np.tril(lower, -1) ** 2).sum(axis=-1)  # it has the digits of a pivot near 1
        pivots = np.where(explained < 0.5, log1p(-explained), 2 * log(lower.diagonal(0, -2, -1)))
        logs = np.where(self.eta == 1, 0, (self.eta - 1) * pivots.sum(axis=-1))
        return np.where(is_inside, logs + self._log_constant, -inf)
