"""Deep nests, and parts that are used many times."""

import pickle
from functools import reduce

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, seeded
from support.process import run

import rvgen_core as rv

LIMIT = 200
# From a law to one that is a level deeper, and has nearly the same values.
STEPS = {
    "Sum": "rv.Sum([law, rv.Uniform(0, 1e-9)])",
    "Sum/count": "rv.Sum(law, count=np.ones(law.batch_shape, int))",
    "Sum/shift": "rv.Sum([law, 1e-9])",
    "Mixture": "rv.Mixture([law, rv.Gumbel()], [1, 1e-15])",
    "operators": "(1 + 1e-12) * law",
    "Truncated": "rv.Truncated(law, high=500 - level)",
    "Compound": "rv.Compound(rv.Normal, loc=law, scale=1e-9)",
    "Transform": "rv.Transform(np.positive, law)",
    "Truncated/Mixture": "rv.Truncated(law, 0, 500) if level % 2 else rv.Mixture([law, 1], [1, 0])",
    "Truncated/operators": "rv.Truncated(law, high=500 - level) if level % 2 else law * 1.0",
    "Truncated/Transform": "rv.Truncated(law, 0) if level % 2 else rv.Transform(np.abs, law)",
}
LEAVES = {
    "compiled": "rv.Beta(2, 3)",
    "rows": "rv.Beta([2, 2], 3)",
    "Python": "InPython(2, 3)",
}


# Each level of this one truncates all those below it again, which takes seconds.
NESTS = [
    (step, leaf)
    for step in STEPS
    for leaf in LEAVES
    if step != "Truncated/operators" or leaf == "rows"
]


@pytest.mark.parametrize(("step", "leaf"), NESTS)
def test_the_deepest_nest_works_on_a_small_stack_and_one_more_level_is_refused(step, leaf):
    code = f"""
        import copy, pickle, threading
        from support.samplers import InPython
        def deeper(law, level):
            return {STEPS[step]}
        def use():
            law = {LEAVES[leaf]}
            for level in range({LIMIT}):
                law = deeper(law, level)
            size = (600, *law.batch_shape)
            x = law.sample(size, rng=1)
            for twin in (pickle.loads(pickle.dumps(law)), copy.deepcopy(law)):
                assert (twin.sample(size, rng=1) == x).all()
            assert abs(x.mean() - 0.4) < 6 * 0.2 / 600**0.5 and len(repr(law)) < 10**4
            if hasattr(law, "cdf"):
                assert np.allclose(law.cdf(0.5), 11 / 16, atol=1e-5)
            try:
                deeper(law, {LIMIT})
            except ValueError as error:
                print(error)
        threading.stack_size(128 * 1024)
        thread = threading.Thread(target=use)
        thread.start()
        thread.join()
    """
    result = run(code)
    assert "may be nested 200 deep, got 201" in result.stdout, result.stderr[-2000:]


@pytest.mark.parametrize(
    "step",
    [
        lambda law: rv.Sequential(law),
        lambda law: rv.Transform(np.negative, law),
    ],
)
def test_every_composition_counts_its_depth(step):
    with pytest.raises(ValueError, match="nested 200 deep"):
        reduce(lambda law, _: step(law), range(400), rv.Normal())


def test_a_folded_sum_has_the_law_of_the_flat_one():
    law = reduce(lambda s, _: rv.Sum([s, rv.Weibull(1)]), range(150), rv.Weibull(1))
    assert_law(law.sample(40_000, rng=seeded("folded")), stats.gamma(151))
    assert rv.capi.Handle(law).address


def test_a_deep_mixture_is_truncated_far_out():
    law = reduce(lambda m, k: rv.Mixture([m, rv.Exponential()]), range(LIMIT - 1), rv.Gamma(1))
    tail = rv.Truncated(law, 40)
    assert_law(tail.sample(20_000, rng=seeded("deep tail")), stats.expon(40))
    assert tail.sf(41) == pytest.approx(np.exp(-1))


def lattice(levels):
    """A normal plus a binomial count, with 2**levels paths to its one leaf."""
    return reduce(lambda m, _: rv.Mixture([m, m + 1]), range(levels), rv.Normal())


@pytest.mark.parametrize("levels", [14, 25])
def test_a_shared_part_is_evaluated_once_for_each_argument(levels):
    k, x = np.arange(levels + 1), levels / 4
    right = stats.binom.pmf(k, levels, 0.5) @ stats.norm.cdf(x - k)
    law = lattice(levels)
    assert law.cdf(x) == pytest.approx(right, rel=1e-12)
    assert len(repr(law)) < 10**4 and len(pickle.dumps(law)) < 10**5
    assert abs(law.sample(1000, rng=1).mean() - levels / 2) < 1
    assert rv.Truncated(law, high=0).sample(rng=1) <= 0


def test_a_law_with_too_many_different_components_refuses_its_functions_but_draws():
    law = reduce(lambda m, k: rv.Mixture([m, m + np.log(k + 2.5)]), range(40), rv.Normal())
    assert np.isfinite(law.sample(10, rng=1)).all()
    with pytest.raises(ValueError, match="too many different ways"):
        law.cdf(3)


def test_a_closed_sum_is_closed_as_a_part():
    law = reduce(lambda s, _: rv.Sum([s, s]), range(60), rv.Normal())
    assert_law(law.sample(10_000, rng=seeded("doubled")), stats.norm(0, 2**30))


@pytest.mark.parametrize("twice", [lambda s: rv.Sum([s, s]), lambda s: rv.Transform(np.add, s, s)])
def test_a_value_that_would_take_for_ever_is_refused(twice):
    with pytest.raises(ValueError, match="drawn twice"):
        reduce(lambda s, _: twice(s), range(60), rv.Gumbel())


def test_closed_terms_that_do_not_merge_stay_one_part():
    with pytest.raises(ValueError, match="drawn twice"):
        reduce(lambda s, _: rv.Sum([s, s]), range(60), rv.Wald(1, 2))


def test_nested_counts_are_refused_when_their_product_is_too_large():
    with pytest.raises(ValueError, match="must multiply to under"):
        reduce(lambda s, _: rv.Sum(s, count=2), range(100), rv.Gumbel())
