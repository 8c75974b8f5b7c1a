"""The Tweedie laws, with variance ``dispersion * mean**power``."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._abilities import DENSITIES, MASSES, Lack
from rvgen_core._interface._composed import by_rejection
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous
from rvgen_core._numerics._elementary import exp
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Numbers, Parameter

NEAR_LATTICE = 1.01  # up to this power, the cdf may rise in steps


@public
class Tweedie(Continuous[Batch]):
    """The Tweedie laws, with variance ``dispersion * mean**power``.

    Between the powers 1 and 2 a value is the sum of a Poisson number of gammas, and so may be
    exactly 0. At 1 it is `dispersion` times a Poisson count, and at 2 a gamma.

    `pdf` is the likelihood of a generalised linear model: the density at a positive value, and the
    mass at 0 or, with a power of 1, at any multiple of the dispersion. A composition cannot tell
    the two apart, so one that holds this law has no density.

    Parameters
    ----------
    mean : array_like
        At least 0.
    power : array_like
        In [1, 2].
    dispersion : array_like
        Above 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Tweedie(1, 1.5).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    1.00
    """

    _family = "tweedie"
    _methods = ("mixture",)
    _lacks = dict.fromkeys((*DENSITIES, *MASSES), Lack("Tweedie", "it has atoms and a density"))

    mean: Parameter
    power: Parameter
    dispersion: Parameter

    def __init__(
        self,
        mean: Numbers[Batch],
        power: Numbers[Batch],
        dispersion: Numbers[Batch] = 1.0,
        *,
        method: str = "auto",
    ) -> None:
        self._set_up(method, mean=mean, power=power, dispersion=dispersion)

    @staticmethod
    def _moments(mean: Array, power: Array, dispersion: Array) -> Four:
        spread = np.where(mean > 0, dispersion * mean ** (power - 2), np.nan)  # variance / mean**2
        return (
            mean,
            dispersion * mean**power,
            power * np.sqrt(spread),
            power * (2 * power - 1) * spread,
        )

    @property
    def _fits(self) -> bool:  # type: ignore[override]
        """Not on or near a lattice, whose equal steps a polynomial could seem to pass through."""
        return bool(np.all(self.power > NEAR_LATTICE))

    @property
    def _inversion_cost(self) -> int:  # type: ignore[override]
        """Near a lattice, a search bisects its way along steps."""
        return 3000 if np.any((self.power > 1) & (self.power <= NEAR_LATTICE)) else 300

    def _truncated_plan(self, within: Interval) -> Plan | None:
        """The general kernel would leave out an atom at the lower bound."""
        if self._has_density_on(within.low, within.high):
            return super()._truncated_plan(within)
        least_mass = exp(np.min(within.log_mass, initial=0))
        return by_rejection(self._plan, within) if least_mass * self._inversion_cost >= 1 else None

    def _has_density_on(self, low: Array, high: Array) -> bool:
        return bool(np.all((low > 0) & (self.power > 1) & (self.mean > 0)))
