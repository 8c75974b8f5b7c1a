import numpy as np
import pytest
from matplotlib import pyplot as plt
from scipy import stats
from support.process import run

import rvgen_core as rv
from rvgen_core import plot


@pytest.mark.parametrize(
    "exact", [stats.cauchy(), stats.pareto(1), stats.poisson(3), stats.poisson(1e6)]
)
def test_bars_match_the_curve(exact):
    ax = plt.subplots()[1]
    assert plot.histogram(exact, size=10**6, rng=1, ax=ax) is ax
    heights, edges, _ = ax.patches[0].get_data()
    np.testing.assert_allclose(heights * np.diff(edges), np.diff(exact.cdf(edges)), atol=0.003)
    assert edges[-1] - edges[0] < 40 * (exact.ppf(0.75) - exact.ppf(0.25))
    if edges[1] - edges[0] > 2:  # several integers in a bar
        np.testing.assert_allclose(ax.patches[1].get_data()[0], heights, atol=2e-5)
        return
    x, y = ax.lines[0].get_data()
    np.testing.assert_allclose(y, (exact.pmf if hasattr(exact, "pmf") else exact.pdf)(x))


def test_qq_draws_few_points():
    x, y = plot.qq(rv.Normal(1, 2), rv.Normal(), size=10**6, rng=1).lines[1].get_data()
    assert len(x) < 400
    np.testing.assert_allclose(y[abs(x) < 2], 1 + 2 * x[abs(x) < 2], atol=0.03)


@pytest.mark.parametrize("size", [500, 50_000])
def test_pairs(size):
    axes = plot.pairs(rv.MultivariateT([0, 100], np.eye(2), 1), ["a", "b"], size=size, rng=1)
    assert (axes[1, 0].get_xlabel(), axes[1, 0].get_ylabel()) == ("a", "b")
    assert 50 < axes[1, 0].get_ylim()[0] < 100 < axes[1, 0].get_ylim()[1] < 150
    assert bool(axes[1, 0].lines) == (size == 500)


def test_accepted_points_lie_under_the_target():
    law = rv.AcceptReject(lambda x: 6 * x * (1 - x), proposal=rv.Uniform(), c=2)
    accepted, rejected = plot.accept_reject(law, rng=1).lines[-2:]
    for points, under in ((accepted, True), (rejected, False)):
        x, y = points.get_data()
        assert len(x) > 600 and ((y < 6 * x * (1 - x)) == under).all()


@pytest.mark.parametrize(("module", "missing"), [("plot", "matplotlib"), ("dask", "dask")])
def test_a_missing_extra_is_named(module, missing):
    code = f"import sys; sys.modules['{missing}'] = None; import rvgen_core.{module}"
    assert (
        f"rvgen_core.{module} needs {missing.title()}: pip install" in run(code, check=False).stderr
    )
