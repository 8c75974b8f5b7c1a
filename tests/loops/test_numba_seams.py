"""The extension with Numba's other features, and with other people's extensions."""

import copy
import gc
import sys
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba import types
from numba.experimental import jitclass
from numba.extending import overload, overload_method
from numba.np.random.generator_core import next_double
from support.process import run

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED

SERVICE, KEY = rv.Mixture([0, rv.Gamma(2)]), rv.Keyed(3)

CACHED = """
import numba, numpy as np, rvgen_core as rv
LAW = rv.Mixture([0, rv.Gamma(2)])

@numba.njit(cache=True)
def f(rng, values, x):
    made = rv.default_rng(3).normal(np.zeros((2, 1)), np.ones(2))[1, 1]
    steps = rng.gamma(x), rng.poisson(300), next(values)
    return steps, LAW.sample(rng=rng), rv.Beta(2, x).cdf(0.3), made
"""


def test_a_cached_function_loads_in_a_new_process_at_each_cpu_level(tmp_path):
    (tmp_path / "model.py").write_text(CACHED)
    code = """
        from model import f
        law = rv.Beta(2, 3)
        found, expected = (g(rv.default_rng(1), law.stream(2), 2.0) for g in (f, f.py_func))
        try:
            f(rv.default_rng(1), law.stream(2), -1.0)
        except ValueError as error:
            print(found == expected, sum(f.stats.cache_hits.values()), error, found)
    """
    first, *later = (
        run(code, cwd=tmp_path, RVGEN_CPU=x).stdout for x in (SUPPORTED[0], *SUPPORTED)
    )
    assert first.startswith("True 0 shape must be")
    assert later == [first.replace("True 0", "True 1")] * len(SUPPORTED)


def test_draws_in_prange_are_those_of_a_plain_loop():
    def f(seed, rngs, law):
        out = np.empty((len(rngs), 6))
        for i in numba.prange(len(rngs)):
            rng, key = rv.default_rng((seed, i)), KEY.child(i)
            out[i, 0], out[i, 1] = rng.gamma(2.5), rngs[np.int64(i)].choice(3, p=(0.2, 0.3, 0.5))
            out[i, 2], out[i, 3] = next(law.stream(rng)), SERVICE.sample(rng=rng)
            out[i, 4], out[i, 5] = KEY.sample(rv.Normal(), i), key.random(7)
        return out

    parallel = numba.njit(parallel=True)(f)
    found, expected = (
        g(7, numba.typed.List(rv.default_rng(1).spawn(200)), rv.Poisson(9)) for g in (parallel, f)
    )
    np.testing.assert_array_equal(found, expected)


IN_PRANGE = """
    import numba
    from concurrent.futures import ThreadPoolExecutor
    @numba.njit
    def helper(i, x):
        return rv.default_rng(i).gamma(x)
    @numba.njit(parallel=True)
    def f(shapes, others):
        out = np.zeros(len(shapes))
        for i in numba.prange(len(shapes)):
            out[i] = rv.default_rng(i).gamma(shapes[i]) + helper(i, others[i])
        return out
    @numba.njit
    def caught(shapes):
        try:
            return f(shapes, shapes)[0]
        except Exception:
            return -rv.Keyed(1).random(1)
    def outcome(*given):
        try:
            return f(*given).all()
        except ValueError as error:
            return str(error)[:5]
    good = np.ones(100)
    bad = [np.where(np.arange(100) == i, -1.0, 1.0) for i in (0, 99)] + [-good]
    cases = [(good, x) for x in bad] + [(x, good) for x in bad] + [(good, good)]
    print(*(outcome(*x) for x in cases))
    with ThreadPoolExecutor(1) as pool:
        print(*(pool.submit(outcome, *x).result() for x in cases))
    print(caught(bad[1]) == -rv.Keyed(1).random(1))
"""


@pytest.mark.parametrize("layer", ["default", "workqueue"])
def test_a_bad_parameter_in_prange_raises_in_the_caller_whichever_thread_meets_it(layer):
    lines = run(IN_PRANGE, NUMBA_NUM_THREADS="2", NUMBA_THREADING_LAYER=layer).stdout.splitlines()
    assert lines == ["shape " * 6 + "True"] * 2 + ["True"]


def test_a_ufunc_raises_for_any_number_of_bad_parameters():
    @numba.vectorize(["f8(i8, f8)"])
    def noise(i, scale):
        return rv.default_rng(i).normal(0, scale)

    for bad in ([1, -1, 1], [-1, -2, 1]):
        with pytest.raises(ValueError, match="scale must be"):
            noise(np.arange(3), np.array(bad, float))


def test_a_signature_for_a_typed_list_of_numpys_generators_takes_one_of_ours():
    f = numba.njit(types.float64(types.ListType(types.npy_rng)))(lambda rngs: rngs[0].random())
    assert f(numba.typed.List([rv.default_rng(1)])) == rv.default_rng(1).random()
    inside = numba.njit(lambda rng: f(numba.typed.List([rng])))
    assert inside(rv.default_rng(1)) == rv.default_rng(1).random()


def test_threads_without_the_gil():
    @numba.njit(nogil=True)
    def f(rng, shape):
        return sum(
            [rng.gamma(shape) + rng.normal(np.zeros((1, 1)), np.ones(2)).sum() for _ in range(999)]
        )

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(f, rv.default_rng(1).spawn(8), [2.0] * 8))
        assert isinstance(pool.submit(f, rv.default_rng(1), -1.0).exception(), ValueError)
    assert found == [f.py_func(rng, 2.0) for rng in rv.default_rng(1).spawn(8)]


def test_jitted_code_can_catch_an_error():
    @numba.njit
    def f(rng, x):
        try:
            return rng.gamma(x)
        except Exception:
            return -1.0

    assert (f(rv.default_rng(1), -2.0), f(rv.default_rng(1), 2.0) > 0) == (-1, True)


def test_a_signature_for_numpys_generator_takes_ours_and_the_reverse():
    theirs = numba.njit(types.float64(types.npy_rng))(lambda rng: rng.normal())
    expected = np.random.Generator(rv.Xoshiro256x8(1)).normal()
    assert theirs(rv.default_rng(1)) == numba.njit(lambda: theirs(rv.default_rng(1)))() == expected
    ours = numba.njit((numba.typeof(rv.default_rng()),))(lambda rng: (rng.normal(), rng.bytes(1)))
    rng = rv.Generator(np.random.PCG64(1))
    expected = rng.normal(), rng.bytes(1)
    assert ours(np.random.default_rng(1)) == expected
    assert numba.njit(lambda rng: ours(rng))(np.random.default_rng(1)) == expected


def test_numpys_generator_is_left_alone_and_can_drive_our_laws():
    f = numba.njit(lambda rng: (rng.normal(), rv.Gamma(2).sample(rng=rng)))
    f(rv.default_rng(1))
    assert f(np.random.default_rng(1)) == f.py_func(np.random.default_rng(1))


def test_other_peoples_overloads_take_ours():
    @overload_method(types.NumPyRandomGeneratorType, "coin")
    def coin(rng):
        return lambda rng: next_double(rng.bit_generator)

    @overload(copy.copy)
    def copied(rng):
        def through_python(rng):
            with numba.objmode(new=types.npy_rng):
                new = copy.deepcopy(rng)
            return new

        return through_python if isinstance(rng, types.NumPyRandomGeneratorType) else None

    @numba.njit
    def f(rng):
        bits = rv.default_rng(1).bit_generator
        return copy.copy(rng).random(), rng.coin(), next_double(bits), bits, rng.bit_generator

    rng, expected = rv.default_rng(1), rv.default_rng(1).random(2)
    *values, made, given = f(rng)
    assert values == [expected[0]] * 3
    assert (given is rng.bit_generator, rv.Generator(made).random()) == (True, expected[1])


def test_a_bit_generator_follows_its_state_into_python():
    @numba.njit
    def f():
        rng = rv.default_rng(1)
        bits = rng.bit_generator
        return next_double(bits), len(rng.bytes(8)), next_double(bits), rng.random()

    u = rv.default_rng(1).bit_generator.random_raw(4) >> 11
    assert f() == (u[0] / 2**53, 8, u[2] / 2**53, u[3] / 2**53)


def test_a_subclass_of_the_generator_keeps_its_overrides():
    class Antithetic(rv.Generator):
        def normal(self, *args, **keywords):
            return -super().normal(*args, **keywords)

    f = numba.njit(lambda rng: (rng.normal(), rng.spawn(1)[0].normal(), rng.choice(np.arange(9))))
    assert f(Antithetic(rv.Xoshiro256x8(1))) == f.py_func(Antithetic(rv.Xoshiro256x8(1)))


def test_a_jitclass_holds_them():
    fields = {"rng": rv.default_rng(), "service": rv.Normal().stream(), "law": rv.Normal()}

    @jitclass({name: numba.typeof(x) for name, x in fields.items()})
    class Clerk:
        def __init__(self, seed):
            self.rng, self.law = rv.default_rng(seed), rv.Gamma(2)
            self.service = self.law.stream(self.rng)

        def serve(self):
            return next(self.service) + self.rng.random()

    clerk, rng = Clerk(1), rv.default_rng(1)
    service = rv.Gamma(2).stream(rng)
    assert [clerk.serve(), clerk.rng.random()] == [next(service) + rng.random(), rng.random()]


def test_a_global_generator_or_stream_is_refused():
    values = rv.Normal().stream(1)
    with pytest.raises(numba.NumbaError, match="Pass it as an argument"):
        numba.njit(lambda: next(values))()


def test_nothing_leaks():
    code = """
        import numba, sys
        from numba.core.runtime import rtsys
        @numba.njit
        def f(rng, law, values, key):
            own = rv.default_rng(1)
            made = rv.Poisson(3).stream(own)
            cov = [[1.0, 0.0], [0.0, 1.0]]
            rng.multivariate_normal([0.0, 0.0], cov), rng.choice([1, 2], 2)
            own.bytes(3), rng.spawn(2)
            law.stream(rng).take(3), law.moments(), key.child(1).random(3), own.bit_generator
            rng.normal(np.zeros((2, 1)), np.ones(2)), next(values), rng.random(out=np.ones(2))
            return made, rng, law, rng.bit_generator
        given = rv.default_rng(1), rv.Gamma(2), rv.Dirichlet([1, 2]).stream(1), rv.Keyed(1)
        def counts():
            f(*given)
            stats = rtsys.get_allocation_stats()
            held = stats.alloc - stats.free, stats.mi_alloc - stats.mi_free
            return held, [*map(sys.getrefcount, given)]
        print(counts() == [counts() for _ in range(9)][-1])
    """
    assert run(code, NUMBA_NRT_STATS="1").stdout == "True\n"


def test_a_returned_array_outlives_the_call():
    f = numba.njit(lambda rng: (rng.random(3), rng.random(50_000)))
    rng = rv.default_rng(1)
    before, arrays = sys.getrefcount(rng), f(rng)
    gc.collect()
    np.testing.assert_equal(arrays, f.py_func(rv.default_rng(1)))
    assert sys.getrefcount(rng) == before


def test_typeof_knows_our_generator_before_anything_is_compiled():
    for imports in (
        "import numba; rng = rv.default_rng()",
        "rv.Generator; import numba; rng = rv.default_rng()",
    ):
        assert run(f"{imports}; print(numba.typeof(rng))").stdout == "rvgen_core.Generator\n"


def test_the_package_does_not_import_numba():
    code = "import sys; rv.Gamma(2).stream(1), rv.Keyed(1); print('numba' in sys.modules)"
    assert run(code).stdout == "False\n"


UNKNOWN = """
    import numba, warnings
    warnings.simplefilter("error")
    numba.version_info = numba.version_info._replace(short=(9, 9))
    {damage}
    print(numba.njit(lambda x: x + 1)(1))
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        x = numba.njit(lambda rng: rng.normal())(rv.default_rng(1))
    print(x == rv.default_rng(1).normal(), x == np.random.Generator(rv.Xoshiro256x8(1)).normal())
    print([str(warning.message)[:24] for warning in seen])
"""


@pytest.mark.parametrize(
    "damage",
    [
        "import numba.cpython.listobj as m; del m.ListInstance",
        "import rvgen_core._numba._marshal as m; m.populate_array = None",
    ],
)
def test_a_numba_that_has_changed_works_as_without_the_extension(damage):
    lines = run(UNKNOWN.format(damage=damage)).stdout.splitlines()
    assert lines == ["2", "False True", "['rvgen_core does not work']"]


def test_a_newer_numba_that_passes_the_trial_is_used():
    assert run(UNKNOWN.format(damage="")).stdout.splitlines() == ["2", "True False", "[]"]


def test_fastmath_changes_no_draw_and_hides_no_error():
    def f(rng, x):
        return [(rng.uniform(0.1, x), rng.gamma(x), rng.binomial(10 * x, 0.5)) for _ in range(99)]

    fast = numba.njit(fastmath=True)(f)
    assert fast(rv.default_rng(1), 0.7) == f(rv.default_rng(1), 0.7)
    with pytest.raises(ValueError, match="shape must be"):
        numba.njit(fastmath=True)(lambda rng, x: rng.gamma(x))(rv.default_rng(1), -1.0)


IN_UFUNCS = """
    import numba
    from concurrent.futures import ThreadPoolExecutor
    @numba.vectorize(["f8(i8, f8)"], target="parallel")
    def f(i, shape):
        return rv.default_rng(i).gamma(shape)
    @numba.guvectorize(["i8, f8, f8[:]"], "(), () -> ()", target="parallel")
    def g(i, shape, out):
        out[0] = rv.default_rng(i).gamma(shape)
    def outcome(ufunc, bad):
        try:
            return ufunc(np.arange(100), np.where(np.isin(range(100), bad), -1.0, 1.0)).all()
        except ValueError as error:
            return str(error)[:5]
    cases = [(ufunc, bad) for ufunc in (f, g) for bad in ([0], [99], range(100), [])]
    print(*(outcome(*x) for x in cases))
    with ThreadPoolExecutor(1) as pool:
        print(*(pool.submit(outcome, *x).result() for x in cases))
"""


def test_a_bad_parameter_in_a_parallel_ufunc_raises_once_in_its_caller():
    words = run(IN_UFUNCS, NUMBA_NUM_THREADS="2").stdout.split()
    assert words == ["shape", "shape", "shape", "True"] * 4


def test_a_list_seeds_each_turn_of_a_parallel_loop():
    def f(seed):
        out = np.empty(9)
        for i in numba.prange(9):
            out[i] = rv.default_rng([seed, i]).random()
        return out

    parallel = numba.njit(parallel=True)(f)
    np.testing.assert_array_equal(parallel(7), f(7))
    with pytest.raises(TypeError, match="write a tuple"):
        parallel(2**60 + 1)
