"""The laws' functions, beside SciPy's quickest."""

from collections.abc import Iterator

import numpy as np
from scipy import special, stats
from timing import Race

import rvgen_core as rv

N = 20_000


def races() -> Iterator[Race]:
    """Making a law counts as ours."""
    rng = np.random.default_rng(1)
    u = rng.random(N)
    a, b = np.exp(rng.uniform(np.log(0.3), np.log(100), (2, N)))
    df, lam = a + 1, 10 ** rng.uniform(-1, 4, N)
    n, p = rng.integers(1, 1000, N), rng.random(N)
    x, y, k = rng.gamma(a), rng.gamma(2.5, size=N), rng.poisson(lam)
    yield "normal ppf", 3, lambda: rv.Normal().ppf(u), lambda: special.ndtri(u)
    for kind, target, s, t, d in (("fixed", 10, 2.5, 4.0, 5.0), ("arrays", 5, a, b, df)):
        for name, law, peer, given in (
            ("gamma", rv.Gamma, special.gammaincinv, (s,)),
            ("beta", rv.Beta, special.betaincinv, (s, t)),
            ("t", rv.StudentT, special.stdtrit, (d,)),
        ):
            yield (
                f"{name} ppf, {kind}",
                target,
                lambda law=law, given=given: law(*given).ppf(u),
                lambda peer=peer, given=given: peer(*given, u),
            )
    yield "Poisson ppf, arrays", 20, lambda: rv.Poisson(lam).ppf(u), lambda: special.pdtrik(u, lam)
    yield (
        "binomial ppf, arrays",
        10,
        lambda: rv.Binomial(n, p).ppf(u),
        lambda: stats.binom.ppf(u, n, p),
    )
    yield "gamma cdf, arrays", 2, lambda: rv.Gamma(a).cdf(x), lambda: special.gammainc(a, x)
    for name, ours, theirs, at in (
        ("normal", rv.Normal(1, 2), stats.norm(1, 2), y),
        ("gamma", rv.Gamma(2.5), stats.gamma(2.5), y),
        ("gamma, arrays", rv.Gamma(a), stats.gamma(a), x),
        ("beta", rv.Beta(2.5, 4), stats.beta(2.5, 4), u),
        ("t", rv.StudentT(5), stats.t(5), y),
    ):
        yield (
            f"logpdf of {name}",
            4,
            lambda law=ours, at=at: law.logpdf(at),
            lambda law=theirs, at=at: law.logpdf(at),
        )
    counts, frozen = rv.Poisson(lam), stats.poisson(lam)
    yield "logpmf of Poisson, arrays", 4, lambda: counts.logpmf(k), lambda: frozen.logpmf(k)
    for name, ours, theirs in (
        ("normal cdf", rv.Normal(1, 2).cdf, stats.norm(1, 2).cdf),
        ("gamma ppf", rv.Gamma(2.5).ppf, stats.gamma(2.5).ppf),
        ("Poisson ppf", rv.Poisson(7).ppf, stats.poisson(7).ppf),
    ):
        yield f"one {name}", 30, lambda f=ours: f(0.3), lambda f=theirs: f(0.3)
