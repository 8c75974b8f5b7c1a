"""A sum with a closed form has that law's functions."""

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, seeded

import rvgen_core as rv

SUMS = [
    (rv.Sum([rv.Normal(), rv.Normal(3)]), stats.norm(3, 2**0.5)),
    (rv.Sum([1 - 2 * rv.Normal(), rv.Normal(), 4], count=3), stats.norm(15, 15**0.5)),
    (rv.Sum([rv.Cauchy(1, 2), -rv.Cauchy()]), stats.cauchy(1, 3)),
    (rv.Sum([rv.ChiSquare(3), rv.Exponential(2, loc=1), 2 * rv.Gamma(4)]), stats.gamma(6.5, 1, 2)),
    (rv.Sum(rv.Wald(1, 2), 4), stats.invgauss(4 / 32, scale=32)),
    (rv.Sum(rv.NoncentralChiSquare(2, 1), 3), stats.ncx2(6, 3)),
    (rv.Sum(rv.Poisson(2), count=3), stats.poisson(6)),
    (rv.Sum([rv.Bernoulli(0.3), rv.Binomial(4, 0.3)], 2), stats.binom(10, 0.3)),
    (rv.Sum(rv.Geometric(0.4), 5), stats.nbinom(5, 0.4, 5)),
    (rv.Sum([rv.Sum(rv.Poisson(1), 2), rv.Poisson(3), -1]), stats.poisson(5, -1)),
    (rv.Sum([rv.Gumbel(), 2, 0.5]), stats.gumbel_r(2.5)),
]


@pytest.mark.parametrize(("law", "exact"), SUMS, ids=lambda x: repr(x)[:50])
def test_its_draws_and_its_functions_are_those_of_the_closed_law(law, exact):
    assert_law(law.sample(50_000, rng=seeded(repr(law))), exact)
    x, density = exact.ppf([0.01, 0.4, 0.999]), "pmf" if law.dtype.kind == "i" else "pdf"
    for name in ("cdf", "logsf", density):
        np.testing.assert_allclose(getattr(law, name)(x), getattr(exact, name)(x), rtol=1e-11)
    np.testing.assert_allclose(law.ppf([0.01, 0.4, 0.999]), x, rtol=1e-9)
    np.testing.assert_allclose(law.moments()[:2], exact.stats("mv"), rtol=1e-12)


def test_a_count_for_each_row():
    law = rv.Sum(rv.Exponential([1, 2, 3]), count=[[0], [4]])
    np.testing.assert_allclose(law.cdf(5), [[1, 1, 1], stats.gamma.cdf(5, 4, scale=[1, 2, 3])])


def test_it_is_truncated_at_any_distance():
    law = rv.Truncated(rv.Sum([rv.Normal(), rv.Normal(3)]), 12)
    exact = stats.truncnorm(9 / 2**0.5, np.inf, 3, 2**0.5)
    assert_law(law.sample(50_000, rng=seeded("closed tail")), exact)


@pytest.mark.parametrize(
    "law",
    [
        rv.Sum([rv.Gamma(1, 1), rv.Gamma(1, 2)]),
        rv.Sum([rv.Normal(), rv.Poisson(1)]),
        rv.Sum([rv.Gamma(1), -rv.Gamma(1)]),
        rv.Sum(rv.Gumbel(), 2),
        rv.Sum(2 * rv.Poisson(1), 2),
        rv.Sum(rv.Normal(), rv.Poisson(3)),
    ],
    ids=repr,
)
def test_any_other_sum_says_why_it_has_none(law):
    with pytest.raises(AttributeError, match="no closed form"):
        law.cdf(0)
