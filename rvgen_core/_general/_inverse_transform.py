"""Inversion with a known quantile function."""

from __future__ import annotations

from functools import cached_property
from math import inf, nan
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._quantile import invert
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._general._function import Vectorised
from rvgen_core._interface._sampler import BuiltIn

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Function, Values
    from rvgen_core._generator import Generator


def open_uniforms(count: int, rng: Generator) -> Array:
    return FAMILIES["open_random"].draw(rng._stream, count, None, None)


def refuse_nan(name: str, u: Array, x: Array) -> Array:
    if x.dtype.kind == "f" and np.isnan(x).any():
        raise ValueError(
            f"{name} must not give NaN, but did at u = {u[np.isnan(x).nonzero()[0][0]]}"
        )
    return x


@public
class InverseTransform(BuiltIn):
    """The law of ``ppf(U)``, for a uniform U that is never exactly 0 or 1.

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

    _function: Vectorised

    def __init__(self, ppf: Function) -> None:
        self._record(ppf)
        self._set(_function=Vectorised("ppf", ppf))

    def draw(self, count: int, rng: Generator) -> Array:
        u = open_uniforms(count, rng)
        return refuse_nan("ppf", u, self._function(u))

    def ppf(self, u: ArrayLike) -> Values:
        """The quantile function."""
        u = _inputs.reals("u", u)
        inside = (u > 0) & (u < 1)
        x = self._function(np.where(inside, u, 0.5).ravel())
        x = x.reshape(u.shape + x.shape[1:])
        if not inside.all():
            ends = self._ends if x.shape == u.shape and ((u == 0) | (u == 1)).any() else (nan, nan)
            x = np.where(inside.T, x.T, np.select([u == 0, u == 1], ends, nan).T).T
        return x[()]

    @cached_property
    def _ends(self) -> Array:
        """A function that fails at 0 or 1 is taken to go to infinity there."""
        ends = self._function.reals(np.array([0.0, 1.0]), lenient=True)
        return np.where(np.isnan(ends), [-inf, inf], ends)

    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x), by bisection on `ppf`."""
        x = _inputs.reals("x", x)

        def is_past(u: Array) -> Array:
            inside = np.clip(np.broadcast_to(u, x.shape), 2.0**-1022, 1 - 2.0**-53)
            values = self._function.reals(inside.ravel(), lenient=True).reshape(x.shape)
            return ((u >= 1) | ((u >= 0) & (values > x))).astype(np.float64)

        return np.where(np.isnan(x), np.nan, abs(invert(is_past, np.full(x.shape, 0.5))))[()]
