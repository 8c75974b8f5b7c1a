"""In jitted code each method of the generator gives Python's values, and Python's errors."""

import numba
import numpy as np
import pytest
from numba.core.errors import TypingError
from support.catalogue import ROWS, has_generator_method
from support.jitted import assert_same, compiled
from support.method_calls import LAWS

import rvgen_core as rv

COV = np.array([[2, 0.5, 0], [0.5, 1, 0.2], [0, 0.2, 3]])
ENGINES = rv.Xoshiro256x8, np.random.PCG64


def test_every_method_has_a_type():
    names = [name for name in dir(rv.Generator) if not name.startswith("_")]
    context = numba.core.registry.cpu_target.typing_context
    kind = numba.typeof(rv.default_rng())
    context.refresh()
    ours = [name for name in names if "rvgen_core" in str(context.resolve_getattr(kind, name))]
    assert set(names) - set(ours) == {"workers"}


@pytest.mark.parametrize("row", [row for row in ROWS if row.generator_method], ids=lambda x: x.name)
def test_each_law_in_each_regime(row):
    regimes = [x[: row.generator_arity] for x in row.regimes if has_generator_method(row, x)]
    columns = [np.array(column) for column in zip(*regimes, strict=True)]
    names = "abcd"[: len(columns)]
    start = f"rng.{row.generator_method}(" + "".join(f"{name}[i], " for name in names)
    calls = f"np.array([{start}) for _ in range(40)])", f"{start}size=n)"
    for i in range(len(regimes)):
        for engine, n in zip(ENGINES * 2, (1, 7, 700, 30_000), strict=True):
            assert_same(*calls, engine=engine, i=i, n=n, **dict(zip(names, columns, strict=True)))


@pytest.mark.parametrize("half", [0, 1])
def test_arrays_of_parameters_and_float32(half):
    calls = []
    for name, numbers in list(LAWS.items())[half::2]:
        if name != "integers":
            arrays = "".join(
                f"{x} * k, " if type(x) is int and name in WHOLE else f"{x} * x, " for x in numbers
            )
            calls.append(f"rng.{name}({arrays})")
        if isinstance(getattr(rv.default_rng(), name)(*numbers), float):
            calls.append(f"rng.{name}({''.join(f'{x}, ' for x in numbers)}dtype=np.float32)")
    for shape in (1, 1), (3, 300):
        x = np.linspace(0.9, 1, np.prod(shape)).reshape(shape)
        assert_same(*calls, x=x, k=np.ones(shape, int))


WHOLE = "binomial", "hypergeometric"


def test_sizes_keywords_and_out():
    assert_same(
        "rng.normal(size=(2, 3, 4))", "rng.normal(scale=2, loc=1)", "rng.gamma(2.5, size=())",
        "rng.standard_exponential(3, method='inv')", "rng.standard_exponential(method='inv')",
        "rng.random(out=x)", "rng.normal(1, 2, (2, 5), out=x)[1, 2]", "rng.poisson(3, out=k)",
        "rng.gamma(0.3, size=600, dtype=np.float32)", "rng.normal(out=narrow)",
        "rng.random(3, 'float32')", "rng.random(2, x.dtype)", "rng.random(2, float)",
        "rng.binomial(10.0, 0.3)", "rng.binomial(np.uint8(200), np.float32(0.3))",
        "rng.poisson((1.0, 2.5))", "rng.poisson([1.0, 2.5])", "rng.normal(None or 0, size=None)",
        x=np.zeros((2, 5)), k=np.zeros(4, int), narrow=np.zeros(9, np.float32),
    )  # fmt: skip


def test_integers_of_every_type():
    assert_same(
        "rng.integers(5)", "rng.integers(-3, 3)", "rng.integers(1, 6, endpoint=True)",
        "rng.integers(-(2**63) + 1, 2**63 - 1, 9)", "rng.integers(np.uint64(7))",
        "rng.integers(0, 256, 999, np.uint8)", "rng.integers(-9, 9, dtype=np.int16)",
        "rng.integers(2, size=5, dtype=np.bool_)", "rng.integers(9, out=k)",
        "rng.integers(0, 1, dtype=bool, endpoint=True)", "rng.integers(3, None, (2, 2), np.uint64)",
        k=np.zeros(4, int),
    )  # fmt: skip


def test_what_is_unusual_goes_through_python():
    assert_same(
        "rng.normal(x[:, :1], x[0])", "rng.gamma(x.T)", "rng.poisson(k)", "rng.normal(size=0)",
        "rng.gamma(2.5, size=200_000)", "rng.normal(x, 1, out=x)", "rng.normal(inf, 1)",
        "rng.normal(nan)", "rng.integers(k)", "rng.integers(0, 2**64 - 1, dtype=np.uint64)",
        "rng.integers(-(2**63), 0)", "rng.binomial(2.5, 0.5)",
        "rng.standard_exponential(method=how)", "rng.poisson([[1, 2], [3, 4]])",
        "rng.bytes(11)", "rng.workers", "rng.multivariate_hypergeometric([5, 9, 2], 6, 2)",
        "rng.permuted(x, axis=1)", "rng.permuted(x, out=x)", "rng.permutation(x, axis=1)",
        "rng.choice(x)", "rng.choice(x, 2, axis=1)", "rng.choice(3, 3, False, (0.8, 0.1, 0.1))",
        "rng.multinomial(k, [0.5, 0.5])", "rng.dirichlet((1, 2, 3))",
        "rng.multivariate_normal(x[0], np.ones((3, 3)))",
        "rng.multivariate_normal(x[0], cov, 2, method='eigh')",
        in_python=True, x=np.arange(1.0, 7).reshape(2, 3), k=np.arange(1, 5), how="inv", cov=COV,
    )  # fmt: skip


@pytest.mark.parametrize("n", [1, 4, 5, 40, 3000])
def test_choices_and_shuffles(n):
    p = (1 + np.arange(n) % 7) / (1 + np.arange(n) % 7).sum()
    for engine in ENGINES:
        assert_same(
            "rng.choice(n)", "rng.choice(n, p=p)", "rng.choice(x)", "rng.choice(x, p=p)",
            "rng.choice(n, 1)", "rng.choice(x, (2, 600))", "rng.choice(n, 9, p=p)",
            "rng.choice(x, 2000, True, p)", "rng.choice(n, n, replace=False)",
            "rng.choice(x, 1 + n // 3, False)", "rng.choice(n, 1 + n // 99, False)",
            "rng.choice(n, 1 + n // 9, False, p)", "rng.choice(short[::2], 5)",
            "rng.permutation(n)", "rng.permutation(x)", "rng.permutation(rows)",
            "rng.shuffle(short)", "short", "rng.shuffle(rows)", "rows",
            engine=engine, n=n, p=p, x=np.arange(n) / 2, short=np.arange(n, dtype=np.int16),
            rows=np.arange(3 * n, dtype=np.float32).reshape(n, 3),
        )  # fmt: skip


def test_choices_and_shuffles_of_lists():
    def f(rng, names):
        items, typed = [(1, 2.0), (3, 4.0), (5, 6.0)], numba.typed.List(["x", "y", "z", "w"])
        rng.shuffle(items)
        rng.shuffle(typed)
        one = rng.choice(("a", "b", "c"), p=[0.1, 0.2, 0.7])
        return items, list(typed), one, rng.choice(names), list(rng.choice([4, 5, 6], 3))

    for seed in range(5):
        found, expected = (
            g(rv.default_rng(seed), np.array(["ab", "c"])) for g in (numba.njit(f), f)
        )
        assert found == expected


@pytest.mark.parametrize("dim", [1, 3, 32])
def test_vectors(dim):
    weights = 1.0 + np.arange(dim) % 7
    for engine in ENGINES:
        assert_same(
            "rng.dirichlet(w)", "rng.dirichlet(w / 50, (2, 3))", "rng.multinomial(99, w / w.sum())",
            "rng.multinomial(10**6, w / w.sum(), 40)", "rng.multinomial(5, (0.25, 0.25, 0.0))",
            "rng.multivariate_normal(w, cov)", "rng.multivariate_normal(w, cov, 700)",
            "rng.multivariate_normal(w, cov, check_valid='raise', method='cholesky')",
            "rng.multivariate_normal([0.0, 1.0], [[1.0, 0.5], [0.5, 1.0]])",
            engine=engine, w=weights, cov=np.eye(dim) + np.outer(weights, weights),
        )  # fmt: skip


@pytest.mark.parametrize("seed", [0, 7, 2**32, 2**63 - 1])
def test_seeding_inside(seed):
    assert_same(
        "rv.default_rng(seed).random(9)", "rv.default_rng(np.uint64(seed)).normal()",
        "rv.default_rng((seed, 0)).random()", "rv.default_rng([1, seed, 2, seed, 3]).random()",
        "rv.default_rng(np.full(8, seed)).random()",
        "rv.default_rng((5, np.uint64(seed))).random()", seed=seed,
    )  # fmt: skip
    assert_same(
        "rv.default_rng(np.full(9, seed)).random()", "rv.default_rng(rng).random()",
        "rv.default_rng(seed).spawn(3)[2].random()", "rng.spawn(2)[1].random()",
        "rv.default_rng(seed, workers=2).workers", "len(rng.spawn(0))", in_python=True, seed=seed,
    )  # fmt: skip


def test_a_generator_that_is_made_inside_keeps_its_place_when_python_gets_it():
    def f(seed):
        rng = rv.default_rng((seed, 3))
        return rng.random(), rng.bytes(8), rng.random(), rng, rng

    (*found, rng, same), (*expected, other, _) = numba.njit(f)(1), f(1)
    assert (found, rng.random(), same is rng) == (expected, other.random(), True)
    assert rng.spawn(1)[0].random() == other.spawn(1)[0].random()
    unseeded = numba.njit(lambda: rv.default_rng().random())
    assert unseeded() != unseeded()


BAD = [
    "rng.normal(0, -x)", "rng.gamma(-x)", "rng.poisson(-x)", "rng.binomial(5, 2 * x)",
    "rng.binomial(-x, 0.5)", "rng.integers(3, int(x))", "rng.integers(300, dtype=np.uint8)",
    "rng.poisson(np.array([1, -x]))", "rng.random(-int(x))", "rng.choice(2, p=[x, x])",
    "rng.choice(np.zeros(0))", "rng.choice(2, 3, False)", "rng.dirichlet([1, -x])",
    "rng.multinomial(3, [x, x, x])", "rng.triangular(0, 2 * x, x)", "rv.default_rng(-int(x))",
    "rng.multivariate_normal([0.0], [[-x]], check_valid='raise')", "rng.uniform(x, 0, 3)",
]  # fmt: skip


def test_a_bad_parameter_raises_as_in_python_and_draws_nothing():
    scope = {"np": np, "rv": rv}
    branches = "".join(f" if i == {i}: {call}\n" for i, call in enumerate(BAD))
    exec(f"def f(rng, i, x):\n{branches}", scope)
    function, rng = numba.njit(scope["f"]), rv.default_rng(1)
    for i in range(len(BAD)):
        with pytest.raises(ValueError) as expected:
            function.py_func(rng, i, 1.0)
        with pytest.raises(ValueError) as found:
            function(rng, i, 1.0)
        assert (type(found.value), str(found.value)) == (ValueError, str(expected.value))
    assert rng.random() == rv.default_rng(1).random()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("rng.normal(size=2.5)", "size must be None, an integer or a tuple"),
        ("rng.normal('a')", "loc must be a number"),
        ("rng.random(dtype=np.int64)", "dtype must be float32 or float64"),
        ("rng.gamma()", "missing a required argument: 'shape'"),
        ("rng.poisson(mean=3)", "unexpected keyword argument 'mean'"),
    ],
)
def test_a_call_that_cannot_be_right_is_refused_as_it_is_compiled(call, message):
    with pytest.raises(TypingError, match=message):
        compiled((call,), ())(rv.default_rng(1))


def test_tuples_and_ranges_are_read_as_python_reads_them():
    assert_same(
        "rng.choice(((1, 0), (0.5, 0.5)))", "rng.choice(((1, 0), (0.5, 0.5)), 9)",
        "rng.permutation(((0, 1), (1.5, 0.5)))", "rng.permuted(((0, 1), (1.5, 0.5)))",
        "rng.choice((True, 2, 3), 9)", "rng.choice(((0, 1), (1, 0))) * 2", "rng.choice(big, 4)",
        "rng.normal(big)", "rng.integers(0, big, dtype=np.uint64)", "rng.choice(narrow, 3)",
        "rng.permutation(narrow)", "rng.normal((x, x))", "rng.choice(range(3, 30, 4))",
        "rng.permutation(range(5))", "rv.default_rng(range(3)).random()",
        "rv.default_rng(rng.bit_generator).random()", "rng.choice([x, 2 * x])",
        in_python=True, big=(2**63 + 5, 2**63 + 7), narrow=(np.int8(1), np.int8(2)), x=np.ones(2),
    )  # fmt: skip
    assert_same(
        "rv.default_rng((seed, 3)).random()", "rng.dirichlet((1, 2, 3))",
        "rng.multivariate_normal((0, 0), ((2, 0.5), (0.5, 1)))", "rng.choice((1, 2.5), 9)",
        seed=2**63 + 5,
    )  # fmt: skip


@pytest.mark.parametrize("given", [False, True])
def test_an_optional_argument_may_be_none(given):
    def f(rng, given):
        p, high = np.array([0.1, 0.2, 0.7]) if given else None, 9 if given else None
        return rng.choice(3, p=p), rng.integers(5, high), rv.default_rng(high).workers

    assert numba.njit(f)(rv.default_rng(1), given) == f(rv.default_rng(1), given)


def test_a_draw_of_no_values_needs_no_python():
    assert_same(
        "rng.exponential(1.0, n)", "rng.normal(0, 1, (n, 2))", "rng.poisson(3, (2, n))",
        "rng.integers(5, size=n)", "rng.random(n, dtype=np.float32)", "rng.choice(3, n, p=p)",
        "rng.choice(3, n, replace=False)", "rng.permutation(n)", "rng.dirichlet(p, n)",
        "rng.multinomial(5, p, n)", "law.sample(n, rng=rng)", "law.stream(rng).take(n)",
        n=0, p=np.array([0.2, 0.3, 0.5]), law=rv.Mixture([0, rv.Gamma(2)]),
    )  # fmt: skip
    with pytest.raises(ValueError, match="scale must be"):
        numba.njit(lambda rng: rng.exponential(-1.0, 0))(rv.default_rng(1))


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
def test_single_float32_values_are_pythons(engine):
    """Enough of them to leave the ziggurats' layers."""
    methods = "random", "standard_normal", "standard_exponential"
    loop = "np.array([np.float64(rng.{}(dtype=np.float32)) for _ in range(9000)])"
    assert_same(*map(loop.format, methods), engine=engine)


def test_integers_and_strided_arrays_serve_as_vectors_without_python():
    assert_same(
        "rng.choice(2, p=table[:, 0])", "rng.multinomial(5, table[:, 1])", "rng.dirichlet([1, 2])",
        "rng.dirichlet(counts + 1)", "rng.multivariate_normal(counts, table.T)",
        table=np.array([[0.7, 0.3], [0.3, 0.7]]), counts=np.array([3, 0]),
    )  # fmt: skip
