"""The von Mises law of angles."""

from __future__ import annotations

from math import factorial
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._moments import Four, from_raw, gauss_legendre
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


def _wrapped(mu: Any) -> Array:
    return np.where(abs(mu) > np.pi, np.angle(np.exp(1j * mu)), mu)


def _rule(width: Array) -> tuple[Array, Array]:
    """Nodes in [0, width] and their weights, along a new first axis."""
    nodes, weights = gauss_legendre(100)
    return np.multiply.outer(nodes, width), np.multiply.outer(weights, width)


def _when_flat(mu: Array, kappa: Array) -> Array:
    """From the even and the odd part of the density, so that a small mean keeps its digits."""
    x, weights = _rule(np.full(mu.shape, np.pi))
    weights = weights * np.exp(kappa * np.cos(mu) * np.cos(x))
    turn = kappa * np.sin(mu) * np.sin(x)
    parts = weights * np.cosh(turn), weights * np.sinh(turn)
    total, *raw = ((parts[k % 2] * x**k).sum(axis=0) for k in range(5))
    return np.array(from_raw(*(moment / total for moment in raw)))


def _when_peaked(mu: Array, kappa: Array) -> Array:
    """Those of the symmetric law about the mode, changed by the arc that wraps around."""
    kappa = np.maximum(kappa, 1)
    unit = 1 / np.sqrt(kappa)

    def arc(start: Array) -> tuple[Array, Array]:
        """From there until the density has fallen by exp(-60), in units of the width."""
        stop = 2 * np.arcsin(np.sqrt(np.minimum(np.sin(start / 2) ** 2 + 30 / kappa, 1)))
        t, weights = _rule(np.maximum(stop - start, 0))
        return (start + t) / unit, weights * np.exp(np.sin((start + t) / 2) ** 2 * kappa * -2)

    t, weights = arc(np.zeros(mu.shape))
    total = weights.sum(axis=0)
    second = (weights * t * t).sum(axis=0) / total
    # Integration by parts gives the fourth cumulant from t - sin t, with nothing left to cancel.
    lag = sum((-((unit * t) ** 2)) ** k / factorial(2 * k + 3) for k in range(14)) * t**4 / kappa
    at_ends = (
        2 * np.pi * np.exp(-2 * kappa) / total * (3 * second - np.pi**2 * np.minimum(kappa, 400))
    )
    excess = (weights / total * lag * (t * t - 3 * second)).sum(axis=0) + at_ends
    t, weights = arc(np.pi - abs(mu))
    t, moved = t * unit, t * unit - 2 * np.pi  # from here in radians, where no power overflows
    d1, d2, d3, d4 = ((weights * (moved**k - t**k)).sum(axis=0) / (2 * total) for k in range(1, 5))
    own, change = second / kappa, d2 - d1 * d1
    variance = own + change
    third = d3 - d1 * (3 * variance + d1 * d1)
    rest = d4 - d1 * (4 * third + d1 * (6 * variance + d1 * d1)) - 3 * change * (own + variance)
    return np.array([
        mu + np.sign(mu) * d1,
        variance,
        np.sign(mu) * third / variance / np.sqrt(variance),
        excess * (own / variance / second) ** 2 + rest / variance / variance,
    ])  # fmt: skip


@public
class VonMises(Continuous[Batch]):
    """Von Mises: density proportional to exp(kappa cos(x - mu)) on [-pi, pi].

    Drawn by the rejection of Best and Fisher (1979), in a form that holds for every `kappa`.

    Parameters
    ----------
    mu : array_like
        The mode, as any angle.
    kappa : array_like
        The concentration, at least 0.
    method : {"auto", "best-fisher"}
        The algorithm.

    Examples
    --------
    >>> x = rv.VonMises(1, 50).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    1.00
    """

    _family = "vonmises"
    _methods = ("best-fisher",)
    _fits, _inversion_cost = True, 150
    _integrates_moments = True
    _scipy = ScipyLaw("vonmises_line", lambda kappa: VonMises(0, kappa))

    mu: Parameter
    kappa: Parameter

    def __init__(self, mu: Numbers[Batch], kappa: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, mu=mu, kappa=kappa)

    @staticmethod
    def _moments(mu: Array, kappa: Array) -> Four:
        mu, kappa = np.broadcast_arrays(_wrapped(mu), kappa)
        found = np.where(kappa < 1, _when_flat(mu, np.minimum(kappa, 1)), _when_peaked(mu, kappa))
        return found[0], found[1], found[2], found[3]
