import time

import dask.array as da
import numpy as np
import pytest
from distributed import Client, LocalCluster, futures_of
from scipy import stats
from support.harness import assert_law, seeded
from support.method_calls import LAWS
from support.process import run

import rvgen_core as rv
from rvgen_core.dask import sample


def test_chunks_are_independent_and_repeatable():
    x = sample(rv.Gamma(2.5), (400, 512), chunks=(1, 256), rng=seeded("dask"))
    values = x.compute(scheduler="synchronous")
    assert len(np.unique(values)) == values.size
    assert_law(values, stats.gamma(2.5))
    np.testing.assert_array_equal(x.compute(scheduler="threads"), values)
    np.testing.assert_array_equal(x[7:9].compute(scheduler="processes"), values[7:9])


def test_seeds_and_generators():
    first, again = (sample(rv.Normal(), 9, rng=1).compute() for _ in range(2))
    assert (first == again).all()
    rng = rv.default_rng(1)
    assert (sample(rv.Normal(), 9, rng=rng) != sample(rv.Normal(), 9, rng=rng)).all().compute()


def test_shapes():
    assert sample(rv.Normal(), 10**12).npartitions > 1000  # nothing is drawn
    assert sample(rv.Wishart(3, np.eye(2)), 10, chunks=4).chunks == ((4, 4, 2), (2,), (2,))
    assert sample(stats.poisson(3), 0).compute().dtype == np.int64
    loc = np.arange(10.0)
    np.testing.assert_array_equal(sample(rv.Normal(loc, 0), (5, 10), chunks=3), [loc] * 5)


@pytest.mark.filterwarnings("ignore::ResourceWarning")
def test_a_worker_restarts_midway():
    def slowly(block):
        time.sleep(0.1)
        return block

    law = rv.NumericalInversion(lambda x: x * x, support=(0, 1))
    x = sample(law, 60_000, chunks=1000, rng=1)
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1"}
    with LocalCluster(dashboard_address=None, **settings) as cluster, Client(cluster) as client:
        chunks = client.persist(x.map_blocks(slowly, dtype=float))
        deadline, busy = time.monotonic() + 60, []
        while not busy and time.monotonic() < deadline:
            busy = [worker for worker, keys in client.has_what().items() if len(keys) > 4]
        assert busy and not all(future.done() for future in futures_of(chunks))
        client.restart_workers(busy[:1])
        np.testing.assert_array_equal(chunks.compute(), x.compute(scheduler="threads"))


def test_query_planning_changes_nothing():
    code = "print(rv.dask.sample(rv.Normal([0, 9]), (5, 2), chunks=2, rng=1).compute())"
    plain, planned = (run(code, DASK_ARRAY__QUERY_PLANNING=x).stdout for x in ("False", "True"))
    assert plain == planned != ""


@pytest.mark.parametrize("name", [n for n in LAWS if hasattr(da.random.Generator, n)])
def test_dasks_own_generator_runs_on_ours(name):
    x = getattr(da.random.default_rng(rv.default_rng(1)), name)(*LAWS[name], size=4, chunks=2)
    children = rv.default_rng(1).spawn(2)
    expected = [getattr(child, name)(*LAWS[name], size=2) for child in children]
    np.testing.assert_array_equal(x.compute(), np.ravel(expected))


def test_dasks_own_choices_and_shuffles():
    with rv.patch_numpy():
        for rng in (da.random.default_rng(rv.default_rng(1)), da.random.RandomState(1)):
            assert sorted(rng.permutation(da.arange(9, chunks=4)).compute()) == list(range(9))
            assert set(rng.choice(3, size=99, chunks=50, p=[0.5, 0, 0.5]).compute()) == {0, 2}
            assert rng.multinomial(5, [0, 1], size=2).compute().tolist() == [[0, 5]] * 2
