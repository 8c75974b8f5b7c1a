"""The main workloads, as each library spells them."""

from __future__ import annotations

import ctypes
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
from timing import Call

import rvgen_core as rv

N = 10**6
_setting = np.random.default_rng(0)
WEIGHTS = _setting.dirichlet(np.ones(1000))
MEANS, SHAPES = _setting.uniform(0.5, 50, N), _setting.uniform(0.5, 10, N)
TRIALS, CHANCES = _setting.integers(1, 200, N), _setting.random(N)

Workload = Callable[[Any], Any]

# What NumPy's generator and ours both run.
SHARED: dict[str, Workload] = {
    "uniform": lambda g: g.random(N),
    "normal": lambda g: g.standard_normal(N),
    "exponential": lambda g: g.standard_exponential(N),
    "lognormal": lambda g: g.lognormal(0, 1, N),
    "gamma(2.5)": lambda g: g.gamma(2.5, 1, N),
    "gamma(0.3)": lambda g: g.gamma(0.3, 1, N),
    "beta(5, 3)": lambda g: g.beta(5, 3, N),
    "chi-square(5)": lambda g: g.chisquare(5, N),
    "t(5)": lambda g: g.standard_t(5, N),
    "F(2, 4)": lambda g: g.f(2, 4, N),
    "Laplace": lambda g: g.laplace(0, 1, N),
    "Weibull(1.5)": lambda g: g.weibull(1.5, N),
    "integers below 1,000": lambda g: g.integers(1000, size=N),
    "Bernoulli(0.4)": lambda g: g.binomial(1, 0.4, N),
    "Poisson(7)": lambda g: g.poisson(7, N),
    "Poisson(1,000)": lambda g: g.poisson(1000, N),
    "binomial(30, 0.6)": lambda g: g.binomial(30, 0.6, N),
    "geometric(0.25)": lambda g: g.geometric(0.25, N),
    "negative binomial(4, 0.75)": lambda g: g.negative_binomial(4, 0.75, N),
    "logarithmic(0.5)": lambda g: g.logseries(0.5, N),
    "1,000 weights": lambda g: g.choice(1000, N, p=WEIGHTS),
    "permutation": lambda g: g.permutation(N),
    "Poisson, array of means": lambda g: g.poisson(MEANS),
    "gamma, array of shapes": lambda g: g.gamma(SHAPES),
    "binomial, arrays of n and p": lambda g: g.binomial(TRIALS, CHANCES),
}

RANDOMPACK: dict[str, Workload] = {
    "uniform": lambda g: g.unif(N),
    "normal": lambda g: g.normal(N),
    "exponential": lambda g: g.exp(N),
    "lognormal": lambda g: g.lognormal(N),
    "gamma(2.5)": lambda g: g.gamma(N, shape=2.5),
    "gamma(0.3)": lambda g: g.gamma(N, shape=0.3),
    "beta(5, 3)": lambda g: g.beta(N, a=5, b=3),
    "chi-square(5)": lambda g: g.chi2(N, nu=5),
    "t(5)": lambda g: g.t(N, nu=5),
    "F(2, 4)": lambda g: g.f(N, nu1=2, nu2=4),
    "Weibull(1.5)": lambda g: g.weibull(N, shape=1.5),
    "integers below 1,000": lambda g: g.int(0, 999, size=N, dtype=np.int64),
    "permutation": lambda g: g.perm(N),
}

# Its default Poisson method transforms normals, which is exact only for small means.
MKL: dict[str, Workload] = {
    name: call
    for name, call in SHARED.items()
    if name not in ("uniform", "integers below 1,000", "binomial, arrays of n and p")
} | {
    "uniform": lambda g: g.random_sample(N),
    "integers below 1,000": lambda g: g.randint(1000, size=N, dtype=np.int64),
    "Poisson(1,000)": lambda g: g.poisson(1000, N, method="PTPE"),
    "Poisson, array of means": lambda g: g.poisson(MEANS, method="PTPE"),
}


def density(x: Any) -> Any:
    return x**4 * (1 - x) ** 2


class Density:
    pdf = staticmethod(density)


def ours(rng: rv.Generator) -> dict[str, Call]:
    law = rv.NumericalInversion(density, support=(0, 1))
    return bound(SHARED, rng) | {
        "a user's density": lambda: law.sample(N, rng=rng),
        "normal on [2, inf)": lambda: rng.truncated_normal(0, 1, 2, np.inf, N),
    }


def bound(workloads: dict[str, Workload], rng: Any) -> dict[str, Call]:
    return {name: lambda call=call: call(rng) for name, call in workloads.items()}


def scipy_calls() -> dict[str, Call]:
    from scipy import stats
    from scipy.stats import sampling

    rng = np.random.default_rng(1)
    inverse = sampling.NumericalInversePolynomial(Density(), domain=(0, 1), random_state=rng)
    return {
        "1,000 weights": lambda: sampling.DiscreteAliasUrn(WEIGHTS, random_state=rng).rvs(N),
        "a user's density": lambda: inverse.rvs(N),
        "normal on [2, inf)": lambda: stats.truncnorm.rvs(2, np.inf, size=N, random_state=rng),
    }


def peers() -> dict[str, list[dict[str, Call]]]:
    """Each peer's workloads, once for each of its engines. A missing peer has none."""
    found = {
        "NumPy": [bound(SHARED, np.random.default_rng(1))],
        "SciPy": [scipy_calls()],
        "randompack": [],
        "mkl_random": [],
    }
    with suppress(ImportError):
        found["randompack"] = [bound(RANDOMPACK, import_module("randompack").Rng())]
    with suppress(ImportError, OSError):
        for library in Path(sys.prefix, "lib").glob("libmkl_rt.so*"):
            ctypes.CDLL(str(library), ctypes.RTLD_GLOBAL)
        state = import_module("mkl_random").MKLRandomState
        found["mkl_random"] = [bound(MKL, state(1, brng=name)) for name in ("SFMT19937", "ARS5")]
    return found
