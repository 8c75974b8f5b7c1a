"""The beta-binomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._interface._abilities import MASSES, QUANTILES
from rvgen_core._interface._built_in import COUNTS
from rvgen_core._interface._functions import NamedCounts
from rvgen_core._laws._beta import Beta
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Named, ScipyLaw
from rvgen_core._numerics._elementary import exp
from rvgen_core._numerics._long_sums import LongSums
from rvgen_core._numerics._steps import Steps
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter, Values

MAX_TABLE = 2**16  # memory: for all the rows together
MAX_SUMMED = 10**8  # time: about ten seconds


@public
class BetaBinomial(Named, NamedCounts[Batch]):
    """The beta-binomial law: the successes in `n` trials that share a chance from Beta(a, b).

    Its cdf and quantiles are sums of the pmf, and need an n of at most 10**8.

    Parameters
    ----------
    n : array_like
        A whole number, at least 0.
    a, b : array_like
        Above 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.BetaBinomial(10, 2, 3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "beta_binomial"
    _methods = ("mixture",)
    dtype, _has_smooth_masses = COUNTS, True
    _scipy = ScipyLaw("betabinom", lambda n, a, b: BetaBinomial(n, a, b))

    n: Parameter
    a: Parameter
    b: Parameter

    def __init__(
        self, n: Numbers[Batch], a: Numbers[Batch], b: Numbers[Batch], *, method: str = "auto"
    ) -> None:
        self._set_up(method, n=n, a=a, b=b)

    @staticmethod
    def _moments(n: Array, a: Array, b: Array) -> Four:
        total = a + b
        p, q = a / total, b / total
        spread = n * p * q * ((total + n) / (total + 1))
        skewness = (q - p) * ((total + 2 * n) / (total + 2)) / np.sqrt(spread)
        u, pairs = 1 / total, n / total * (1 + n / total)
        top = (1 + u) * (1 - u + 6 * pairs) - 6 * p * q * (1 + u + pairs * (5 + 6 * u))
        return n * p, spread, skewness, top / ((1 + u) * (1 + 2 * u) * (1 + 3 * u) * spread)

    @staticmethod
    def _log_mass(k: Array, n: Any, a: Any, b: Any) -> Array:
        """By Bayes' rule at any chance, from three densities that keep their digits."""
        inside = np.clip(np.nan_to_num(k), 0, n)
        flip = a + inside > b + (n - inside)  # the chance is taken from its smaller side
        k, inside = np.where(flip, n - k, k), np.where(flip, n - inside, inside)
        a, b = np.where(flip, b, a), np.where(flip, a, b)
        p = np.maximum((a + inside) / (a + b + n), 1e-300)
        prior, posterior = Beta(a, b), Beta(a + inside, b + (n - inside))
        return Binomial(n, p).logpmf(k) + prior.logpdf(p) - posterior.logpdf(p)

    @lazy
    def _sums(self) -> Steps | LongSums:
        """Of the masses: a table of them all, if that is small. Equal laws share theirs."""
        _inputs.require("n", "at most 10**8 for this function", self.n, self.n <= MAX_SUMMED)
        laws = np.stack(np.broadcast_arrays(self.n, self.a, self.b), axis=-1).reshape(-1, 3)
        order = np.lexsort(laws.T)
        is_new = np.diff(laws[order], axis=0, prepend=-1).any(axis=1)
        n, a, b = laws[order[is_new]].T
        log_mass, longest = self._log_mass, int(n.max(initial=0))
        sums: Steps | LongSums
        if (longest + 1) * len(n) <= MAX_TABLE:
            logs = log_mass(np.arange(longest + 1), n[:, None], a[:, None], b[:, None])
            sums = Steps(exp(logs), logs, None)
        else:
            sums = LongSums(lambda row, k: log_mass(k, n[row], a[row], b[row]), n.astype(np.int64))
        sums.rows = (is_new.cumsum() - 1)[order.argsort()].reshape(self.batch_shape)
        return sums

    def _function_at(self, name: str, x: Array) -> Values:
        logs, upper = name.startswith("log"), name.endswith("sf")
        if name in MASSES:
            found = self._log_mass(x, self.n, self.a, self.b)
            return found if logs else exp(found)
        if name in QUANTILES:
            return self._sums.quantile(x, upper) + 0.0
        return (self._sums.log_tail if logs else self._sums.tail)(x, upper)
