"""The multinomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._compiled import _vectors
from rvgen_core._drawing import _vector_plans
from rvgen_core._interface._functions import CountVectors
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values


@public
class Multinomial(CountVectors):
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

    def _logpmf(self, x: Array) -> Values:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.special import gammaln, xlogy

        x, p = x.astype(float), _vectors.relative(self.pvals)
        inside = ((x >= 0) & (x == x.round())).all(axis=-1) & (x.sum(axis=-1) == self.n)
        terms = xlogy(abs(x), p / p.sum(axis=-1, keepdims=True)) - gammaln(abs(x) + 1)
        return np.where(inside, gammaln(self.n + 1.0) + terms.sum(axis=-1), -np.inf)[()]
