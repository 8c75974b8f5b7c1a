"""Threads, forks and Ctrl-C."""

import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats
from support.harness import assert_law
from support.platforms import needs_fork, needs_timer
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


@needs_fork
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
        "rv.Sum(rv.Uniform(), count=10**12).sample(rng=rng)",
        "rv.Beta(5, [3, 4]).ppf(np.broadcast_to(0.3, (10**7, 2)))",
    ],
)
def test_ctrl_c(work):
    assert delay_of_ctrl_c(work) < 0.1


@pytest.mark.parametrize(
    "law",
    [
        "rv.Multinomial(10**12, np.full(10**7, 1e-7))",
        "rv.Multinomial(10**7 - 1, np.full(10**7, 1e-7))",
        "rv.MultivariateHypergeometric(np.full(10**7, 10**4), 10**10)",
        "rv.Dirichlet(np.full(10**7, 0.1))",
        "rv.UniformSphere(10**7)",
    ],
)
def test_ctrl_c_within_one_long_vector(law):
    assert delay_of_ctrl_c("while True: law.sample(rng=rng)", f"law = {law}") < 0.1


@pytest.mark.parametrize(
    ("set_up", "work"),
    [
        ("w = np.ones(2 * 10**7)", "rv.Discrete(w)"),
        ("law = rv.Discrete(np.ones(10**7))", "law.sample_without_replacement(9 * 10**6)"),
        (
            "pairs = np.ones((3 * 10**8, 2), np.int8)",
            "rv.default_rng(1).permuted(pairs, axis=1, out=pairs)",
        ),
        ("", "rv.BetaBinomial(10**7, 2, 3).ppf(np.full(20_000, 0.3))"),
        ("", "rv.Stable(1.5, np.full(30_000, 0.2)).ppf(0.3)"),
        ("", "rv.LKJ(1500).sample()"),
        (
            "from scipy.sparse import diags_array, kronsum, linalg; "
            "line = diags_array([-1.0, 2.1, -1], offsets=[-1, 0, 1], shape=(400, 400)); "
            "grid = kronsum(line, line)",
            "rv.MultivariateNormal.from_precision(0, grid)",
        ),
    ],
    ids=["Discrete", "without replacement", "permuted", "BetaBinomial", "Stable", "LKJ", "sparse"],
)
@needs_timer
def test_ctrl_c_within_a_long_set_up(set_up, work):
    """A timer raises no exception, so one run shows the longest that a signal has to wait."""
    code = f"""
        import signal, time
        rv.Discrete, rv.BetaBinomial, rv.LKJ, rv.MultivariateNormal
        {set_up}
        times = [time.thread_time()]
        signal.signal(signal.SIGALRM, lambda *_: times.append(time.thread_time()))
        signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
        {work}
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(np.diff([*times, time.thread_time()]).max())
    """
    assert float(run(code).stdout) < 0.1


def test_threads_that_build_nested_truncations_all_finish():
    code = """
        from concurrent.futures import ThreadPoolExecutor
        def draw(_):
            inner = rv.Mixture([rv.Truncated(rv.Gamma(3), 1, 9), rv.Logistic()])
            return rv.Truncated(inner, 5, 6).sample(rng=1)
        with ThreadPoolExecutor(4) as pool:
            print(len(set(pool.map(draw, range(400)))))
    """
    assert run(code).stdout == "1\n"


@pytest.mark.parametrize(
    ("busy", "in_child"),
    [
        ("rv.Discrete(np.ones(10**6)).cdf(3)", "assert rv.Discrete([1, 2]).cdf(0) == 1 / 3"),
        ("rv.random.gamma(2, size=60_000)", "rv.random.seed(1), rv.random.rand()"),
        ("rng.gamma(2, size=60_000)", "rng.random(), rng.random(1000), rng.spawn(2)"),
    ],
)
@needs_fork
def test_a_child_inherits_no_held_lock(busy, in_child):
    code = f"""
        import os, signal, threading, time
        rng, stop = rv.default_rng(1), threading.Event()
        def work():
            while not stop.is_set():
                {busy}
        {in_child}
        (thread := threading.Thread(target=work)).start()
        for _ in range(20):
            time.sleep(0.003)
            if (child := os.fork()) == 0:
                signal.alarm(5)
                {in_child}
                os._exit(0)
            if os.waitpid(child, 0)[1]:
                print("it hangs")
                break
        stop.set()
    """
    assert run(code).stdout == ""


@needs_fork
def test_the_thread_that_forks_keeps_its_lock():
    code = """
        import os, threading
        lock, found = rv.Xoshiro256x8(1).lock, []
        with lock:
            if (child := os.fork()) == 0:
                other = threading.Thread(target=lambda: found.append(lock.acquire(False)))
                other.start(), other.join()
        if child == 0:
            os._exit(found != [False])
        print(os.waitpid(child, 0)[1])
    """
    assert run(code).stdout == "0\n"


def delay_of_ctrl_c(work, set_up=""):
    """The delay is in CPU time, which a busy machine does not stretch: the thread's, if it can."""
    code = f"""
        import functools, signal, threading, time
        rng, clock = rv.default_rng(1), time.process_time
        if hasattr(time, "pthread_getcpuclockid"):
            own = time.pthread_getcpuclockid(threading.get_ident())
            clock = functools.partial(time.clock_gettime, own)
        items, weights = np.ones(10**8, np.int8), rng.random(10**6)
        rv.Sum, rv.Beta
        {set_up}
        start = clock()
        def interrupt():
            global sent
            while clock() < start + 0.15:
                time.sleep(0.01)
            sent = clock()
            signal.raise_signal(signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        try:
            {work}
        except KeyboardInterrupt:
            print(clock() - sent)
        other = threading.Thread(target=rng.random, args=(1000,))
        other.start()
        other.join()
    """
    return float(run(code).stdout)


@needs_timer
def test_a_signal_handler_may_draw_in_the_middle_of_a_fill():
    code = """
        import signal
        expected = rv.default_rng(1).gamma(0.3, [2] * 9, (10**6, 9))
        other, calls = rv.default_rng(), []
        signal.signal(signal.SIGALRM, lambda *_: calls.append(other.gamma(7, [9] * 512)))
        signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
        found = rv.default_rng(1).gamma(0.3, [2] * 9, (10**6, 9))
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(len(calls) > 1, (found == expected).all())
    """
    assert run(code).stdout == "True True\n"


@pytest.mark.parametrize("stack", [0, 2**26])  # a large stack is unmapped at once
def test_exit_while_a_daemon_thread_fills_with_helpers(stack):
    code = f"""
        import threading, time
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.5)  # the interpreter is exiting, and ends the daemon thread meanwhile
        slow, fill = Slow(), rv.default_rng(1, workers=2).vonmises
        threading.stack_size({stack})
        threading.Thread(target=fill, args=(np.zeros(1000), 2, (10**5, 1000)), daemon=True).start()
        time.sleep(0.2)
    """
    assert run(code).returncode == 0


def test_everything_runs_on_a_small_stack_and_in_half_the_workspace():
    code = """
        import threading
        from rvgen_core._compiled._driver import workspace_use
        from support import digests, method_calls
        def draw():
            rv.default_rng(1, workers=2).poisson([2.5, 500], size=(100_000, 2))
            rv.Wishart(9, np.eye(8)).sample(999), rv.NoncentralF(0.5, 1, [1, 999]).sample((999, 2))
            law = rv.Truncated(rv.StudentT([2, 2]), 1e3)
            for _ in range(31):
                law = rv.Compound(rv.TruncatedNormal, loc=law, scale=[1, 1], low=0, high=np.inf)
            law.sample((999, 2))
            print(digests.changed(), len(method_calls.compute()) > 0, 0.1 < workspace_use() < 0.5)
        threading.stack_size(128 * 1024)
        thread = threading.Thread(target=draw)
        thread.start()
        thread.join()
    """
    assert run(code).stdout == "[] True True\n"


def test_threads_that_share_a_generator_lose_no_word():
    rng, count = rv.default_rng(1), 50_000
    with ThreadPoolExecutor(4) as pool:
        drawn = list(pool.map(lambda _: [rng.random() for _ in range(count)], range(4)))
    assert sorted(np.ravel(drawn)) == sorted(
        (rv.Xoshiro256x8(1).random_raw(4 * count) >> 11) * 2.0**-53
    )


def test_threads_may_share_a_sampler_that_has_yet_to_build_its_table():
    for a in range(2, 30):
        law = rv.Gamma(a)
        with ThreadPoolExecutor(4) as pool:
            drawn = list(pool.map(lambda _, law=law: law.sample(40_000, rng=1), range(4)))
        assert (np.array(drawn) == drawn[0]).all()


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="this Python has a GIL")
def test_no_module_turns_the_gil_on():
    code = """
        import sys
        [getattr(rv, name) for name in rv.__all__], rv.capi
        print(sys._is_gil_enabled())
    """
    assert run(code).stdout == "False\n"
