"""R's functions for counts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core.r import _laws
from rvgen_core.r._calls import density, draw, probability, quantile

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def rbinom(n: ArrayLike, size: ArrayLike, prob: ArrayLike) -> Array:
    """`n` draws from the binomial law.

    Examples
    --------
    >>> r.rbinom(3, 10, 0.5).shape
    (3,)
    """
    return draw(_laws.binom, n, size, prob)


def dbinom(x: ArrayLike, size: ArrayLike, prob: ArrayLike, log: bool = False) -> Any:
    """The pmf that goes with `rbinom`.

    Examples
    --------
    >>> round(r.dbinom(4, 10, 0.5), 4)
    0.2051
    """
    return density(_laws.binom, x, log, size, prob)


def pbinom(
    q: ArrayLike, size: ArrayLike, prob: ArrayLike, lower_tail: bool = True, log_p: bool = False
) -> Any:
    """P(X <= q) for `rbinom`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pbinom(4, 10, 0.5), 4)
    0.377
    """
    return probability(_laws.binom, q, lower_tail, log_p, size, prob)


def qbinom(
    p: ArrayLike, size: ArrayLike, prob: ArrayLike, lower_tail: bool = True, log_p: bool = False
) -> Any:
    """The inverse of `pbinom`.

    Examples
    --------
    >>> round(r.qbinom(0.9, 10, 0.5), 4)
    7.0
    """
    return quantile(_laws.binom, p, lower_tail, log_p, size, prob)


def rgeom(n: ArrayLike, prob: ArrayLike) -> Array:
    """`n` draws from the law of failures before the first success.

    Examples
    --------
    >>> r.rgeom(3, 0.25).shape
    (3,)
    """
    return draw(_laws.geom, n, prob)


def dgeom(x: ArrayLike, prob: ArrayLike, log: bool = False) -> Any:
    """The pmf that goes with `rgeom`.

    Examples
    --------
    >>> round(r.dgeom(2, 0.25), 4)
    0.1406
    """
    return density(_laws.geom, x, log, prob)


def pgeom(q: ArrayLike, prob: ArrayLike, lower_tail: bool = True, log_p: bool = False) -> Any:
    """P(X <= q) for `rgeom`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pgeom(2, 0.25), 4)
    0.5781
    """
    return probability(_laws.geom, q, lower_tail, log_p, prob)


def qgeom(p: ArrayLike, prob: ArrayLike, lower_tail: bool = True, log_p: bool = False) -> Any:
    """The inverse of `pgeom`.

    Examples
    --------
    >>> round(r.qgeom(0.9, 0.25), 4)
    8.0
    """
    return quantile(_laws.geom, p, lower_tail, log_p, prob)


def rnbinom(
    n: ArrayLike, size: ArrayLike, prob: ArrayLike | None = None, mu: ArrayLike | None = None
) -> Array:
    """`n` draws from the law of failures before `size` successes, by `prob` or mean `mu`.

    Examples
    --------
    >>> r.rnbinom(3, 4, mu=2).shape
    (3,)
    """
    return draw(_laws.nbinom_draws, n, size, prob, mu)


def dnbinom(
    x: ArrayLike,
    size: ArrayLike,
    prob: ArrayLike | None = None,
    mu: ArrayLike | None = None,
    log: bool = False,
) -> Any:
    """The pmf that goes with `rnbinom`.

    Examples
    --------
    >>> round(r.dnbinom(1, 4, mu=2), 4)
    0.2634
    """
    return density(_laws.nbinom, x, log, size, prob, mu)


def pnbinom(
    q: ArrayLike,
    size: ArrayLike,
    prob: ArrayLike | None = None,
    mu: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rnbinom`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.pnbinom(1, 4, mu=2), 4)
    0.4609
    """
    return probability(_laws.nbinom, q, lower_tail, log_p, size, prob, mu)


def qnbinom(
    p: ArrayLike,
    size: ArrayLike,
    prob: ArrayLike | None = None,
    mu: ArrayLike | None = None,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `pnbinom`.

    Examples
    --------
    >>> round(r.qnbinom(0.9, 4, mu=2), 4)
    4.0
    """
    return quantile(_laws.nbinom, p, lower_tail, log_p, size, prob, mu)


def rpois(n: ArrayLike, lambda_: ArrayLike) -> Array:
    """`n` draws from the Poisson law.

    Examples
    --------
    >>> r.rpois(3, 3).shape
    (3,)
    """
    return draw(_laws.pois, n, lambda_)


def dpois(x: ArrayLike, lambda_: ArrayLike, log: bool = False) -> Any:
    """The pmf that goes with `rpois`.

    Examples
    --------
    >>> round(r.dpois(2, 3), 4)
    0.224
    """
    return density(_laws.pois, x, log, lambda_)


def ppois(q: ArrayLike, lambda_: ArrayLike, lower_tail: bool = True, log_p: bool = False) -> Any:
    """P(X <= q) for `rpois`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.ppois(2, 3), 4)
    0.4232
    """
    return probability(_laws.pois, q, lower_tail, log_p, lambda_)


def qpois(p: ArrayLike, lambda_: ArrayLike, lower_tail: bool = True, log_p: bool = False) -> Any:
    """The inverse of `ppois`.

    Examples
    --------
    >>> round(r.qpois(0.9, 3), 4)
    5.0
    """
    return quantile(_laws.pois, p, lower_tail, log_p, lambda_)


def rhyper(nn: ArrayLike, m: ArrayLike, n: ArrayLike, k: ArrayLike) -> Array:
    """`nn` draws from the law of white balls among `k` taken from `m` white and `n` black.

    Examples
    --------
    >>> r.rhyper(3, 10, 20, 10).shape
    (3,)
    """
    return draw(_laws.hyper, nn, m, n, k)


def dhyper(x: ArrayLike, m: ArrayLike, n: ArrayLike, k: ArrayLike, log: bool = False) -> Any:
    """The pmf that goes with `rhyper`.

    Examples
    --------
    >>> round(r.dhyper(3, 10, 20, 10), 4)
    0.3096
    """
    return density(_laws.hyper, x, log, m, n, k)


def phyper(
    q: ArrayLike,
    m: ArrayLike,
    n: ArrayLike,
    k: ArrayLike,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """P(X <= q) for `rhyper`, or without `lower_tail` P(X > q).

    Examples
    --------
    >>> round(r.phyper(3, 10, 20, 10), 4)
    0.5603
    """
    return probability(_laws.hyper, q, lower_tail, log_p, m, n, k)


def qhyper(
    p: ArrayLike,
    m: ArrayLike,
    n: ArrayLike,
    k: ArrayLike,
    lower_tail: bool = True,
    log_p: bool = False,
) -> Any:
    """The inverse of `phyper`.

    Examples
    --------
    >>> round(r.qhyper(0.9, 10, 20, 10), 4)
    5.0
    """
    return quantile(_laws.hyper, p, lower_tail, log_p, m, n, k)
