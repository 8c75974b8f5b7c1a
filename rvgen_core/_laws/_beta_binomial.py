"""The beta-binomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface._abilities import QUANTILES
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter, Values

MAX_TABLE = 2**16  # memory


@public
class BetaBinomial(Counting[Batch]):
    """The beta-binomial law: the successes in `n` trials that share a chance from Beta(a, b).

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

    @property
    def _inversion_cost(self) -> int:  # type: ignore[override]
        return 1000 if np.any(self.n > MAX_TABLE) else 20

    def _call(self, name: str, given: Any, workers: int = 1) -> Values:
        """Many points of one small law are looked up among its values at every count."""
        if self.batch_shape or type(given) is float:
            return super()._call(name, given, workers)
        x = self._argument(name, given)
        if not self.n < min(x.size // 4, MAX_TABLE):
            return super()._call(name, x, workers)
        counts = np.arange(-1.0, self.n + 2)
        if name in QUANTILES:
            sign = 1 if name == "ppf" else -1
            levels = sign * super()._call("cdf" if sign > 0 else "sf", counts[1:-1], workers)
            found = levels.searchsorted(sign * x) + 0.0
            is_plain = (x > 0) & (x < 1)
        else:
            k = np.clip(np.nan_to_num(x), -1, self.n + 1).astype(np.intp)
            found, is_plain = super()._call(name, counts, workers)[k + 1], k == x
        if not is_plain.all():
            found[~is_plain] = super()._call(name, x[~is_plain], workers)
        return found
