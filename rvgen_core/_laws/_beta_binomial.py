"""The beta-binomial law."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._steps import Steps
from rvgen_core._interface import _derived
from rvgen_core._laws._beta import Beta
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Parameter

MAX_TABLE = 10**7  # memory


@public
class BetaBinomial(Counting):
    """The beta-binomial law: the successes in `n` trials that share a chance from Beta(a, b).

    Its cdf and quantiles come from a table of the pmf, and need an n of at most 10**7.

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
    _scipy = ScipyLaw("betabinom", lambda n, a, b: BetaBinomial(n, a, b))

    n: Parameter
    a: Parameter
    b: Parameter

    def __init__(self, n: ArrayLike, a: ArrayLike, b: ArrayLike, *, method: str = "auto") -> None:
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

    def _log_mass(self, k: Array, n: Any, a: Any, b: Any) -> Array:
        """By Bayes' rule at any chance, from three densities that keep their digits."""
        inside = np.clip(np.nan_to_num(k), 0, n)
        flip = a + inside > b + (n - inside)  # the chance is taken from its smaller side
        k, inside = np.where(flip, n - k, k), np.where(flip, n - inside, inside)
        a, b = np.where(flip, b, a), np.where(flip, a, b)
        p = np.maximum((a + inside) / (a + b + n), 1e-300)
        prior, posterior = Beta(a, b), Beta(a + inside, b + (n - inside))
        return Binomial(n, p).logpmf(k) + prior.logpdf(p) - posterior.logpdf(p)

    @cached_property
    def _steps(self) -> Steps:
        longest = int(np.max(self.n))
        _inputs.require("n", "at most 10**7 for this function", self.n, self.n <= MAX_TABLE)
        parameters = (np.expand_dims(x, -1) for x in (self.n, self.a, self.b))
        logs = self._log_mass(np.arange(longest + 1), *parameters)
        return Steps(np.exp(logs), logs, None)

    def _call(self, function: str, x: ArrayLike, workers: int = 1, counts: bool = False) -> Any:
        if function.endswith("pdf"):
            logs = self._log_mass(_inputs.points("k", x, True), self.n, self.a, self.b)
            return logs if function == "logpdf" else np.exp(logs)
        if function in ("ppf", "isf"):
            return self._steps.quantile(x, function == "isf") + 0.0
        tail = self._steps.log_tail if function.startswith("log") else self._steps.tail
        return tail(x, function.endswith("sf"))

    def _quantile_of_log(self, logs: ArrayLike, upper: bool) -> Any:
        return _derived.quantile_of_log(self, logs, upper)
