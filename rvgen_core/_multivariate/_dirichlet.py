"""The Dirichlet law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._drawing import _vector_plans
from rvgen_core._interface._functions import VectorDensity
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Values


@public
class Dirichlet(VectorDensity):
    """Shares that sum to 1, with density proportional to the product of ``x ** (alpha - 1)``.

    Drawn as gammas over their sum, through logarithms if they could all underflow.

    Parameters
    ----------
    alpha : array_like, shape (..., d)
        Finite and at least 0, and not all 0. A zero gives a share of zero.

    Examples
    --------
    >>> rv.Dirichlet([1, 3, 6]).sample(10**6, rng=1).mean(axis=0).round(2).tolist()
    [0.1, 0.3, 0.6]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"alpha": VECTOR}

    alpha: Array

    def __init__(self, alpha: Labelled) -> None:
        self._record(alpha=_inputs.weights("alpha", *self._admit(alpha=alpha)))
        self._use(_vector_plans.dirichlet_plan(self.alpha))

    def _logpdf(self, x: Array) -> Values:
        """The logarithm of the density, at points along the last axis."""
        from scipy.special import gammaln, xlogy

        alpha = self.alpha
        inside = (x >= 0).all(axis=-1) & (abs(x.sum(axis=-1) - 1) < 1e-9)
        logs = (xlogy(alpha - 1, abs(x)) - gammaln(alpha)).sum(axis=-1) + gammaln(alpha.sum(-1))
        return np.where(inside, logs, -np.inf)[()]
