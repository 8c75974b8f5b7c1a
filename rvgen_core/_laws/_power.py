"""The power law on [0, 1]."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._base._exports import public
from rvgen_core._laws._named import Continuous, InScipy, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import ArrayLike, Parameter


@public
class Power(Continuous):
    """The power law with density a x**(a - 1) on [0, 1].

    Drawn as exp(-E / a) for a standard exponential E.

    Parameters
    ----------
    a : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Power(3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "power"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("powerlaw", lambda a: Power(a))

    a: Parameter

    def __init__(self, a: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, a=a)

    def _in_scipy(self) -> InScipy:
        return "powerlaw", self.a
