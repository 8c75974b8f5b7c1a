"""Quantiles without a formula, and the stable cdf, beside what one would write with SciPy."""

from collections.abc import Iterator

import numpy as np
from scipy import special, stats
from timing import Race

import rvgen_core as rv

N = 20_000
GRID = 1024  # points of the peer's table for a kernel estimate


def races() -> Iterator[Race]:
    """Making a law counts as ours."""
    rng = np.random.default_rng(1)
    u, x, sizes = rng.random(N), rng.normal(1, 3, N), rng.uniform(1, 5, N)

    def rest() -> np.ndarray:
        return np.maximum(u - 0.3, 0) / 0.7

    for name, law, peer, given in (
        ("gamma", rv.Gamma, stats.gamma, 2.5),
        ("gamma, arrays", rv.Gamma, stats.gamma, sizes),
        ("Poisson", rv.Poisson, stats.poisson, 4.0),
        ("Poisson, arrays", rv.Poisson, stats.poisson, sizes),
        ("lognormal", lambda s: rv.LogNormal(0, s), stats.lognorm, 1.0),
    ):
        yield (
            f"zero-inflated {name}",
            3,
            lambda law=law, given=given: rv.Mixture([0, law(given)], [0.3, 0.7]).ppf(u),
            lambda peer=peer, given=given: peer.ppf(rest(), given),
        )
    for name, law, peer, first, second in (
        ("normals", rv.Normal, stats.norm, 0.0, 3.0),
        ("gammas", rv.Gamma, stats.gamma, 1.5, 9.0),
        ("normals, arrays", rv.Normal, stats.norm, 0.0, sizes),
    ):
        at = abs(x)
        yield (
            f"mixture of two {name}",
            1,
            lambda law=law, a=first, b=second: rv.Mixture([law(a), law(b)], [0.3, 0.7]).ppf(u),
            lambda peer=peer, a=first, b=second, at=at: [
                0.3 * peer.cdf(at, a) + 0.7 * peer.cdf(at, b) for _ in range(5)
            ],
        )

    def by_grid(data: np.ndarray) -> np.ndarray:
        width = data.std() * len(data) ** -0.2
        grid = np.linspace(data.min() - 5 * width, data.max() + 5 * width, GRID)
        return np.interp(u, special.ndtr((grid[:, None] - data) / width).mean(axis=1), grid)

    for data in (x[:200], x[:5000]):
        yield (
            f"kernel estimate from {len(data):,} points",
            1,
            lambda data=data: rv.KernelDensity(data).ppf(u),
            lambda data=data: by_grid(data),
        )
    for name, law, peer, fixed in (
        ("skew normal", rv.SkewNormal, stats.skewnorm, ()),
        ("noncentral chi-square", rv.NoncentralChiSquare, stats.ncx2, (4,)),
        ("noncentral F", rv.NoncentralF, stats.ncf, (4, 10)),
    ):
        for kind, given in (("", (*fixed, 3.0)), (", arrays", (*fixed, sizes))):
            yield (
                name + kind,
                5,
                lambda law=law, given=given: law(*given).ppf(u),
                lambda peer=peer, given=given: peer.ppf(u, *given),
            )
    for given in ((1.5, 0.3), (0.7, -0.9)):
        yield (
            f"stable cdf, alpha = {given[0]}, 200 values",
            20,
            lambda given=given: rv.Stable(*given).cdf(x[:200]),
            lambda given=given: stats.levy_stable.cdf(x[:200], *given),
        )
