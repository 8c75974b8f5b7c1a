"""The normal law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._arguments._inputs import everywhere
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._interface._terms import TIMES_COUNT, TIMES_ROOT, location_and_scale
from rvgen_core._laws._fitted import FromSummaries, line_through, standard_quantiles
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._laws._truncated_normal import TruncatedNormal, normal_moments_within
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._laws._fitted import Levels, Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Normal(Continuous[Batch], FromSummaries[Batch]):
    """Normal: density proportional to exp(-z**2 / 2), with z = (x - loc) / scale.

    The ziggurat's tail is unbounded. Box-Muller and inversion start from 53-bit uniforms, so
    they end near 8.6 and 8.3 standard deviations.

    Parameters
    ----------
    loc : array_like
        The mean.
    scale : array_like
        The standard deviation, at least 0.
    method : {"auto", "ziggurat", "box-muller", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Normal(170, 7).sample(10**6, rng=1)
    >>> print(f"{x.std():.1f}")
    7.0
    """

    _family = "normal"
    _methods = ("ziggurat", "box-muller", "inversion")
    _growth = (TIMES_COUNT, TIMES_ROOT)
    _scaled = staticmethod(location_and_scale)
    _scipy = ScipyLaw("norm", lambda loc, scale: Normal(loc, scale))

    loc: Parameter
    scale: Parameter

    def __init__(
        self, loc: Numbers[Batch] = 0.0, scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, loc=loc, scale=scale)

    @staticmethod
    def _moments(loc: Array, scale: Array) -> Four:
        return loc, scale**2, 0, 0

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        return mean, std

    @staticmethod
    def _with_quantiles(levels: Levels, low: Array, high: Array) -> Pair:
        return line_through(standard_quantiles("normal", levels), low, high)

    def _moments_within(self, within: Interval) -> Four | None:
        return normal_moments_within(self.loc, self.scale, within.low, within.high)

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        if not (everywhere(self.scale > 0) and everywhere(low < high)):
            return None
        is_ordinary = self._has_rows(low, high) and everywhere(self.scale < 1e290)  # overflow
        family = FAMILIES["hopeful_normal" if is_ordinary else "truncated_normal"]
        plan = family.unchecked_plan(self.loc, self.scale, low, high)
        plan.prefer_table()
        return plan

    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        if everywhere(self.scale > 0) and everywhere(within.low < within.high):
            return TruncatedNormal(self.loc, self.scale, within.low, within.high)
        return None
