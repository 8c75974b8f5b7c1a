"""What models call: other parameters for each value, and small calls with new parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import special
from timing import Race, best_times, geometric_mean, races_table, table

import rvgen_core as rv

SIZES = 10, 100, 1000, 10**4, 10**6
rng, numpy_rng, data = rv.default_rng(1), np.random.default_rng(1), np.random.default_rng(2)

Parameter = Callable[[int], Any]


def evenly(low: float, high: float) -> Parameter:
    return partial(data.uniform, low, high)


def widely(low: float, high: float) -> Parameter:
    return lambda n: np.exp(data.uniform(np.log(low), np.log(high), n))


def whole(parameter: Parameter) -> Parameter:
    return lambda n: parameter(n).astype(np.int64)


REGIMES: dict[str, tuple[Parameter, ...]] = {
    "normal": (evenly(-5, 5), evenly(0.5, 2)),
    "gamma, shapes below 1": (evenly(0.05, 1),),
    "gamma, shapes 1 to 10": (evenly(1, 10), evenly(0.5, 2)),
    "gamma, mixed": (widely(0.1, 100),),
    "beta, shapes below 1": (evenly(0.1, 1), evenly(0.1, 1)),
    "beta, shapes 1 to 10": (evenly(1, 10), evenly(1, 10)),
    "beta, mixed": (widely(0.2, 50), widely(0.2, 50)),
    "poisson, means below 1": (evenly(0, 1),),
    "poisson, means 1 to 10": (evenly(1, 10),),
    "poisson, means 10 to 20": (evenly(10, 20),),
    "poisson, means 20 to 100": (evenly(20, 100),),
    "poisson, means to 10^4": (evenly(100, 10**4),),
    "poisson, mixed": (widely(0.1, 1000),),
    "binomial, n to 20": (whole(evenly(1, 20)), evenly(0, 1)),
    "binomial, n to 200": (whole(evenly(20, 200)), evenly(0, 1)),
    "binomial, n to 10^5": (whole(evenly(1000, 10**5)), evenly(0, 1)),
    "binomial, rare": (whole(evenly(100, 10**4)), evenly(0, 1e-3)),
    "binomial, mixed": (whole(widely(1, 10**5)), evenly(0, 1)),
    "negative_binomial, small": (evenly(1, 10), evenly(0.2, 0.9)),
    "negative_binomial, large": (evenly(2, 20), widely(0.005, 0.1)),
    "negative_binomial, mixed": (widely(0.3, 30), widely(0.01, 0.9)),
}


def rivals(name: str, size: int) -> Iterator[Callable[[], Any]]:
    given = [parameter(size) for parameter in REGIMES[name]]
    return (partial(getattr(each, name.partition(",")[0]), *given) for each in (rng, numpy_rng))


def array_parameters() -> None:
    rows: list[list[Any]] = []
    for name in REGIMES:
        times = [best_times(rivals(name, size), size) for size in SIZES]
        rows.append([name, times[-1][0], *(peer / ours for ours, peer in times)])
    columns = list(zip(*rows, strict=True))[2:]
    rows.append(["geometric mean", np.inf, *map(geometric_mean, columns)])
    rows.append(["worst", np.inf, *map(min, columns)])
    header = ["x NumPy", "ours, ns", *(f"{size:,}" for size in SIZES)]
    table("Other parameters for each value", header, rows, "The targets are 8, and 5 at worst.")


def both(name: str, target: float, method: str, *given: Any, **keywords: Any) -> Race:
    ours, peer = (partial(getattr(each, method), *given, **keywords) for each in (rng, numpy_rng))
    return name, target, ours, peer


def vectors() -> Iterator[Race]:
    for dim in (2, 5, 10):
        cov = rv.Wishart(dim + 2, np.eye(dim)).sample(rng=1)
        yield both(f"`multivariate_normal` of {dim}", 20, "multivariate_normal", cov[0], cov)
    for dim in (3, 10):
        p = data.dirichlet(np.full(dim, 5))
        yield both(f"`choice` of {dim}", 15, "choice", dim, p=p)
        yield both(f"`choice` from an array of {dim}", 15, "choice", p, p=p)
        yield both(f"`choice` from a list of {dim}", 15, "choice", list(range(dim)), p=p.tolist())
        for trials in (1, 20, 1000):
            yield both(f"`multinomial`, {trials} in {dim}", 2.5, "multinomial", trials, p)
        yield both(f"`dirichlet` of {dim}", 2.5, "dirichlet", 10 * p)


def engines() -> Iterator[Race]:
    ours, peer = rng.bit_generator, numpy_rng.bit_generator
    for n in (1, 1000, 10**9 + 7):
        yield f"`jumped({n})`", 5, partial(ours.jumped, n), partial(peer.jumped, n)
    yield "reading `state`", 1, lambda: ours.state, lambda: peer.state
    setters = (partial(setattr, engine, "state", engine.state) for engine in (ours, peer))
    yield "setting `state`", 1, next(setters), next(setters)


def new_laws() -> Iterator[Race]:
    for law, method, given in (
        (rv.Normal, numpy_rng.normal, (1.0, 2.0)),
        (rv.Gamma, numpy_rng.gamma, (2.5, 2.0)),
        (rv.Beta, numpy_rng.beta, (2.5, 2.0)),
        (rv.Poisson, numpy_rng.poisson, (7.0,)),
        (rv.Binomial, numpy_rng.binomial, (40, 0.3)),
    ):
        yield (
            f"a new `{law.__name__}` and one draw",
            0.7,
            lambda law=law, given=given: law(*given).sample(rng=rng),
            lambda method=method, given=given: method(*given),
        )
    shape, low = data.uniform(1, 5, 20), data.uniform(0, 5, 20)
    yield (
        "a new truncated gamma of 20 rows",
        1,
        lambda: rv.Truncated(rv.Gamma(shape), low).sample(rng=rng),
        lambda: special.gammainccinv(shape, numpy_rng.random(20) * special.gammaincc(shape, low)),
    )


def small_calls() -> None:
    races_table("Small calls, with new parameters", [*vectors(), *engines(), *new_laws()])
