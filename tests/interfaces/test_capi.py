"""Every function of the C API, called through the pointers that `cimport` uses."""

import ctypes
import gc
import json
import re
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support.catalogue import ROWS, call, has_generator_method
from support.harness import assert_law, seeded

import rvgen_core as rv
from rvgen_core import capi

SNAPSHOT = Path(__file__).parents[1] / "stored" / "capi-signatures.json"
INT64_MIN = -(2**63)
capsule_name = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
    ("PyCapsule_GetName", ctypes.pythonapi)
)
capsule_pointer = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
SIGNATURES = {name: capsule_name(capsule).decode() for name, capsule in capi.__pyx_capi__.items()}
TYPES = {
    "double": ctypes.c_double,
    "int": ctypes.c_int,
    "int64_t": ctypes.c_int64,
    "Py_ssize_t": ctypes.c_ssize_t,
}


def pointed_to(name):
    types = [
        TYPES.get(text.strip(), ctypes.c_void_p) for text in re.split("[(,]", SIGNATURES[name][:-1])
    ]
    pointer = capsule_pointer(capi.__pyx_capi__[name], SIGNATURES[name].encode())
    return ctypes.CFUNCTYPE(*types)(pointer)


def bound(name, rng):
    function = pointed_to(name)
    return lambda *arguments: function(rng.bit_generator.ctypes.bit_generator, *arguments)


def fill(name, rng, parameters, size, width=()):
    out = np.full((size, *width), 7, float if "double *" in SIGNATURES[name + "_fill"] else int)
    return bound(name + "_fill", rng)(*parameters, size, out.ctypes.data), out


LAWS = {
    "random": ((), stats.uniform()),
    "standard_normal": ((), stats.norm()),
    "standard_exponential": ((), stats.expon()),
    "standard_gamma": ((0.4,), stats.gamma(0.4)),
    "stable_s0": ((0.5, 1, 3, 2), stats.levy(1, 2)),
}
for row in ROWS:
    for parameters in row.regimes[:2]:
        if row.c_name or has_generator_method(row, parameters):
            given = parameters[: row.generator_arity]
            LAWS[row.c_name or row.generator_method] = given, row.exact(*parameters)


def test_compiled_modules_keep_working():
    """A signature is never changed or removed. A new one is added to the snapshot."""
    assert json.loads(SNAPSHOT.read_text()) == SIGNATURES
    fills = {name.removesuffix("_fill") for name in SIGNATURES if name.endswith("_fill")}
    assert fills == {*LAWS, "sample", "sample_int"}
    declarations = Path(rv.get_include(), "rvgen_core/capi.pxd").read_text()
    assert "cdef class" not in declarations
    layouts = [
        " ".join(x.split()) for x in re.findall(r"struct \{(.*?)\}", declarations, re.DOTALL)
    ]
    assert layouts == [
        "uint64_t a[8], b[8], c[8], d[8]; uint32_t lane;",
        "const void *_values; Py_ssize_t _next, _reals, _ints;",
    ]


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("engine", ["builtin", "pcg64"])
def test_laws(name, engine):
    (parameters, exact), rng = LAWS[name], seeded(name, engine=engine)
    one = bound(name, rng)
    assert_law([one(*parameters) for _ in range(8000)], exact)
    status, x = fill(name, rng, parameters, 100_000)
    assert status == 0
    assert_law(x, exact)


@pytest.mark.parametrize("name", [name for name in LAWS if hasattr(rv.Generator, name)])
def test_fills_are_the_generators(name):
    parameters = LAWS[name][0]
    for size in (5, 70_000):
        expected = getattr(rv.default_rng(1), name)(*parameters, size=size)
        np.testing.assert_array_equal(fill(name, rv.default_rng(1), parameters, size)[1], expected)


@pytest.mark.parametrize("row", [x for x in ROWS if x.generator_method], ids=lambda x: x.name)
@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
def test_single_draws_are_the_generators(row, engine):
    ours, pythons = rv.Generator(engine(1)), rv.Generator(engine(1))
    one = bound(row.generator_method, ours)
    for parameters in [x for x in row.regimes if has_generator_method(row, x)] * 30:
        assert one(*parameters[: row.generator_arity]) == call(pythons, row, parameters)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row.name)
def test_a_laws_functions_are_those_of_its_class(row):
    name = row.c_name or row.generator_method
    parameters = next(x for x in row.regimes if row.c_name or has_generator_method(row, x))
    law, given = row.cls(*parameters), parameters[: row.generator_arity]
    for function in ("cdf", "sf", "ppf", "logpmf" if law.dtype.kind == "i" else "logpdf"):
        at = pointed_to(f"{name}_{function}")
        for x in (*law.sample(5, rng=1), 0.0, 0.3, 1.0, -np.inf, np.nan):
            np.testing.assert_equal(at(x, *given), getattr(law, function)(float(x)))
        if given:
            assert np.isnan(
                at(0.5, *given[:-1], np.nan if at.argtypes[-1] is TYPES["double"] else -9)
            )


@pytest.mark.parametrize("name", LAWS)
def test_bad_parameters(name):
    good, rng = LAWS[name][0], rv.default_rng(1)
    state = rng.bit_generator.state
    for j, kind in enumerate(SIGNATURES[name][:-1].split(", ")[1:]):
        bad = np.nan if kind == "double" else -9 if j or name != "integers" else 2**62
        parameters = (*good[:j], bad, *good[j + 1 :])
        value = bound(name, rng)(*parameters)
        assert value == INT64_MIN or np.isnan(value)
        status, out = fill(name, rng, parameters, 3)
        assert (status, *out) == (-1, 7, 7, 7)
    assert bound(name + "_fill", rng)(*good, -1, None) == -1
    assert bound(name + "_fill", rng)(*good, 0, None) == 0
    assert rng.bit_generator.state == state


@pytest.mark.parametrize(
    "make",
    [
        lambda: rv.Gamma(0.3),
        lambda: rv.Poisson(7),
        lambda: rv.Discrete([1, 2, 3]),
        lambda: rv.Discrete([1, 2, 3], [0.5, -1, 9]),
        lambda: rv.Discrete([1, 2, 3], np.int8([4, -1, 9]), method="inversion"),
        lambda: rv.NumericalInversion(lambda x: x, support=(0, 1)),
        lambda: rv.Multinomial(9, [1, 2, 3]),
        lambda: rv.MultivariateNormal([0, 0], np.eye(2)),
    ],
)
def test_handles(make):
    handle, law = capi.Handle(make()), make()
    gc.collect()
    for name in ["sample", "sample_int"][: 1 + (law.dtype.kind == "i")]:
        status, x = fill(name, rv.default_rng(1), [handle.address], 999, law.event_shape)
        assert status == 0
        np.testing.assert_array_equal(x, law.sample(999, rng=1))
        if not law.event_shape:
            assert bound(name, rv.default_rng(1))(handle.address) == law.sample(rng=1)


@pytest.mark.parametrize("n", [32_767, 32_768])
def test_a_handle_takes_to_the_table_where_the_sampler_does(n):
    handle = capi.Handle(rv.Gamma(2.5))
    _, x = fill("sample", rv.default_rng(1), [handle.address], n, ())
    np.testing.assert_array_equal(x, rv.Gamma(2.5).sample(n, rng=1))


def test_wrong_handles():
    rng, real, vector = rv.default_rng(1), capi.Handle(rv.Normal()), capi.Handle(rv.UniformBall(2))
    assert bound("sample_int", rng)(real.address) == INT64_MIN
    assert np.isnan([bound("sample", rng)(vector.address), bound("sample", rng)(None)]).all()
    with pytest.raises(TypeError, match="without Python"):
        capi.Handle(rv.InverseTransform(np.sqrt))
    with pytest.raises(ValueError, match="one law"):
        capi.Handle(rv.Normal([1, 2]))
