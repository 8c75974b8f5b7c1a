"""The noncentral F."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._inverse_gamma import InverseGamma
from rvgen_core._laws._moments import Four, up_to
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._laws._noncentral_chisquare import NoncentralChiSquare
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


def _relative_cumulants(mean: Array, variance: Array, skewness: Array, kurtosis: Array) -> Array:
    """The second, third and fourth, of a law divided by its mean."""
    sd = np.sqrt(variance) / mean
    return np.array(np.broadcast_arrays(sd**2, skewness * sd**3, kurtosis * sd**4))


@public
class NoncentralF(Continuous[Batch]):
    """Noncentral F: an F whose numerator is a noncentral chi-square.

    The numerator is drawn as a Poisson mixture of chi-squares.

    Parameters
    ----------
    dfnum, dfden : array_like
        Greater than 0.
    nonc : array_like
        At least 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NoncentralF(4, 10, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.5
    """

    _family = "noncentral_f"
    _methods = ("mixture",)
    _fits, _inversion_cost = True, 30
    _scipy = ScipyLaw("ncf", lambda dfn, dfd, nc: NoncentralF(dfn, dfd, nc))

    dfnum: Parameter
    dfden: Parameter
    nonc: Parameter

    def __init__(
        self,
        dfnum: Numbers[Batch],
        dfden: Numbers[Batch],
        nonc: Numbers[Batch],
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden, nonc=nonc)

    @staticmethod
    def _moments(m: Array, n: Array, nonc: Array) -> Four:
        """It is a product of independent laws. In this form none of their cumulants cancel."""
        a2, a3, a4 = _relative_cumulants(*NoncentralChiSquare._moments(m, nonc))
        b2, b3, b4 = _relative_cumulants(*InverseGamma._moments(n / 2, n / 2))
        mean, square = (1 + nonc / m) * (n / (n - 2)), b2 * b2
        second = a2 + b2 + a2 * b2
        third = a3 + b3 + a3 * b3 + 3 * (a2 * b3 + a3 * b2) + 6 * a2 * b2
        fourth = (
            b4
            + a2 * (6 * b4 + 12 * (b3 + square))
            + a2 * a2 * (3 * b4 + 12 * (b3 + b2) + 6 * square)
            + a3 * (4 * b4 + 12 * (b3 + b2 + square))
            + a4 * (1 + b4 + 4 * b3 + 6 * b2 + 3 * square)
        )
        return up_to(n / 2, (mean, second * mean**2, third / second**1.5, fourth / second**2))
