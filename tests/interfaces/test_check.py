"""`check` raises few false alarms, and catches small faults."""

from itertools import combinations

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


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_every_law_passes_on_its_own_draws(row):
    """At a level that all these cases together miss once in a thousand."""
    rng = np.random.default_rng(1)
    extreme = [SWEEPS[row.name][1](rng) for _ in range(6)]
    if row.name == "PolyaGamma":  # a draw takes time in proportion to h
        extreme = [(min(h, 300), z) for h, z in extreme]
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


@pytest.mark.parametrize(
    ("law", "size"),
    [
        (rv.Bernoulli(0.05), 2000),
        (rv.Bernoulli(0.995), 2000),
        (rv.Poisson(0.001), 20_000),
        (rv.Mixture([0, rv.Normal()], [99, 1]), 2000),
        (rv.Normal(), 30),
    ],
    ids=repr,
)
def test_sorted_values_fail_however_few_differ(law, size):
    x = law.sample(size, rng=seeded("sorted"))
    assert rv.check(x, law).tests["serial correlation"] > 1e-5
    assert not rv.check(np.sort(x), law)


def test_rare_values_that_recur_at_a_lag_fail():
    x = rv.Bernoulli(0.01).sample((500, 1, 4), rng=seeded("lag")).repeat(2, axis=1)
    assert rv.check(x.ravel(), rv.Bernoulli(0.01)).tests["serial correlation"] < 1e-9


def test_the_serial_p_value_of_a_short_sample_is_exact():
    """Of all the orders of four ones and four zeros, five have the ones together."""
    orders = [np.isin(range(8), ones) for ones in combinations(range(8), 4)]
    p = np.array([rv.check(x, rv.Bernoulli(0.5)).tests["serial correlation"] for x in orders])
    assert p[0] == pytest.approx(2 * 5 / len(orders))
    assert all((p <= level).mean() <= level + 1e-12 for level in p)


def test_a_test_that_cannot_run_says_so():
    report = rv.check(np.zeros(50), rv.Bernoulli(0.001))
    assert report.passed and np.isnan(report.tests["serial correlation"])
    assert "serial correlation" in str(report).splitlines()[0] and "not run" in str(report)
    assert not rv.check(np.zeros(50), rv.Bernoulli(0.5))


@pytest.mark.parametrize("by_cdf", [False, True])
@pytest.mark.parametrize("dtype", ["f8", "f4"])
@pytest.mark.parametrize(
    "law",
    [
        rv.Beta(0.01, 0.01),
        rv.Gamma(0.01),
        1 + rv.Gamma(0.01),
        rv.Mixture([0.3, rv.Rayleigh()]),
        rv.Mixture([-0.3, rv.Uniform(), 1.1], [1e-4, 1, 1e-4]),
        rv.Mixture([0, rv.Gamma(0.01)]),
        0.1 * rv.Poisson(1000),
        rv.Discrete(np.ones(30), 10.0 ** -np.arange(30)),
        rv.Discrete(np.ones(4), [0.3, 0.1 * 3, 0.30000001, 1]),
    ],
    ids=lambda law: type(law).__name__,
)
def test_values_rounded_to_their_type_pass(law, dtype, by_cdf):
    x = law.sample(10**5, rng=seeded("rounded")).astype(dtype)
    assert rv.check(x, law.cdf if by_cdf else law).pvalue > 1e-5


@pytest.mark.parametrize("by_cdf", [False, True])
@pytest.mark.parametrize(
    ("spell", "factor", "shift"),
    [
        (lambda k: k / 10, 0.1, 0),
        (lambda k: (k - 3) / 10, 0.1, -0.3),
        (lambda k: k.astype("f4") * np.float32(0.1) - np.float32(0.3), 0.1, -0.3),
        (lambda k: (k / 10).astype("f2"), 0.1, 0),
        (lambda k: k * 110, 1.1 * 100, 0),
    ],
)
def test_atoms_reached_by_other_arithmetic_pass_and_other_chances_fail(
    spell, factor, shift, by_cdf
):
    law, rng = factor * rv.Integers(0, 8) + shift, seeded("atoms")
    against = law.cdf if by_cdf else law
    report = rv.check(spell(rng.integers(0, 8, 20_000)), against)
    assert report.pvalue > 1e-5
    assert sum(row[1] for row in report.rows if row[0].startswith("P(")) == pytest.approx(1)
    assert not rv.check(
        spell(rv.Discrete([5, 5, 5, 6, 4, 5, 5, 5]).sample(20_000, rng=rng)), against
    )


def test_a_miss_beyond_rounding_fails():
    assert not rv.check(rv.Integers(0, 8).sample(999, rng=1) / 10 + 1e-13, 0.1 * rv.Integers(0, 8))
    assert not rv.check(np.append(rv.Exponential().sample(999, rng=1), -1e-20), rv.Exponential())
    assert not rv.check(2 * rv.Poisson(1e15) + 1, 2 * rv.Poisson(1e15), size=999, rng=1)


def test_a_law_with_a_pdf_may_have_an_atom():
    class Rain(rv.Sampler):
        def draw(self, count, rng):
            return np.maximum(rng.exponential(size=count) - 0.3, 0)

        def cdf(self, x):
            return np.where(x < 0, 0, -np.expm1(-0.3 - abs(x)))

        def pdf(self, x):
            return np.select([x == 0, x > 0], [self.cdf(x), np.exp(-0.3 - abs(x))])

    assert rv.check(Rain(), rng=seeded("rain")).pvalue > 1e-5
    assert not rv.check(Rain().sample(999, rng=1) + 1e-9, Rain())


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="it is new in SciPy 1.16")
def test_scipys_newer_counts_have_steps_in_their_cdf():
    law, rng = stats.Binomial(n=5, p=0.4), seeded("newer")
    assert rv.check(law, rng=rng).pvalue > 1e-5 and rv.check(law, law.cdf, rng=rng).pvalue > 1e-5
    assert not rv.check(rv.Binomial(5, 0.41), law, rng=rng)
    assert not rv.check(rv.Binomial(5, 0.4) + 0.5, law, rng=rng)
