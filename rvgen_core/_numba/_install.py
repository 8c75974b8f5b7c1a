"""Telling Numba about everything, and seeing that it has understood."""

from __future__ import annotations

from ctypes import PYFUNCTYPE, c_char_p, c_void_p, py_object, pythonapi

import numba
import numpy as np
from llvmlite import binding
from numba.core.runtime import _nrt_python

from rvgen_core import capi
from rvgen_core._compiled._engine import NEXT_WORD_ADDRESS
from rvgen_core._compiled._registry import kernels
from rvgen_core._generator import Generator, default_rng
from rvgen_core._laws._gamma import Gamma
from rvgen_core._numba import (
    _boxing,
    _bridge,
    _generator,
    _keyed,
    _laws,
    _parallel,
    _streams,
    _types,
)
from rvgen_core._numba._types import type_of
from rvgen_core._package._numba_types import typers

__all__ = ["install", "trust", "try_out", "type_of"]

_name_of = PYFUNCTYPE(c_char_p, py_object)(("PyCapsule_GetName", pythonapi))
_pointer_in = PYFUNCTYPE(c_void_p, py_object, c_char_p)(("PyCapsule_GetPointer", pythonapi))


def install() -> None:
    _bridge.use_runtime(_nrt_python.c_helpers["get_api"])
    symbols = _bridge.SYMBOLS | {"next_word": NEXT_WORD_ADDRESS}
    symbols |= {f"{name}32": address for name, address in kernels.float32_steps.items()}
    for name in ("integers", *kernels.c_functions):
        capsule = vars(capi)["__pyx_capi__"][name]
        symbols[name] = _pointer_in(capsule, _name_of(capsule))
    for name, address in symbols.items():
        binding.add_symbol(f"rvgen_core_{name}", address)
    for module in (_types, _boxing, _generator, _laws, _streams, _keyed, _parallel):
        module.register()


def trust() -> None:
    """From now on Numba finds the commonest type without a call."""
    typers[:] = [type_of]
    Generator._numba_type_ = _types.GeneratorType()


def try_out() -> None:
    """Raises unless a function that uses each mechanism gives what it gives in Python."""

    def trial(rng: np.random.Generator) -> tuple[float, ...]:
        law, child = Gamma(rng.uniform(1, 2)), default_rng(rng.integers(100))
        mixed = child.normal(np.zeros((2, 1)), np.ones(3))
        return next(law.stream(child)), law.cdf(mixed[1, 2]), child.random(3)[2]

    if numba.njit(trial)(default_rng(1)) != trial(default_rng(1)):
        raise RuntimeError("a trial gave other values than it does in Python")
