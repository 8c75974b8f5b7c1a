"""What every sampler promises."""

import ast
import copy
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law, seeded
from support.samplers import around_scipy, every_sampler

import rvgen_core as rv

SAMPLERS = every_sampler() + around_scipy()
each_sampler = pytest.mark.parametrize("law", SAMPLERS, ids=lambda law: type(law).__name__)


def test_every_class_is_covered():
    classes = {getattr(rv, name) for name in rv.__all__}
    classes = {c for c in classes if isinstance(c, type) and issubclass(c, rv.Sampler)}
    assert classes - {type(law) for law in SAMPLERS} == {rv.Sampler}


def test_the_stub_lists_the_public_names():
    stub = ast.parse((Path(rv.get_include()) / "rvgen_core" / "__init__.pyi").read_text())
    imports = [line for line in stub.body if isinstance(line, ast.ImportFrom)]
    listed = [line.names[0].asname for line in imports if line.module != "rvgen_core"]
    assert sorted(listed) == rv.__all__
    assert {getattr(rv, name).__module__ for name in listed} == {"rvgen_core"}


@each_sampler
def test_shapes_and_types(law):
    one = law.batch_shape + law.event_shape
    assert np.shape(law.sample()) == one
    assert isinstance(law.sample(), np.ndarray) == bool(one)
    for size in ((0,), (3, 4)):
        x = law.sample(size + law.batch_shape)
        assert (x.shape, x.dtype) == (size + one, law.dtype)
    out = np.empty((3, 4, *one), law.dtype)
    assert law.sample(rng=1, out=out) is out
    np.testing.assert_array_equal(out, law.sample((3, 4, *law.batch_shape), rng=1))
    if law.dtype.kind == "f":
        assert law.sample((2, *law.batch_shape), dtype=np.float32).dtype == np.float32


@each_sampler
def test_the_callers_generator_is_the_only_source(law):
    size, sources = (50, *law.batch_shape), [7, np.random.SeedSequence(7), rv.Xoshiro256x8(7)]
    expected = law.sample(size, rng=rv.default_rng(7))
    for rng in [*sources, np.random.Generator(rv.Xoshiro256x8(7))]:
        np.testing.assert_array_equal(law.sample(size, rng=rng), expected)
    assert (law.sample(size) != law.sample(size)).any()


@each_sampler
def test_copies_draw_alike(law):
    size = (50, *law.batch_shape)
    assert not re.search(rb"rvgen_core\._", pickle.dumps(law))
    for twin in (pickle.loads(pickle.dumps(law)), copy.deepcopy(law), copy.copy(law)):
        assert type(twin) is type(law)
        np.testing.assert_array_equal(twin.sample(size, rng=1), law.sample(size, rng=1))


@pytest.mark.parametrize(
    "law", [law for law in SAMPLERS if not re.search("<|scipy", repr(law))], ids=repr
)
def test_repr_is_the_constructor(law):
    twin = eval(repr(law), {name: getattr(rv, name) for name in rv.__all__} | {"inf": np.inf})
    size = (50, *law.batch_shape)
    np.testing.assert_array_equal(twin.sample(size, rng=1), law.sample(size, rng=1))


def test_immutable():
    given = np.array([1.0, 2.0])
    law = rv.Gamma(given)
    given[0] = -1
    assert law.shape.tolist() == [1, 2]
    with pytest.raises(AttributeError, match="immutable"):
        law.shape = 3
    with pytest.raises(ValueError, match="read-only"):
        law.shape[0] = 3


def test_a_users_subclass():
    class Larger(rv.Sampler):
        def draw(self, count, rng):
            return rng.random((2, count)).max(axis=0)

    class Short(rv.Sampler):
        def draw(self, count, rng):
            return rng.random(count - 1)

    assert_law(Larger().sample(100_000, rng=seeded("larger")), stats.beta(2, 1))
    assert_law(rv.Mixture([Larger()]).sample(100_000, rng=seeded("part")), stats.beta(2, 1))
    with pytest.raises(ValueError, match=r"Short\.draw must return 7 draws"):
        Short().sample(3)
