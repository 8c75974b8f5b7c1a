"""The multivariate t."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._abilities import DENSITIES, lacking, varying
from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._multivariate._ellipses import Elliptical
from rvgen_core._numerics._rows import pick
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import (
        Array,
        Index,
        Labelled,
        Parameter,
        Values,
    )


@public
@varying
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
        self, mean: Labelled, shape: Labelled, df: Labelled, *, method: str = "auto"
    ) -> None:
        mean, shape, df = self._admit(mean=mean, shape=shape, df=df)
        df = _inputs.reals("df", df)
        _inputs.require("df", "> 0", df, df > 0)
        self._set_up(mean, "shape", shape, method, df=_inputs.plain(df))
        if not np.isfinite(df).all():
            normal = lacking(self, DENSITIES, "its df is infinite, so use MultivariateNormal")
            self._set(_lacks={**self._lacks, **normal})

    def _take(self, index: Index) -> BuiltIn:
        return super()._take(index)._with(df=pick(self.df, index))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = _normal_vectors.centred_normals(self._root, count, rng._stream, self._rows)
        stretch = FAMILIES["t_stretch"].draw(rng._stream, count, None, None, self.df)
        with np.errstate(over="ignore"):
            x *= stretch[:, None]
        x += self.mean
        return x

    def _logpdf(self, x: Array) -> Values:
        """The logarithm of the density, at points along the last axis."""
        from scipy.special import betaln, gammaln

        (squares, log_volume), half = self._whiten(x), self.event_shape[0] / 2
        constant = gammaln(half) - betaln(self.df / 2, half) - half * np.log(np.pi * self.df)
        return constant - log_volume - (self.df / 2 + half) * np.log1p(squares / self.df)
