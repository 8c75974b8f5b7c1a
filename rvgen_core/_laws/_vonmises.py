"""The von Mises law of angles."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._base._quantile import invert
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


class _OnOneTurn:
    """SciPy's law is centred on mu and repeats for ever. Ours is folded into [-pi, pi]."""

    @staticmethod
    def logpdf(x: Any, mu: Any, kappa: Any) -> Any:
        from scipy.stats import vonmises

        return np.where(np.abs(x) > np.pi, -np.inf, vonmises.logpdf(x, kappa, mu))[()]

    def pdf(self, x: Any, mu: Any, kappa: Any) -> Any:
        return np.exp(self.logpdf(x, mu, kappa))

    @staticmethod
    def cdf(x: Any, mu: Any, kappa: Any) -> Any:
        from scipy.stats import vonmises

        ends = [vonmises.cdf(end, kappa, mu) for end in (-np.pi, np.clip(x, -np.pi, np.pi))]
        return np.where(np.greater_equal(x, np.pi), 1.0, np.clip(ends[1] - ends[0], 0, 1))[()]

    def sf(self, x: Any, mu: Any, kappa: Any) -> Any:
        return self.cdf(np.negative(x), -mu, kappa)

    def ppf(self, u: Any, mu: Any, kappa: Any) -> Any:
        return np.clip(invert(lambda x: self.cdf(x, mu, kappa), u), -np.pi, np.pi)

    def isf(self, u: Any, mu: Any, kappa: Any) -> Any:
        return -self.ppf(u, -mu, kappa)


@public
class VonMises(Continuous):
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
    _scipy = ScipyLaw("vonmises vonmises_line", lambda kappa: VonMises(0, kappa))

    mu: Parameter
    kappa: Parameter

    def __init__(self, mu: ArrayLike, kappa: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, mu=mu, kappa=kappa)

    def _in_scipy(self) -> InScipy:
        return _OnOneTurn(), self.mu, self.kappa
