"""The exponential law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._terms import number
from rvgen_core._laws._gamma import Gamma
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import ScipyLaw, WithRate
from rvgen_core._laws._truncation import is_upper_tail
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._terms import Term
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Exponential(WithRate[Batch]):
    """Exponential: density exp(-(x - loc) / scale) / scale for x >= loc.

    The ziggurat's tail is unbounded. Inversion ends near 37 scales, where a 53-bit uniform
    does.

    Parameters
    ----------
    scale : array_like
        The mean less `loc`, at least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    loc : array_like
        Where the support starts.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Exponential(rate=4, loc=1).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    1.25
    """

    _family = "exponential"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("expon", lambda loc, scale: Exponential(scale, loc=loc))

    scale: Parameter
    loc: Parameter

    def __init__(
        self,
        scale: Numbers[Batch] | None = None,
        *,
        rate: Numbers[Batch] | None = None,
        loc: Numbers[Batch] = 0.0,
        method: str = "auto",
    ) -> None:
        if rate is None:
            self._set_up(method, scale=1.0 if scale is None else scale, loc=loc)
            return
        if type(rate) is not float:
            rate, loc = self._admit(rate=rate, loc=loc)
        self._set_up(method, scale=self._scale_for(scale, rate), loc=loc)
        self._spell_by_rate()

    @staticmethod
    def _moments(scale: Array, loc: Array) -> Four:
        return loc + scale, scale**2, 2, 6

    def _summands(self) -> list[Term] | None:
        return [Gamma._term(1.0, self.scale), number(self.loc)]

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        """It has no memory: beyond a bound, it starts afresh."""
        if self._has_rows(low, high) and is_upper_tail(low, high) and everywhere(self.scale > 0):
            return FAMILIES["exponential"].unchecked_plan(self.scale, np.maximum(self.loc, low))
        return None
