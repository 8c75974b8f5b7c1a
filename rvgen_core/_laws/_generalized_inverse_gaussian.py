"""The generalised inverse Gaussian law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._inverse_gamma import InverseGamma
from rvgen_core._laws._moments import Four, by_quadrature
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


def _of_log_concave(size: Array, log_other: Array, sign: Array) -> Four:
    """The moments of exp(sign t) - 1, where t is the logarithm's offset from its mode."""
    other = np.exp(log_other)

    def excess(weight: Array, logs: Array, t: Array) -> Array:
        near = weight * (
            2 * np.sinh(t / 2) ** 2 + np.where(abs(t) < 1e-3, t**3 / 6, np.sinh(t) - t)
        )
        return np.where(abs(t) < 1, near, np.exp(logs + t) - weight * (1 + t))

    def reach(logs: Array, weight: Array) -> Array:
        steep = np.logaddexp(0, np.logaddexp(np.log(90) - logs, (np.log(180) - logs) / 2))
        return np.minimum(steep, np.where(weight > 8, 180 / weight + np.sqrt(360 / weight), 1500))

    left, right = -reach(log_other, size), reach(np.log(size), other)
    return by_quadrature(
        lambda t: np.exp(-excess(size, np.log(size), t) - excess(other, log_other, -t)),
        *np.linspace(left, 0, 12), *np.linspace(0, right, 12)[1:],
        value=lambda t: np.expm1(sign * t),
    )  # fmt: skip


@public
class GeneralizedInverseGaussian(Continuous[Batch]):
    """The generalised inverse Gaussian law.

    The density is in proportion to ``x**(p - 1) * exp(-(a * x + b / x) / 2)``.

    It is drawn by rejection in log x (Devroye, 2014), as quickly for all parameters.

    Parameters
    ----------
    p : array_like
        Any real number.
    a, b : array_like
        At least 0. `a` may be 0 if p < 0, and `b` if p > 0: an inverse gamma, and a gamma.
    method : {"auto", "rejection"}
        The algorithm.

    Examples
    --------
    >>> x = rv.GeneralizedInverseGaussian(-0.5, 4, 1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.50
    """

    _family = "generalized_inverse_gaussian"
    _methods = ("rejection",)
    _fits, _inversion_cost = True, 150
    _integrates_moments = True
    _scipy = ScipyLaw(
        "geninvgauss", lambda p, b, scale: GeneralizedInverseGaussian(p, b / scale, b * scale)
    )

    p: Parameter
    a: Parameter
    b: Parameter

    def __init__(
        self, p: Numbers[Batch], a: Numbers[Batch], b: Numbers[Batch], *, method: str = "auto"
    ) -> None:
        self._set_up(method, p=p, a=a, b=b)

    @staticmethod
    def _moments(p: Array, a: Array, b: Array) -> Four:
        p, a, b = np.broadcast_arrays(p, a, b)
        root = np.sqrt(a) * np.sqrt(b)
        size = (abs(p) + np.hypot(p, root)) / 2
        sign, mode = np.where(p < 0, -1, 1), np.where(p < 0, b / (2 * size), 2 * size / a)
        found = _of_log_concave(size, 2 * np.log(root / 2) - np.log(size), sign)
        own = mode * (1 + found[0]), mode**2 * found[1], found[2], found[3]
        limits = np.where(a == 0, InverseGamma._moments(-p, b / 2), Gamma._moments(p, 2 / a))
        first, second, third, fourth = np.where(root == 0, limits, own)
        return first, second, third, fourth
