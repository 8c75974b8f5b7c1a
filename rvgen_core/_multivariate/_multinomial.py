"""The multinomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._base import _inputs, _vector_plans
from rvgen_core._base._exports import public
from rvgen_core._compiled import _vectors
from rvgen_core._interface._sampler import Compiled

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter, Values


@public
class Multinomial(Compiled):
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

    _event_axes: ClassVar[dict[str, int]] = {"pvals": 1}

    n: Parameter
    pvals: Array

    def __init__(self, n: ArrayLike, pvals: ArrayLike) -> None:
        n = _inputs.plain(_inputs.integers("n", n))
        self._record(n=n, pvals=_inputs.weights("pvals", pvals))
        self._use(_vector_plans.multinomial_plan(self.n, _vectors.shares(self.pvals)))

    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.special import gammaln, xlogy

        x, p = _inputs.reals("x", x), _vectors.relative(self.pvals)
        inside = ((x >= 0) & (x == x.round())).all(axis=-1) & (x.sum(axis=-1) == self.n)
        terms = xlogy(abs(x), p / p.sum(axis=-1, keepdims=True)) - gammaln(abs(x) + 1)
        return np.where(inside, gammaln(self.n + 1.0) + terms.sum(axis=-1), -np.inf)[()]

    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x), at points along the last axis."""
        return np.exp(self.logpmf(x))
