"""A law's tail probabilities and quantiles, on a logarithmic scale that does not underflow."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base._quantile import invert
from rvgen_core._interface._abilities import (
    HasLogPmf,
    can,
)
from rvgen_core._laws._binomial import Binomial

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array

LOG_UNDERFLOW = -650.0  # SciPy's tails lose digits soon after
FUZZ = 1e-14  # as in R, a count's quantile forgives rounding in p, so that it undoes the cdf
TERMS = 2000
NODES, WEIGHTS = np.polynomial.laguerre.laggauss(30)


def is_count(law: Any) -> bool:
    return can(law, HasLogPmf)


def tail(law: Any, x: Array, lower: bool) -> Array:
    return np.asarray(law.cdf(x) if lower else law.sf(x))


def log_tail(law: Any, x: Array, lower: bool, *, far: bool = True) -> Array:
    """Without `far`, a tail that underflows is left so."""
    own, other = tail(law, x, lower), tail(law, x, not lower)
    logs = np.where(own > 0.5, np.log1p(-other), np.log(own))
    if far and (logs < LOG_UNDERFLOW).any():
        found = (_summed if is_count(law) else _integrated)(law, x, lower)
        logs = np.where((logs < LOG_UNDERFLOW) & (found < 0), found, logs)
    return logs


def _summed(law: Any, x: Array, lower: bool) -> Array:
    """The first terms, and a geometric series for the rest."""
    steps = np.arange(TERMS)[:, None]
    logs = law.logpmf(np.floor(x) - steps if lower else np.floor(x) + 1 + steps)
    terms = np.exp(logs - logs[0])
    rest = np.where(terms[-1] > 1e-30, terms[-1] / np.expm1(logs[-2] - logs[-1]), 0)
    return logs[0] + np.log(terms.sum(axis=0) + rest)


def _integrated(law: Any, x: Array, lower: bool) -> Array:
    """Against the logarithm of a distance, a far tail falls nearly exponentially."""
    end, outwards = law.ppf(np.full(x.shape, 0.0 if lower else 1.0)), -1 if lower else 1
    finite = np.isfinite(end)
    distance = np.where(finite, abs(end - x), abs(x - law.ppf(np.full(x.shape, 0.5))))

    def log_integrand(s: Any) -> Array:
        growth = np.where(finite, -s, s)
        points = x + outwards * distance * abs(np.expm1(growth))
        points = np.where(finite & (s > 0.5), end - outwards * distance * np.exp(-s), points)
        return law.logpdf(points) + np.log(distance) + growth

    start = log_integrand(np.zeros(x.shape))
    rate = (start - log_integrand(np.full(x.shape, 1e-7))) / 1e-7
    excess = log_integrand(NODES[:, None] / rate) - start + NODES[:, None]
    return start + np.log(WEIGHTS @ np.exp(excess) / rate)


def quantile(law: Any, p: Array, lower: bool, is_log: bool) -> Array:
    """Each probability is used as the smaller of the two tails, where it has all its digits."""
    logs, own, other = (p, np.exp(p), -np.expm1(p)) if is_log else (np.log(p), p, 1 - p)
    if is_count(law):
        goal = logs - (FUZZ if lower else -FUZZ) * (np.minimum(abs(logs), 1) if is_log else 1)
        x = _by_bisection(law, goal, lower, far=bool((logs < LOG_UNDERFLOW).any()))
        at_top = logs == (0 if lower else -inf)
        x = np.where(logs == (-inf if lower else 0), 0, np.maximum(np.ceil(x), 0))
        x = np.where(at_top, _greatest(law, x), x)
    else:
        same, opposite = (law.ppf, law.isf) if lower else (law.isf, law.ppf)
        x = np.where(own <= 0.5, same(np.minimum(own, 0.5)), opposite(np.minimum(other, 0.5)))
        far = (logs < LOG_UNDERFLOW) & (logs > -inf)
        if far.any():
            x = np.where(far, _by_bisection(law, logs, lower, far=True), x)
    return np.where(logs <= 0, x, np.nan)


def _greatest(law: Any, like: Array) -> Array:
    """The end of a count's support."""
    trials = law.n if isinstance(law, Binomial) else inf
    return np.where(law.sf(np.zeros_like(like)) == 0, 0, trials)


def _by_bisection(law: Any, goal: Array, lower: bool, *, far: bool) -> Array:
    def is_reached(x: Array) -> Array:
        logs = log_tail(law, np.broadcast_to(x, goal.shape), lower, far=far)
        return np.where(np.isnan(logs), np.nan, logs >= goal if lower else logs <= goal)

    return invert(is_reached, np.full(goal.shape, 0.5))
