"""Sizes, broadcasting, `out`, `dtype`, bad input and memory."""

import re

import numpy as np
import pandas as pd
import pytest
from support.platforms import needs_posix
from support.process import TESTS, run

import rvgen_core as rv


def read_only(array):
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    ("parameters", "size", "shape"),
    [
        ((0, 1), (), ()),
        ((0, 1), 0, (0,)),
        ((0, 1), np.int8(3), (3,)),
        ((0, 1), [2, 0, 3], (2, 0, 3)),
        (([0], 1), None, (1,)),
        (([], 1), None, (0,)),
        (([[0], [1]], [1, 2, 3]), None, (2, 3)),
        (([[0], [1]], [1, 2, 3]), (4, 2, 3), (4, 2, 3)),
    ],
)
def test_shapes(parameters, size, shape):
    assert rv.default_rng(0).normal(*parameters, size).shape == shape
    assert rv.Normal(*parameters).sample(size).shape == shape


@pytest.mark.parametrize("shape", [(700, 3, 5), (2, 90_001), (3, 1, 600)])
def test_each_position_gets_its_own_parameter(shape):
    values = np.arange(np.prod(shape), dtype=float).reshape(shape)
    for loc in (values, values[:1], values[..., :1], values[::-1], np.asfortranarray(values)):
        x = rv.default_rng(0).normal(loc, 0, shape)
        np.testing.assert_array_equal(x, np.broadcast_to(loc, shape))


@pytest.mark.parametrize("size", [1, 10, 512, 513, 70_000])
@pytest.mark.parametrize("method", ["gamma", "poisson"])
def test_out_gets_the_same_values(method, size):
    expected = getattr(rv.default_rng(3), method)(2.5, size=size)
    guarded = np.full(size + 2, 7, expected.dtype)
    out = guarded[1:-1]
    assert getattr(rv.default_rng(3), method)(2.5, out=out) is out
    np.testing.assert_array_equal(guarded, [7, *expected, 7])


def test_out_may_be_a_parameter():
    shapes = np.linspace(0.5, 9, 5000)
    expected = rv.default_rng(0).gamma(shapes[::-1])
    np.testing.assert_array_equal(rv.default_rng(0).gamma(shapes[::-1], out=shapes), expected)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"shape": -1.5}, ValueError, "shape must be >= 0, got -1.5"),
        ({"shape": [1, 1, 1, -1.5]}, ValueError, "shape must be >= 0, got -1.5 at index 3"),
        ({"shape": np.append(np.ones(9999), -1)}, ValueError, "at index 9999"),
        ({"shape": "a"}, ValueError, "shape must hold real numbers"),
        ({"shape": 1j}, TypeError, "shape must hold real numbers"),
        ({"shape": [1, 2], "scale": [1, 2, 3]}, ValueError, "cannot broadcast shape .* and scale"),
        ({"shape": [1, 2, 3]}, ValueError, "not compatible"),
        ({"size": -1}, ValueError, "size must not be negative"),
        ({"size": 2.0}, TypeError, "size must be an integer"),
        ({"size": 2**70, "out": None}, ValueError, "size is too large"),
        ({"size": (2**40, 2**40), "out": None}, ValueError, "size is too large"),
        ({"size": 2**55, "out": None}, MemoryError, "allocate"),
        ({"size": 5}, ValueError, r"out must have shape \(5,\)"),
        ({"dtype": np.float32}, TypeError, "must have dtype float32"),
        ({"dtype": np.int64}, TypeError, "dtype must be float32 or float64"),
        ({"out": [0.0]}, TypeError, "out must be a NumPy array"),
        ({"out": np.zeros(4, int)}, TypeError, "must have dtype float64"),
        ({"out": read_only(np.zeros(4))}, ValueError, "out is read-only"),
        ({"out": np.zeros(8)[::2]}, ValueError, "out is not C-contiguous"),
        ({"out": np.zeros(4, ">f8")}, ValueError, "out is byte-swapped"),
    ],
)
def test_bad_input_loses_nothing(keywords, error, message):
    rng, out = rv.default_rng(0), np.full(4, 7.0)
    state = rng.bit_generator.state
    with pytest.raises(error, match=message):
        rng.gamma(**{"shape": 2, "out": out} | keywords)
    assert rng.bit_generator.state == state
    assert (out == 7).all()


def test_narrow_counts():
    wide = rv.Poisson(7).sample(2000, rng=0)
    for dtype in (np.int8, np.uint16, np.int32, np.uint64):
        np.testing.assert_array_equal(rv.Poisson(7).sample(2000, rng=0, dtype=dtype), wide)
    assert rv.Bernoulli(0.5).sample(9, dtype=bool).dtype == bool
    with pytest.raises(OverflowError, match="does not fit in dtype int8"):
        rv.Poisson(127).sample(100, dtype=np.int8)


CLEAN = np.arange(1.0, 7.0)
FORMS = {
    "list": CLEAN.tolist(),
    "tuple": tuple(CLEAN),
    "range": range(1, 7),
    "series": pd.Series(CLEAN, index=list("uvwxyz")),
    "int8": CLEAN.astype(np.int8),
    "float32": CLEAN.astype(np.float32),
    "strided": CLEAN.repeat(2)[::2],
    "reversed": CLEAN[::-1].copy()[::-1],
    "read-only": read_only(CLEAN.copy()),
    "byte-swapped": CLEAN.astype(">f8"),
    "unaligned": np.frombuffer(b"\0" + CLEAN.tobytes(), offset=1),
}
USES = [
    lambda x: rv.default_rng(0).gamma(x, x),
    lambda x: rv.default_rng(0).poisson(x),
    lambda x: rv.default_rng(0).integers(x),
    lambda x: rv.default_rng(0).dirichlet(x),
    lambda x: rv.default_rng(0).multivariate_normal(x, np.eye(6)),
    lambda x: rv.default_rng(0).choice(x, 4),
    lambda x: rv.Beta(x, 2).sample(rng=0),
    lambda x: rv.Binomial(x, 0.5).sample(rng=0),
    lambda x: rv.Discrete(x, values=x).sample(9, rng=0),
    lambda x: rv.Multinomial(9, x).sample(rng=0),
    lambda x: rv.MultivariateHypergeometric(x, 9).sample(rng=0),
    lambda x: rv.MultivariateT(x, np.eye(6), 3).sample(rng=0),
    lambda x: rv.Mixture(x, x).sample(9, rng=0),
    lambda x: rv.Truncated(rv.Gamma(2), x).sample(rng=0),
    lambda x: rv.standardize(x),
]


@pytest.mark.parametrize("form", FORMS)
def test_input_as_people_pass_it(form):
    for use in USES:
        np.testing.assert_array_equal(use(FORMS[form]), use(CLEAN))


@pytest.mark.parametrize("two", [2, np.int8(2), np.float32(2), np.array(2.0), np.uint64(2)])
def test_scalars_as_people_pass_them(two):
    assert rv.default_rng(0).gamma(two) == rv.default_rng(0).gamma(2.0)
    assert rv.Binomial(two, 0.5).sample(rng=0) == rv.Binomial(2, 0.5).sample(rng=0)
    assert (rv.default_rng(0).poisson(two, 99) == rv.default_rng(0).poisson(2.0, 99)).all()


@pytest.mark.parametrize(
    ("law", "shape"),
    [
        ("rv.Gamma(0.3)", 10**8),
        ("rv.Poisson(np.arange(100))", (10**5, 100)),
        ("rv.Mixture([rv.Normal(), rv.Sum(rv.Uniform(), count=2)])", 2 * 10**7),
        ("rv.MultivariateNormal(np.zeros(50), np.eye(50))", (4 * 10**5, 50)),
        ("rv.Mixture([0, rv.Gamma(2), rv.Poisson(3)])", 2 * 10**7),
        ("rv.UniformEllipsoid(np.eye(4), surface=True)", (4 * 10**6, 4)),
    ],
)
@needs_posix
def test_memory_is_bounded(law, shape):
    code = f"""
        import resource, sys
        law = {law}
        law.sample((300, *law.batch_shape))
        out = np.ones({shape}, law.dtype)
        before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        law.sample(out=out)
        grown = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
        print(grown / (2**20 if sys.platform == "darwin" else 2**10))
    """
    assert float(run(code).stdout) < 16


def test_import_is_light():
    code = "import sys; rv.Gamma(2).sample(); print({'scipy', 'matplotlib'} & set(sys.modules))"
    assert run(code).stdout == "set()\n"


@pytest.mark.parametrize(
    "law",
    [
        rv.Uniform(0, 1e39),
        rv.Uniform([0, -1e39], 1),
        rv.Triangular(0, 1, 1e39),
        rv.TruncatedNormal(0, 1e39, -1e39, 1e39),
        rv.TruncatedNormal(0, 1, 1e39),
    ],
    ids=repr,
)
def test_a_bounded_law_beyond_float32_is_refused(law):
    rng, out = rv.default_rng(0), np.full((3, 2), 7, np.float32)
    with pytest.raises(ValueError, match="within the range of float32"):
        law.sample(rng=rng, out=out)
    with pytest.raises(ValueError, match="within the range of float32"):
        rng.uniform(0, 1e39, dtype=np.float32)
    assert rng.random() == rv.default_rng(0).random()
    assert (out == 7).all()


def test_a_bound_that_no_value_reaches_may_be_beyond_float32():
    assert rv.TruncatedNormal(0, 1, 0, 1e300).sample(999, rng=0, dtype="f4").max() < 9


@pytest.mark.parametrize("size", [None, 5, (2, 3), [2, 3]])
@pytest.mark.parametrize("name", ["random", "normal", "exponential", "gumbel"])
def test_small_float32_calls_are_as_any_other(name, size):
    quick, general = (
        getattr(rv.default_rng(0), name)(size=size, dtype=t) for t in (np.float32, "f4")
    )
    assert type(quick) is type(general)
    np.testing.assert_array_equal(quick, general, strict=True)


def test_a_truncated_normal_of_scale_zero():
    rng = rv.default_rng(0)
    assert rng.truncated_normal(0, 0, 0, np.inf) == 0
    x = rng.truncated_normal([1, 2, 3, 2], [0, 0, 0, 1], 1, 3, size=(300, 4))
    assert (x[:, :3] == [1, 2, 3]).all()
    assert len(set(x[:, 3])) == 300
    assert rv.TruncatedNormal(2, 0, 1, 3).cdf([1.9, 2]).tolist() == [0, 1]
    with pytest.raises(ValueError, match=r"loc must be in \[low, high\] where scale is 0"):
        rng.truncated_normal(0, 0, 1, 2)


def test_the_c_code_calls_no_power_function():
    """Cython writes ** as a call of pow, which some compilers leave in the loop."""
    for path in (TESTS.parent / "src").rglob("*.p[xy][dix]"):
        for line in path.read_text().splitlines():
            assert not re.search(r"2\.0 \*\*", line) or line.startswith("cdef const"), path
