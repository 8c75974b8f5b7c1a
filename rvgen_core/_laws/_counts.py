"""The named laws of counts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._laws._count_functions import HugeUrn, LogSeries
from rvgen_core._laws._named import Counting, InScipy

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike

SCIPY_MAX_POPULATION = 10**5  # time: beyond, each of SciPy's hypergeometric values takes too long


class Bernoulli(Counting):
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

    p: Any

    def __init__(self, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    def _in_scipy(self) -> InScipy:
        return "bernoulli", self.p


class Binomial(Counting):
    """Binomial: the successes in `n` trials.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses BTRS (Hörmann, 1993). That gives way
    to a search for means under 64, or under 10 if "btrs" is asked for. Inversion takes variances
    up to 1e6.

    Parameters
    ----------
    n : array_like
        A whole number in [0, 2**63).
    p : array_like
        In [0, 1].
    method : {"auto", "table", "btrs", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Binomial(30, 0.6).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    18.0
    """

    _family = "binomial"
    _methods = ("table", "btrs", "inversion")

    n: Any
    p: Any

    def __init__(self, n: ArrayLike, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, n=n, p=p)

    def _in_scipy(self) -> InScipy:
        return "binom", self.n, self.p


class Poisson(Counting):
    """Poisson: P(k) = exp(-lam) lam**k / k!.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses PTRS (Hörmann, 1993). That gives way
    to a search for means under 64, or under 10 if "ptrs" is asked for. Counts above 2**53 keep
    their low bits. Inversion takes means up to 1e6.

    Parameters
    ----------
    lam : array_like
        The mean, in [0, 9.2e18].
    method : {"auto", "table", "ptrs", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Poisson(7).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    7.0
    """

    _family = "poisson"
    _methods = ("table", "ptrs", "inversion")

    lam: Any

    def __init__(self, lam: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, lam=lam)

    def _in_scipy(self) -> InScipy:
        return "poisson", self.lam


class Geometric(Counting):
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

    p: Any

    def __init__(self, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    def _in_scipy(self) -> InScipy:
        return "geom", self.p


class NegativeBinomial(Counting):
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

    n: Any
    p: Any

    def __init__(self, n: ArrayLike, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, n=n, p=p)

    def _in_scipy(self) -> InScipy:
        return "nbinom", self.n, self.p


class Logarithmic(Counting):
    """The logarithmic series: P(k) proportional to p**k / k, from k = 1.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses Kemp's method (1981).

    Parameters
    ----------
    p : array_like
        In [0, 1).
    method : {"auto", "table", "kemp"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Logarithmic(0.5).sample(10**6, rng=1)
    >>> print(f"{(x == 1).mean():.2f}")
    0.72
    """

    _family = "logarithmic"
    _methods = ("table", "kemp")

    p: Any

    def __init__(self, p: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, p=p)

    def _in_scipy(self) -> InScipy:
        return LogSeries(), self.p

    def _point(self) -> tuple[Any, Any]:
        return self.p == 0, 1


class Hypergeometric(Counting):
    """Hypergeometric: the good items in a sample without replacement.

    With scalar parameters it is drawn from an alias table with exact tails. A law too wide for
    a table of about 1 MB, or with array parameters, uses Stadlober's ratio of uniforms (1990),
    or takes a small sample item by item.

    Parameters
    ----------
    ngood, nbad : array_like
        Whole numbers in [0, 2**63).
    nsample : array_like
        At most ngood + nbad.
    method : {"auto", "table", "ratio-of-uniforms"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Hypergeometric(2**55, 2**55, 10).sample(10**6, rng=1)
    >>> print(f"{x.var():.1f}")
    2.5
    """

    _family = "hypergeometric"
    _methods = ("table", "ratio-of-uniforms")

    ngood: Any
    nbad: Any
    nsample: Any

    def __init__(
        self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._set_up(method, ngood=ngood, nbad=nbad, nsample=nsample)

    def _in_scipy(self) -> InScipy:
        if np.any(np.maximum(self.ngood, self.nbad) > SCIPY_MAX_POPULATION):
            return HugeUrn(), self.ngood, self.nbad, self.nsample
        return "hypergeom", self.ngood + self.nbad, self.ngood, self.nsample

    def _point(self) -> tuple[Any, Any]:
        return self.nsample == 0, 0
