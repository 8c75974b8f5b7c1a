"""A mistake is named in the user's own words, with what to write instead."""

import numpy as np
import pytest
from scipy import stats

import rvgen_core as rv
from rvgen_core import r

A_SUM, RNG = rv.Sum([rv.Gumbel(), rv.Uniform()]), rv.default_rng(1)


class Own(rv.Sampler):
    def draw(self, count, rng):
        return rng.random(count)

    @property
    def broken(self):
        return self.misspelt


MISTAKES = [
    (lambda: rv.Gamma(2).mean(), AttributeError, r"Use moments\(\).mean"),
    (lambda: rv.Gamma(2).std(), AttributeError, r"moments\(\).variance \*\* 0.5"),
    (lambda: Own().mean(), AttributeError, "from a sample"),
    (lambda: rv.Gamma(2).rvs(5), AttributeError, r"Use sample\(size, rng=...\)"),
    (lambda: rv.Normal().sample(5, RNG), TypeError, "rng=rng"),
    (lambda: Own().sample(2, 3), TypeError, r"sample\(\(2, 3\)\)"),
    (lambda: rv.Gamma(a=2), TypeError, r"'a'.* Gamma\(shape, scale=None, \*, rate=None"),
    (lambda: rv.Wishart(3), TypeError, r"Write Wishart\(df, scale\)"),
    (lambda: rv.Truncated(rv.Normal(), lower=0), TypeError, r"Truncated\(sampler, low=-inf"),
    (lambda: rv.check([1, 2], rv.Normal), TypeError, r"is the class: write Normal\(...\)"),
    (lambda: rv.check(rv.Normal), TypeError, "is the class"),
    (lambda: rv.Compound(rv.Poisson, lam=rv.Gamma), TypeError, "Gamma is the class"),
    (lambda: rv.Poisson(rv.Gamma(2)), TypeError, r"use Compound\(.*lam="),
    (lambda: rv.Binomial(stats.poisson(2), 0.5), TypeError, r"use Compound\(.*n="),
    (lambda: rv.Poisson(3).pdf(1), AttributeError, "it is discrete. Use pmf"),
    (lambda: (2 * rv.Normal()).logpmf(1), AttributeError, "it is continuous. Use logpdf"),
    (lambda: (2 * A_SUM).cdf(0), AttributeError, "its part Sum has none: .* no closed form"),
    (lambda: rv.Mixture([Own(), 1]).ppf(0), AttributeError, "its part Own has none"),
    (lambda: rv.Wishart(3, np.eye(2)).ppf, AttributeError, "not single numbers"),
    (lambda: Own().sf, AttributeError, "neither that nor cdf"),
    (lambda: Own().broken, AttributeError, "misspelt"),
    (lambda: rv.Keyed(1).sample(A_SUM, 3), TypeError, "no closed form"),
    (lambda: r.rnorm(3, sd=-1), ValueError, "^sd must be >= 0, got -1"),
    (lambda: r.dnorm(0, sd=[0, 1, -1]), ValueError, "^sd must .* at index 2"),
    (lambda: r.rnorm(3, mean="a"), TypeError, "^mean must"),
    (lambda: r.rbinom(3, 2.5, 0.5), ValueError, "^size must be a whole number"),
    (lambda: r.qbeta(0.5, -1, 1), ValueError, "^shape1 must"),
    (lambda: r.rchisq(3, -1), ValueError, "^df must be >= 0, got -1"),
    (lambda: r.runif(3, 2, 1), ValueError, "^min must be <= max"),
    (lambda: r.rhyper(3, 1, 1, 5), ValueError, r"\bk\b.*m=1"),
    (lambda: r.sample(2, prob=[1, -1]), ValueError, "^prob must"),
]


@pytest.mark.parametrize(("mistake", "error", "message"), MISTAKES, ids=[x[2] for x in MISTAKES])
def test_the_message_says_what_to_do(mistake, error, message):
    with pytest.raises(error, match=message):
        mistake()


@pytest.mark.parametrize(
    "call",
    [
        lambda workers: rv.default_rng(1, workers=workers).random(),
        lambda workers: rv.Gamma(2).cdf(1, workers=workers),
        lambda workers: rv.BetaBinomial(5, 1, 2).cdf(1, workers=workers),
        lambda workers: rv.SkewNormal(2).cdf(1, workers=workers),
        lambda workers: rv.Keyed(1).random(5, workers=workers),
    ],
)
def test_workers_has_one_rule(call):
    assert call(-1) == call(2) == call(1)
    with pytest.raises(ValueError, match="workers must be -1 or >= 1, got 0"):
        call(0)
    with pytest.raises(TypeError, match="workers must be an integer"):
        call("x")
