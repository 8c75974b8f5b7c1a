"""The public functions of a law, in sets. A class inherits the sets that its laws can have.

The stub beside this file gives their types.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Generic

from rvgen_core._interface import _derived
from rvgen_core._interface._abilities import Ability, varying
from rvgen_core._interface._built_in import BuiltIn
from rvgen_core._interface._summaries import INTERVAL, MEDIAN
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._package._batch import Batch

if TYPE_CHECKING:
    from rvgen_core._package._typing import ArrayLike, Values


class Tails(BuiltIn, Generic[Batch]):
    def cdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """P(X <= x). Here and in the like functions, compiled code may use `workers` threads."""
        return self._call("cdf", x, workers)

    def sf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """P(X > x), the survival function."""
        return self._call("sf", x, workers)

    def logcdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of `cdf`."""
        return self._call("logcdf", x, workers)

    def logsf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of `sf`."""
        return self._call("logsf", x, workers)

    def ppf(self, u: ArrayLike, *, workers: int = 1) -> Values:
        """The quantile function: the least x with ``cdf(x) >= u``. At 0, the least value."""
        return self._call("ppf", u, workers)

    def isf(self, u: ArrayLike, *, workers: int = 1) -> Values:
        """The least x with ``sf(x) <= u``. At 1, the least value."""
        return self._call("isf", u, workers)

    support = Ability("support", property(_derived.support))  # an instance may set its own
    median, interval = MEDIAN, INTERVAL


class Density(BuiltIn, Generic[Batch]):
    def pdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The density."""
        return self._call("pdf", x, workers)

    def logpdf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of the density."""
        return self._call("logpdf", x, workers)


class Mass(BuiltIn):
    def pmf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """P(X = x)."""
        return self._call("pmf", x, workers)

    def logpmf(self, x: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of P(X = x)."""
        return self._call("logpmf", x, workers)


class NamedCounts(Tails[Batch]):
    def pmf(self, k: ArrayLike, *, workers: int = 1) -> Values:
        """P(X = k)."""
        return self._call("pmf", k, workers)

    def logpmf(self, k: ArrayLike, *, workers: int = 1) -> Values:
        """The logarithm of P(X = k)."""
        return self._call("logpmf", k, workers)


@varying
class AnyFunctions(Tails, Density, Mass, WithMoments):
    """Each instance says in `_lacks` which of them it does not have."""


# These only tell a type checker what `sample` gives, and what a function of vectors does.


class NamedReals(BuiltIn, Generic[Batch]):
    pass


class RealVectors(BuiltIn):
    _why_no_functions = "its draws are not single numbers"


class CountVectors(Mass):
    _why_no_functions = RealVectors._why_no_functions


class VectorDensity(RealVectors, Density):
    pass
