"""Other people's packages, unchanged, with and without `python -m rvgen_core`.

As a script it runs one use, and prints its best time, and if asked the share that is sampling.
"""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec
from time import perf_counter
from typing import Any

import numpy as np


def statsmodels() -> None:
    from scipy import stats
    from statsmodels.distributions.copula.api import ClaytonCopula, CopulaDistribution

    CopulaDistribution(ClaytonCopula(2), [stats.gamma(2), stats.t(5)]).rvs(100_000)


def hmmlearn() -> None:
    from hmmlearn import hmm

    model = hmm.GaussianHMM(2, "full")
    model.startprob_, model.transmat_ = np.full(2, 0.5), np.array([[0.9, 0.1], [0.2, 0.8]])
    model.means_, model.covars_ = np.eye(2), np.array([np.eye(2) + 1] * 2)
    model.sample(3000)


def emcee() -> None:
    import emcee
    from scipy import stats

    data = np.linspace(0.5, 6, 30)

    def score(x: np.ndarray) -> float:
        return (
            stats.gamma.logpdf(data, np.exp(x[0]), scale=np.exp(x[1])).sum()
            + stats.norm.logpdf(x).sum()
        )

    emcee.EnsembleSampler(10, 2, score).run_mcmc(np.random.randn(10, 2) / 9, 200)


def simpy() -> None:
    import simpy
    from scipy import stats

    world, gaps = simpy.Environment(), stats.weibull_min(1.5)

    def machine() -> object:
        while True:
            yield world.timeout(gaps.rvs())

    world.process(machine())
    world.run(10_000)


def sklearn() -> None:
    from scipy import stats
    from sklearn import datasets, model_selection

    datasets.make_blobs(200_000, 20)
    list(
        model_selection.ParameterSampler(
            {"a": stats.loguniform(1e-3, 1), "b": stats.randint(1, 9)}, 2000
        )
    )


def scipy() -> None:
    from scipy import stats

    stats.monte_carlo_test(np.arange(200.0), stats.gamma(2).rvs, np.mean, n_resamples=20_000)


def arch() -> None:
    from arch.bootstrap import IIDBootstrap

    IIDBootstrap(np.arange(5000.0)).var(np.mean, 2000)


USES = statsmodels, hmmlearn, emcee, simpy, sklearn, scipy, arch


def best_time(use: Callable[[], None]) -> float:
    times = []
    for _ in range(4):
        start = perf_counter()
        use()
        times.append(perf_counter() - start)
    return min(times)


def share_of_sampling(use: Callable[[], None]) -> float:
    """The time inside NumPy's generators and SciPy's laws, by a clock around the outermost call."""
    from scipy import stats

    spent, depth = 0.0, 0

    def timed(method: Callable[..., Any]) -> Callable[..., Any]:
        def call(*args: Any, **keywords: Any) -> Any:
            nonlocal spent, depth
            start, depth = perf_counter(), depth + 1
            try:
                return method(*args, **keywords)
            finally:
                depth -= 1
                spent += 0 if depth else perf_counter() - start

        return call

    def with_clocks(kind: type) -> type:
        names = (x for x in vars(kind) if x[0] != "_" and callable(getattr(kind, x)))
        return type(kind.__name__, (kind,), {x: timed(getattr(kind, x)) for x in names})

    generator, legacy = with_clocks(np.random.Generator), with_clocks(np.random.RandomState)
    np.random.default_rng = lambda seed=None: generator(np.random.PCG64(seed))
    np.random.mtrand._rand, np.random.mtrand.RandomState = legacy(), legacy
    for kind in (stats.rv_continuous, stats.rv_discrete):
        for name in {"rvs", "pdf", "logpdf", "cdf", "ppf", "freeze"} & set(dir(kind)):
            setattr(kind, name, timed(getattr(kind, name)))
    start = perf_counter()
    use()
    return spent / (perf_counter() - start)


def race() -> None:
    from timing import geometric_mean, table

    def run(*arguments: Any) -> list[float]:
        return [*map(float, subprocess.check_output([sys.executable, *arguments]).split())]

    rows = []
    for name in (use.__name__ for use in USES if find_spec(use.__name__)):
        (plain, share), (patched,) = (
            run(__file__, name, "share"),
            run("-m", "rvgen_core", __file__, name),
        )
        rows.append([name, 1e3 * plain, f"{share:.0%}", plain / patched])
    rows.append(["geometric mean", "", "", geometric_mean(row[-1] for row in rows)])
    table("Other people's packages", ["", "python, ms", "sampling", "times as fast"], rows)


if __name__ == "__main__":
    chosen = globals()[sys.argv[1]]
    print(best_time(chosen), *([share_of_sampling(chosen)] if sys.argv[2:] else []))
