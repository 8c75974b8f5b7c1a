"""The Dirichlet law."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._drawing import _vector_plans
from rvgen_core._laws._gamma import Gamma
from rvgen_core._multivariate._points import (
    ON_SURFACE,
    DensityAtPoints,
    rounding,
)
from rvgen_core._numerics._elementary import log
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Values


@public
class Dirichlet(DensityAtPoints):
    """Shares that sum to 1, with density proportional to the product of ``x ** (alpha - 1)``.

    Drawn as gammas over their sum, through logarithms if they could all underflow.

    `pdf` is with respect to volume in all the shares but one, as in SciPy. Shares whose alpha is 0
    are left out of that.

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

    @lazy
    def _as_gammas(self) -> tuple[Gamma[Any], Array, Array]:
        """Independent gammas, a likely value of their sum, and the log constant given that."""
        total = self.alpha.sum(axis=-1)
        size, free = np.maximum(total, 1), np.count_nonzero(self.alpha, axis=-1) - 1
        return Gamma(self.alpha), size, free * log(size) - Gamma(total).logpdf(size)

    @property
    def _lost_dims(self) -> Any:
        return 1 + (self.alpha == 0).sum(axis=-1)

    def _logpdf(self, x: Array) -> Values:
        """The gamma's own density keeps its digits at large alphas."""
        gammas, size, constant = self._as_gammas
        terms = gammas.logpdf(x * size[..., None])
        terms = np.where(self.alpha > 0, terms, np.where(x == 0, 0, -inf))
        is_inside = abs(x.sum(axis=-1) - 1) <= ON_SURFACE + rounding(x)
        return np.where(is_inside, terms.sum(axis=-1) + constant, -inf)
