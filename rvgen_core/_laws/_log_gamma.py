"""The law of the logarithm of a standard gamma variate."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class LogGamma(Continuous[Batch]):
    """The law of the logarithm of a standard gamma variate.

    It is finite for shapes down to 1e-306, at which the gamma itself has long been 0.

    Parameters
    ----------
    shape : array_like
        Above 0.
    method : {"auto", "marsaglia-tsang"}
        The algorithm.

    Examples
    --------
    >>> x = rv.LogGamma(1e-3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.0e}")
    -1e+03
    """

    _family = "log_gamma"
    _methods = ("marsaglia-tsang",)
    _fits = True
    _scipy = ScipyLaw("loggamma", lambda c: LogGamma(c))

    shape: Parameter

    def __init__(self, shape: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, shape=shape)

    @staticmethod
    def _moments(shape: Array) -> Four:
        from scipy.special import digamma, zeta

        # The first term of each sum is taken out, since for a tiny shape its powers overflow.
        second, third, fourth = (
            1 + np.where(shape < 1e30, shape**k * zeta(k, shape + 1), shape / (k - 1))
            for k in (2, 3, 4)
        )
        return (
            digamma(shape),
            second / shape / shape,
            -2 * third / second / second**0.5,
            6 * fourth / second / second,
        )
