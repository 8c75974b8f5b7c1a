"""The C API beside NumPy's `npyrandom`."""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType

import numpy as np
from timing import best_times, table

import rvgen_core as rv

CALLS = 10**5


def compiled(folder: str) -> ModuleType:
    source, numpy = Path(__file__).with_name("c_loops.pyx"), Path(np.__file__).parent
    cython = [sys.executable, "-m", "cython", "-X", "boundscheck=False", "-I", rv.get_include()]
    subprocess.run([*cython, source, "-o", f"{folder}/c_loops.c"], check=True)
    subprocess.run(
        [
            os.environ.get("CC", "cc"), "-O3", "-w", "-shared", "-fPIC", f"{folder}/c_loops.c",
            "-I", np.get_include(), "-I", sysconfig.get_path("include"),
            *(["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []),
            "-L", numpy / "random" / "lib", "-L", numpy / "_core" / "lib",
            "-lnpyrandom", "-lnpymath", "-lm", "-o", f"{folder}/c_loops.so",
        ],
        check=True,
    )  # fmt: skip
    sys.path.append(folder)
    return import_module("c_loops")


def single_draws() -> None:
    with TemporaryDirectory() as folder:
        loops = compiled(folder)
    u, rows = np.random.default_rng(0).random(CALLS), []
    ways = [(False, np.random.PCG64(1)), (True, np.random.PCG64(1)), (True, rv.Xoshiro256x8(1))]
    for law, name in enumerate(loops.LAWS):
        numpy, pcg, own = best_times((partial(loops.run, law, *way, u) for way in ways), CALLS)
        rows.append([name, numpy, pcg, numpy / pcg, own, numpy / own])
    header = ["ns per call", "npyrandom, PCG64", "ours, PCG64", "ratio", "ours, built-in", "ratio"]
    table("Single draws from C", header, rows)
