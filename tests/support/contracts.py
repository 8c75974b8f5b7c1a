"""The contracts of a sampler, each as a check of one specimen in one holder.

They use nothing but the public interface, so they can be run against any release.
"""

import copy
import pickle
import threading
import tracemalloc
import warnings
from concurrent.futures import ThreadPoolExecutor
from inspect import isroutine, signature

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import rvgen_core as rv
from support.harness import Law, assert_law, seeded
from support.specimens import LABELS

FUNCTIONS = "pdf logpdf pmf logpmf cdf sf logcdf logsf ppf isf".split()  # noqa: SIM905
SHUFFLE = [2, 0, 1]


def draws(law, count=20, rng=1, **how):
    return law.sample((count, *law.batch_shape), rng=rng, **how)


def values_of(law):
    """Seeded draws, and the law's functions at them."""
    x = draws(law, 3)
    names = [name for name in ("logpdf", "logpmf", "sf") if hasattr(law, name)]
    return [draws(law), *(getattr(law, name)(x) for name in names)]


def assert_same(found, expected):
    for a, b in zip(found, expected, strict=True):
        assert_array_equal(a, b)


def shapes(specimen, holder):
    law = holder.hold(specimen.make())
    one = law.batch_shape + law.event_shape
    assert np.shape(law.sample()) == one
    assert isinstance(law.sample(), np.ndarray) == bool(one)
    for size in ((0,), (1,), (3, 4)):
        x = law.sample(size + law.batch_shape)
        assert (x.shape, x.dtype) == (size + one, law.dtype)


def out_and_dtype(specimen, holder):
    law = holder.hold(specimen.make())
    x = draws(law)
    out = np.empty_like(x)
    assert law.sample(rng=1, out=out) is out
    assert_array_equal(out, x)
    rng = rv.default_rng(1)
    with pytest.raises(ValueError, match=r"shape|size"):
        draws(law, 21, rng, out=out)
    assert_array_equal(out, x)
    assert rng.bit_generator.state == rv.default_rng(1).bit_generator.state
    if law.dtype.kind == "f":
        assert draws(law, dtype=np.float32).dtype == np.float32
    for dtype in ("i1", "u4", "u8") if law.dtype.kind == "i" else ():
        if np.iinfo(dtype).min <= x.min() and x.max() <= np.iinfo(dtype).max:
            try:
                assert_array_equal(draws(law, dtype=dtype), x)
            except ValueError as error:  # `Integers` looks at its range, not at its draws
                assert "out of bounds" in str(error)
        else:
            with pytest.raises((OverflowError, ValueError)):
                draws(law, dtype=dtype)


def members(specimen, holder):
    """What `dir` lists is there, a function is a real method, and what is missing says why."""
    law = holder.hold(specimen.make())
    for name in dir(law):
        if not name.startswith("_"):
            getattr(law, name)
    for name in FUNCTIONS:
        if hasattr(law, name):
            method = getattr(type(law), name)
            assert isroutine(method) and "workers" in signature(method).parameters
            point = 0.4 if name in ("ppf", "isf") else draws(law, 1)[0]
            assert_array_equal(method(law, point), getattr(law, name)(point, workers=-1))
            with pytest.raises(TypeError, match="workers"):
                method(law, point, workers="x")
        else:
            with pytest.raises(AttributeError, match=rf"has no {name}.*: \w+ \w+"):
                getattr(law, name)


def labelled(array, order, container):
    """Its last axis has the labels, in that order. So has the first of a square matrix."""
    names = [LABELS[k] for k in order]
    if array.ndim == 1:
        table = pd.Series(array[order], names)
    elif len(array) == 3:
        table = pd.DataFrame(array[order][:, order], names, names)
    else:
        table = pd.DataFrame(array[:, order], columns=names)
    return table if container is pd else xr.DataArray(table)


def labels(specimen, holder):
    """Arguments, operands and points follow the first labels seen, after a pickle too."""
    if not specimen.arrays:
        return
    plain = holder.hold(specimen.make())
    for container in (pd, xr):
        orders = [[0, 1, 2]] + [SHUFFLE] * len(specimen.arrays)
        given = map(labelled, specimen.arrays, orders, [container] * len(orders))
        law = holder.hold(specimen.make(*given))
        assert_same(values_of(law), values_of(plain))
    is_last = not law.event_shape or (specimen.keeps == "event" and holder.name != "Transform")
    if specimen.keeps and is_last:
        shift, shuffled = np.array([1, 20, 300]), labelled(np.array([1, 20, 300]), SHUFFLE, pd)
        twin = pickle.loads(pickle.dumps(law))
        assert_array_equal(draws(twin + shuffled), draws(plain + shift))
        assert_alike(np.take(draws(plain + shift, 400), SHUFFLE, -1), shuffled + twin)
        with pytest.raises(ValueError, match="labels must match"):
            twin + pd.Series(shift, ["oslo", "rome", "kiev"])
        point = draws(plain, 1)[0]
        for name in ("cdf", "logpdf", "logpmf") if point.ndim == 1 else ():
            if hasattr(plain, name):
                found = getattr(twin, name)(labelled(point, SHUFFLE, pd))
                assert_array_equal(found, getattr(plain, name)(point))


def assert_alike(x, law):
    """A law that was put in another order draws other values, so compare their ranks."""
    y = draws(law, len(x), seeded("order"))
    if len(law.event_shape) == 2:  # the rows of a matrix have moved with its columns
        x = x[..., SHUFFLE, :]
    signs = np.sign(x.astype(float) - y)
    assert abs(signs.sum(axis=0)).max() < 6.5 * len(x) ** 0.5  # Hoeffding: a chance under 2e-9


def masks(specimen, holder):
    """A masked entry is refused, unless it is a weight and so counts as 0."""
    for k, array in enumerate(specimen.arrays):
        mask = np.zeros(array.shape, bool)
        mask[..., 1] = True
        before, after = specimen.arrays[:k], specimen.arrays[k + 1 :]
        try:
            law = holder.hold(specimen.make(*before, np.ma.array(array, mask=mask), *after))
        except ValueError as error:
            assert "mask" in str(error)
        else:
            never = -np.inf if "logits" in specimen.name else 0
            expected = holder.hold(specimen.make(*before, np.where(mask, never, array), *after))
            assert_array_equal(draws(law), draws(expected))


def own_memory(specimen, holder):
    """A change to an argument, or to a result, does not reach the sampler."""
    arrays = [array.copy() for array in specimen.arrays]
    law = holder.hold(specimen.make(*arrays))
    for array in arrays:
        array += 100
    for found in values_of(law):
        found[...] = found.flat[0]
    assert_same(values_of(law), values_of(holder.hold(specimen.make())))
    with pytest.raises(AttributeError, match="immutable"):
        law.batch_shape = (2,)


def copies(specimen, holder):
    law = holder.hold(specimen.make())
    assert b"rvgen_core._" not in pickle.dumps(law)
    for twin in (pickle.loads(pickle.dumps(law)), copy.deepcopy(law), copy.copy(law)):
        assert type(twin) is type(law)
        assert_same(values_of(twin), values_of(law))


def subclass(specimen, holder):
    """One whose `draw` gives a single value gives it everywhere, or is refused."""
    if specimen.kind is None:
        return
    point = draws(specimen.make(), 1).reshape(-1, *specimen.make().event_shape)[0]

    class Stuck(specimen.kind):
        def draw(self, count, rng):
            x = super().draw(count, rng)
            x[:] = point
            return x

    law = specimen.make(kind=Stuck)
    if holder.at_point is None:
        with pytest.raises(TypeError, match="overrides its draws"):
            holder.hold(law)
        return
    for held in (holder.hold(law), copy.deepcopy(holder.hold(law))):
        x = draws(held)
        expected = np.broadcast_to(holder.at_point(point), x.shape)
        (assert_allclose if x.dtype.kind == "f" else assert_array_equal)(x, expected)


class PlainLock:
    """As `threading.Lock`, which NumPy 2.0 to 2.2 have, but it raises where that would hang."""

    def __init__(self):
        self.lock = threading.Lock()

    def acquire(self):
        assert self.lock.acquire(blocking=False), "the lock is taken twice"

    def release(self, *_):
        self.lock.release()

    __enter__, __exit__ = acquire, release


class WithPlainLock(np.random.PCG64):
    def __init__(self, seed):
        super().__init__(seed)
        self.plain = PlainLock()

    lock = property(lambda self: self.plain)


def plain_lock(specimen, holder):
    law = holder.hold(specimen.make())
    many = [rv.Sum([law / 64] * 40)] if law.dtype.kind in "biuf" else []
    ours, usual = rv.Generator(WithPlainLock(1)), rv.Generator(np.random.PCG64(1))
    for sampler in (law, *many):
        assert_array_equal(sampler.sample(rng=ours), sampler.sample(rng=usual))
    assert_array_equal(draws(law, 600, ours), draws(law, 600, usual))


def threads(specimen, holder):
    """Four threads make the first use of one sampler at once."""
    law, barrier = holder.hold(specimen.make()), threading.Barrier(4)

    def use(_):
        barrier.wait()
        return values_of(law)

    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(use, range(4), timeout=60))
    expected = values_of(holder.hold(specimen.make()))
    for values in found:
        assert_same(values, expected)


def peak_beyond_result(call):
    tracemalloc.start()
    try:
        result = call()
        return tracemalloc.get_traced_memory()[1] - np.asarray(result).nbytes
    finally:
        tracemalloc.stop()


def memory(specimen, holder):
    """Ten times the values take no more memory beside the output. The first fill a block."""
    law = holder.hold(specimen.make())
    count = 2**15 // np.size(draws(law, 1)) + 1
    small, large = (peak_beyond_result(lambda n=n: draws(law, n)) for n in (count, 10 * count))
    assert large < min(small + 2**21, 2**24), (small, large)


def own_functions(specimen, holder):
    """The draws follow the cdf of the composition, or that of the law from which they come."""
    part = specimen.make()
    law = holder.hold(part)
    x = draws(law, 10_000, seeded(specimen.name, holder.name))
    if not hasattr(law, "cdf") and holder.undo:
        law, x = part, holder.undo(x)
    for name in ("logpdf", "logpmf"):
        if hasattr(law, name):
            assert (getattr(law, name)(x[:20]) > -np.inf).mean() > 0.5  # a draw may round to an end
    if hasattr(law, "cdf"):

        def in_first_row(function):
            return lambda t: function(t[:, None])[:, 0] if law.batch_shape else function(t)

        row = x[:, 0] if law.batch_shape else x
        assert_law(row, Law(in_first_row(law.cdf), in_first_row(law.ppf)))


def summaries(specimen, holder):
    """The median and an interval are quantiles, and the moments are those of the draws."""
    law = holder.hold(specimen.make())
    assert hasattr(law, "median") == hasattr(law, "interval") == hasattr(law, "ppf")
    if hasattr(law, "ppf"):
        assert_array_equal(law.median(), law.ppf(0.5))
        compare = assert_allclose if law.dtype.kind == "f" else assert_array_equal
        compare(law.interval(0.75), (law.ppf(0.125), law.ppf(0.875)))
    if hasattr(law, "moments"):
        x = draws(law, 4000, seeded(specimen.name, holder.name, "moments")).astype(float)
        with warnings.catch_warnings(action="ignore"):  # of a quadrature's lost digits
            mean, variance, _, kurtosis = law.moments()
        assert np.shape(mean) == law.batch_shape
        is_tame = (kurtosis < 30) & (variance > 1e-20 * mean**2)
        with np.errstate(all="ignore"):
            first = (x.mean(axis=0) - mean) / np.sqrt(variance / len(x))
            second = (((x - mean) ** 2).mean(axis=0) / variance - 1) * len(x) ** 0.5
            assert (
                (abs(first) < 6) & (abs(second) < 7 * np.sqrt(kurtosis + 2.01)) | ~is_tame
            ).all()


CONTRACTS = [
    shapes, out_and_dtype, members, labels, masks, own_memory, copies, subclass, plain_lock,
    threads, memory, own_functions, summaries,
]  # fmt: skip
