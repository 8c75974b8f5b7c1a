"""The Laplace law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter, Values


@public
class Laplace(Continuous):
    """Laplace: density exp(-abs(x - loc) / scale) / (2 scale).

    The tails end near 36 scales, where a 53-bit uniform does.

    Parameters
    ----------
    loc : array_like
        The centre.
    scale : array_like
        At least 0.
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Laplace(0, 2).sample(10**6, rng=1)
    >>> print(f"{abs(x).mean():.1f}")
    2.0
    """

    _family = "laplace"
    _methods = ("inversion",)
    _scipy = ScipyLaw("laplace", lambda loc, scale: Laplace(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "laplace", self.loc, self.scale

    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density. SciPy's underflows."""
        with np.errstate(all="ignore"):
            logs = -abs(np.subtract(x, self.loc)) / self.scale - np.log(2 * self.scale)
        return np.where(self.scale == 0, super().logpdf(x), logs)[()]

    def _point(self) -> tuple[Any, Any]:
        return self.scale == 0, self.loc
