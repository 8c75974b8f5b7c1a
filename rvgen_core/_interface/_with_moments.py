"""The `moments` of a sampler that is no named law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._numerics._cumulants import Moments, settled
from rvgen_core._numerics._integrated_moments import first_sound, in_rows
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._integrated_moments import Estimate


class WithMoments(BuiltIn):
    """A subclass that has a formula gives it in `_find_moments`."""

    def moments(self) -> Moments:
        """The mean, variance, skewness and excess kurtosis.

        A mean or a variance that diverges is infinite. Any other that does not exist is NaN.

        Warns
        -----
        UserWarning
            If they take a quadrature, and its estimated error is above 1e-6.

        Examples
        --------
        >>> print(*rv.Mixture([rv.Normal(-2), rv.Normal(2)]).moments())
        0.0 5.0 0.0 -1.28
        """
        return Moments(*(x + 0.0 for x in self._known_moments))

    @lazy
    @once_per_part
    def _known_moments(self) -> Moments:
        with np.errstate(all="ignore"):
            return settled(self._find_moments(), self.batch_shape)

    def _find_moments(self) -> Four:
        return self._integrated().trusted()

    def _integrated(self) -> Estimate:
        return in_rows(lambda *rows: first_sound(self._measures(*rows))[1], self.batch_shape)
