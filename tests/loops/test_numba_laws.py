"""In jitted code laws, streams and keys give Python's values."""

import gc

import numba
import numpy as np
import pytest
from support.catalogue import ROWS
from support.jitted import assert_same, calls_in_python
from support.specimens import SPECIMENS

import rvgen_core as rv

TAILS = "cdf", "sf", "logcdf", "logsf"


def functions(law):
    densities = ("pmf", "logpmf") if law.dtype.kind == "i" else ("pdf", "logpdf")
    at_points = [f"law.{name}({x})" for name in (*TAILS, *densities) for x in ("x", "x[0]")]
    return *at_points, "law.ppf(u)", "law.isf(u)", "law.ppf(u[1])", "law.isf(0.3)", "law.cdf(2.5)"


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_a_named_law_that_is_passed_in(row):
    for parameters in row.regimes:
        law = row.cls(*parameters)
        for engine in (rv.Xoshiro256x8, np.random.PCG64):
            assert_same(
                "law.sample(rng=rng)", "law.sample(7, rng=rng)", "law.sample((2, 600), rng=rng)",
                "next(law.stream(rng))", "law.stream(rng).take(3000)", law=law, engine=engine,
            )  # fmt: skip
    law = row.cls(*row.regimes[0])
    assert_same(*functions(law), law=law, x=law.sample(9, rng=1), u=np.array([0, 0.1, 0.7, 1, 2]))


@pytest.mark.parametrize("part", range(3))
def test_named_laws_that_are_made_inside(part):
    rows = ROWS[part::3]
    made = [f"rv.{row.name}{tuple(row.regimes[-1])!r}".replace("np.float64", "") for row in rows]

    def plain(law, rng):
        return law.sample(rng=rng), law.sample(50, rng=rng)[-1], law.cdf(law.ppf(0.3))

    scope = {"rv": rv, "inf": np.inf, "use": numba.njit(plain)}
    exec(f"def f(rng): return {', '.join(f'use({law}, rng)' for law in made)}", scope)
    function = numba.njit(scope["f"])
    with calls_in_python() as calls:
        found = function(rv.default_rng(1))
    scope["use"] = plain
    assert (found, calls) == (scope["f"](rv.default_rng(1)), [])


def test_other_ways_to_write_a_law():
    assert_same(
        *(
            f"rv.{law}.sample(3, rng=rng)"
            for law in (
                "Gamma(2, rate=x)", "Gamma(shape=2)", "Exponential()", "Exponential(rate=2, loc=x)",
                "Integers(5)", "Integers(1, 6, endpoint=True)", "Binomial(p=0.5, n=4 * x)",
            )
        ),
        x=2.5,
    )  # fmt: skip
    assert_same(
        *(
            f"rv.{law}.sample(rng=rng)"
            for law in (
                "Normal(w, 2)", "Poisson(3, method='inversion')", "Discrete(w)", "Discrete(w, -w)",
                "Stable(1.5, 0.5, parameterization='S0')", "Dirichlet(w)", "Multinomial(9, w)",
                "MultivariateNormal(w, np.eye(3))", "Wishart(4, np.eye(2))", "Discrete(np.eye(3))",
                "MultivariateT(w, np.eye(3), 4)", "InverseWishart(4, np.eye(2))",
                "MultivariateHypergeometric([5, 6], 3)", "VonMisesFisher([0.6, 0.8], w)",
            )
        ),
        "rv.Gamma(2, rate=3).moments()", "rv.Normal().interval(0.9)", "rv.Poisson(3).median()",
        "rv.Beta(2, 3).support", "rv.Normal().sample(2, rng=3)",
        "rv.Gamma(2).ppf(np.full(3000, 0.3))",
        "rv.Gamma(2).sample(40_000, rng=rng)", "rv.Normal().sample(2, rng=rng, dtype=np.float32)",
        "rv.Normal().sample(rng=rng, out=w)", "rv.Normal().cdf(np.arange(3))",
        in_python=True, w=np.array([1.0, 2, 3]),
    )  # fmt: skip


@pytest.mark.parametrize("specimen", SPECIMENS[len(ROWS) - 2 :], ids=lambda x: x.name)
def test_every_kind_of_sampler(specimen):
    law = specimen.make()
    size = (5, *law.batch_shape)
    calls = "law.sample(rng=rng)", "law.sample(size, rng=rng)", "law.stream(rng).take(40)"
    assert_same(*calls, "next(law.stream(rng))", in_python=True, law=law, size=size)
    if law.dtype.kind in "if" and hasattr(law, "logpdf"):
        assert_same("law.logpdf(x)", in_python=True, law=law, x=law.sample(size, rng=1))


@pytest.mark.parametrize(
    "law",
    [
        rv.Mixture([0, rv.Gamma(2), rv.Normal()]),
        rv.Sum(rv.LogNormal(), count=rv.Poisson(3)),
        rv.Compound(rv.Poisson, lam=rv.Gamma(2)),
        rv.Truncated(rv.Gamma(2), 1),
        2 * rv.Gumbel() + 1,
        rv.Discrete([1, 2, 3], [0.5, 1, 9]),
        rv.Histogram([1, 3], [0, 1, 5]),
        rv.NumericalInversion(np.sin, support=(0, 3)),
        rv.Dirichlet([1, 2]),
        rv.MultivariateNormal([0, 1], np.eye(2)),
    ],
    ids=lambda law: type(law).__name__,
)
def test_compiled_samplers_need_no_python(law):
    assert_same("law.sample(rng=rng)", "law.sample((2, 500), rng=rng)", law=law)


def test_a_plan_that_python_has_made_is_then_used_without_it():
    def f(values):
        return [next(values) for _ in range(300_000)]

    law = rv.Truncated(rv.Gamma(2), 9)
    with calls_in_python() as calls:
        assert numba.njit(f)(law.stream(1)) == f(law.stream(1))
    assert len(calls) <= 1


def test_a_fault_in_a_composition_raises_and_is_not_drawn_again():
    law = rv.Compound(rv.Poisson, lam=rv.Normal(2))
    with pytest.raises(ValueError, match="lam must be"):
        numba.njit(lambda rng, law: [law.sample(rng=rng) for _ in range(999)])(
            rv.default_rng(1), law
        )
    with pytest.raises(ValueError, match="lam must be"):
        numba.njit(lambda values: [next(values) for _ in range(999)])(law.stream(1))


def test_a_bad_parameter_or_a_missing_function_raises():
    with pytest.raises(ValueError, match=r"shape must be .* got -1"):
        numba.njit(lambda x: rv.Gamma(x))(-1.0)
    with pytest.raises(AttributeError, match="pdf"):
        numba.njit(lambda law: law.pdf(1))(rv.Poisson(2))


def test_a_subclass_keeps_its_overrides():
    class Shifted(rv.Normal):
        def draw(self, count, rng):
            return super().draw(count, rng) + 100

        def cdf(self, x):
            return super().cdf(x - 100)

    calls = "law.sample(rng=rng)", "law.cdf(100.0)", "next(law.stream(rng))"
    assert_same(*calls, in_python=True, law=Shifted())


def test_one_list_holds_laws_of_many_classes():
    def f(rng, given):
        laws = [rv.Gamma(2), rv.Normal(), given]
        streams = [law.stream(rng) for law in laws]
        return [next(streams[i % 3]) + laws[i % 3].sample(rng=rng) for i in range(50)]

    law = rv.Mixture([0, rv.Weibull(2)])
    assert numba.njit(f)(rv.default_rng(1), law) == f(rv.default_rng(1), law)


def test_a_stream_is_one_sequence_inside_and_outside():
    @numba.njit
    def some(values, n):
        found = list(values.take(3))
        for x in values:
            found.append(x)
            if len(found) == n:
                return found, values.position

    for law in (
        rv.Gamma(2),
        rv.Poisson(3),
        rv.InverseTransform(np.sqrt),
        rv.Discrete([1, 2], [True, False]),
    ):
        values, found = law.stream(1), []
        for n in (4, 30, 3000, 5):
            part, position = some(values, n)
            found += [*part, next(values)]
            assert position == len(found) - 1
        assert found == law.stream(1).take(len(found)).tolist()


def test_what_is_made_inside_comes_out_as_the_real_object():
    def f(rng):
        law = rv.Gamma(2, rate=4)
        values = law.stream(rng)
        return law, values, next(values), rv.Keyed("a").child(1)

    (law, values, first, key), (_, same, *rest) = (g(rv.default_rng(1)) for g in (numba.njit(f), f))
    gc.collect()
    assert (repr(law), values.law is law, [first, key]) == (
        "Gamma(shape=2.0, rate=4.0)",
        True,
        rest,
    )
    np.testing.assert_array_equal(values.take(5000), same.take(5000))


def test_keyed_draws():
    key, ids = rv.Keyed(2026).child("births"), np.array([[5, -1], [2**62, 0]])
    assert_same(
        "key.random(7)", "key.random(np.uint64(2**63))", "key.random(ids)", "key.sample(law, 3)",
        "key.sample(rv.Poisson(4), ids)", "key.sample(rv.Normal(), ids)", "key.random((1, 2))",
        key=key, ids=ids, law=rv.Binomial(9, 0.3),
    )  # fmt: skip
    assert_same(
        "rv.Keyed(1).child('a', 2, name).random(3)", "rv.Keyed(name).child().random(ids.T)",
        "key.sample(law, 3)", "key.sample(rv.Normal(np.arange(2.0)), ids)",
        in_python=True, key=key, ids=ids, name="\u00e5\u4e2d", law=rv.Discrete([1, 2], [5, 7]),
    )  # fmt: skip


def test_values_that_do_not_fit_the_laws_dtype_raise():
    class Halves(rv.Poisson):
        def sample(self, size=None, **keywords):
            return super().sample(size, **keywords) + 0.5

    for f in (lambda law: law.sample(3), lambda law: law.sample()):
        with pytest.raises(TypeError, match="jitted code expects"):
            numba.njit(f)(Halves(3))


def test_values_keep_their_type():
    assert_same(
        "rv.Discrete((1, 2), ((0, 1), (1.5, 2.5))).sample(4, rng=rng)",
        "rv.Keyed(1).sample(law, np.arange(3))", "rv.Stream(law, rng).take(3)",
        in_python=True, law=rv.Discrete([1, 2], np.float32([0.1, 5])),
    )  # fmt: skip


@pytest.mark.parametrize("dtype", ["M8[D]", "M8[ns]", "m8[s]"])
def test_one_date_or_duration_is_drawn_with_its_unit(dtype):
    law = rv.Discrete([1, 2], np.array([5, 7], dtype))
    found = numba.njit(lambda law, rng: law.sample(rng=rng))(law, rv.default_rng(1))
    assert found == law.sample(1, rng=1)[0]
