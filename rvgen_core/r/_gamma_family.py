"""R's functions for the laws that are made of gammas."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core.r import _laws
from rvgen_core.r._calls import density, draw, probability, quantile

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def rbeta(n: ArrayLike, shape1: ArrayLike, shape2: ArrayLike, ncp: ArrayLike = 0) -> Array:
    """`n` draws from the beta law.

    Examples
    --------
    >>> r.rbeta(3, 2, 3).shape
    (3,)
    """
    return draw(_laws.beta, n, shape1, shape2, ncp)


def dbeta(
    x: ArrayLike, shape1: ArrayLike, shape2: ArrayLike, ncp: ArrayLike = 0, log: bool = False
) -> Any:
    """The density that goes with `rbeta`.

    Examples
    --------
    >>> round(r.dbeta(0.4, 2, 3), 4)
    1.728
    """
    return density(_laws.beta, x, log, shape1, shape2, ncp)


def pbeta(
    q: ArrayLike,
    shape1: ArrayLike,
    shape2: ArrayLike,
    ncp: ArrayLike = 0,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rbeta`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pbeta(0.4, 2, 3), 4)
    0.5248
    """
    return probability(_laws.beta, q, lower_tail, log_p, shape1, shape2, ncp)


def qbeta(
    p: ArrayLike,
    shape1: ArrayLike,
    shape2: ArrayLike,
    ncp: ArrayLike = 0,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pbeta`.

    Examples
    --------
    >>> round(r.qbeta(0.9, 2, 3), 4)
    0.6795
    """
    return quantile(_laws.beta, p, lower_tail, log_p, shape1, shape2, ncp)


def rchisq(n: ArrayLike, df: ArrayLike, ncp: ArrayLike = 0) -> Array:
    """`n` draws from the chi-square law.

    Examples
    --------
    >>> r.rchisq(3, 3).shape
    (3,)
    """
    return draw(_laws.chisq, n, df, ncp)


def dchisq(x: ArrayLike, df: ArrayLike, ncp: ArrayLike = 0, log: bool = False) -> Any:
    """The density that goes with `rchisq`.

    Examples
    --------
    >>> round(r.dchisq(2, 3), 4)
    0.2076
    """
    return density(_laws.chisq, x, log, df, ncp)


def pchisq(
    q: ArrayLike, df: ArrayLike, ncp: ArrayLike = 0, lower_tail: bool = True, log_p: bool = False
) -> Any:
    """P(X <= q) for `rchisq`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pchisq(2, 3), 4)
    0.4276
    """
    return probability(_laws.chisq, q, lower_tail, log_p, df, ncp)


def qchisq(
    p: ArrayLike, df: ArrayLike, ncp: ArrayLike = 0, lower_tail: bool = True, log_p: bool = False
) -> Any:
    """The inverse of `pchisq`.

    Examples
    --------
    >>> round(r.qchisq(0.9, 3), 4)
    6.2514
    """
    return quantile(_laws.chisq, p, lower_tail, log_p, df, ncp)


def rexp(n: ArrayLike, rate: ArrayLike = 1) -> Array:
    """`n` draws from the exponential law, by its rate.

    Examples
    --------
    >>> r.rexp(3, rate=2).shape
    (3,)
    """
    return draw(_laws.exp, n, rate)


def dexp(x: ArrayLike, rate: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rexp`.

    Examples
    --------
    >>> round(r.dexp(1, rate=2), 4)
    0.2707
    """
    return density(_laws.exp, x, log, rate)


def pexp(q: ArrayLike, rate: ArrayLike = 1, lower_tail: bool = True, log_p: bool = False) -> Any:
    """P(X <= q) for `rexp`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pexp(1, rate=2), 4)
    0.8647
    """
    return probability(_laws.exp, q, lower_tail, log_p, rate)


def qexp(p: ArrayLike, rate: ArrayLike = 1, lower_tail: bool = True, log_p: bool = False) -> Any:
    """The inverse of `pexp`.

    Examples
    --------
    >>> round(r.qexp(0.9, rate=2), 4)
    1.1513
    """
    return quantile(_laws.exp, p, lower_tail, log_p, rate)


def rf(n: ArrayLike, df1: ArrayLike, df2: ArrayLike, ncp: ArrayLike | None = None) -> Array:
    """`n` draws from the F law.

    Examples
    --------
    >>> r.rf(3, 3, 8).shape
    (3,)
    """
    return draw(_laws.f, n, df1, df2, ncp)


def df(
    x: ArrayLike, df1: ArrayLike, df2: ArrayLike, ncp: ArrayLike | None = None, log: bool = False
) -> Any:
    """The density that goes with `rf`.

    Examples
    --------
    >>> round(r.df(2, 3, 8), 4)
    0.1472
    """
    return density(_laws.f, x, log, df1, df2, ncp)


def pf(
    q: ArrayLike,
    df1: ArrayLike,
    df2: ArrayLike,
    ncp: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rf`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pf(2, 3, 8), 4)
    0.8073
    """
    return probability(_laws.f, q, lower_tail, log_p, df1, df2, ncp)


def qf(
    p: ArrayLike,
    df1: ArrayLike,
    df2: ArrayLike,
    ncp: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pf`.

    Examples
    --------
    >>> round(r.qf(0.9, 3, 8), 4)
    2.9238
    """
    return quantile(_laws.f, p, lower_tail, log_p, df1, df2, ncp)


def rgamma(
    n: ArrayLike, shape: ArrayLike, rate: ArrayLike | None = None, scale: ArrayLike | None = None
) -> Array:
    """`n` draws from the gamma law, by its `rate` (default 1) or its `scale`.

    Examples
    --------
    >>> r.rgamma(3, 3, rate=2).shape
    (3,)
    """
    return draw(_laws.gamma, n, shape, rate, scale)


def dgamma(
    x: ArrayLike,
    shape: ArrayLike,
    rate: ArrayLike | None = None,
    scale: ArrayLike | None = None,
    log: bool = False,
) -> Any:
    """The density that goes with `rgamma`.

    Examples
    --------
    >>> round(r.dgamma(1, 3, rate=2), 4)
    0.5413
    """
    return density(_laws.gamma, x, log, shape, rate, scale)


def pgamma(
    q: ArrayLike,
    shape: ArrayLike,
    rate: ArrayLike | None = None,
    scale: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rgamma`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pgamma(1, 3, rate=2), 4)
    0.3233
    """
    return probability(_laws.gamma, q, lower_tail, log_p, shape, rate, scale)


def qgamma(
    p: ArrayLike,
    shape: ArrayLike,
    rate: ArrayLike | None = None,
    scale: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pgamma`.

    Examples
    --------
    >>> round(r.qgamma(0.9, 3, rate=2), 4)
    2.6612
    """
    return quantile(_laws.gamma, p, lower_tail, log_p, shape, rate, scale)
