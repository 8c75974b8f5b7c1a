"""Clients that are too heavy to install for every run: `make test-clients`."""

import gymnasium
import numpy as np
import pymc as pm
import pytest
from sklearn import cluster, datasets, ensemble, model_selection, utils
from support.process import run

import rvgen_core as rv


def test_scikit_learn():
    x, y = datasets.make_blobs(300, centers=[[0, 0], [9, 9]], random_state=rv.RandomState(1))
    train, test = model_selection.train_test_split(range(300), random_state=rv.RandomState(1))
    forest = ensemble.RandomForestClassifier(20, random_state=rv.RandomState(1), n_jobs=2)
    assert forest.fit(x[train], y[train]).score(x[test], y[test]) == 1
    assert model_selection.cross_val_score(forest, x, y, n_jobs=2).min() == 1
    centres = cluster.KMeans(2, random_state=rv.RandomState(1)).fit(x).cluster_centers_
    np.testing.assert_allclose(np.sort(centres, axis=0), [[0, 0], [9, 9]], atol=0.5)


def test_scikit_learn_under_the_patch():
    with rv.patch_numpy():
        np.random.seed(1)
        assert utils.check_random_state(None).rand() == rv.RandomState(1).rand()
        assert utils.check_random_state(42).randint(100) == 51
    with rv.patch_numpy(frozen=False):
        assert utils.check_random_state(1).rand() == rv.RandomState(1).rand()


@pytest.mark.parametrize("how", [{"cores": 1}, {"cores": 2, "mp_ctx": "spawn"}])
def test_pymc(how):
    with rv.patch_numpy(), pm.Model():
        mean = pm.Normal("mean")
        pm.Normal("data", mean, observed=[2.0] * 3)
        trace = pm.sample(2000, chains=2, random_seed=rv.default_rng(1), progressbar=False, **how)
        prior = pm.draw(mean, 4000, random_seed=rv.default_rng(1))
    posterior = trace.posterior["mean"].to_numpy()
    assert (posterior.mean(), posterior.std()) == pytest.approx((1.5, 0.5), abs=0.08)
    assert (prior.mean(), prior.std()) == pytest.approx((0, 1), abs=0.1)


def test_gymnasium():
    space = gymnasium.spaces.Box(0, 1, (3,), seed=rv.default_rng(1))
    np.testing.assert_array_equal(space.sample(), rv.default_rng(1).random(3).astype("f4"))


@pytest.mark.parametrize("patched", [False, True])
def test_pymc_with_its_numba_back_end(patched):
    code = f"""
        {"rv.patch_numpy()" if patched else ""}
        import pymc as pm, pytensor, pytensor.tensor as pt
        laws = [pm.Normal.dist(1, 2), pm.Gamma.dist(2.5, 1), pm.Poisson.dist(7)]
        laws += [pm.Dirichlet.dist([1, 3]), pm.MvNormal.dist([0, 5], np.eye(2))]
        draws = pm.draw(laws, 4000, random_seed=np.random.default_rng(1), mode="NUMBA")
        rng = pytensor.shared(rv.default_rng(1), borrow=True)
        draw = pytensor.function([], pt.random.beta(1, 3, size=4000, rng=rng), mode="NUMBA")
        print(*(x.reshape(4000, -1)[:, -1].mean() for x in (*draws, draw())))
    """
    means = [float(x) for x in run(code).stdout.split()]
    assert means == pytest.approx([1, 2.5, 7, 0.75, 5, 0.25], rel=0.1)
