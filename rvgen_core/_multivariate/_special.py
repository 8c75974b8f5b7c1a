"""The special functions of normalising constants, in forms that neither cancel nor overflow.

Equation numbers are those of the NIST Digital Library of Mathematical Functions.
"""

from __future__ import annotations

from functools import cache
from math import lgamma, pi
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._numerics._elementary import log, log1p

if TYPE_CHECKING:
    from numpy.polynomial import Polynomial

    from rvgen_core._package._typing import Array

LOG_2PI = float(log(2 * pi))
# Rounding: from these arguments up, so many terms of an asymptotic series give every digit.
STIRLING_FROM = 15.0
STIRLING = (1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360)  # 5.11.1
DEBYE_FROM, DEBYE_TERMS = 40.0, 15
POWER_TERMS = 70  # of the Bessel function's power series, below DEBYE_FROM


def _stirling_error(a: Array) -> Array:
    from scipy.special import gammaln

    small, inverse = np.minimum(a, STIRLING_FROM), 1 / np.maximum(a, STIRLING_FROM)
    direct = gammaln(small + 1) - (small + 0.5) * log(small) + small - LOG_2PI / 2
    return np.where(a < STIRLING_FROM, direct, inverse * np.polyval(STIRLING[::-1], inverse**2))


def log_gamma_ratio(a: Any, step: float) -> Array:
    """The logarithm of ``Gamma(a + step) / (Gamma(a) a**step)``, which tends to 0 as a grows."""
    growth = np.where(a < 1, log(a + step) - log(a), log1p(step / np.maximum(a, 1)))
    return (a + step - 0.5) * growth - step + (_stirling_error(a + step) - _stirling_error(a))


@cache
def _debye_polynomials() -> list[Polynomial]:
    """U_k(p) / p**k, by 10.41.9."""
    p = np.polynomial.Polynomial([0, 1])
    found = [p**0]
    for _ in range(DEBYE_TERMS - 1):
        last = found[-1]
        found.append(p**2 * (1 - p**2) * last.deriv() / 2 + ((1 - 5 * p**2) * last).integ() / 8)
    return [np.polynomial.Polynomial(u.coef[k:]) for k, u in enumerate(found)]


def log_scaled_bessel(order: float, x: Any) -> Array:
    """The logarithm of ``I(order, x) exp(-x) / x**order``, for an order and an x of at least 0.

    Debye's expansion (10.41.3) is written in powers of ``1 / hypot(order, x)``, so that it serves
    when either is large. Otherwise the power series (10.25.2) is short.
    """
    small, series = np.minimum(x, DEBYE_FROM), 1.0
    for k in range(POWER_TERMS, 0, -1):
        series = 1 + series * small * small / (4 * k * (k + order))
    near = log(series) - small - order * log(2.0) - lgamma(order + 1)
    size, expansion = np.maximum(np.hypot(order, x), DEBYE_FROM), 0.0
    for polynomial in reversed(_debye_polynomials()):
        expansion = expansion / size + polynomial(order / size)
    far = order * (order / (size + x) - log(order + size)) - (LOG_2PI + log(size)) / 2
    return np.where(size > DEBYE_FROM, far + log(expansion), near)
