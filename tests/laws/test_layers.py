"""The ziggurats that are made for one law: their geometry, their rare path and their limits."""

import mpmath as mp
import numpy as np
import pytest
from scipy import stats
from support.catalogue import snedecor
from support.harness import Law, assert_law, seeded

import rvgen_core as rv
from rvgen_core._compiled._driver import LARGE_FILL
from rvgen_core._compiled._registry import FAMILIES, kernels

inf = np.inf


def offset(a, b):
    return stats.truncnorm(a, b, -a)


def offset_pdf(t, _, __, a, b):
    return mp.npdf(a + t) / (mp.ncdf(-a) - mp.ncdf(-b))


def gamma_pdf(t, a, _=1):
    return t ** (a - 1) * mp.exp(-t) / mp.gamma(a)


def f_pdf(t, m, n):
    return (m * t / n) ** (m / 2) * (1 + m * t / n) ** (-(m + n) / 2) / t / mp.beta(m / 2, n / 2)


# For each kernel: the density in standard units, the same law for its cdf, and parameters that
# reach every kind of edge (a pole, a mode at either end, a power tail) and the limits.
# fmt: off
OUTLINES = {
    "gamma": (gamma_pdf, lambda a, _: stats.gamma(a),
              [(a, 2) for a in (0.2, 0.3, 0.999, 1.001, 2.5, 1e5)]),
    "chisquare": (lambda t, df: gamma_pdf(t, df / 2), lambda df: stats.gamma(df / 2), [(1,), (5,)]),
    "inverse_gamma": (lambda t, a, _: gamma_pdf(1 / t, a) / t**2, lambda a, _: stats.invgamma(a),
                      [(0.2, 1), (3, 2), (1790.933855697402, 1), (1e5, 1)]),
    "beta": (lambda t, a, b: t ** (a - 1) * (1 - t) ** (b - 1) / mp.beta(a, b), stats.beta,
             [(5, 3), (0.2, 4), (0.5, 1), (1, 1), (1, 2), (3, 1), (1.01, 1.01),
              (1e5, 1e5), (2, 1e5), (847, 1), (500, 1.0001)]),
    "f": (f_pdf, snedecor, [(2, 4), (0.4, 9), (9, 0.4), (1, 1), (2e5, 2e5)]),
    "student_t": (lambda t, df, *_: 2 * t * f_pdf(t * t, mp.mpf(1), df),
                  lambda df, *_: Law(lambda t: 1 - 2 * stats.t.sf(t, df)),
                  [(0.2, 0, 1), (1, 0, 1), (5, 1, 2), (1e5, 0, 1)]),
    "lognormal": (lambda t, _, s: mp.npdf(mp.log(t), 0, s) / t, lambda _, s: stats.lognorm(s),
                  [(0, 1), (3, 0.004), (-2, 2.2)]),
    "weibull": (lambda t, a, _: a * t ** (a - 1) * mp.exp(-(t**a)),
                lambda a, _: stats.weibull_min(a), [(0.2, 1), (0.9, 1), (1.5, 2), (300, 1)]),
    "truncated_normal": (offset_pdf, lambda _, __, a, b: offset(a, b),
                         [(0, 1, 2, inf), (0, 1, -4, inf), (0, 1, -1, 1.5), (0, 1, 0, 0.001),
                          (0, 1, 0, inf), (0, 1, 30, 30.2), (0, 1, 1000, inf)]),
}
# fmt: on
CASES = pytest.mark.parametrize(
    ("name", "parameters"), [(name, p) for name, row in OUTLINES.items() for p in row[2]], ids=str
)


def exact_heights(name, parameters, points):
    with mp.workdps(40):
        given = [mp.mpf(p) for p in parameters]
        return np.array([float(OUTLINES[name][0](mp.mpf(max(t, 1e-200)), *given)) for t in points])


@CASES
def test_layers_have_equal_areas_and_lie_under_the_density(name, parameters):
    z = kernels.layers(name, parameters)
    (left, right), ledges = np.transpose(z["edges"]), z["ledges"]
    floors = np.array([ledge["floor"] for ledge in ledges])
    assert floors[0] == 0
    assert (np.diff(left) >= 0).all()
    assert (np.diff(right) <= 0).all()
    np.testing.assert_allclose(np.diff(floors) * (right - left), z["area"], rtol=1e-11)
    rows = np.unique([*range(8), *range(0, len(left), 61), *range(len(left) - 8, len(left))])
    # The law is as exact as the density's constant, which shows in every height.
    tolerance = 2e-14 * max(1, *(abs(p) for p in parameters if p < inf))
    for side, points in (("left", left), ("right", right)):
        heights = np.array([ledge[side] for ledge in ledges[:-1]])
        assert (heights >= floors[1:]).all()
        if heights[0] < inf:
            exact = exact_heights(name, parameters, points[rows])
            np.testing.assert_allclose(heights[rows], exact, rtol=tolerance)


@CASES
def test_boxes_cover_what_is_beside_the_layers(name, parameters):
    boxes = [box for box in kernels.layers(name, parameters)["boxes"] if box["width"] > 0]
    sides = np.argsort([box["start"] for box in boxes])
    for i in {*sides[:4], *sides[-4:], *sides[::151], len(boxes) - 1}:
        points = boxes[i]["start"] + boxes[i]["width"] * np.linspace(0, 1, 5)
        assert exact_heights(name, parameters, points).max() <= boxes[i]["roof"] * (1 + 1e-8)


def test_every_law_within_the_limits_has_a_table():
    shapes = np.geomspace(0.2, 1e5, 150)
    laws = [make(a) for make in (rv.Gamma, rv.InverseGamma, rv.StudentT) for a in shapes]
    laws += [rv.Beta(a, b) for a in shapes[::7] for b in np.geomspace(1, 1e5, 15)]
    laws += [rv.TruncatedNormal(0, 1, *ends) for ends in [(0, inf), (-inf, 0), (0, 1), (-3, 0)]]
    assert [law for law in laws if law.method != "table"] == []


@pytest.mark.parametrize(("a", "b"), [(2000, 5), (1e5, 1), (1e5, 1e4)])
def test_a_beta_near_one_is_drawn_as_its_distance_from_one(a, b):
    assert_law(rv.Beta(a, b).sample(10**6, rng=seeded(a, b)), stats.beta(a, b))


@CASES
def test_hats_cover_the_tail_and_the_pole(name, parameters):
    z = kernels.layers(name, parameters)
    end = {"beta": 1, "truncated_normal": parameters[-1] - parameters[-2:][0]}.get(name, inf)
    assert bool(z["pole"]["power"]) == (z["ledges"][0]["left"] == inf)
    assert z["tail"]["power"] or end < inf
    for hat in (z["tail"], z["pole"]):
        if hat["power"]:
            ratios = np.exp(-np.geomspace(1e-4, 30, 25) / hat["power"])
            ratios = ratios[hat["t"] * ratios < end]
            roof = hat["height"] * ratios ** (hat["power"] - 1)
            assert (exact_heights(name, parameters, hat["t"] * ratios) <= roof).all()


@CASES
def test_the_rare_path_draws_what_the_layers_leave(name, parameters):
    """It is a fraction of a percent of the law, so a test of the whole would barely see it."""
    z, whole = kernels.layers(name, parameters), OUTLINES[name][1](*parameters)
    left, right = np.transpose(z["edges"])
    plan = FAMILIES["layer_table/outside"].plan(z["table"])
    feed = seeded(name, parameters, "outside")._feed
    pilot = plan.draw(feed, 20_000)

    def cdf(t):
        covered = np.clip((t[:, None] - left) / (right - left), 0, 1).sum(axis=1) * z["area"]
        return np.clip((whole.cdf(t) - covered) / (1 - len(left) * z["area"]), 0, 1)

    assert_law(plan.draw(feed, 100_000), Law(cdf, lambda u: np.quantile(pilot, u)))


@pytest.mark.parametrize(
    ("law", "method"),
    [
        (rv.Gamma(2.5), "table"),
        (rv.Gamma(0.19), "marsaglia-tsang"),
        (rv.Gamma(1.1e5, method="table"), "marsaglia-tsang"),
        (rv.Gamma([2, 3]), "marsaglia-tsang"),
        (rv.Beta(2, 0.9), "gamma-ratio"),
        (rv.LogNormal(701, 1), "ziggurat"),
        (rv.LogNormal(0, 0), "ziggurat"),
        (rv.StudentT(inf), "gamma-ratio"),
        (rv.TruncatedNormal(low=-4.1), "rejection"),
        (rv.TruncatedNormal(low=0, high=1e-6), "rejection"),
    ],
    ids=repr,
)
def test_a_law_beyond_the_limits_keeps_its_own_kernel(law, method):
    assert law.method == method


def test_only_large_fills_use_the_table_whatever_came_before():
    used, direct = rv.Beta(5, 3), rv.Beta(5, 3, method="gamma-ratio")
    large = used.sample(LARGE_FILL, rng=0)
    assert (large != direct.sample(LARGE_FILL, rng=0)).all()
    np.testing.assert_array_equal(large, rv.Beta(5, 3, method="table").sample(LARGE_FILL, rng=0))
    np.testing.assert_array_equal(*(law.sample(LARGE_FILL - 1, rng=0) for law in (used, direct)))


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize(
    "parameters",
    [(1e10, 1e-3, 1e10 + 1e-4, 1e10 + 2e-4), (0.1, 0.3, 0.7, 0.70001), (0.1, 0.3, -0.50001, -0.5)],
)
def test_a_change_of_units_keeps_the_bounds(parameters, dtype):
    law = rv.TruncatedNormal(*parameters)
    assert law.method == "table"
    x = law.sample(10**6, rng=0, dtype=dtype).astype(np.float64)
    if dtype is np.float64 or law.high < 1:  # else no float32 lies between the bounds
        assert law.low <= x.min()
    assert x.max() <= law.high


def test_any_parameters_give_tight_layers_or_none():
    rng = seeded("any layers")
    for name, (_, _, examples) in OUTLINES.items():
        for _ in range(40):
            parameters = np.exp(rng.uniform(-2, rng.choice([1, 12]), len(examples[0])))
            z = kernels.layers(name, np.sort(parameters) if len(parameters) == 4 else parameters)
            assert z is None or 0.95 < len(z["edges"]) * z["area"] < 1, (name, parameters)
