"""Seeded random calls, valid and not, have SciPy's type, shape, NaN, warnings and exceptions."""

import warnings
import zlib
from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import stats as scipys
from scipy.stats._distr_params import distcont, distdiscrete
from support.platforms import LONG_IS_SHORT

from rvgen_core import stats
from rvgen_core._scipy._laws import OURS

SHAPES = {}
for law, shapes in (*distcont, *distdiscrete):
    if isinstance(law, str) and law in OURS:
        SHAPES.setdefault(law, []).append(shapes)
ODD = [0, -1, np.nan, np.inf, 0.5, 1, 2, True, None, "a", [], 1j, np.float32(0.5), np.int32(3)]
FORMS = [
    lambda x: x, lambda x: x, lambda x: x, lambda x: x, np.float64, np.asarray, lambda x: [x],
    lambda x: [x] * 3, lambda x: np.full((2, 1), x), lambda x: pd.Series([x] * 3),
    lambda x: np.full((3, 2), x).T, lambda x: (x, x),
]  # fmt: skip
SIZES = [None, None, 1, 3, (2, 3), (), 0, -1, [4, 1], np.int32(3), 2.0, (5, 2, 3)]


def outcome(call):
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        try:
            value = call()
        except Exception as error:
            return type(error), None
    # NumPy's notes on a division by zero or the like belong to SciPy's formulas.
    return value, {x.category for x in seen if "encountered in" not in str(x.message)}


def assert_alike(call, compares_values, text):
    (ours, our_warnings), (theirs, their_warnings) = (
        outcome(lambda x=x: call(x)) for x in (stats, scipys)
    )
    assert (type(ours), our_warnings) == (type(theirs), their_warnings), text
    if our_warnings is None:
        assert ours is theirs, text
        return
    ours, theirs = np.asarray(ours), np.asarray(theirs)
    if LONG_IS_SHORT and theirs.dtype == np.int32:  # the manual names this difference
        theirs = theirs.astype(ours.dtype if ours.dtype == np.int64 else np.int32)
    assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype), text
    if compares_values:
        if "log" in text:  # beside an end of the support, SciPy's tail is all rounding
            ours, theirs = (np.where((x < -30) & (x > -np.inf), -30, x) for x in (ours, theirs))
        np.testing.assert_allclose(ours, theirs, rtol=2e-5, atol=1e-9, err_msg=text)


def random_call(rng, name):
    def pick(options):
        return options[rng.integers(len(options))]

    def spoiled(x):
        return pick(ODD) if rng.random() < 0.04 else pick(FORMS)(x)

    law, plain = getattr(scipys, name), pick(SHAPES[name])
    counts = isinstance(law, scipys.rv_discrete)
    placing = {"loc": pick([0, 2, -3])} | ({} if counts else {"scale": pick([1, 0.5, 4])})
    placing = {key: x for key, x in placing.items() if rng.random() < 0.6}
    low, high = law.support(*plain, **placing)
    inside = law.ppf([0.03, 0.4, 0.9], *plain, **placing)
    method = pick(
        ["rvs", "rvs", "cdf", "sf", "logcdf", "logsf", "ppf", "isf", "interval", "pdf", "logpdf"]
    )
    points = [*inside, *inside, *inside, low, high, low - 1, high + 1, np.nan, np.inf, -np.inf]
    if method in ("ppf", "isf", "interval"):
        points = [0.03, 0.41, 0.9] * 3 + [0, 1, -0.1, 2, np.nan]
    x = (
        spoiled(float(pick(points)))
        if rng.random() < 0.5
        else np.array([pick(points) for _ in "abc"])
    )
    given = dict(zip((law.shapes or "").replace(",", " ").split(), plain, strict=True)) | placing
    given = {key: spoiled(value) if rng.random() < 0.4 else value for key, value in given.items()}
    by_place = [given.pop(key) for key in list(given)[: rng.integers(len(plain) + 1)]]
    if rng.random() < 0.02:
        given[pick(["scale", "other"])] = 2
    first, extra = ((), {"size": pick(SIZES)}) if method == "rvs" else ((x,), {})
    method, is_frozen = method.replace("pdf", "pmf" if counts else "pdf"), rng.random() < 0.5

    def call(module):
        law = getattr(module, name)
        if is_frozen:
            return getattr(law(*by_place, **given), method)(*first, **extra)
        return getattr(law, method)(*first, *by_place, **given, **extra)

    return call, method != "rvs", f"{name} {method} {first} {by_place} {given} {extra} {is_frozen}"


@pytest.mark.parametrize("name", SHAPES)
def test_a_univariate_law_keeps_scipys_conventions(name):
    rng = np.random.default_rng(zlib.crc32(name.encode()))
    for _ in range(150):
        assert_alike(*random_call(rng, name))


@pytest.mark.parametrize("name", [name for name in SHAPES if SHAPES[name][0]])
def test_each_shape_at_the_edges_of_its_domain(name):
    plain = SHAPES[name][0]
    x = getattr(scipys, name).ppf(0.4, *plain)
    for j, value in product(range(len(plain)), (0, 1, -1, 0.5, np.inf, -np.inf)):
        shapes = (*plain[:j], value, *plain[j + 1 :])
        text = f"{name} {shapes}"
        assert_alike(lambda m: getattr(m, name).cdf(x, *shapes), True, text)  # noqa: B023
        assert_alike(lambda m: getattr(m, name).ppf(0.4, *shapes), True, text)  # noqa: B023
        if np.isfinite(value):
            assert_alike(lambda m: getattr(m, name).rvs(*shapes), False, text)  # noqa: B023


COV = np.array([[2, 0.5], [0.5, 1]])
MATRICES = [COV, COV.tolist(), np.eye(3), np.ones((2, 2)), -COV, 2.0, [1, 2], [[1, 5], [0, 1]]]
VECTORS = {
    "multivariate_normal": [(m, c) for m in (None, [1, 2], 1.0, [np.nan, 0]) for c in MATRICES],
    "dirichlet": [([1, 2, 3],), ([0.1],), ([0, 1],), ([[1, 2]],), (2,), ([np.nan, 1],)],
    "multinomial": [
        (n, p) for n in (5, 0, -1, 2.5, [3, 4]) for p in ([0.25, 0.75], [0.5, 0.6], [1])
    ],
    "wishart": [(df, c) for df in (4, 1.5, 0.5, None) for c in MATRICES],
    "invwishart": [(df, c) for df in (4, 1.5, 0.5, None) for c in MATRICES],
}


@pytest.mark.parametrize("name", VECTORS)
def test_a_multivariate_law_keeps_scipys_conventions(name):
    for given in VECTORS[name]:
        for size in ({}, *({"size": x} for x in SIZES[1:])):
            assert_alike(lambda x: getattr(x, name).rvs(*given, **size), False, f"{given} {size}")  # noqa: B023
            assert_alike(lambda x: getattr(x, name)(*given).rvs(**size), False, f"{given} {size}")  # noqa: B023


def test_the_normal_density_keeps_scipys_conventions():
    points = [1, 2], [[1, 2]], np.ones((4, 1, 2)), 1.0, [1, 2, 3], [np.nan, 0], np.ones((0, 2))
    for given, x, method in product(VECTORS["multivariate_normal"], points, ("pdf", "logpdf")):
        for call in (
            lambda m: getattr(m.multivariate_normal, method)(x, *given),  # noqa: B023
            lambda m: getattr(m.multivariate_normal(*given), method)(x),  # noqa: B023
        ):
            assert_alike(call, True, f"{given} {x}")
