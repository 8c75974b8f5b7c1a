"""R's conventions. The stored values come from R itself, by tools/r_values.R."""

import csv
import re
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest
from support.harness import Law, assert_frequencies, assert_law

from rvgen_core import r

STORED = Path(__file__).with_name("r-values.csv")
VALUES = dict(csv.reader(STORED.read_text().splitlines()[1:]))
NAMES = vars(r) | {"c": lambda *x: x, "Inf": np.inf, "TRUE": True, "FALSE": False}


def evaluate(call):
    call = re.sub(r"(\d+):(\d+)", r"range(\1, \2 + 1)", call)
    return eval(call.replace("lower.tail", "lower_tail").replace("log.p", "log_p"), NAMES)


@pytest.mark.parametrize("call", VALUES)
def test_values_are_rs(call):
    expected = np.array(VALUES[call].split(), float)
    # R documents an absolute error of 1e-9 for its noncentral beta and F.
    np.testing.assert_allclose(evaluate(call), expected, rtol=2e-6 if "ncp" in call else 1e-9)


@pytest.mark.parametrize("call", [call for call in VALUES if "(c(-Inf, Inf)" in call])
def test_draws_follow_the_p_function(call):
    r.set_seed(list(call.encode()))
    x = evaluate("r" + call[1:].replace("c(-Inf, Inf)", "50000"))
    cdf, ppf = (evaluate(f"lambda x: {k}{call[1:].replace('c(-Inf, Inf)', 'x')}") for k in "pq")
    assert_law(x, Law(cdf, ppf))


def test_recycling():
    assert r.rnorm(5, [1, 2], 0).tolist() == [1, 2, 1, 2, 1]
    assert r.rnorm(1, [7, 8, 9], 0).tolist() == [7]
    assert len(r.runif([9, 9, 9])) == 3
    assert r.pnorm(np.zeros((2, 3)), [0, 1]).shape == (2, 3)
    assert r.dnorm([]).shape == r.rpois(0, 1).shape == (0,)


def test_sample():
    r.set_seed(1)
    assert sorted(r.sample(["a", "b", "c"])) == ["a", "b", "c"]
    assert_frequencies(r.sample(3, 50_000, True, [2, 3, 5]), [0, 2, 3, 5])
    assert sorted(r.sample(3, 2, prob=[1, 0, 9])) == [1, 3]
    with pytest.raises(ValueError, match="larger sample than population"):
        r.sample(3, 4)


def test_refusals():
    with pytest.raises(TypeError, match="not both"):
        r.rgamma(1, 2, rate=2, scale=2)
    with pytest.raises(TypeError, match="either prob or mu"):
        r.dnbinom(1, 2)
    with pytest.raises(ValueError, match="must be >= 0, got -1"):
        r.rnorm(1, sd=-1)


def test_sample_keeps_items_whole():
    assert r.sample({1, 2, 3}, 1).tolist() in ([1], [2], [3])
    assert r.sample([(1, 2), (3, 4)], 1).tolist() in ([(1, 2)], [(3, 4)])


def test_limits_may_be_mixed_with_other_parameters():
    r.set_seed(1)
    x = r.rbeta(3000, [0, 1, 2], [1, 0, 2]).reshape(-1, 3)
    assert (x[:, :2] == [0, 1]).all() and 0.45 < x[:, 2].mean() < 0.55
    assert r.pf(1, 2, [np.inf, 2]).tolist() == pytest.approx([1 - np.exp(-1), 0.5])
    assert_frequencies(r.rchisq(50_000, 0, ncp=2) > 0, [np.exp(-1), 1 - np.exp(-1)])


def test_rmultinom():
    r.set_seed(1)
    assert_frequencies(r.rmultinom(50_000, 1, [2, 3, 5]).argmax(axis=0), [2, 3, 5])


def nbinom_masses(size, mu, count):
    size, mu = mp.mpf(size), mp.mpf(mu)
    is_poisson = size == mp.inf
    masses = [mp.exp(-mu if is_poisson else -size * mp.log1p(mu / size))]
    for k in range(count - 1):
        masses.append(masses[-1] * mu / (k + 1) * (1 if is_poisson else (size + k) / (size + mu)))
    return np.array(masses)


@pytest.mark.parametrize("size", [1e-20, 0.5, 100, 1e6, 1e9, 1e15, 1.7e308, np.inf])
@pytest.mark.parametrize("mu", [1e-15, 1e-6, 0.3, 40])
@mp.workdps(250)
def test_the_negative_binomial_keeps_the_digits_of_its_mean(size, mu):
    k, masses = np.arange(12), nbinom_masses(size, mu, 12)
    for log, form in [(False, float), (True, lambda x: float(mp.log(x)))]:
        np.testing.assert_allclose(r.dnbinom(k, size, mu=mu, log=log), [*map(form, masses)], 1e-12)
        for lower, tails in [(True, masses.cumsum()), (False, 1 - masses.cumsum())]:
            how = {"mu": mu, "lower_tail": lower, "log_p": log}
            np.testing.assert_allclose(r.pnbinom(k, size, **how), [*map(form, tails)], 1e-12)
            # Levels a little to each side of a step, wherever floats can tell the sides apart.
            for step, side in [(k[1:-1], -masses[1:-1]), (k[2:], masses[2:])]:
                levels = np.array([*map(form, tails[1:-1] + (1e-6 if lower else -1e-6) * side)])
                is_clear = abs(levels / [*map(form, tails[1:-1])] - 1) > 1e-11
                assert (r.qnbinom(levels, size, **how) == step)[is_clear].all()


def test_a_mean_may_be_beyond_an_int64():
    """With a size of 1 the law is geometric."""
    assert r.dnbinom(1e30, 1, mu=1e30, log=True) == pytest.approx(-1 - np.log(1e30), rel=1e-14)
    assert r.pnbinom(0, 1, mu=1e30) == pytest.approx(1e-30, rel=1e-13, abs=0)
    assert r.qnbinom(0.5, 1, mu=1e30) == pytest.approx(1e30 * np.log(2), rel=1e-13)


def test_a_point_just_below_zero_is_not_rounded_into_the_support():
    assert r.pgeom(-1e-20, 0.3) == r.pnbinom(-1e-20, 2, mu=1) == 0
