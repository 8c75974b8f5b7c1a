"""The beta law."""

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
class Beta(Continuous[Batch]):
    """Beta: density proportional to x**(a - 1) (1 - x)**(b - 1) on [0, 1].

    The ratio of gammas is formed so that tiny shapes give no NaN. Rejection is Cheng's (1978),
    and inversion is Newton's method on the cdf; these two take shapes in [1e-6, 1e6].

    Parameters
    ----------
    a, b : array_like
        Greater than 0.
    method : {"auto", "table", "gamma-ratio", "rejection", "inversion"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Beta(6, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "beta"
    _methods = ("table", "gamma-ratio", "rejection", "inversion")
    _fits = True
    _scipy = ScipyLaw("beta", lambda a, b: Beta(a, b))

    a: Parameter
    b: Parameter

    def __init__(self, a: Numbers[Batch], b: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, a=a, b=b)

    @staticmethod
    def _moments(a: Array, b: Array) -> Four:
        n = a + b
        p, q = a / n, b / n
        skewness = 2 * (q - p) * np.sqrt(n + 1) / ((n + 2) * np.sqrt(p * q))
        kurtosis = 6 * ((p - q) ** 2 * ((n + 1) / (n + 2)) / (p * q) - 1) / (n + 3)
        return p, p * q / (n + 1), skewness, kurtosis
