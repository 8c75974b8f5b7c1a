"""The geometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._interface._terms import number
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._laws._negative_binomial import NegativeBinomial
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._interface._terms import Term
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Geometric(Counting[Batch]):
    """Geometric: the trials up to and including the first success, so at least 1.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, is a rounded exponential. Values beyond the
    largest int64 become that number.

    Parameters
    ----------
    p : array_like
        In (0, 1].
    method : {"auto", "table", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Geometric(0.25).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "geometric"
    _methods = ("table", "ziggurat", "inversion")
    _scipy = ScipyLaw("geom", lambda p: Geometric(p))

    p: Parameter

    def __init__(self, p: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    @staticmethod
    def _moments(p: Array) -> Four:
        return 1 / p, (1 - p) / p**2, (2 - p) / np.sqrt(1 - p), 6 + p**2 / (1 - p)

    def _summands(self) -> list[Term] | None:
        failures = NegativeBinomial._term(1.0, self.p).if_valid()
        return failures and [failures, number(1)]
