"""The negative binomial law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import KEPT, TIMES_COUNT
from rvgen_core._laws._fitted import FromMoments, demand, demand_positive, ordinary
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._laws._fitted import Pair
    from rvgen_core._package._typing import Array, Numbers, Parameter

MAX_REACH = 9.2e18  # validity: the kernel's limit on the mean of its Poisson


@public
class NegativeBinomial(Counting[Batch], FromMoments[Batch]):
    """Negative binomial: the failures before the `n`-th success.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, is a Poisson with a gamma mean. Values
    beyond the largest int64 become that number.

    Parameters
    ----------
    n : array_like
        Greater than 0, and not necessarily whole.
    p : array_like
        The chance of success, in (0, 1].
    method : {"auto", "table", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NegativeBinomial(4, 0.5).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "negative_binomial"
    _methods = ("table", "mixture")
    _growth = (TIMES_COUNT, KEPT)
    _scipy = ScipyLaw("nbinom", lambda n, p: NegativeBinomial(n, p))

    n: Parameter
    p: Parameter

    def __init__(self, n: Numbers[Batch], p: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, n=n, p=p)

    @staticmethod
    def _moments(n: Array, p: Array) -> Four:
        size = n * (1 - p)
        return size / p, size / p**2, (2 - p) / np.sqrt(size), 6 / n + p**2 / size

    @staticmethod
    def _with_moments(mean: Array, std: Array) -> Pair:
        demand_positive(mean=mean)
        least = np.sqrt(mean)
        rule = "std must be above {}, the square root of the mean"
        demand(std > least, rule, least, got=std, advice="At that limit the law is a Poisson")
        p = np.minimum(mean / std / std, np.nextafter(1, 0))
        n = mean * p / (1 - p)  # from the rounded p, so that the mean keeps its digits
        rule = f"mean + 10 std must be at most {MAX_REACH}, so that counts fit in an int64"
        demand(mean + 10 * std <= MAX_REACH, rule, got=(mean, std))
        return ordinary(n), ordinary(p)
