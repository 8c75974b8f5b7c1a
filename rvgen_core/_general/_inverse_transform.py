"""Inversion with a known quantile function."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._general._function import Vectorised
from rvgen_core._interface import _derived
from rvgen_core._interface._abilities import Ability, Lack
from rvgen_core._interface._functions import Tails
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics._quantile import invert
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Function, Values


def open_uniforms(count: int, rng: Generator) -> Array:
    return FAMILIES["open_random"].draw(rng._feed, count, None, None)


def refuse_nan(name: str, u: Array, x: Array) -> Array:
    if x.dtype.kind == "f" and np.isnan(x).any():
        raise ValueError(
            f"{name} must not give NaN, but did at u = {u[np.isnan(x).nonzero()[0][0]]}"
        )
    return x


@public
class InverseTransform(Tails[Any], WithMoments):
    """The law of ``ppf(U)``, for a uniform U that is never exactly 0 or 1.

    Its cdf is found by bisection, and its `moments` by quadrature.

    Parameters
    ----------
    ppf : callable
        The quantile function: vectorised, scalar-only or a `scipy.LowLevelCallable`. If it
        returns integers, so does the sampler.

    Examples
    --------
    >>> law = rv.InverseTransform(lambda u: u ** (1 / 3))  # density 3 x**2 on (0, 1)
    >>> print(f"{law.sample(10**6, rng=1).mean():.2f}")
    0.75
    """

    _why_no_functions = "it is given by its quantiles alone"
    _tail_error = 2.0**-53
    _function: Vectorised

    def __init__(self, ppf: Function) -> None:
        self._record(ppf)
        self._set(_function=Vectorised("ppf", ppf))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        u = open_uniforms(count, rng)
        return refuse_nan("ppf", u, self._function(u))

    def _lack_of_moments(self, _: str) -> Lack | None:
        if self.event_shape or self.dtype.kind not in "biuf":
            return Lack("InverseTransform", "its draws are not single numbers")
        return None

    moments = Ability("moments", WithMoments.moments, _lack_of_moments)

    _isf = _derived.isf_by_ppf

    def _ppf(self, u: Array) -> Values:
        inside = (u > 0) & (u < 1)
        x = self._function(np.where(inside, u, 0.5).ravel())
        x = x.reshape(u.shape + x.shape[1:])
        if not inside.all():
            ends = self._ends if x.shape == u.shape and ((u == 0) | (u == 1)).any() else (nan, nan)
            x = np.where(inside.T, x.T, np.select([u == 0, u == 1], ends, nan).T).T
        return x[()]

    @lazy
    def _ends(self) -> Array:
        """A function that fails at 0 or 1 is taken to go to infinity there."""
        ends = self._function.reals(np.array([0.0, 1.0]), lenient=True)
        return np.where(np.isnan(ends), [-inf, inf], ends)

    def _cdf(self, x: Array) -> Values:
        """By bisection on `ppf`."""

        def is_past(u: Array) -> Array:
            inside = np.clip(np.broadcast_to(u, x.shape), 2.0**-1022, 1 - 2.0**-53)
            values = self._function.reals(inside.ravel(), lenient=True).reshape(x.shape)
            return ((u >= 1) | ((u >= 0) & (values > x))).astype(np.float64)

        return np.where(np.isnan(x), np.nan, abs(invert(is_past, np.full(x.shape, 0.5))))[()]
