"""The Bernoulli law."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._interface._terms import Term
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Bernoulli(Counting[Batch]):
    """Bernoulli: 1 with probability `p`, and else 0.

    The probability is resolved to 2**-53.

    Parameters
    ----------
    p : array_like
        In [0, 1].
    method : {"auto", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Bernoulli(0.4).sample(10**6, rng=1)
    >>> print(f"{x.var():.2f}")
    0.24
    """

    _family = "bernoulli"
    _methods = ("inversion",)
    _scipy = ScipyLaw("bernoulli", lambda p: Bernoulli(p))

    p: Parameter

    def __init__(self, p: Numbers[Batch], *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    @staticmethod
    def _moments(p: Array) -> Four:
        return p, p * (1 - p), (1 - 2 * p) / np.sqrt(p * (1 - p)), 1 / (p * (1 - p)) - 6

    def _summands(self) -> list[Term] | None:
        return [Binomial._term(1, self.p)]
