"""The von Mises law of angles."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._moments import Four, by_quadrature
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


def _wrapped(mu: Any) -> Array:
    return np.where(abs(mu) > np.pi, np.angle(np.exp(1j * mu)), mu)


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
    _fits = True
    _integrates_moments = True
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
