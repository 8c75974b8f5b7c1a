import mpmath as mp
import numpy as np
import pytest

from rvgen_core._compiled._registry import kernels

inf, nan = np.inf, np.nan
rng = np.random.default_rng(0)


def spread(low, high):
    return np.exp(rng.uniform(np.log(low), np.log(high), 1500))


def both_signs(x):
    return np.concatenate([x, -x])


CASES = {
    "exp": (mp.exp, [rng.uniform(-745, 709.78, 3000), both_signs(spread(1e-320, 5)), [-744.4]]),
    "expm1": (mp.expm1, [rng.uniform(-50, 709.78, 2000), rng.normal(size=3000), spread(1e-320, 1)]),
    "log": (mp.log, [spread(5e-324, 1e308), rng.uniform(0.5, 2, 3000), [5e-324, 1.7e308]]),
    "log1p": (mp.log1p, [spread(5e-324, 1e308), rng.uniform(-1, 2, 3000), -spread(1e-320, 1)]),
    "atan": (mp.atan, [both_signs(spread(1e-320, 1e308)), rng.normal(0, 2, 3000)]),
    "sinpi": (mp.sinpi, [rng.uniform(-0.5, 0.5, 3000), spread(1e-300, 0.5)]),
    "cospi": (mp.cospi, [rng.uniform(-0.5, 0.5, 3000), 0.5 - spread(1e-15, 0.5)]),
}


@pytest.mark.parametrize("name", CASES)
def test_within_two_ulp(name):
    exact, parts = CASES[name]
    x = np.concatenate(parts)
    with mp.workdps(50):
        errors = [
            abs(mp.mpf(y) - exact(mp.mpf(point))) / float(np.spacing(abs(y)))
            for point, y in zip(x.tolist(), kernels.apply(name, x).tolist(), strict=True)
        ]
    assert max(errors) <= 2, x[np.argmax(errors)]


@pytest.mark.parametrize(
    ("name", "x", "y"),
    [
        ("exp", [0, -0.0, -inf, -746, 709.79, inf, nan], [1, 1, 0, 0, inf, inf, nan]),
        ("expm1", [0, -0.0, 5e-324, -inf, 709.79, inf, nan], [0, -0.0, 5e-324, -1, inf, inf, nan]),
        ("log", [1, 0, -0.0, -1, inf, -inf, nan], [0, -inf, -inf, nan, inf, nan, nan]),
        ("log1p", [0, -0.0, 5e-324, -1, -2, inf, nan], [0, -0.0, 5e-324, -inf, nan, inf, nan]),
        ("atan", [0, -0.0, inf, -inf, nan], [0, -0.0, np.pi / 2, -np.pi / 2, nan]),
        ("sinpi", [0, -0.0, 0.5, -0.5], [0, -0.0, 1, -1]),
        ("cospi", [0, 0.5, -0.5], [1, 0, 0]),
    ],
)
def test_special_values(name, x, y):
    assert list(map(repr, kernels.apply(name, x).tolist())) == [repr(float(value)) for value in y]


def test_normal_quantile():
    u = np.concatenate([rng.random(300), spread(2.0**-54, 0.5)[:300], [1 - 2.0**-53]])
    with mp.workdps(50):
        exact = [float(mp.sqrt(2) * mp.erfinv(2 * mp.mpf(point) - 1)) for point in u.tolist()]
    np.testing.assert_allclose(kernels.apply("normal_quantile", u), exact, rtol=1e-15)
