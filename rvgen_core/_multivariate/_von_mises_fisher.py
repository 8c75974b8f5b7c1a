"""The von Mises-Fisher law."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._built_in import common_batch
from rvgen_core._multivariate._points import (
    ON_SURFACE,
    DensityAtPoints,
    norms,
    rounding,
)
from rvgen_core._multivariate._special import LOG_2PI, log_scaled_bessel
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values


NORM_TOLERANCE = 1e-5  # what float32, or six printed digits, may have left


@public
class VonMisesFisher(DensityAtPoints):
    """Unit vectors around a direction, with a density in proportion to ``exp(kappa * mu @ x)``.

    Drawn by Wood's rejection method (1994), in bounded time at any concentration.

    `pdf` is with respect to surface area on the sphere, as in SciPy.

    Parameters
    ----------
    mu : array_like, shape (..., d)
        Unit vectors of two coordinates or more.
    kappa : array_like
        The concentration, from 0, which is uniform on the sphere, to 1e300.

    Examples
    --------
    >>> x = rv.VonMisesFisher([1, 0, 0], 50).sample(10**6, rng=1)
    >>> print(f"{x[:, 0].mean():.3f}")
    0.980
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"mu": VECTOR}

    mu: Array
    kappa: Parameter

    def __init__(self, mu: Labelled, kappa: Labelled) -> None:
        mu, kappa = self._admit(mu=mu, kappa=kappa)
        mu = _inputs.has_last_axis("mu", _inputs.finite_reals("mu", mu))
        kappa, dim = _inputs.parameter("kappa", kappa), mu.shape[-1]
        _inputs.require("the length of mu", ">= 2", dim, dim >= 2)
        with np.errstate(over="ignore"):
            lengths = norms(mu)
        _inputs.require("the norm of mu", "1", lengths, abs(lengths - 1) <= NORM_TOLERANCE)
        common_batch(lengths.shape, np.shape(kappa))
        self._record(mu=mu, kappa=kappa)
        family, units = FAMILIES["von_mises_fisher"], mu / lengths[..., None]
        self._use(family.plan(lengths.shape, units, kappa, dim, event=(dim,)))

    @lazy
    def _log_peak(self) -> Array:
        half = self.event_shape[0] / 2
        return -half * LOG_2PI - log_scaled_bessel(half - 1, self.kappa)

    @property
    def _lost_dims(self) -> int:
        return 1

    def _logpdf(self, x: Array) -> Values:
        """Half the squared distance from mu is ``1 - mu @ x``, with all its digits."""
        lengths, own = norms(x), norms(self.mu)
        gaps = x / lengths[..., None] - self.mu / own[..., None]
        logs = self._log_peak - self.kappa * (gaps * gaps).sum(axis=-1) / 2
        return np.where(abs(lengths - 1) <= ON_SURFACE + rounding(x) + abs(own - 1), logs, -inf)
