"""Laws without a handy cdf, against their transforms; their envelopes; and their limits."""

import mpmath as mp
import numpy as np
import pytest
from scipy import stats
from support.harness import assert_chance, assert_law, assert_mean, seeded

import rvgen_core as rv

N = 400_000


def assert_polya_gamma(x, h, z):
    for t in np.array([0.1, 1, 3]) / x.mean():
        right = (mp.cosh(z / 2) / mp.cosh(mp.sqrt(mp.mpf(z) ** 2 / 4 + t / 2))) ** h
        assert_mean(np.exp(-t * x), float(right))


def assert_stable(x, alpha, beta):
    """In S0, with unit scale."""
    for t in (0.1, 0.5, 1, 2):
        with mp.workdps(50):
            a = mp.mpf(alpha) + (alpha == 1) * mp.mpf("1e-30")
            skew = beta * mp.tan(mp.pi * a / 2) * (t - t**a)
            right = complex(mp.exp(-(t**a) - 1j * skew))
        assert_mean(np.cos(t * x), right.real)
        assert_mean(np.sin(t * x), right.imag)


@pytest.mark.parametrize(
    ("h", "z"), [(1, 0), (2.7, 0), (0.05, 2), (60, 0), (60, 50), (60, 800), (1000, 12), (1e6, 40)]
)
def test_polya_gamma(h, z):
    law = rv.PolyaGamma(h, z)
    x = law.sample(N // 4, rng=seeded(h, z))
    assert_polya_gamma(x, h, z)
    mean, variance, skewness, _ = law.moments()
    for order, right in ((1, 0), (2, 1), (3, skewness)):
        assert_mean(((x - mean) / variance**0.5) ** order, right)


def test_polya_gamma_moments():
    assert rv.PolyaGamma(2.7).moments()[:2] == pytest.approx((0.675, 0.1125), rel=1e-12)
    mean, variance, skewness, kurtosis = rv.PolyaGamma(60, [0, 50, 800]).moments()
    assert [skewness[0], variance[1] ** 0.5, mean[2]] == pytest.approx(
        [0.25298, 0.015492, 0.0375], rel=2e-5
    )
    below, above = rv.PolyaGamma(1, [60 - 1e-9, 60]).moments().kurtosis
    assert below == pytest.approx(above) and kurtosis[0] == pytest.approx(204 / 35 / 60)


@pytest.mark.parametrize("h", [0.01, 0.5, 1, 1.45, 5, 40, 300])
def test_the_envelope_of_polya_gamma(h):
    """The density over the envelope is at most 1, and below 2^-60 where the kernel gives it up."""

    def ratio(x):
        terms = (
            (-1) ** n * mp.rf(h, n) / mp.factorial(n) * (2 * n + h) * mp.exp(-2 * n * (n + h) / x)
            for n in range(800 if h > 100 else 200)
        )
        return mp.fsum(terms) / h

    with mp.workdps(400 if h > 100 else 150):
        h = mp.mpf(h)
        assert all(0 < ratio(x) <= 1 for x in mp.linspace(0.05, 48 + 3 * h, 12))
        assert all(ratio(k * (48 + 3 * h)) < 2.0**-60 for k in (1, 1.5))


@pytest.mark.parametrize("beta", [-1, 0.4, 1])
@pytest.mark.parametrize("alpha", [0.3, 0.89, 0.91, 1 - 1e-15, 1, 1 + 1e-15, 1.5, 2 - 1e-12, 2])
def test_stable(alpha, beta):
    x = rv.Stable(alpha, beta, 1, 3, parameterization="S0").sample(N // 2, rng=seeded(alpha, beta))
    assert_stable((x - 1) / 3, alpha, beta)
    if abs(alpha - 1) > 0.01 or alpha == 1:
        x = rv.Stable(alpha, beta, 1, 3).sample(N // 2, rng=seeded(alpha, beta, "S1"))
        shift = 2 / np.pi * np.log(3) if alpha == 1 else np.tan(np.pi * alpha / 2)
        assert_stable((x - 1) / 3 - beta * shift, alpha, beta)


def test_stable_is_continuous_at_one():
    near = [
        rv.Stable(1 + e, 1, parameterization="S0").sample(999, rng=1) for e in (-1e-15, 0, 1e-15)
    ]
    np.testing.assert_allclose(near[::2], [near[1]] * 2, rtol=1e-11, atol=1e-12)


def test_the_transforms_reject_a_slightly_wrong_sampler():
    rng = seeded("wrong")
    with pytest.raises(AssertionError):
        assert_polya_gamma(rv.PolyaGamma(1.01).sample(4 * N, rng=rng), 1, 0)
    with pytest.raises(AssertionError):  # a gamma with the right mean and variance
        assert_polya_gamma(rng.gamma(1.5, 1 / 6, 4 * N), 1, 0)
    for alpha, beta in ((1.52, 0.5), (1.5, 0.53)):
        with pytest.raises(AssertionError):
            assert_stable(
                rv.Stable(alpha, beta, parameterization="S0").sample(4 * N, rng=rng), 1.5, 0.5
            )


@pytest.mark.parametrize(
    ("p", "a", "b"),
    [(0.5, 1, 2), (-7, 2, 0.1), (0, 1e-9, 1e-9), (3, 1e-200, 1e-200), (1e3, 5, 2), (0, 1e9, 1e9)],
)
def test_generalized_inverse_gaussian_moments_are_bessel_ratios(p, a, b):
    law = rv.GeneralizedInverseGaussian(p, a, b)
    with mp.workdps(60):
        root = mp.sqrt(mp.mpf(a) * b)
        raw = [
            mp.sqrt(mp.mpf(b) / a) ** k * mp.besselk(p + k, root) / mp.besselk(p, root)
            for k in (1, 2)
        ]
        mean, spread = float(raw[0]), float(raw[1] / raw[0] ** 2 - 1)
    assert law.moments().mean == pytest.approx(mean, rel=1e-9)
    assert mean > 1e150 or law.moments().variance == pytest.approx(spread * mean**2, rel=1e-8)
    assert_mean(law.sample(N, rng=seeded(p, a, b)) / mean, 1)


def test_generalized_inverse_gaussian_at_the_extremes():
    rng = seeded("extremes")
    flat = np.log(rv.GeneralizedInverseGaussian(0, 1e-300, 1e-300).sample(N, rng=rng))
    assert_chance(abs(flat) < 345, 345 / (np.log(2e300) - np.euler_gamma))
    narrow = rv.GeneralizedInverseGaussian(1e20, 2, 1).sample(N, rng=rng)
    assert_law(narrow, stats.norm(1e20, 1e10))
    assert rv.GeneralizedInverseGaussian(-0.5, 4, 1).cdf(0.7) == pytest.approx(
        rv.Wald(0.5, 1).cdf(0.7)
    )
    with pytest.raises(ValueError, match="may be 0 only"):
        rv.GeneralizedInverseGaussian(0, 1, 0)


@pytest.mark.parametrize("gap", [0, 1e-15, 1e-9])
def test_the_limits_of_tweedie(gap):
    rng = seeded("tweedie", gap)
    assert_law(
        (2 * rv.Tweedie(3, 1 + gap, 0.5).sample(N, rng=rng)).round().astype(int), stats.poisson(6)
    )
    assert_law(rv.Tweedie(3, 2 - gap, 0.5).sample(N, rng=rng), stats.gamma(2, 0, 1.5))
    assert rv.Tweedie(3, 2 - gap, 0.5).moments() == pytest.approx(
        stats.gamma(2, 0, 1.5).stats("mvsk")
    )


def test_log_gamma_of_a_tiny_shape():
    assert_law(-1e-300 * rv.LogGamma(1e-300).sample(N, rng=seeded("tiny")), stats.expon())


def test_beta_binomial_keeps_the_rare_failures():
    x = rv.BetaBinomial(10**18, 1e18, 1).sample(N, rng=seeded("failures"))
    assert_law(10**18 - x, stats.nbinom(1, 0.5))
