"""R's functions for the uniform law, and the laws that are made of normals."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core.r import _laws
from rvgen_core.r._calls import density, draw, probability, quantile

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def rlnorm(n: ArrayLike, meanlog: ArrayLike = 0, sdlog: ArrayLike = 1) -> Array:
    """`n` draws from the lognormal law.

    Examples
    --------
    >>> r.rlnorm(3, 0, 2).shape
    (3,)
    """
    return draw(_laws.lnorm, n, meanlog, sdlog)


def dlnorm(x: ArrayLike, meanlog: ArrayLike = 0, sdlog: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rlnorm`.

    Examples
    --------
    >>> round(r.dlnorm(2, 0, 2), 4)
    0.0939
    """
    return density(_laws.lnorm, x, log, meanlog, sdlog)


def plnorm(
    q: ArrayLike,
    meanlog: ArrayLike = 0,
    sdlog: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rlnorm`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.plnorm(2, 0, 2), 4)
    0.6355
    """
    return probability(_laws.lnorm, q, lower_tail, log_p, meanlog, sdlog)


def qlnorm(
    p: ArrayLike,
    meanlog: ArrayLike = 0,
    sdlog: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `plnorm`.

    Examples
    --------
    >>> round(r.qlnorm(0.9, 0, 2), 4)
    12.976
    """
    return quantile(_laws.lnorm, p, lower_tail, log_p, meanlog, sdlog)


def rnorm(n: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1) -> Array:
    """`n` draws from the normal law.

    Examples
    --------
    >>> r.rnorm(3, 10, 2).shape
    (3,)
    """
    return draw(_laws.norm, n, mean, sd)


def dnorm(x: ArrayLike, mean: ArrayLike = 0, sd: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rnorm`.

    Examples
    --------
    >>> round(r.dnorm(12, 10, 2), 4)
    0.121
    """
    return density(_laws.norm, x, log, mean, sd)


def pnorm(
    q: ArrayLike,
    mean: ArrayLike = 0,
    sd: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rnorm`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pnorm(12, 10, 2), 4)
    0.8413
    """
    return probability(_laws.norm, q, lower_tail, log_p, mean, sd)


def qnorm(
    p: ArrayLike,
    mean: ArrayLike = 0,
    sd: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pnorm`.

    Examples
    --------
    >>> round(r.qnorm(0.9, 10, 2), 4)
    12.5631
    """
    return quantile(_laws.norm, p, lower_tail, log_p, mean, sd)


def rt(n: ArrayLike, df: ArrayLike, ncp: ArrayLike | None = None) -> Array:
    """`n` draws from the t law.

    Examples
    --------
    >>> r.rt(3, 5).shape
    (3,)
    """
    return draw(_laws.t, n, df, ncp)


def dt(x: ArrayLike, df: ArrayLike, ncp: ArrayLike | None = None, log: bool = False) -> Any:
    """The density that goes with `rt`.

    Examples
    --------
    >>> round(r.dt(2, 5), 4)
    0.0651
    """
    return density(_laws.t, x, log, df, ncp)


def pt(
    q: ArrayLike,
    df: ArrayLike,
    ncp: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rt`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pt(2, 5), 4)
    0.949
    """
    return probability(_laws.t, q, lower_tail, log_p, df, ncp)


def qt(
    p: ArrayLike,
    df: ArrayLike,
    ncp: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pt`.

    Examples
    --------
    >>> round(r.qt(0.9, 5), 4)
    1.4759
    """
    return quantile(_laws.t, p, lower_tail, log_p, df, ncp)


def runif(n: ArrayLike, min: ArrayLike = 0, max: ArrayLike = 1) -> Array:
    """`n` draws from the uniform law.

    Examples
    --------
    >>> r.runif(3, 2, 6).shape
    (3,)
    """
    return draw(_laws.unif, n, min, max)


def dunif(x: ArrayLike, min: ArrayLike = 0, max: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `runif`.

    Examples
    --------
    >>> round(r.dunif(3, 2, 6), 4)
    0.25
    """
    return density(_laws.unif, x, log, min, max)


def punif(
    q: ArrayLike,
    min: ArrayLike = 0,
    max: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `runif`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.punif(3, 2, 6), 4)
    0.25
    """
    return probability(_laws.unif, q, lower_tail, log_p, min, max)


def qunif(
    p: ArrayLike,
    min: ArrayLike = 0,
    max: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `punif`.

    Examples
    --------
    >>> round(r.qunif(0.9, 2, 6), 4)
    5.6
    """
    return quantile(_laws.unif, p, lower_tail, log_p, min, max)
