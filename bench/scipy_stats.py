"""`rvgen_core.stats` beside `scipy.stats`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import stats as scipys
from timing import best_times, table

import rvgen_core as rv
from rvgen_core import stats

LAWS = {
    "norm": (1, 2), "gamma": (2.5, 0, 2), "beta": (2, 3), "t": (5,), "lognorm": (0.5,),
    "weibull_min": (1.5,), "truncnorm": (-1, 2), "poisson": (7,), "binom": (40, 0.3),
    "chi": (3,), "halfcauchy": (),
}  # fmt: skip
TARGETS = 25, 20, 50, 10, 10
LEVELS = np.random.default_rng(1).random(10**4)


def calls(module: Any, rng: Any, name: str) -> list[Any]:
    law, given = getattr(module, name), LAWS[name]
    frozen = law(*given)
    density = frozen.logpmf if hasattr(frozen, "pmf") else frozen.logpdf
    return [
        partial(frozen.rvs, random_state=rng),
        partial(density, frozen.ppf(LEVELS[:30])),
        partial(law, *given),
        partial(frozen.ppf, LEVELS),
        partial(frozen.rvs, 10**6, rng),
    ]


def metropolis(module: Any, rng: Any) -> None:
    """For a gamma's shape, with a lognormal prior."""
    data, shape, score = 1 + LEVELS[:30], 2.0, -np.inf
    for _ in range(200):
        other = abs(module.norm.rvs(shape, 0.3, random_state=rng))
        new = module.gamma.logpdf(data, other).sum() + module.lognorm.logpdf(other, 1)
        if module.uniform.rvs(random_state=rng) < np.exp(min(new - score, 0)):
            shape, score = other, new


def queue(module: Any, rng: Any) -> None:
    gaps, services, wait = module.expon(scale=2), module.gamma(2, scale=0.5), 0.0
    for _ in range(500):
        wait = max(wait + services.rvs(random_state=rng) - gaps.rvs(random_state=rng), 0)


def others() -> Iterator[tuple[str, Any]]:
    mean, cov, p = np.zeros(3), np.eye(3) + 1, np.array([0.25, 0.25, 0.5])
    yield "a Metropolis loop", metropolis
    yield "a queue", queue
    yield "`multivariate_normal.rvs`", lambda m, rng: m.multivariate_normal.rvs(mean, cov, 1, rng)
    yield "`multivariate_normal.logpdf`", lambda m, _: m.multivariate_normal.logpdf(p, mean, cov)
    yield "`dirichlet.rvs`", lambda m, rng: m.dirichlet.rvs(p, 1, rng)
    yield "`multinomial.rvs`", lambda m, rng: m.multinomial.rvs(9, p, None, rng)
    yield "`wishart.rvs`", lambda m, rng: m.wishart.rvs(5, cov, 1, rng)
    yield "`norm.logpdf`, 30 means", lambda m, _: m.norm.logpdf(LEVELS[:30], LEVELS[30:60], 2)
    yield "`poisson.logpmf`, 30 means", lambda m, _: m.poisson.logpmf(2, LEVELS[:30])


def race() -> None:
    sides, rows = ((stats, rv.default_rng(1)), (scipys, np.random.default_rng(1))), []
    for name in LAWS:
        pairs = zip(*(calls(*side, name) for side in sides), strict=True)
        rows.append([name, *(peer / ours for ours, peer in map(best_times, pairs))])
    header = ["", "one rvs", "logpdf of 30", "freezing", "ppf of 10^4", "rvs of 10^6"]
    table("scipy.stats", header, [*rows, ["target", *TARGETS]], "Times as fast as SciPy.")
    rows = []
    for name, use in others():
        ours, peer = best_times([partial(use, *side) for side in sides], 1e3)
        rows.append([name, ours, peer, peer / ours])
    table("scipy.stats, other calls", ["", "ours, us", "SciPy, us", "ratio"], rows)
