"""The last states of many independent chains are independent draws from the target."""

import math
import pickle

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, assert_mean, seeded

import rvgen_core as rv

CHAINS = 20_000


def log_gamma3(x):
    return np.where(x > 0, 2 * np.log(x) - x, -np.inf)


@pytest.mark.parametrize(
    ("logpdf", "keywords", "exact"),
    [
        (log_gamma3, {"step": rv.Normal(0, 3)}, stats.gamma(3)),
        (log_gamma3, {"step": rv.Normal(1, 3)}, stats.gamma(3)),
        (log_gamma3, {"proposal": stats.expon(0, 4)}, stats.gamma(3)),
        (stats.poisson(3).logpmf, {"step": rv.Discrete([1, 2], [-1, 1])}, stats.poisson(3)),
    ],
)
def test_metropolis_hastings(logpdf, keywords, exact):
    chain = rv.MetropolisHastings(logpdf, **keywords)
    assert_law(
        chain.run(1, 2, chains=CHAINS, warmup=120, rng=seeded(repr(exact.mean()), *keywords)), exact
    )


def test_vectors_and_the_acceptance_rate():
    cov, rng = np.array([[1, 0.8], [0.8, 1]]), seeded("vectors")
    target = rv.MultivariateNormal([0, 0], cov)
    for step in (rv.Normal(), rv.MultivariateNormal([0, 0], 2 * cov)):
        x = rv.MetropolisHastings(target.logpdf, step=step).run(
            1, [1, -1], chains=CHAINS // 2, warmup=150, rng=rng
        )
        assert_law(x @ [1, -1], stats.norm(0, 0.4**0.5))
    walk = rv.MetropolisHastings(lambda x: -x * x / 2, step=rv.Normal(0, 2.4))
    rates = walk.run(50, rng.normal(size=CHAINS), rng=rng).acceptance_rate
    assert_mean(rates, 2 / np.pi * np.arctan(2 / 2.4))


def test_a_function_of_one_state():
    def run(logpdf):
        return rv.MetropolisHastings(logpdf, step=rv.Normal()).run(99, [0, 0], chains=2, rng=1)

    expected = run(lambda x: -(x[:, 0] ** 2) - 2 * x[:, 1] ** 2)
    np.testing.assert_array_equal(run(lambda x: -(x[0] ** 2) - 2 * x[1] ** 2), expected)


def test_gibbs():
    chain = rv.Gibbs([lambda p: rv.Binomial(16, p), lambda k: stats.beta(k + 2, 16 - k + 4)])
    k, p = chain.run(1, [0, 0.5], chains=CHAINS, warmup=50, rng=seeded("gibbs"))[:, 0].T
    assert_law(k.astype(int), stats.betabinom(16, 2, 4))
    assert_law(p, stats.beta(2, 4))


def test_warmup_thinning_and_progress(capsys):
    chain = rv.MetropolisHastings(np.negative, proposal=rv.Exponential(2))
    whole = chain.run(20, [1, 2, 3], rng=1)
    twin = pickle.loads(pickle.dumps(chain))
    thinned = twin.run(5, [1, 2, 3], warmup=5, thin=3, rng=1, progress=True)
    np.testing.assert_array_equal(thinned, whole[:, 7::3])
    assert capsys.readouterr().err.endswith("#] 20/20\n")
    assert type(whole.mean()) is np.float64
    stored = pickle.loads(pickle.dumps(whole))
    np.testing.assert_array_equal(stored.acceptance_rate, whole.acceptance_rate)


def test_refusals():
    with pytest.raises(TypeError, match="either step"):
        rv.MetropolisHastings(log_gamma3)
    with pytest.raises(ValueError, match="initial must have a positive density, got -1"):
        rv.MetropolisHastings(log_gamma3, step=rv.Normal()).run(1, [1, -1])
    with pytest.raises(ValueError, match="got nan"):
        rv.MetropolisHastings(np.log, step=rv.Normal(0, 9)).run(99, [1], rng=0)
    with pytest.raises(ValueError, match="give `chains` too"):
        rv.Gibbs([rv.Normal, rv.Normal]).run(1, [0, 0])


@pytest.mark.parametrize("vectorised", [True, False])
def test_proposals_that_depend_on_the_state(vectorised):
    def proposal(x):
        return rv.LogNormal((np.log if vectorised else math.log)(x), 1)

    chain = rv.MetropolisHastings(lambda x: 2 * np.log(x) - x, proposal=proposal)
    x = chain.run(1, 1.0, chains=20_000 if vectorised else 600, warmup=40, rng=seeded("follows"))
    assert_law(x, stats.gamma(3))


@pytest.mark.parametrize("keywords", [{"step": rv.Normal(0.3, 3)}, {"proposal": rv.Exponential(3)}])
@pytest.mark.parametrize("initial", [1.0, [1.0, 2.0]])
def test_one_chain(keywords, initial):
    def logpdf(x):
        logs = np.where(x > 0, 2 * np.log(x) - x, -np.inf)
        return logs.sum(axis=-1) if np.ndim(initial) else logs

    chain = rv.MetropolisHastings(logpdf, **keywords)
    x = chain.run(1000, initial, chains=1, warmup=77, thin=50, rng=seeded("one"))
    assert_law(x.reshape(1000, -1)[:, 0], stats.gamma(3))
    assert 0.1 < x.acceptance_rate[0] < 0.9


def test_thinning_and_warm_up_keep_the_same_steps():
    chain = rv.MetropolisHastings(lambda x: -x * x, step=rv.Normal())
    whole = chain.run(1000, 0.0, chains=1, rng=1)
    np.testing.assert_array_equal(
        chain.run(100, 0.0, chains=1, warmup=300, thin=7, rng=1), whole[:, 306::7]
    )


def test_one_gibbs_chain_takes_conditionals_written_for_arrays():
    chain = rv.Gibbs([lambda y: rv.Normal(0.6 * y, 0.8), lambda x: rv.Normal(0.6 * x[:], 0.8)])
    assert_law(chain.run(2000, [0, 0], chains=1, thin=6, rng=seeded("gibbs"))[..., 0], stats.norm())


def test_a_vector_that_is_taken_for_two_chains():
    chain = rv.MetropolisHastings(stats.multivariate_normal([0, 10]).logpdf, step=rv.Normal())
    with pytest.warns(UserWarning, match="chains=1"):
        assert chain.run(5, [0.0, 10.0]).shape == (2, 5)


@pytest.mark.parametrize("step", [rv.Integers(-1, 1), rv.LogNormal(), rv.Sum(rv.Uniform(), 2)])
def test_a_step_that_cannot_be_undone(step):
    with pytest.raises(ValueError, match="undo its moves"):
        rv.MetropolisHastings(np.negative, step=step)
