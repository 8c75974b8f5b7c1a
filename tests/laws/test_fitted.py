"""`from_moments` and `from_quantiles` give a law that has what was asked for, or say why not."""

import pickle
import tracemalloc

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from support.typing_check import assert_types

import rvgen_core as rv

ULP = 2.0**-52


def weibull_moments(a, scale):
    first, second = mp.gamma(1 + 1 / a), mp.gamma(1 + 2 / a)
    return scale * first, scale**2 * (second - first**2)


# The mean and the variance.
MOMENTS = {
    rv.Normal: lambda loc, scale: (loc, scale**2),
    rv.Gumbel: lambda loc, scale: (loc + mp.euler * scale, (mp.pi * scale) ** 2 / 6),
    rv.Logistic: lambda loc, scale: (loc, (mp.pi * scale) ** 2 / 3),
    rv.Laplace: lambda loc, scale: (loc, 2 * scale**2),
    rv.Uniform: lambda low, high: ((low + high) / 2, (high - low) ** 2 / 12),
    rv.LogNormal: lambda m, s: (mp.exp(m + s**2 / 2), mp.expm1(s**2) * mp.exp(2 * m + s**2)),
    rv.Gamma: lambda a, scale: (a * scale, a * scale**2),
    rv.InverseGamma: lambda a, scale: (scale / (a - 1), (scale / (a - 1)) ** 2 / (a - 2)),
    rv.Beta: lambda a, b: (a / (a + b), a * b / (a + b) ** 2 / (a + b + 1)),
    rv.Weibull: weibull_moments,
    rv.Wald: lambda mean, scale: (mean, mean**3 / scale),
    rv.Pareto: lambda a, scale: (a * scale / (a - 1), (scale / (a - 1)) ** 2 * a / (a - 2)),
    rv.NegativeBinomial: lambda n, p: (n * (1 - p) / p, n * (1 - p) / p**2),
}


def wald_cdf(x, mean, scale):
    root = mp.sqrt(scale / x)
    reflected = mp.exp(2 * scale / mean) * mp.ncdf(-root * (x / mean + 1))
    return mp.ncdf(root * (x / mean - 1)) + reflected


def beta_cdf(x, a, b):
    """By the series of positive terms, since mpmath's own alternates and is slow."""
    series = mp.hyp2f1(a + b, 1, a + 1, x, maxterms=10**5)
    return x**a * (1 - x) ** b / (a * mp.beta(a, b)) * series


CDFS = {
    rv.Normal: mp.ncdf,
    rv.Gumbel: lambda x, loc, scale: mp.exp(-mp.exp((loc - x) / scale)),
    rv.Logistic: lambda x, loc, scale: 1 / (1 + mp.exp((loc - x) / scale)),
    rv.Laplace: lambda x, loc, scale: (1 - mp.sign(x - loc) * mp.expm1(-abs(x - loc) / scale)) / 2,
    rv.Uniform: lambda x, low, high: (x - low) / (high - low),
    rv.LogNormal: lambda x, mean, sigma: mp.ncdf(mp.log(x), mean, sigma),
    rv.Gamma: lambda x, a, scale: mp.gammainc(a, 0, x / scale, regularized=True),
    rv.InverseGamma: lambda x, a, scale: 1 - mp.gammainc(a, 0, scale / x, regularized=True),
    rv.Beta: beta_cdf,
    rv.Weibull: lambda x, a, scale: -mp.expm1(-((x / scale) ** a)),
    rv.Wald: wald_cdf,
    rv.Pareto: lambda x, a, scale: 1 - (scale / x) ** a,
}
LEVELS = [
    (0.05, 0.95), (1e-12, 1 - 1e-12), (1e-12, 1e-6), (1e-12, 0.5), (0.5, 1 - 1e-12), (0.9, 0.99),
    (1 - 1e-6, 1 - 1e-12),
]  # fmt: skip


def every(kinds):
    return pytest.mark.parametrize("kind", kinds, ids=lambda kind: kind.__name__)


def parameters(law):
    return list(law._arguments.values())


def with_rounding(function, law):
    """A function of the parameters, and how far it moves if each is off by two roundings."""
    first, second = map(mp.mpf, parameters(law))
    value, up = function(first, second), 1 + mp.mpf(2 * ULP)
    moved = function(first * up, second), function(first, second * up)
    return value, sum(abs(x - value) for x in moved)


@every(MOMENTS)
@mp.workdps(60)
def test_the_moments_are_those_asked_for(kind):
    for ratio in [*10.0 ** np.arange(-8, 8), 0.2, 0.25, 3e7]:
        means = [3e-9, 0.7, 4e11]
        if kind is rv.Beta:
            means = [share / (1 + ratio**2) for share in (1e-9, 0.3, 0.999)]
        if kind is rv.NegativeBinomial:
            means = [factor / ratio**2 for factor in (1 + 1e-9, 1.5, 300)]
        for mean in means:
            law = kind.from_moments(mean, ratio * mean)
            for k, wanted in enumerate([mean, mp.mpf(ratio * mean) ** 2]):
                found, slack = with_rounding(lambda *x, k=k: MOMENTS[kind](*x)[k], law)
                assert abs(found - wanted) <= 1e-12 * wanted + slack, law


@every([rv.InverseGamma, rv.Pareto])
def test_a_shape_that_would_round_to_two_keeps_the_variance_finite(kind):
    mean, variance, *_ = kind.from_moments(1, 1e8).moments()
    assert mean == pytest.approx(1, rel=1e-15) and 1e15 < variance <= 1e16


@every(CDFS)
@mp.workdps(60)
def test_the_exact_cdf_crosses_each_level_at_its_quantile(kind):
    for levels in LEVELS:
        for x in [(0.2, 0.23), (1e-9, 0.9), (1e-25, 1e-5)][: 1 if kind is rv.Wald else 3]:
            law = kind.from_quantiles(dict(zip(levels, x, strict=True)))
            for u, point in zip(levels, map(mp.mpf, x), strict=True):
                found, slack = with_rounding(lambda *p, x=point: CDFS[kind](x, *p), law)
                beside = CDFS[kind](point * (1 + mp.mpf(1e-12)), *map(mp.mpf, parameters(law)))
                assert abs(found - u) <= beside - found + slack, (law, u)


@every([rv.Gamma, rv.InverseGamma, rv.Beta, rv.Wald, rv.Weibull, rv.LogNormal, rv.Pareto])
@pytest.mark.parametrize("levels", LEVELS)
def test_ppf_gives_back_quantiles_from_neighbouring_floats_to_far_apart(kind, levels):
    widest = np.log(1.5 if kind is rv.Wald else 1e30)
    high = np.array([[1e-40], [0.3], [1 - 1e-9]])
    low = high * np.exp(-np.geomspace(4 * ULP, widest, 200))
    law = kind.from_quantiles({levels[1]: high, levels[0]: low})
    np.testing.assert_allclose(law.ppf(levels[0]), low, rtol=1e-12)
    np.testing.assert_allclose(law.ppf(levels[1]), np.broadcast_to(high, low.shape), rtol=1e-12)


@mp.workdps(40)
def test_a_wald_reaches_the_ratio_of_levys_law_and_no_more():
    most = float((mp.erfinv(1 - mp.mpf(0.05)) / mp.erfinv(1 - mp.mpf(0.95))) ** 2)
    high = most * (1 - np.geomspace(1e-14, 0.9, 30))
    law = rv.Wald.from_quantiles({0.05: 1, 0.95: high})
    np.testing.assert_allclose(law.ppf(0.95), high, rtol=1e-12)
    with pytest.raises(ValueError, match=rf"less than {str(most)[:10]}\d* times that at 0.05"):
        rv.Wald.from_quantiles({0.05: 1, 0.95: most * (1 + 1e-12)})


@pytest.mark.parametrize(
    ("kind", "mean", "std", "message"),
    [
        (rv.Beta, 0.5, [0.1, 0.5], "std must be below 0.5 for a mean of 0.5, got 0.5 at index 1"),
        (rv.Beta, 1, 0.1, r"mean must be in \(0, 1\)"),
        (rv.NegativeBinomial, 9, 3, "std must be above 3.0, .* Poisson"),
        (rv.NegativeBinomial, 1e18, 1e18, "int64"),
        (rv.Gamma, np.r_[np.ones(20_000), -1], 1, "mean must be > 0, got -1.0 at index 20000"),
        (rv.Weibull, 1, 0, "std must be > 0"),
        (rv.Pareto, 1, 1e9, "std must be at most"),
        (rv.Gamma, 1e-200, 1, "shape and scale within the range of floats"),
        (rv.Weibull, 1, 1e200, "range of floats"),
        (rv.Normal, 0, -1, "std must be >= 0"),
        (rv.Normal, np.nan, 1, "mean must be finite"),
        (rv.Normal, [1, 2], [1, 2, 3], "mean and std must broadcast"),
        (rv.Normal, np.ma.array([1, 2], mask=[0, 1]), 1, "unmasked"),
        (rv.Normal, {"a": 1}, {"b": 1}, "labels must match"),
    ],
)
def test_impossible_moments_are_refused_with_the_limit(kind, mean, std, message):
    with pytest.raises(ValueError, match=message):
        kind.from_moments(mean, std)


@pytest.mark.parametrize(
    ("kind", "quantiles", "message"),
    [
        (rv.Normal, {0.5: 1}, "exactly two"),
        (rv.Normal, {0.1: 1, 0.5: 2, 0.9: 3}, "exactly two"),
        (rv.Normal, {5: 1, 95: 2}, r"a probability in \(0, 1\), got 5"),
        (rv.Normal, {0.9: [3, 2], 0.1: 2}, "at 0.9 must be above 2.0, .* at index 1"),
        (rv.Gamma, {0.1: 0, 0.9: 1}, "must be > 0"),
        (rv.Beta, {0.1: 0.5, 0.9: 1}, r"must be in \(0, 1\)"),
        (rv.Beta, {0.1: 1e-300, 0.9: 1.00001e-300}, "range of floats"),
        (rv.Gamma, {1e-12: 1, 1e-6: 1e300}, "range of floats"),
    ],
)
def test_impossible_quantiles_are_refused_with_the_reason(kind, quantiles, message):
    with pytest.raises(ValueError, match=message):
        kind.from_quantiles(quantiles)


def test_only_the_laws_that_can_be_fitted_have_the_methods():
    for name, kinds in [("from_moments", MOMENTS), ("from_quantiles", CDFS)]:
        assert {x for x in rv.__all__ if hasattr(getattr(rv, x), name)} == {
            kind.__name__ for kind in kinds
        }


@every(CDFS)
def test_labels_are_paired_and_remembered(kind):
    low, high = pd.Series({"oslo": 0.1, "rome": 0.2}), {"rome": 0.6, "oslo": 0.3}
    law = pickle.loads(pickle.dumps(kind.from_quantiles({0.9: high, 0.1: low})))
    np.testing.assert_allclose(law.ppf({"oslo": 0.1, "rome": 0.9}), [0.6, 0.1])
    law = kind.from_moments(high, low)
    np.testing.assert_allclose(law.moments()[:2], [[0.6, 0.3], [0.04, 0.01]])
    assert (law.cdf(low) == law.cdf([0.2, 0.1])).all()


def test_the_quantiles_of_a_table_serve_as_they_are():
    table = pd.DataFrame({"oslo": [1, 2, 3, 4, 5], "rome": [10, 20, 30, 40, 50]})
    array = xr.DataArray(table, dims=["day", "city"])
    by_day = array.quantile([0.75, 0.25], "day")
    for quantiles in (table.quantile([0.25, 0.75]), by_day, by_day.T):
        law = rv.Gamma.from_quantiles(quantiles)
        np.testing.assert_allclose(law.cdf({"rome": 40, "oslo": 2}), [0.25, 0.75])
    assert rv.Normal.from_quantiles(table.oslo.quantile([0.25, 0.75])).loc == pytest.approx(3)
    with pytest.raises(TypeError, match="must map two levels"):
        rv.Normal.from_quantiles([1, 2])


@every(CDFS)
def test_a_row_does_not_depend_on_the_others(kind):
    high = np.array([0.11, 0.3, 0.9])
    together = parameters(kind.from_quantiles({0.1: 0.1, 0.9: high}))
    alone = [parameters(kind.from_quantiles({0.1: 0.1, 0.9: x})) for x in high]
    assert np.transpose(together).tolist() == alone
    assert kind.from_moments(np.ones((0, 2)), 1).batch_shape == (0, 2)


def test_a_subclass_gets_its_own_class():
    class Tagged(rv.Gamma):
        def __init__(self, scale, shape, tag="wait"):
            super().__init__(shape, scale)
            self.tag = tag

    class ByMean(rv.Gamma):
        def __init__(self, mean):
            super().__init__(2, mean / 2)

    for kind in (Tagged, ByMean):
        law = kind.from_moments(6, 3)
        assert (type(law), law.shape, law.scale) == (kind, 4, 1.5)
    assert Tagged.from_quantiles({0.1: 1, 0.9: 2}).tag == "wait"


def test_many_rows_take_little_memory():
    high = np.linspace(0.2, 0.9, 10**5)
    tracemalloc.start()
    law = rv.Beta.from_quantiles({0.1: 0.1, 0.9: high})
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8e6
    np.testing.assert_allclose(law.ppf(0.9), high, rtol=1e-12)


def test_a_type_checker_tells_one_fitted_law_from_many(tmp_path, monkeypatch):
    head = (
        "from typing import assert_type\nimport numpy as np\nfrom numpy.typing import NDArray\n"
        "import rvgen_core as rv\nx: NDArray[np.float64] = np.array([2.0, 3.0])\n"
        "class Own(rv.Gamma): ...\n"
    )
    calls = [
        "rv.Gamma.from_moments(2, 1).sample()",
        "rv.Gamma.from_moments(x, 1).sample()",
        "rv.Normal.from_moments(2, [1, 2]).cdf(1)",
        "rv.NegativeBinomial.from_moments(2, 3).sample()",
        "rv.NegativeBinomial.from_moments(2, x).sample()",
        "rv.Beta.from_quantiles({0.1: 0.2, 0.9: 0.5}).sample()",
        "rv.Wald.from_quantiles({0.1: 1, 0.9: x}).sample()",
        "rv.Weibull.from_quantiles({0.1: [1, 2], 0.9: 3}).median()",
        "Own.from_moments(2, 1)",
    ]
    mistakes = [
        "rv.Cauchy.from_moments(1, 2)  # type: ignore[attr-defined]",
        "rv.NegativeBinomial.from_quantiles({})  # type: ignore[attr-defined]",
        "rv.Gamma.from_moments(None, 1)  # type: ignore[arg-type]",
    ]
    assert_types(head, calls, mistakes, tmp_path, monkeypatch, floats=True)
