"""Real packages at work. `python uses.py NAME` prints what one of them finds, as JSON."""

import json
import sys

import numpy as np

DATA = np.random.default_rng(1).random()


def data(_):
    return DATA, np.random.default_rng(1).random()


def in_joblib():
    from joblib import Parallel, delayed

    return Parallel(2)(delayed(data)(i) for i in range(2)) == [data(0)] * 2


def in_dask():
    import dask
    from dask.distributed import Client

    by_processes = dask.delayed(data)(0).compute(scheduler="processes")
    with Client(n_workers=1, dashboard_address=None, host="127.0.0.1") as client:
        return by_processes == client.submit(data, 0).result() == data(0)


# These must be as under plain Python.


def datasketch():
    from datasketch import MinHash

    sketch = MinHash(16)
    sketch.update_batch([b"some", b"words"])
    return sketch.hashvalues


def scikit_learn():
    from sklearn import datasets, ensemble, model_selection

    x, y = datasets.make_classification(60, random_state=0)
    forest = ensemble.RandomForestClassifier(5, random_state=1, n_jobs=2).fit(x, y)
    split = model_selection.train_test_split(list(range(10)), random_state=42)[1]
    return [*split, *forest.feature_importances_]


def hmmlearn():
    from hmmlearn import hmm

    model = hmm.GaussianHMM(2, random_state=3)
    model.fit(np.sin(np.arange(200.0))[:, None])
    return model.sample(9)[0].ravel()


def gstools():
    import gstools

    return gstools.SRF(gstools.Gaussian(dim=1), seed=20, mode_no=50)(np.arange(5.0))


def pandas():
    import pandas

    return pandas.Series(range(99)).sample(5, random_state=7)


def networkx():
    import networkx

    return networkx.spring_layout(networkx.path_graph(4), seed=3)[0]


# These draw other values, and return an error that is near zero.


def emcee():
    import emcee

    np.random.seed(1)
    sampler = emcee.EnsembleSampler(16, 2, lambda x: -x @ x / 2)
    sampler.run_mcmc(np.random.randn(16, 2), 3000)
    return sampler.get_chain(discard=200).std() - 1


def statsmodels():
    from statsmodels.tsa import arima_process, stattools

    np.random.seed(1)
    return stattools.acf(arima_process.arma_generate_sample([1, -0.6], [1], 20_000))[1] - 0.6


def arch():
    from arch.bootstrap import IIDBootstrap

    return IIDBootstrap(np.arange(100.0), seed=1).var(np.mean, 20_000).item() / 8.3325 - 1


def simpy():
    import simpy

    rng, world, arrivals = np.random.default_rng(1), simpy.Environment(), []

    def door():
        while True:
            yield world.timeout(rng.exponential(0.5))
            arrivals.append(world.now)

    world.process(door())
    world.run(10_000)
    return len(arrivals) / 20_000 - 1


def scikit_image():
    from skimage.util import random_noise

    return random_noise(np.zeros((200, 200)), var=4, rng=1, clip=False).std() - 2


def gymnasium():
    import copy

    import gymnasium

    world = gymnasium.make("CartPole-v1")
    world.reset(seed=1)
    space = gymnasium.spaces.Dict(a=gymnasium.spaces.Box(0, 1, (9999,)), seed=1)
    twin = copy.deepcopy(world)
    return abs(world.reset()[0] - twin.reset()[0]).sum() + space.sample()["a"].mean() - 0.5


if __name__ == "__main__":
    print(json.dumps(np.asarray(globals()[sys.argv[1]]()).tolist()))
