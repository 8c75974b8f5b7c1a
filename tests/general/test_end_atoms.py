"""Which mass a cdf has at the ends of its support."""

import math

import numpy as np
import pytest
from scipy import special, stats
from support.harness import assert_chance, seeded

import rvgen_core as rv

inf, TAIL = np.inf, math.exp(-2)


@pytest.mark.parametrize(
    ("cdf", "support", "point", "mass"),
    [
        (lambda x: 1 - 0.6 / (1 + x) ** 2, (0, inf), 0, 0.4),
        (lambda x: 1 - 0.6 / (1 + x) ** 2, (0, 1e4), 0, 0.4 / (1 - 0.6 / 10001**2)),
        (lambda x: 1 - 0.6 * np.exp(-x), (0, 2), 0, 0.4 / (1 - 0.6 * TAIL)),
        (lambda x: 1 - 0.7 * math.exp(-x), (0, inf), 0, 0.3),
        (lambda x: 0.3 + 0.7 * x, (0, 1), 0, 0.3),
        (lambda x: 1 - 0.6 * np.exp(-((x - 5) ** 2)), (5, inf), 5, 0.4),
        (lambda x: np.where(x <= 0, 0, 1 - 0.6 * np.exp(-x)), (0, inf), 0, 0.4),
        (lambda x: np.where(x < 0, 0, 1 - 0.6 * np.exp(-x)), (0, 2), 0, 0.4 / (1 - 0.6 * TAIL)),
        (lambda x: special.ndtr(x) + (x >= 0), (0, inf), 0, 2 / 3),
        (lambda x: special.ndtr(x) + (x >= 1), (-inf, inf), 1, 0.5),
        (lambda x: np.where(x < 2, 1 - np.exp(-x), 1), (0, 2), 2, TAIL),
        (lambda x: np.where(x <= 2, 1 - np.exp(-x), 1), (0, 2), 2, TAIL),
    ],
)
def test_an_atom_is_drawn_and_the_functions_agree(cdf, support, point, mass):
    law = rv.NumericalInversion(cdf=cdf, support=support)
    assert_chance(law.sample(10**5, rng=seeded("atom")) == point, mass)
    before = law.cdf(np.nextafter(point, -inf))
    assert law.cdf(point) - before == pytest.approx(mass, abs=1e-10)
    assert law.ppf(before + mass * np.array([0.01, 0.99])).tolist() == [point, point]
    assert (-law).cdf(-point) == pytest.approx(1 - before, abs=1e-10)
    assert rv.Truncated(law, point).cdf(point) == pytest.approx(mass / (1 - before), abs=1e-9)


def test_a_cdf_may_have_all_its_mass_at_the_lower_end():
    law = rv.NumericalInversion(cdf=lambda x: 1.0 * (x >= 1), support=(1, 2))
    assert (law.sample(100, rng=1) == 1).all()


@pytest.mark.parametrize(
    ("cdf", "support"),
    [
        (special.ndtr, (0, inf)),
        (stats.cauchy.cdf, (0, inf)),
        (lambda x: 1 - np.exp(-x), (1, inf)),
        (lambda x: 1 - np.exp(-(x**2)), (1, inf)),
        (lambda x: 1 - x**-2.0, (2, inf)),
        (lambda x: 0.5 + np.arcsin(x) / np.pi, (0, 1)),
        (lambda x: 0.5 + 0.75 * x - 0.25 * x**3, (0, 1)),
    ],
)
def test_a_cdf_that_has_mass_below_the_support_is_restricted(cdf, support):
    law, start = rv.NumericalInversion(cdf=cdf, support=support), cdf(support[0])
    assert cdf(law.ppf(0.1)) == pytest.approx(start + 0.1 * (1 - start), abs=1e-10)


@pytest.mark.parametrize(
    ("cdf", "support"), [(lambda x: (x + 1) / 2, (0, 1)), (lambda x: 1 - 0.6 / x**2, (1, inf))]
)
def test_a_cdf_that_may_mean_either_is_restricted_with_a_warning(cdf, support):
    with pytest.warns(UserWarning, match="For an atom at that end"):
        assert rv.NumericalInversion(cdf=cdf, support=support).cdf(support[0]) == 0
