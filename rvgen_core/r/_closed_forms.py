"""R's functions for the laws that have a simple quantile function."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core.r import _laws
from rvgen_core.r._calls import density, draw, probability, quantile

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def rcauchy(n: ArrayLike, location: ArrayLike = 0, scale: ArrayLike = 1) -> Array:
    """`n` draws from the Cauchy law.

    Examples
    --------
    >>> r.rcauchy(3, 0, 1).shape
    (3,)
    """
    return draw(_laws.cauchy, n, location, scale)


def dcauchy(x: ArrayLike, location: ArrayLike = 0, scale: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rcauchy`.

    Examples
    --------
    >>> round(r.dcauchy(1, 0, 1), 4)
    0.1592
    """
    return density(_laws.cauchy, x, log, location, scale)


def pcauchy(
    q: ArrayLike,
    location: ArrayLike = 0,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rcauchy`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pcauchy(1, 0, 1), 4)
    0.75
    """
    return probability(_laws.cauchy, q, lower_tail, log_p, location, scale)


def qcauchy(
    p: ArrayLike,
    location: ArrayLike = 0,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pcauchy`.

    Examples
    --------
    >>> round(r.qcauchy(0.9, 0, 1), 4)
    3.0777
    """
    return quantile(_laws.cauchy, p, lower_tail, log_p, location, scale)


def rlogis(n: ArrayLike, location: ArrayLike = 0, scale: ArrayLike = 1) -> Array:
    """`n` draws from the logistic law.

    Examples
    --------
    >>> r.rlogis(3, 0, 1).shape
    (3,)
    """
    return draw(_laws.logis, n, location, scale)


def dlogis(x: ArrayLike, location: ArrayLike = 0, scale: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rlogis`.

    Examples
    --------
    >>> round(r.dlogis(1, 0, 1), 4)
    0.1966
    """
    return density(_laws.logis, x, log, location, scale)


def plogis(
    q: ArrayLike,
    location: ArrayLike = 0,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rlogis`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.plogis(1, 0, 1), 4)
    0.7311
    """
    return probability(_laws.logis, q, lower_tail, log_p, location, scale)


def qlogis(
    p: ArrayLike,
    location: ArrayLike = 0,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `plogis`.

    Examples
    --------
    >>> round(r.qlogis(0.9, 0, 1), 4)
    2.1972
    """
    return quantile(_laws.logis, p, lower_tail, log_p, location, scale)


def rweibull(n: ArrayLike, shape: ArrayLike, scale: ArrayLike = 1) -> Array:
    """`n` draws from the Weibull law.

    Examples
    --------
    >>> r.rweibull(3, 2, 1).shape
    (3,)
    """
    return draw(_laws.weibull, n, shape, scale)


def dweibull(x: ArrayLike, shape: ArrayLike, scale: ArrayLike = 1, log: bool = False) -> Any:
    """The density that goes with `rweibull`.

    Examples
    --------
    >>> round(r.dweibull(1, 2, 1), 4)
    0.7358
    """
    return density(_laws.weibull, x, log, shape, scale)


def pweibull(
    q: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rweibull`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pweibull(1, 2, 1), 4)
    0.6321
    """
    return probability(_laws.weibull, q, lower_tail, log_p, shape, scale)


def qweibull(
    p: ArrayLike,
    shape: ArrayLike,
    scale: ArrayLike = 1,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pweibull`.

    Examples
    --------
    >>> round(r.qweibull(0.9, 2, 1), 4)
    1.5174
    """
    return quantile(_laws.weibull, p, lower_tail, log_p, shape, scale)
