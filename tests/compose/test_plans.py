"""Compositions as compiled plans: operators, closed sums, stacked mixtures, failures and limits."""

import pickle
import tracemalloc

import numpy as np
import pytest
from scipy import stats
from support.harness import Law, assert_frequencies, assert_law, seeded

import rvgen_core as rv
from rvgen_core.capi import Handle

N = 100_000
COPIES = rv.Integers(7, 8)  # a count that the library cannot see through


@pytest.mark.parametrize("count", [7, COPIES, [7]], ids=["number", "drawn", "array"])
@pytest.mark.parametrize(
    ("terms", "exact"),
    [
        (rv.Normal(1, 2), stats.norm(7, 2 * 7**0.5)),
        (rv.Exponential(2, loc=1), stats.gamma(7, 7, 2)),
        ([rv.Gamma(0.5, 2), rv.ChiSquare(3), rv.Exponential(2)], stats.gamma(21, 0, 2)),
        (3 * rv.Gamma(2) - 1, stats.gamma(14, -7, 3)),
        (rv.Cauchy(1, 2), stats.cauchy(7, 14)),
        (rv.Wald(2, 3), stats.invgauss(14 / 147, 0, 147)),
        (rv.NoncentralChiSquare(1, 2), stats.ncx2(7, 14)),
        ([rv.Poisson(1), rv.Poisson(2), 1], stats.poisson(21, 7)),
        ([rv.Binomial(3, 0.3), rv.Bernoulli(0.3)], stats.binom(28, 0.3)),
        (rv.Geometric(0.2), stats.nbinom(7, 0.2, 7)),
        ([rv.Poisson(2), rv.Compound(rv.Poisson, lam=rv.Uniform(1, 1))], stats.poisson(21)),
    ],
)
def test_closed_sums(terms, count, exact):
    assert_law(rv.Sum(terms, count).sample(N, rng=seeded(repr(terms), str(count))), exact)


def test_a_closed_sum_takes_one_draw():
    huge = rv.Sum(rv.Exponential(), count=rv.Poisson(1e17)).sample(N, rng=seeded("huge"))
    assert_law(huge, stats.norm(1e17, 2e17**0.5))
    assert not rv.Sum(rv.Wald(1, 1), count=[0, 0]).sample().any()


@pytest.mark.parametrize("term", [rv.Uniform(), rv.Transform(np.abs, rv.Uniform())])
def test_an_unsigned_count(term):
    count = rv.Discrete([1], np.uint64([1]))
    assert_law(rv.Sum(term, count=count).sample(N, rng=seeded("unsigned")), stats.uniform())


def test_operators():
    law = (2 - rv.Gamma(3) * np.array([[1.0], [4.0]])) / 2
    x = law.sample((N // 10, 2, 3), rng=seeded("operators"))
    assert_law(1 - x[:, 1], stats.gamma(3, 0, 2))
    assert law.sf(-1)[1, 0] == pytest.approx(stats.gamma(3).cdf(1))
    assert law.pdf(-1)[1, 0] == pytest.approx(stats.gamma(3, 0, 2).pdf(2))
    assert [m[1, 0] for m in law.moments()] == pytest.approx([-5, 12, -2 / 3**0.5, 2])
    assert (np.array([1, 2]) * rv.Poisson(3) + 1).sample().dtype == np.int64
    assert repr(pickle.loads(pickle.dumps(law))) == repr(law)
    assert b"rvgen_core._" not in pickle.dumps(law)


def test_atoms_stay_where_rounding_puts_them():
    for law in (rv.Binomial(10, 0.5) / 10, 0.7 - 0.1 * rv.Discrete(np.ones(11), np.arange(11) / 3)):
        values, counts = np.unique(law.sample(N, rng=seeded("atoms")), return_counts=True)
        np.testing.assert_allclose(law.pmf(values), counts / N, atol=0.01)
        np.testing.assert_allclose(law.cdf(values), law.pmf(values).cumsum())
        np.testing.assert_array_equal(law.ppf(law.cdf(values) - 1e-9), values)
        inner = rv.Truncated(law, values[3], values[5]).sample(1000, rng=1)
        np.testing.assert_array_equal(np.unique(inner), values[3:6])


def test_a_vector_is_scaled_by_coordinate():
    law = [1, 10] * rv.MultivariateNormal([0, 0], np.eye(2)) + [0, 5]
    assert_law(law.sample(N, rng=seeded("vector"))[:, 1], stats.norm(5, 10))
    assert law.logpdf([0, 5]) == pytest.approx(-np.log(20 * np.pi))


@pytest.mark.parametrize("how", ["stacked", "list", "unlike", "python"])
def test_many_components_and_their_labels(how):
    starts, weights = np.arange(200.0), np.arange(200) % 7
    components = {
        "stacked": rv.Uniform(starts, starts + 1),
        "list": [rv.Uniform(a, a + 1) for a in starts],
        "unlike": [rv.Uniform() + a for a in starts],
        "python": rv.Transform(np.positive, rv.Uniform(starts, starts + 1)),
    }[how]
    law = rv.Mixture(components, weights)
    x, labels = law.sample_with_labels(N, rng=1)
    np.testing.assert_array_equal(x, law.sample(N, rng=1))
    assert_frequencies(labels, weights)
    assert_law(x - labels, stats.uniform())
    assert [type(v) for v in law.sample_with_labels(rng=1)] == [float, int]


def test_a_stack_in_a_batch():
    law = rv.Mixture(rv.Poisson([[[1, 50]], [[2, 90]]]), [[1, 0], [0, 1], [1, 1]])
    x = law.sample((N // 10, 2, 3), rng=seeded("stack"))
    assert_law(x[:, 1, 0], stats.poisson(2))
    assert_law(x[:, 0, 1], stats.poisson(50))
    assert law.cdf(20)[:, 2] == pytest.approx(0.5, abs=1e-5)
    clusters = rv.Mixture(rv.MultivariateNormal([[0, 0], [50, 0]], [np.eye(2), 4 * np.eye(2)]))
    x, labels = clusters.sample_with_labels(N, rng=seeded("clusters"))
    assert_law(x[labels == 1, 0], stats.norm(50, 2))
    assert clusters.pdf([0, 0]) == pytest.approx(1 / (4 * np.pi))


def test_quantiles_of_a_mixture_of_counts():
    assert rv.Mixture([rv.Hypergeometric(10, 20, 10), rv.Poisson(3)]).ppf(0.5) == 3


def test_broadcast_parameters_are_not_expanded():
    a = np.linspace(1, 2, 2000)
    tracemalloc.start()
    rv.Mixture([rv.Gamma(a[:, None]), rv.Normal(a)]) * 2
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**6


@pytest.mark.parametrize("size", [None, 100, 200_000])
@pytest.mark.parametrize(
    ("law", "error", "message"),
    [
        (2**62 * rv.Integers(2, 9), OverflowError, "does not fit in an int64"),
        (rv.Sum(rv.Integers(2**62, 2**63), count=2), OverflowError, "does not fit in an int64"),
        (rv.Sum(rv.Uniform(), count=rv.Poisson(1e16)), ValueError, "count must be below"),
        (rv.Truncated(rv.Sum(rv.Uniform(), 2), [3]), ValueError, "too little mass"),
    ],
)
def test_a_failure_while_drawing(law, error, message, size):
    with pytest.raises(error, match=message):
        law.sample(size, rng=rv.default_rng(1, workers=2))


def test_drawn_parameters_are_checked():
    rarely_negative = rv.Mixture([1, -2], [1e4, 1])
    for law, message in [
        (rv.Compound(rv.Gamma, shape=rarely_negative), "shape must be >= 0, got -2"),
        (rv.Compound(rv.Gamma, shape=1, rate=rarely_negative), "rate must be finite"),
        (rv.Compound(rv.Uniform, high=rarely_negative), "low must be <= high"),
    ]:
        with pytest.raises(ValueError, match=message):
            law.sample(10**6, rng=1)


def test_two_samplers_take_no_operator():
    for combine in (lambda a, b: a + b, lambda a, b: a * b, lambda a, b: a - b, lambda a, b: a / b):
        with pytest.raises(TypeError, match=r"Sum\(.*Transform"):
            combine(rv.Normal(), rv.Normal())


def test_a_handle_takes_a_composition():
    claims = rv.Truncated(2 * rv.LogNormal(), high=9)
    assert Handle(rv.Sum(claims, count=rv.Compound(rv.Poisson, lam=rv.Gamma(2)))).address


@pytest.mark.parametrize("dtype", ["f4", "f8"])
@pytest.mark.parametrize("size", [3, 64, 65, 40_000])
@pytest.mark.parametrize("logits", [False, True])
def test_a_row_of_weights_for_each_draw(dtype, size, logits):
    row, rows = np.arange(size) % 3 * (np.arange(size) + 1.0), min(N, 2 * 10**7 // size)
    with np.errstate(divide="ignore"):
        items = np.tile(np.log(row) + 5 if logits else row, (rows, 1)).astype(dtype)
    law = (rv.Discrete.from_logits if logits else rv.Discrete)(items)
    x = law.sample(rng=seeded(dtype, size, logits))
    assert row[x].all()
    assert_frequencies(x, row)


def test_ties_far_below_the_largest_logit():
    x = rv.Discrete.from_logits([0, -1e30, -1e30, -1e30]).sample_without_replacement(2, N, rng=1)
    assert_frequencies(x[:, 1], [0, 1, 1, 1])


def test_a_covariance_for_each_draw():
    rng = seeded("covariances")
    cov, mean = rv.Wishart(5, np.eye(3)).sample(N, rng=rng), rng.normal(size=(N, 3))
    x = rv.MultivariateNormal(mean, cov).sample(rng=rng) - mean
    assert_law((x * np.linalg.solve(cov, x[..., None])[..., 0]).sum(axis=1), stats.chi2(3))
    cov[7, 0, 1] += 1
    with pytest.raises(ValueError, match=r"symmetric.* at index \(7, 0, 1\)"):
        rv.MultivariateNormal(mean, cov)


def test_truncation_without_a_cdf():
    triangle = Law(lambda x: 1 - np.clip(4 - 2 * x, 0, 1) ** 2)
    for law in (rv.Sum(rv.Uniform(), 2), rv.Transform(np.add, rv.Uniform(), rv.Uniform())):
        assert_law(rv.Truncated(law, 1.5).sample(N, rng=seeded("one")), triangle)
        assert_law(rv.Truncated(law, [0, 1.5]).sample((N, 2), rng=seeded("two"))[:, 1], triangle)
        with pytest.raises(ValueError, match="too little mass for rejection"):
            rv.Truncated(law, 1.9999)
