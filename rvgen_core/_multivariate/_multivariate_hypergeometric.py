"""The multivariate hypergeometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._base import _inputs, _vector_plans
from rvgen_core._base._exports import public
from rvgen_core._interface._sampler import Compiled

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter, Values


@public
class MultivariateHypergeometric(Compiled):
    """How many items of each colour are in a sample without replacement.

    Drawn as hypergeometrics, each colour against the later ones.

    Parameters
    ----------
    colors : array_like, shape (..., d)
        The number of items of each colour. Their sum must fit in an int64.
    nsample : array_like
        At most that sum.

    Examples
    --------
    >>> hands = rv.MultivariateHypergeometric([13, 13, 13, 13], 5).sample(3, rng=1)
    >>> hands.sum(axis=1).tolist()
    [5, 5, 5]
    """

    _event_axes: ClassVar[dict[str, int]] = {"colors": 1}

    colors: Array
    nsample: Parameter

    def __init__(self, colors: ArrayLike, nsample: ArrayLike) -> None:
        self._record(
            colors=_inputs.has_last_axis("colors", _inputs.integers("colors", colors)),
            nsample=_inputs.plain(_inputs.integers("nsample", nsample)),
        )
        self._use(_vector_plans.urn_plan(self.colors, self.nsample))

    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.stats import multivariate_hypergeom

        return multivariate_hypergeom.logpmf(x, self.colors, self.nsample)

    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x), at points along the last axis."""
        return np.exp(self.logpmf(x))
