"""`check` raises few false alarms, and catches small faults."""

import numpy as np
import pytest
from scipy import special, stats
from support.catalogue import ROWS
from support.harness import seeded
from support.precise import SWEEPS

import rvgen_core as rv

MILLION = 10**6


@pytest.mark.parametrize(
    ("law", "size"),
    [(rv.Normal(), 3000), (rv.Cauchy(), 40), (rv.Poisson(2), 3000), (rv.Bernoulli(0.01), 3000)],
    ids=repr,
)
def test_false_alarms(law, size):
    rng, runs = seeded(repr(law)), 250
    pvalues = np.array([rv.check(law, size=size, rng=rng).pvalue for _ in range(runs)])
    for level in (0.001, 0.01, 0.1):
        assert (pvalues <= level).sum() <= stats.binom.isf(1e-5, runs, level)


@pytest.mark.parametrize(
    "law",
    [
        rv.Gamma(1e-3),
        rv.Beta(0.05, 0.05),
        rv.Normal(3, 0),
        rv.Poisson(1e9),
        rv.Mixture([0, rv.Exponential()]),
        rv.Discrete([1, 2], [0.1, 0.7]),
        rv.InverseTransform(np.cbrt),
        rv.NumericalInversion(lambda x: 1 / (1 + x * x)),
        stats.maxwell(),
    ],
    ids=lambda law: type(law).__name__,
)
def test_awkward_laws_pass(law):
    assert rv.check(law, rng=seeded("awkward")).pvalue > 1e-5


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        (rv.Normal(0, 1.01), rv.Normal()),
        (rv.Gamma(2.525), stats.gamma(2.5)),
        (rv.Exponential(1.01), lambda x: -np.expm1(-np.maximum(x, 0))),
        (rv.Poisson(7.07), rv.Poisson(7)),
        (rv.Bernoulli(0.404), rv.Bernoulli(0.4)),
        (rv.Beta(5, 3.03), rv.Beta(5, 3)),
        (rv.TruncatedNormal(high=3.9), special.ndtr),
        (rv.Truncated(rv.Poisson(7), high=19), rv.Poisson(7)),
    ],
)
def test_catches_one_percent_and_a_missing_tail(wrong, right):
    assert not rv.check(wrong, right, size=MILLION, rng=seeded("wrong")).passed


def test_catches_dependence_and_impossible_values():
    z = seeded("dependent").normal(size=100_001)
    report = rv.check(0.03 * z[:-1] + np.sqrt(1 - 0.03**2) * z[1:], rv.Normal())
    assert report.tests["serial correlation"] < 1e-9
    for bad in (np.nan, np.inf, 12):
        assert not rv.check(np.append(z, bad), rv.Normal())
    assert not rv.check(rv.Poisson(7).sample(999, rng=0) + 0.01, rv.Poisson(7))
    assert rv.check(z.astype(np.float32), rv.Normal()).pvalue > 1e-5


def test_the_table():
    report = rv.check(rv.Gamma(4), lambda x: special.gammainc(4, np.maximum(x, 0)), rng=1)
    _, sample, theory, errors = zip(*report.rows, strict=True)
    np.testing.assert_allclose(theory[:4], [4, 4, 1, 1.5], rtol=1e-3)
    np.testing.assert_allclose(errors[:2], np.sqrt(np.array([4, 56]) / 1e5), rtol=0.05)
    assert (abs(np.subtract(sample, theory)) < 5 * np.array(errors)).all()
    assert "quantile 0.999" in repr(report)
    assert "<td>P(X = 0)</td>" in rv.check(rv.Poisson(2), rng=1)._repr_html_()
    assert np.isnan(rv.check(rv.Cauchy(), stats.cauchy.cdf, rng=1).rows[0][2])


def test_refusals():
    with pytest.raises(TypeError, match="give `against`"):
        rv.check([1, 2])
    with pytest.raises(ValueError, match="one univariate law"):
        rv.check(rv.UniformBall(2))
    with pytest.raises(TypeError, match="with a cdf"):
        rv.check(rv.Sum([rv.Normal(), rv.Gumbel()]))


SLOW_OR_NO_CDF = ("PolyaGamma", "Tweedie", "Stable", "GeneralizedInverseGaussian")


@pytest.mark.parametrize(
    "row", [row for row in ROWS if row.name not in SLOW_OR_NO_CDF], ids=lambda row: row.name
)
def test_every_law_passes_on_its_own_draws(row):
    """At a level that all these cases together miss once in a thousand."""
    rng = np.random.default_rng(1)
    extreme = [SWEEPS[row.name][1](rng) for _ in range(6)] if row.name in SWEEPS else []
    for parameters in [*row.regimes[:3], *extreme]:
        law = row.cls(*parameters)
        assert rv.check(law, size=20_000, rng=rng).pvalue > 3e-6, law


@pytest.mark.parametrize("p", [1e-19, 1e-300])
def test_saturated_counts_pass(p):
    assert rv.check(rv.Geometric(p), rng=1)


@pytest.mark.parametrize("by_cdf", [False, True])
@pytest.mark.parametrize(
    ("law", "stray"),
    [
        (rv.Mixture([rv.Uniform(0, 1), rv.Uniform(2, 3)]), np.linspace(1.25, 1.75, 20)),
        (rv.Poisson(1e8), 1e8 + np.linspace(0.25, 0.75, 20)),
    ],
)
def test_an_impossible_value_is_shown(law, stray, by_cdf):
    x = law.sample(100_000, rng=1).astype(float)
    assert rv.check(x, law.cdf if by_cdf else law)
    x[::5000] = stray
    report = rv.check(x, law.cdf if by_cdf else law)
    assert not report and any(repr(float(value)) in str(report) for value in stray)
