"""The Polya-Gamma law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous
from rvgen_core._numerics._rows import in_blocks
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter

TERMS = 2000  # of the sums in its cumulants: the rest of the slowest is then known to 16 digits


def _sums_of_powers(z: Array) -> Array:
    """Of the second, third and fourth powers of the gammas' scales, along a new last axis."""
    scales = 1 / (2 * (np.pi * np.arange(0.5, TERMS)) ** 2 + z[..., None] ** 2 / 2)
    squares = scales * scales
    return np.stack([x.sum(axis=-1) for x in (squares, squares * scales, squares * squares)], -1)


@public
class PolyaGamma(Continuous[Batch]):
    """The Polya-Gamma law: E exp(-tX) is ``(cosh(z/2) / cosh(sqrt(z**2/4 + t/2)))**h``.

    It is exact for every h, by rejection from an inverse Gaussian. A draw takes time in proportion
    to ``h * log(1 + exp(-abs(z)))``, where that is above 1.

    Parameters
    ----------
    h : array_like
        In (0, 1e6].
    z : array_like
        The tilt, such as the linear predictor of a logistic regression.
    method : {"auto", "rejection"}
        The algorithm.

    Examples
    --------
    >>> x = rv.PolyaGamma(2.8, 0).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.70
    """

    _family = "polya_gamma"
    _methods = ("rejection",)
    _fits, _inversion_cost = True, 200

    h: Parameter
    z: Parameter

    def __init__(self, h: Numbers[Batch], z: Numbers[Batch] = 0.0, *, method: str = "auto") -> None:
        self._set_up(method, h=h, z=z)

    @staticmethod
    def _moments(h: Array, z: Array) -> Four:
        # It is a sum of gammas, so its cumulants are sums of powers of their scales.
        far, rest = np.maximum(abs(z), 60), (2 * np.pi**2) ** -2 / (3 * TERMS**3)
        sums = in_blocks(_sums_of_powers, z, (), 0, 2**16 // TERMS)
        second, third, fourth = sums[..., 0] + rest, 2 * sums[..., 1], 6 * sums[..., 2]
        mean = np.where(abs(z) > 1e-8, np.tanh(z / 2) / (2 * z), 0.25)
        skewness = np.where(abs(z) < 60, third / second**1.5, 3 * np.sqrt(2 / far))
        kurtosis = np.where(abs(z) < 60, fourth / second**2, 30 / far)
        return (
            h * mean,
            h * np.where(abs(z) < 60, second, 0.5 / far**3),
            skewness / np.sqrt(h),
            kurtosis / h,
        )
