"""The von Mises law of angles."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._moments import Four, by_quadrature, gauss_legendre
from rvgen_core._laws._named import ScipyLaw
from rvgen_core._laws._through_scipy import ThroughScipy
from rvgen_core._numerics._quantile import newton
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


def _wrapped(mu: Any) -> Array:
    return np.where(abs(mu) > np.pi, np.angle(np.exp(1j * mu)), mu)


def _arc(kappa: Array, start: Array, width: Array) -> Array:
    """The integral of exp(kappa (cos t - 1)) from `start` on, within [0, pi], by quadrature."""
    nodes, weights = gauss_legendre(32)
    height = np.sin(start / 2) ** 2
    reach = 2 * np.arcsin(np.sqrt(np.minimum(height + 20 / kappa, 1))) - start
    width = np.clip(width, 0, np.maximum(reach, 0))
    total = np.zeros(np.broadcast_shapes(kappa.shape, np.shape(start), np.shape(width)))
    for node, weight in zip(nodes, weights, strict=True):
        total += weight * np.exp(np.sin((start + node * width) / 2) ** 2 * kappa * -2)
    return total * width / 2


def _from_minus_pi(x: Array, mu: Array, kappa: Array) -> Array:
    """The cdf, as the arcs of [-pi, x] on which the density only rises or only falls."""
    start, stop, total = -np.pi - mu, x - mu, np.zeros(())
    for turn in (-2 * np.pi, 0, 2 * np.pi):
        for side in (-1, 1):
            near, far = (start - turn, stop - turn) if side > 0 else (turn - stop, turn - start)
            width = np.where((near >= 0) & (far <= np.pi), x + np.pi, np.nan)
            near, far = np.clip(near, 0, np.pi), np.clip(far, 0, np.pi)
            if np.any(far > near) or np.any(width > 0):
                total = total + _arc(kappa, near, np.where(np.isnan(width), far - near, width))
    return np.where(np.isnan(x), np.nan, total / (2 * _arc(kappa, np.zeros(()), np.array(np.pi))))


@public
class VonMises(ThroughScipy[Batch]):
    """Von Mises: density proportional to exp(kappa cos(x - mu)) on [-pi, pi].

    Drawn by the rejection of Best and Fisher (1979), in a form that holds for every `kappa`.
    From kappa = 50 up SciPy's cdf, which `cdf` and `ppf` call, has about six digits.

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
    _integrates_moments = True
    _ends = (-np.pi, np.pi)
    _scipy = ScipyLaw("vonmises_line", lambda kappa: VonMises(0, kappa))

    mu: Parameter
    kappa: Parameter

    def __init__(self, mu: Numbers[Batch], kappa: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, mu=mu, kappa=kappa)

    @staticmethod
    def _moments(mu: Array, kappa: Array) -> Four:
        mu = _wrapped(mu)
        reach = 2 * np.arcsin(np.sqrt(np.minimum(30 / kappa, 1)))
        cut = np.clip(np.copysign(np.pi, mu) - mu, -reach, reach)

        def angle(t: Array) -> Array:
            return t - np.where(abs(mu + t) > np.pi, np.copysign(2 * np.pi, mu), 0)

        mean, variance, *shape = by_quadrature(
            lambda t: np.exp(np.sin(t / 2) ** 2 * kappa * -2), -reach, cut, reach, value=angle
        )
        return mu + mean, variance, shape[0], shape[1]

    def _inside(self, function: str, x: Array) -> Array:
        from scipy.special import i0e

        mu, kappa = _wrapped(self.mu), np.asarray(self.kappa)
        if function == "logpdf":
            return np.sin((x - mu) / 2) ** 2 * kappa * -2 - np.log(2 * np.pi * i0e(kappa))
        sign: Any = 1 if function in ("cdf", "ppf") else -1
        if function in ("cdf", "sf"):
            return _from_minus_pi(sign * x, sign * mu, kappa)
        sign = np.where(x > 0.5, -sign, sign)
        return sign * newton(
            lambda y: _from_minus_pi(y, sign * mu, kappa),
            lambda y: np.exp(self._inside("logpdf", sign * y)),
            np.minimum(x, 1 - x), -np.pi, np.pi, sign * mu,
        )  # fmt: skip
