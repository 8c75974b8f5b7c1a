"""The multivariate t."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._multivariate._ellipses import Elliptical
from rvgen_core._multivariate._special import LOG_2PI, log_gamma_ratio
from rvgen_core._numerics._elementary import log, log1p
from rvgen_core._numerics._rows import pick
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import (
        Array,
        Index,
        Labelled,
        Parameter,
        Values,
    )

NEARLY_NORMAL = 1e100  # rounding: more degrees of freedom change no digit of a density


@public
class MultivariateT(Elliptical):
    """Student's t vectors: a normal vector times ``sqrt(df / chi-square)``, around `mean`.

    `pdf` is with respect to volume, so a law with a singular `shape` has none.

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

    def _take(self, index: Index) -> BuiltIn:
        return super()._take(index)._with(df=pick(self.df, index))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        x = _normal_vectors.centred_normals(self._root, count, rng._feed, self._rows)
        stretch = FAMILIES["t_stretch"].draw(rng._feed, count, None, None, self.df)
        with np.errstate(over="ignore"):
            x *= stretch[:, None]
        x += self.mean
        return x

    @lazy
    def _log_peak(self) -> Array:
        half = self.event_shape[0] / 2
        return log_gamma_ratio(np.minimum(self.df, NEARLY_NORMAL) / 2, half) - half * LOG_2PI

    def _logpdf(self, x: Array) -> Values:
        df, offsets = np.minimum(self.df, NEARLY_NORMAL), x - self.mean
        squares, log_volume = self._squares(offsets)
        logs = log1p(squares / df)
        if not np.isfinite(logs).all():  # the square of a far point has overflowed
            sizes = abs(offsets / self._whitening[0]).max(axis=-1)
            far = log(self._squares(offsets / sizes[..., None])[0]) + 2 * log(sizes) - log(df)
            logs = np.where(np.isfinite(logs), logs, far)
        return self._log_peak - log_volume - (df + self.event_shape[0]) / 2 * logs
