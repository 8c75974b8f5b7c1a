"""`rvgen_core.stats` has the right laws, and is SciPy's in all else."""

import copy
import pickle
import subprocess
import sys
from importlib import import_module

import cloudpickle
import mpmath
import numpy as np
import pytest
from scipy import stats as scipys
from scipy.stats._distr_params import distcont, distdiscrete
from support.harness import assert_law, assert_mean, seeded
from support.process import run

import rvgen_core as rv
from rvgen_core import stats
from rvgen_core._scipy._laws import OURS

CASES = [
    (x, shapes) for x, shapes in (*distcont, *distdiscrete) if isinstance(x, str) and x in OURS
]
COV = np.array([[2, 0.5], [0.5, 1]])


def test_it_has_every_public_name():
    assert stats.__all__ == scipys.__all__
    assert len(OURS) >= 70
    for name in scipys.__all__:
        ours, theirs = getattr(stats, name), getattr(scipys, name)
        assert isinstance(ours, type(theirs))
        assert (ours is theirs) == (name not in OURS)
    assert {name for name, _ in CASES} == {x for x in OURS if hasattr(OURS[x], "ppf")}


@pytest.mark.parametrize(("name", "shapes"), CASES, ids=str)
def test_variates_follow_the_law_and_nothing_is_asked_of_scipy(name, shapes, monkeypatch):
    counts = hasattr(OURS[name], "pmf")
    placing = (3,) if counts else (3, 2) if name != "nhypergeom" else ()
    law, exact, rng = (
        OURS[name](*shapes, *placing),
        getattr(scipys, name)(*shapes, *placing),
        seeded(name),
    )
    if name in ("geninvgauss", "skewnorm", "betabinom", "nhypergeom", "zipf", "logser"):
        exact = law  # SciPy's tails are sums or integrals here. Ours are held to mpmath elsewhere
    with monkeypatch.context() as patch:
        patch.setattr(OURS[name], "_parse_args", None)
        patch.setattr(type(law), "dist", None)
        singly = [law.rvs(random_state=rng) for _ in range(3000)]
        rows = OURS[name].rvs(*(np.full(20_000, x) for x in (*shapes, *placing)), random_state=rng)
        many, x = law.rvs(100_000, rng), law.ppf([0.2, 0.7])
        assert (law.cdf(x) + law.sf(x)) == pytest.approx(1)
        assert np.isfinite((law.logpmf if counts else law.logpdf)(x)).all()
    for x in (singly, rows, many):
        assert_law(x, exact)


# A cdf, and points in both tails.
TAILS = {
    ("betaprime", 2, 3): (lambda x: mpmath.betainc(2, 3, 0, x / (1 + x), True), 1e-30, 1e9),
    ("chi", 3): (lambda x: mpmath.gammainc(1.5, 0, x * x / 2, True), 1e-50, 12),
    ("fisk", 3): (lambda x: 1 / (1 + x**-3), 1e-20, 1e12),
    ("gengamma", 2, 3): (lambda x: mpmath.gammainc(2, 0, x**3, True), 1e-20, 4),
    ("gompertz", 2): (lambda x: -mpmath.expm1(-2 * mpmath.expm1(x)), 1e-40, 3),
    ("gumbel_l",): (lambda x: -mpmath.expm1(-mpmath.exp(x)), -200, 4),
    ("halfcauchy",): (lambda x: 2 / mpmath.pi * mpmath.atan(x), 1e-60, 1e30),
    ("halflogistic",): (lambda x: mpmath.tanh(x / 2), 1e-60, 80),
    ("halfnorm",): (lambda x: mpmath.erf(x / mpmath.sqrt(2)), 1e-60, 12),
    ("invweibull", 2): (lambda x: mpmath.exp(-(x**-2)), 0.1, 1e15),
    ("levy",): (lambda x: mpmath.erfc(mpmath.sqrt(1 / (2 * x))), 0.01, 1e40),
    ("moyal",): (lambda x: mpmath.erfc(mpmath.exp(-x / 2) / mpmath.sqrt(2)), -5, 150),
    ("nakagami", 2): (lambda x: mpmath.gammainc(2, 0, 2 * x * x, True), 1e-20, 6),
}


@pytest.mark.parametrize("case", TAILS, ids=str)
def test_a_derived_law_keeps_its_digits_in_both_tails(case):
    law, (cdf, low, high) = getattr(stats, case[0])(*case[1:]), TAILS[case]
    with mpmath.workdps(120):
        ends = [mpmath.mpf(x) for x in (low, high)]
        tails = float(cdf(ends[0])), float(1 - cdf(ends[1]))
        densities = [float(mpmath.diff(cdf, x, h=abs(x) * 1e-30)) for x in ends]
    close = {"rel": 1e-12, "abs": 0}
    assert (law.cdf(low), law.sf(high)) == pytest.approx(tails, **close)
    assert (law.ppf(tails[0]), law.isf(tails[1])) == pytest.approx((low, high), **close)
    assert law.pdf([low, high]) == pytest.approx(densities, **close)
    assert law.logpdf([low, high]) == pytest.approx(np.log(densities), rel=1e-12)


@pytest.mark.parametrize(
    ("name", "given", "mean"),
    [
        ("multivariate_normal", ([1, 2], COV), [1, 2]),
        ("dirichlet", ([1, 3],), [0.25, 0.75]),
        ("multinomial", (8, [0.25, 0.75]), [2, 6]),
        ("wishart", (4, COV), 4 * COV),
        ("invwishart", (9, COV), COV / 6),
    ],
)
def test_vectors_have_their_mean_frozen_or_not(name, given, mean):
    law, frozen = OURS[name], OURS[name](*given)
    x = law.rvs(*given, size=50_000, random_state=seeded(name))
    for same in (
        frozen,
        copy.copy(frozen) if name == "multinomial" else pickle.loads(pickle.dumps(frozen)),
    ):
        np.testing.assert_array_equal(same.rvs(50_000, seeded(name)), x)
    for column, expected in zip(x.reshape(50_000, -1).T, np.ravel(mean), strict=True):
        assert_mean(column, expected)
    assert frozen.entropy() == getattr(scipys, name)(*given).entropy()


def test_a_normal_vector_has_its_covariance_and_follows_a_change():
    mean = np.array([1.0, 2])
    frozen = stats.multivariate_normal(mean, COV)
    mean[:] = 9
    x = frozen.rvs(50_000, seeded("stats vector")) - frozen.mean
    assert_law(np.sum(x @ np.linalg.inv(COV) * x, axis=1), scipys.chi2(2))
    frozen.mean = mean
    assert frozen.logpdf(mean) == pytest.approx(-np.log(2 * np.pi * 1.75**0.5))


def test_every_kind_of_random_state_repeats():
    law = stats.gamma(2)
    makers = rv.default_rng, rv.RandomState, np.random.default_rng, np.random.RandomState, int
    for make, size in zip(makers * 2, [3] * 5 + [40_000] * 5, strict=True):
        np.testing.assert_array_equal(law.rvs(size, make(1)), law.rvs(size, make(1)))
        assert (law.rvs(size, make(1)) != law.rvs(size, make(2))).all()
    found = [(np.random.seed(1), law.rvs(), stats.t.rvs(3), law.rvs(None, np.random)) for _ in "ab"]
    assert found[0] == found[1]
    law.random_state = rv.default_rng(1)
    twin = copy.deepcopy(law)
    assert law.rvs() == twin.rvs() == rv.default_rng(1).gamma(2)


def test_scipys_own_tools_take_our_laws():
    x = stats.gamma(3, scale=2).rvs(4000, seeded("tools"))
    for method in ("MLE", "MM"):
        assert stats.gamma.fit(x, floc=0, method=method) == scipys.gamma.fit(
            x, floc=0, method=method
        )
    assert stats.gamma(3).expect() == pytest.approx(3)
    assert stats.kstest(x, stats.gamma(3, scale=2).cdf).pvalue > 1e-6
    assert isinstance(stats.gamma(3), type(scipys.gamma(3)))
    assert (stats.gamma == scipys.gamma, stats.gamma == scipys.norm) == (True, False)
    if hasattr(scipys, "make_distribution"):
        assert stats.make_distribution(stats.gamma)(a=3).mean() == 3
    assert repr(rv.from_scipy(stats.gamma(3))) == repr(rv.Gamma(3))
    assert type(rv.from_scipy(stats.dirichlet([1, 2]))) is rv.Dirichlet


def test_a_subclass_and_changed_arguments_are_honoured():
    class Shifted(type(stats.expon)):
        def _cdf(self, x):
            return super()._cdf(x + 1)

    assert Shifted(a=0.0)().cdf(1) == Shifted(a=0.0).cdf(1) == pytest.approx(1 - np.exp(-2))
    law = stats.norm(loc=0)
    law.kwds["loc"] = 5
    assert law.cdf(5) == 0.5


@pytest.mark.parametrize("order", ["import scipy.stats; {}", "{}; import scipy.stats"])
def test_the_patch_holds_whenever_scipy_is_imported(order):
    code = f"""
        {order.format("patch = rv.patch_scipy()")}
        from scipy.stats.distributions import norm
        print(scipy.stats.norm is norm is rv.stats.norm)
        patch.__exit__()
        print(type(scipy.stats.norm).__module__[:5])
    """
    assert run(code).stdout.split() == ["True", "scipy"]


def test_under_a_patch_a_whole_seed_keeps_scipys_variates():
    def values(module):
        laws = module.gamma(2), module.poisson(3), module.multivariate_normal([0, 0], COV)
        return [law.rvs(3, state) for law in laws for state in (42, np.random.RandomState(42))]

    expected = values(scipys)
    for patch in (rv.patch_scipy, rv.patch_numpy):
        with patch():
            np.testing.assert_equal(values(stats), expected)
        with patch(frozen=False):
            assert (values(stats)[0] == rv.RandomState(42).gamma(2, size=3)).all()


@pytest.mark.parametrize(("options", "module"), [([], "rvgen"), (["--numpy-only"], "scipy")])
def test_the_command_patches_scipy_only_if_it_is_imported(options, module):
    code = "import sys, numpy.random; print('scipy' in sys.modules); from scipy.stats import t;"
    command = [
        sys.executable,
        "-m",
        "rvgen_core",
        *options,
        "-c",
        code + "print(type(t).__module__[:5])",
    ]
    assert subprocess.check_output(command, text=True).split() == ["False", module]


def test_methods_classes_and_subclasses_pass_through_cloudpickle():
    class Own(type(stats.norm)):
        pass

    given = stats.norm.cdf, stats.norm(0).cdf, Own(name="own").cdf, type(stats.norm)(name="n").cdf
    assert [pickle.loads(cloudpickle.dumps(cdf))(0) for cdf in given] == [0.5] * 4
    for kind in type(stats.norm), type(stats.norm()), type(stats.wishart):
        assert pickle.loads(pickle.dumps(kind)) is kind


def test_programs_can_tell_a_law_as_they_do_in_scipy():
    for law in stats.gamma(2), stats.gamma([2]), stats.dgamma(2):
        assert isinstance(law, type(stats.norm()))
    assert isinstance(stats.erlang, type(stats.gamma))
    assert not isinstance(stats.poisson(2), type(stats.norm()))
    assert import_module("rvgen_core.stats.qmc") is scipys.qmc


@pytest.mark.parametrize("a", [1.001, 1.01, 1.1, 1.5, 2, 3.5, 40])
def test_zipf_has_no_end(a):
    law, k = stats.zipf(a), np.array([1, 2, 5, 10**3, 10**6])
    with mpmath.workdps(300):
        total = mpmath.zeta(a)
        masses = [mpmath.mpf(x) ** -a / total for x in k.tolist()]
        tails = [mpmath.zeta(a, x + 1) / total for x in k.tolist()]
        exact = {"pmf": masses, "sf": tails, "cdf": [1 - x for x in tails]}
        exact |= {f"log{name}": list(map(mpmath.log, x)) for name, x in exact.items()}
        median = float(((a - 1) * total / 2) ** (1 / (1 - mpmath.mpf(a))))
    for name, expected in exact.items():
        np.testing.assert_allclose(getattr(law, name)(k), np.array(expected, float), rtol=1e-11)
    assert (law.sf(0), law.cdf(0), law.pmf(1.5)) == (1, 0, 0)
    assert law.isf(law.sf(k)).tolist() == k.tolist()
    assert a > 2 or law.ppf(law.cdf(k)).tolist() == k.tolist()
    assert a > 1.01 or law.ppf(0.5) == law.isf(0.5) == pytest.approx(median, rel=1e-10)


def test_float32_data_stays_within_the_support_that_was_fitted_to_it():
    for x in seeded("narrow").normal(size=(100, 20), dtype=np.float32):
        width = x.max() - x.min()
        np.testing.assert_allclose(stats.uniform.pdf(x, x.min(), width), 1 / width, rtol=1e-6)
    assert stats.poisson.pmf(np.float32(1.1), 3, np.float32(0.1)) == pytest.approx(3 * np.exp(-3))


def test_a_frozen_law_takes_the_seed_of_the_law_that_froze_it():
    assert type(stats.norm)(seed=3)().rvs() == type(stats.norm)(seed=3)().rvs()


def test_the_attributes_of_a_used_law_can_be_copied():
    law = stats.norm(1, 2)
    expected, twin = law.pdf(1), object.__new__(type(law))
    vars(twin).update(pickle.loads(pickle.dumps(vars(law))))
    assert twin.pdf(1) == expected


def test_arrays_and_truth_values_need_no_call_of_scipy(monkeypatch):
    monkeypatch.setattr(stats.norm, "_parse_args", None)
    monkeypatch.setattr(stats.bernoulli, "_parse_args", None)
    loc, scale = np.array([1.0, 2]), np.array([2.0, 4])
    law = stats.norm(loc, scale)
    np.testing.assert_allclose(law.logpdf(loc + scale), -0.5 - np.log(scale * (2 * np.pi) ** 0.5))
    np.testing.assert_allclose(law.pdf(loc[:, None]).diagonal(), 1 / (scale * (2 * np.pi) ** 0.5))
    np.testing.assert_array_equal(law.ppf(0.5), loc)
    assert stats.bernoulli.pmf(loc > 1, 0.25) == pytest.approx([0.75, 0.25])


def test_a_log_uniform_quantile_is_within_its_bounds():
    assert stats.loguniform.ppf(1 - 1e-16, 5, 100) <= 100


def test_a_change_in_place_is_seen():
    normal, shares = stats.multivariate_normal([0, 0], np.eye(2)), stats.multinomial(9, [0.5, 0.5])
    normal.mean[0], shares.p[:] = 5, (1, 0)
    assert normal.logpdf([5, 0]) == pytest.approx(-np.log(2 * np.pi))
    assert shares.rvs().tolist() == [[9, 0]]
    law = copy.copy(stats.norm)
    law._pdf = lambda x: 0 * x + 7
    assert law.pdf(1) == 7


def test_a_derived_law_is_right_where_its_base_would_overflow_or_round():
    found = [
        stats.loglaplace.pdf(1e-120, 3), stats.gengamma.pdf(1e-120, 1, 3),
        stats.fisk.pdf(1e-100, 4), stats.semicircular.pdf(1 - 2**-53),
        stats.halflogistic.isf(1e-308),
        stats.loguniform.pdf(np.nextafter(1000, 0), 1000, 2000),
    ]  # fmt: skip
    exact = [1.5e-240, 3e-240, 4e-300, 2**-25 / np.pi, np.log(2) + 308 * np.log(10), 0]
    assert found == pytest.approx(exact, rel=1e-12, abs=0)
