"""Laws that share out a whole: proportions, or counts with and without replacement."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core import _checks, _vector_plans, _vectors
from rvgen_core._sampler import Compiled

if TYPE_CHECKING:
    from rvgen_core._typing import Array, ArrayLike


class Dirichlet(Compiled):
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

    _event_axes: ClassVar[dict[str, int]] = {"alpha": 1}

    alpha: Array

    def __init__(self, alpha: ArrayLike) -> None:
        self._record(alpha=_checks.weights("alpha", alpha))
        self._use(_vector_plans.dirichlet_plan(self.alpha))

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density, at points along the last axis."""
        from scipy.special import gammaln, xlogy

        x, alpha = _checks.reals("x", x), self.alpha
        inside = (x >= 0).all(axis=-1) & (abs(x.sum(axis=-1) - 1) < 1e-9)
        logs = (xlogy(alpha - 1, abs(x)) - gammaln(alpha)).sum(axis=-1) + gammaln(alpha.sum(-1))
        return np.where(inside, logs, -np.inf)[()]

    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points along the last axis."""
        return np.exp(self.logpdf(x))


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

    n: Any
    pvals: Array

    def __init__(self, n: ArrayLike, pvals: ArrayLike) -> None:
        n = _checks.plain(_checks.integers("n", n))
        self._record(n=n, pvals=_checks.weights("pvals", pvals))
        self._use(_vector_plans.multinomial_plan(self.n, _vectors.shares(self.pvals)))

    def logpmf(self, x: ArrayLike) -> Any:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.special import gammaln, xlogy

        x, p = _checks.reals("x", x), _vectors.relative(self.pvals)
        inside = ((x >= 0) & (x == x.round())).all(axis=-1) & (x.sum(axis=-1) == self.n)
        terms = xlogy(abs(x), p / p.sum(axis=-1, keepdims=True)) - gammaln(abs(x) + 1)
        return np.where(inside, gammaln(self.n + 1.0) + terms.sum(axis=-1), -np.inf)[()]

    def pmf(self, x: ArrayLike) -> Any:
        """P(X = x), at points along the last axis."""
        return np.exp(self.logpmf(x))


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
    nsample: Any

    def __init__(self, colors: ArrayLike, nsample: ArrayLike) -> None:
        self._record(
            colors=_checks.has_last_axis("colors", _checks.integers("colors", colors)),
            nsample=_checks.plain(_checks.integers("nsample", nsample)),
        )
        self._use(_vector_plans.urn_plan(self.colors, self.nsample))

    def logpmf(self, x: ArrayLike) -> Any:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.stats import multivariate_hypergeom

        return multivariate_hypergeom.logpmf(x, self.colors, self.nsample)

    def pmf(self, x: ArrayLike) -> Any:
        """P(X = x), at points along the last axis."""
        return np.exp(self.logpmf(x))
