"""The von Mises-Fisher law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._built_in import common_batch
from rvgen_core._interface._functions import RealVectors
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter


NORM_TOLERANCE = 1e-5  # what float32, or six printed digits, may have left


@public
class VonMisesFisher(RealVectors):
    """Unit vectors around a direction, with a density in proportion to ``exp(kappa * mu @ x)``.

    Drawn by Wood's rejection method (1994), in bounded time at any concentration.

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
            norms = np.sqrt((mu * mu).sum(axis=-1))
        _inputs.require("the norm of mu", "1", norms, abs(norms - 1) <= NORM_TOLERANCE)
        common_batch(norms.shape, np.shape(kappa))
        self._record(mu=mu, kappa=kappa)
        family, units = FAMILIES["von_mises_fisher"], mu / norms[..., None]
        self._use(family.plan(norms.shape, units, kappa, dim, event=(dim,)))
