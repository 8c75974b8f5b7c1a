"""A subclass's overrides hold wherever it is used."""

import copy
import dataclasses
import pickle

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, seeded

import rvgen_core as rv


class Folded(rv.Normal):
    def draw(self, count, rng):
        return abs(super().draw(count, rng))


class FoldedBySample(rv.Normal):
    def sample(self, *args, **how):
        return abs(super().sample(*args, **how))


class FoldedThroughSample(rv.Normal):
    def draw(self, count, rng):
        return abs(super().sample(count, rng=rng))


class FoldedWithCdf(Folded):
    def cdf(self, x):
        return np.maximum(2 * super().cdf(x) - 1, 0)


@pytest.mark.parametrize("kind", [Folded, FoldedBySample, FoldedThroughSample, FoldedWithCdf])
def test_its_draws_are_those_of_every_composition(kind):
    rng, exact = seeded(kind.__name__), stats.halfnorm()
    for law in (kind(), rv.Sum([kind(), 0]), rv.Mixture([kind()] * 20), rv.Truncated(kind(), -1)):
        assert_law(law.sample(20_000, rng=rng), exact)
    assert_law(rv.Truncated(2 * kind(), 4).sample(5000, rng=rng), stats.truncnorm(2, 99, 0, 2))
    assert_law(rv.Compound(kind, scale=rv.Uniform(1, 1)).sample(20_000, rng=rng), exact)
    assert hasattr(2 * kind(), "ppf") == (kind is FoldedWithCdf)
    with pytest.raises(ValueError, match="too little mass"):
        rv.Truncated(kind(), -5, -4)
    with pytest.raises(TypeError, match="without Python"):
        rv.capi.Handle(kind())


def test_its_cdf_decides_the_functions_of_a_composition():
    law, exact = 2 * FoldedWithCdf(), stats.halfnorm(0, 2)
    for name in ("cdf", "sf", "logcdf", "ppf", "isf"):
        assert getattr(law, name)(0.3) == pytest.approx(getattr(exact, name)(0.3))
    assert not hasattr(law, "pdf")


class Height(rv.Normal):
    def __init__(self, feet, *, note):
        super().__init__(0.3048 * np.asarray(feet), 0.1)
        self.note = note


def test_a_constructor_of_its_own_survives_copies_and_rows():
    law = Height([5, 6], note="adults")
    for twin in (pickle.loads(pickle.dumps(law)), copy.copy(law), copy.deepcopy(law)):
        assert (type(twin), twin.note, twin.loc.tolist()) == (Height, "adults", law.loc.tolist())
    x = rv.Transform(np.positive, law).sample((5000, 2), rng=seeded("heights"))
    assert_law(x - law.loc, stats.norm(0, 0.1))


class Larger(rv.Sampler):
    """Its private names are some that the built-in samplers use too."""

    _plan = _parts = _lacks = _depth = _call = _width = "mine"

    def draw(self, count, rng):
        return rng.random((2, count)).max(axis=0)

    def cdf(self, x):
        return np.clip(x, 0, 1) ** 2

    def ppf(self, u):
        return super().ppf(u).round(12)


def test_a_users_class_gets_real_methods_and_keeps_its_private_names():
    assert Larger.sf(Larger(), 0.5) == 0.75 and Larger().ppf(0.25) == 0.5
    assert {"sf", "support"} <= set(dir(Larger())) and "pdf" not in dir(Larger())
    law = rv.Truncated(rv.Mixture([Larger() * 2, 9]), 0, 0.2)
    assert_law(law.sample(5000, rng=seeded("larger")), stats.beta(2, 1, 0, 0.2))


def test_a_cdf_that_a_subclass_adds_brings_the_other_functions():
    class Triangle(rv.Sum):
        def cdf(self, x):
            return stats.triang(0.5, 0, 2).cdf(x)

    law = Triangle(rv.Uniform(), 2)
    assert (law.sf(0.5), law.ppf(0.125), (-law).cdf(-0.5)) == pytest.approx((0.875, 0.5, 0.875))


def test_a_generators_children_get_what_its_subclass_saves():
    class Tagged(rv.Generator):
        def __getstate__(self):
            return super().__getstate__() | {"attributes": {"tag": "saved"}}

    assert Tagged(rv.Xoshiro256x8(1)).spawn(1)[0].tag == "saved"


@dataclasses.dataclass(frozen=True)
class Shifted(rv.Normal):
    by: object = 0.0

    def __post_init__(self):
        rv.Normal.__init__(self, np.zeros(np.shape(self.by)), 0)

    def draw(self, count, rng):
        return super().draw(count, rng) + self.by


@pytest.mark.parametrize("by", [5.0, np.array([5.0, 7])])
def test_its_attributes_go_with_it_however_they_were_set(by):
    for law in (Shifted(by), pickle.loads(pickle.dumps(Shifted(by))), rv.Sum([Shifted(by), 0])):
        assert (law.sample((3, *law.batch_shape)) == by).all()


class Saved(rv.Normal):
    calls = 0

    def __setstate__(self, state):
        raise AssertionError("no release gave it a state")

    def draw(self, count, rng):
        self.calls += 1
        return super().draw(count, rng)


def test_it_may_keep_its_own_state():
    law = pickle.loads(pickle.dumps(Saved(3)))
    law.sample(5)
    assert law.loc == 3 and law.calls > 0


def test_the_sample_of_a_users_class_holds_too():
    class Raised(Larger):
        def sample(self, size=None, **how):
            return super().sample(size, **how) + 5

    assert rv.Sum([Raised(), Raised()]).sample(100, rng=1).min() >= 10


def test_a_sample_method_that_gives_something_else_is_left_alone():
    class Summarised(Larger):
        def sample(self, size=None, **how):
            return {"mean": super().sample(size, **how).mean()}

    assert rv.Sum([Summarised(), 1]).sample(100, rng=1).min() >= 1
