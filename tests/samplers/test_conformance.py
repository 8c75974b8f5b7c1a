"""Every public sampler, alone and in each composition, against every contract."""

from fnmatch import fnmatch

import numpy as np
import pytest
from support import contracts
from support.platforms import needs_fork
from support.process import run
from support.specimens import HOLDERS, SPECIMENS, A, B, Holder, Specimen

import rvgen_core as rv

# The cells that are left out: patterns for the specimen, the holder and the contract, and why.
EXCEPTIONS = [
    *(
        (name, "Joint/copula", "memory", "time: each of 300,000 quantiles is a search on integrals")
        for name in ("Stable*", "PolyaGamma")
    ),
    ("Transform", "[!a]*", "summaries", "time: a quadrature over two parts, which `alone` has run"),
    ("from_scipy", "Truncated", "memory", "time: 300,000 of SciPy's tails, four times over"),
]


def is_excepted(*cell):
    return any(all(map(fnmatch, cell, patterns)) for *patterns, _ in EXCEPTIONS)


def holders_of(specimen, contract):
    law = specimen.make()
    return [x for x in HOLDERS if x.takes(law) and not is_excepted(specimen.name, x.name, contract)]


def test_every_public_class_is_a_specimen_and_every_composition_a_holder():
    public = [getattr(rv, name) for name in rv.__all__]
    classes = {kind for kind in public if isinstance(kind, type) and issubclass(kind, rv.Sampler)}
    assert classes - {specimen.kind for specimen in SPECIMENS} == {rv.Sampler}
    holding = {kind for kind in classes if any(x.__name__ == "Composed" for x in kind.__mro__)}
    assert holding - {type(holder.hold(rv.Normal())) for holder in HOLDERS} == {rv.AcceptReject}


@pytest.mark.parametrize("exception", EXCEPTIONS, ids=str)
def test_every_exception_names_a_cell(exception):
    names = ([x.name for x in SPECIMENS], [x.name for x in HOLDERS])
    for pattern, own in zip(
        exception, (*names, ["fork"] + [x.__name__ for x in contracts.CONTRACTS]), strict=False
    ):
        assert any(fnmatch(name, pattern) for name in own)


@pytest.mark.parametrize("contract", contracts.CONTRACTS, ids=lambda x: x.__name__)
@pytest.mark.parametrize("specimen", SPECIMENS, ids=lambda x: x.name)
def test_the_contract_holds_in_every_composition(specimen, contract):
    for holder in holders_of(specimen, contract.__name__):
        try:
            contract(specimen, holder)
        except BaseException as error:
            error.add_note(f"in the holder {holder.name}")
            raise


@needs_fork
def test_a_child_draws_the_same_while_its_parents_threads_were_busy():
    names = {x.name: [holder.name for holder in holders_of(x, "fork")] for x in SPECIMENS}
    code = f"""
        import os, signal, threading, warnings, rvgen_core.random
        from support.contracts import assert_same, values_of
        from support.specimens import HOLDERS, SPECIMENS
        warnings.simplefilter("ignore", DeprecationWarning)  # of a fork beside threads
        def use(specimen):
            holders = [x for x in HOLDERS if x.name in {names}[specimen.name]]
            return [x for holder in holders for x in values_of(holder.hold(specimen.make()))]
        def keep_busy(specimen, stop):
            while not stop.is_set():
                values_of(specimen.make()), rv.random.gamma(2, size=60_000)
        for specimen in SPECIMENS:
            expected, stop = use(specimen), threading.Event()
            thread = threading.Thread(target=keep_busy, args=(specimen, stop))
            thread.start()
            if (child := os.fork()) == 0:
                signal.alarm(20)
                rv.random.rand(), assert_same(use(specimen), expected)
                os._exit(0)
            stop.set(), thread.join()
            assert os.waitpid(child, 0)[1] == 0, specimen.name
    """
    run(code)


# The matrix must be able to fail. Each of these has a fault of a kind that release 0.2 had.


def by_position(_, a, b):
    return rv.Normal(np.asarray(a), np.asarray(b))


def sharing_its_argument(_, a):
    return rv.Transform(lambda x: x + a[0], rv.Normal())


def as_its_parent(law):
    return rv.Mixture([rv.Normal(law.loc, law.scale)])


class LockedOut(rv.Sampler):
    def draw(self, count, rng):
        with rng.bit_generator.lock:
            return rng.random(count)


class AllAtOnce(rv.Normal):
    def sample(self, size=None, **how):
        return np.cumsum([super().sample(size, **how)] * 3, axis=0)[0].copy()


class Wrapping(rv.Sampler):
    def draw(self, count, rng):
        return rng.integers(-3, 3, count)

    def sample(self, size=None, *, dtype=None, **how):
        return super().sample(size, **how).astype(dtype or np.int64, copy=False)


class Mistaken(rv.Gamma):
    def cdf(self, x):
        return rv.Gamma(2.1).cdf(x)


class Shifted(rv.Gamma):
    def draw(self, count, rng):
        return super().draw(count, rng) + 0.3


def faulty(build, *arrays):
    return Specimen("faulty", rv.Normal, build, arrays)


ALONE = HOLDERS[0]
FAULTS = [
    (contracts.labels, faulty(by_position, A, B), ALONE),
    (contracts.masks, faulty(by_position, A, B), ALONE),
    (contracts.own_memory, faulty(sharing_its_argument, A), ALONE),
    (contracts.subclass, faulty(lambda kind: kind()), Holder("", as_its_parent, np.positive)),
    (contracts.plain_lock, faulty(lambda _: rv.Sum([LockedOut(), 0])), ALONE),
    (contracts.memory, faulty(lambda _: AllAtOnce()), ALONE),
    (contracts.out_and_dtype, faulty(lambda _: Wrapping()), ALONE),
    (contracts.own_functions, faulty(lambda _: Mistaken(2.5)), ALONE),
    (contracts.summaries, faulty(lambda _: Shifted(2.5)), ALONE),
    (contracts.members, faulty(lambda _: Mistaken(2.1)), ALONE),
]


@pytest.mark.parametrize(
    ("contract", "specimen", "holder"), FAULTS, ids=[x[0].__name__ for x in FAULTS]
)
def test_the_matrix_rejects_a_fault(contract, specimen, holder):
    with pytest.raises((AssertionError, pytest.fail.Exception)):
        contract(specimen, holder)
