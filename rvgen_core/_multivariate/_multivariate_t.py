"""The multivariate t."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base import _covariance, _inputs
from rvgen_core._base._blocks import pick
from rvgen_core._base._exports import public
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._sampler import Sampler, only_if
from rvgen_core._multivariate._ellipses import Elliptical

if TYPE_CHECKING:
    from rvgen_core._base._typing import (
        Array,
        ArrayLike,
        Index,
        Parameter,
        Values,
    )
    from rvgen_core._generator import Generator


@public
class MultivariateT(Elliptical):
    """Student's t vectors: a normal vector times ``sqrt(df / chi-square)``, around `mean`.

    Parameters
    ----------
    mean : array_like, shape (..., d)
        The centre.
    shape : array_like, shape (..., d, d)
        As `MultivariateNormal`'s `cov`. The covariance is ``shape * df / (df - 2)``.
    df : array_like
        The degrees of freedom, > 0. Infinity gives the normal law.
    method : {"auto", "cholesky", "eigh", "svd"}
        The factorisation.

    Examples
    --------
    >>> x = rv.MultivariateT([0, 0], np.eye(2), df=10).sample(10**6, rng=1)
    >>> print(f"{x.var():.2f}")
    1.25
    """

    shape: Array
    df: Parameter

    def __init__(
        self, mean: ArrayLike, shape: ArrayLike, df: ArrayLike, *, method: str = "auto"
    ) -> None:
        df = _inputs.reals("df", df)
        _inputs.require("df", "> 0", df, df > 0)
        self._set_up(mean, "shape", shape, method, df=_inputs.plain(df))

    def _take(self, index: Index) -> Sampler:
        law = super()._take(index)
        vars(law)["df"] = pick(self.df, index)
        return law

    def draw(self, count: int, rng: Generator) -> Array:
        x = _covariance.centred_normals(self._root, count, rng._stream)
        stretch = FAMILIES["t_stretch"].draw(rng._stream, count, None, None, self.df)
        with np.errstate(over="ignore"):
            x *= stretch[:, None]
        x += self.mean
        return x

    @only_if(lambda self: np.isfinite(self.df).all())
    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density, at points along the last axis."""
        from scipy.special import betaln, gammaln

        (squares, log_volume), half = self._whiten(x), self.event_shape[0] / 2
        constant = gammaln(half) - betaln(self.df / 2, half) - half * np.log(np.pi * self.df)
        return constant - log_volume - (self.df / 2 + half) * np.log1p(squares / self.df)

    @only_if(lambda self: np.isfinite(self.df).all())
    def pdf(self, x: ArrayLike) -> Values:
        """The density, at points along the last axis."""
        return np.exp(self.logpdf(x))
