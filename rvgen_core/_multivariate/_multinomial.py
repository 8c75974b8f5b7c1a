"""The multinomial law."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._compiled import _vectors
from rvgen_core._drawing import _vector_plans
from rvgen_core._laws._poisson import Poisson
from rvgen_core._multivariate._points import (
    MassAtPoints,
)
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values

MAX_MEAN = 9.2e18  # validity: a Poisson's mean ends just short of the greatest n


@public
class Multinomial(MassAtPoints):
    """How many of `n` independent trials fall in each category.

    Drawn as binomials, each of the trials that remain. A weight of zero gets a count of zero.

    Parameters
    ----------
    n : array_like
        Whole numbers, at least 0.
    pvals : array_like, shape (..., d)
        Weights at any scale. Unlike NumPy's, they are normalised.

    Examples
    --------
    >>> rv.Multinomial(100, [3, 4, 13]).sample(10**5, rng=1).mean(axis=0).round().tolist()
    [15.0, 20.0, 65.0]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"pvals": VECTOR}

    n: Parameter
    pvals: Array

    def __init__(self, n: Labelled, pvals: Labelled) -> None:
        n, pvals = self._admit(n=n, pvals=pvals)
        n = _inputs.plain(_inputs.integers("n", n))
        self._record(n=n, pvals=_inputs.weights("pvals", pvals))
        self._use(_vector_plans.multinomial_plan(self.n, _vectors.shares(self.pvals)))

    @lazy
    def _as_poissons(self) -> tuple[Poisson[Any], Values]:
        """Independent counts that have this law if they sum to n, and the log chance of that."""
        weights, total = _vectors.relative(self.pvals), np.minimum(self.n, MAX_MEAN)
        means = weights / weights.sum(axis=-1, keepdims=True) * total[..., None]
        return Poisson(means), Poisson(total).logpmf(self.n)

    def _logpmf(self, x: Array) -> Values:
        """The Poisson's own masses keep their digits at large counts."""
        counts, log_chance = self._as_poissons
        logs = np.minimum(counts.logpmf(x).sum(axis=-1) - log_chance, 0)
        return np.where(x.sum(axis=-1) == self.n, logs, -inf)
