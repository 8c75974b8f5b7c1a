"""The classical Pareto law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter, Values


@public
class Pareto(Continuous):
    """The classical Pareto law: P(X > x) = (scale / x)**a for x >= scale.

    NumPy's ``pareto`` is `Lomax`, which starts at 0. Values beyond the largest float are inf.

    Parameters
    ----------
    a : array_like
        The shape, > 0.
    scale : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Pareto(2, 2).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    2.8
    """

    _family = "pareto"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("pareto", lambda b, scale: Pareto(b, scale))

    a: Parameter
    scale: Parameter

    def __init__(self, a: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, a=a, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "pareto", self.a, 0, self.scale

    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density. SciPy's underflows."""
        return self._call("logpdf", self.scale) + np.where(
            np.less(x, self.scale),
            -np.inf,
            (self.a + 1) * (np.log(self.scale) - np.log(np.maximum(x, self.scale))),
        )
