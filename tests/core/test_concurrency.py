"""Threads, forks and Ctrl-C."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law
from support.process import run
from support.scripted import scripted

import rvgen_core as rv


@pytest.mark.parametrize("workers", [2, 5, -1])
@pytest.mark.parametrize(
    "law",
    [rv.Gamma(0.3), rv.Poisson(7), rv.Binomial([5, 500], 0.3), rv.Dirichlet([1, 2, 3])],
    ids=repr,
)
def test_workers_change_nothing(law, workers):
    one, many = rv.default_rng(1), rv.default_rng(1, workers=workers)
    size = (300_001, *law.batch_shape)
    np.testing.assert_array_equal(law.sample(size, rng=one), law.sample(size, rng=many))
    assert one.bit_generator.state == many.bit_generator.state


def test_workers_need_the_built_in_engine():
    with pytest.warns(RuntimeWarning, match="For threads use rvgen_core.Xoshiro256x8"):
        rng = rv.default_rng(np.random.PCG64(1), workers=2)
    assert (rng.random(200_000) == rv.Generator(np.random.PCG64(1)).random(200_000)).all()
    with pytest.raises(ValueError, match="workers must be -1 or >= 1, got 0"):
        rv.default_rng(workers=0)


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
def test_shared_generator_never_repeats(engine):
    rng = rv.Generator(engine(1))
    numpys = np.random.Generator(rng.bit_generator)
    jobs = [
        lambda: [rng.random() for _ in range(20_000)],
        lambda: [rng.random(9) for _ in range(5000)],
        lambda: [rng.random(30_000) for _ in range(10)],
        lambda: [numpys.random(30_000) for _ in range(10)],
        lambda: rng.random(200_000),
    ]
    with ThreadPoolExecutor(5) as pool:
        x = np.concatenate(list(pool.map(lambda job: np.ravel(job()), jobs)))
    assert len(np.unique(x)) == len(x)
    assert_law(x, stats.uniform())


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
@pytest.mark.parametrize("size", [None, 9, 9000])
def test_a_draw_waits_for_the_lock(engine, size):
    rng = rv.Generator(engine(1))
    thread = threading.Thread(target=rng.random, args=(size,))
    with rng.bit_generator.lock:
        thread.start()
        thread.join(0.05)
        assert thread.is_alive()
    thread.join()


def test_a_users_function_may_draw():
    rng = scripted([])  # its lock is not reentrant
    law = rv.InverseTransform(lambda u: u + rng.random(len(u)))
    assert_law(law.sample(5000, rng=rng), stats.triang(0.5, 0, 2))


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
def test_concurrent_spawns_differ(engine):
    rng = rv.Generator(engine(1))
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(lambda _: rng.spawn(1)[0].random(), range(2000)))) == 2000


def test_fork():
    code = """
        import os, threading
        law = rv.Normal()
        def keep_drawing():
            while True:
                law.sample(50_000)
        threading.Thread(target=keep_drawing, daemon=True).start()
        law.sample()
        for _ in range(8):
            child = os.fork()
            os.write(1, f"{law.sample()}\\n".encode())
            if not child:
                rv.default_rng(workers=2).random(200_000)
                os._exit(0)
            os.waitpid(child, 0)
        os._exit(0)
    """
    assert len(set(run(code).stdout.split())) == 16


@pytest.mark.parametrize(
    "work",
    [
        "rng.vonmises(0, 2, 10**8)",
        "rv.default_rng(np.random.MT19937(1)).vonmises(0, 2, 10**8)",
        "rv.Beta(5, 3, method='inversion').sample(10**7, rng=rv.default_rng(1, workers=2))",
        "rng.shuffle(items)",
        "[rv.Discrete(weights) for _ in range(99)]",
        "rv.Sum(rv.Normal(), count=10**12).sample(rng=rng)",
    ],
)
def test_ctrl_c(work):
    """The delay is in the thread's own CPU time, which a busy machine does not stretch."""
    code = f"""
        import signal, threading, time
        rng, clock = rv.default_rng(1), time.pthread_getcpuclockid(threading.get_ident())
        items, weights = np.ones(10**8, np.int8), rng.random(10**6)
        rv.Sum, rv.Beta
        start = time.thread_time()
        def interrupt():
            global sent
            while time.clock_gettime(clock) < start + 0.15:
                time.sleep(0.01)
            sent = time.clock_gettime(clock)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        try:
            {work}
        except KeyboardInterrupt:
            print(time.thread_time() - sent)
        other = threading.Thread(target=rng.random, args=(1000,))
        other.start()
        other.join()
    """
    assert float(run(code).stdout) < 0.1
