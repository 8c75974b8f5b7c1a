"""Building a Cython module that uses our C API and NumPy's `npyrandom`."""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType

import numpy as np

import rvgen_core as rv


@cache
def compiled(source: Path) -> ModuleType:
    numpy = Path(np.__file__).parent
    cython = [sys.executable, "-m", "cython", "-I", rv.get_include()]
    cython += ["-X", "boundscheck=False,wraparound=False,cdivision=True"]
    with TemporaryDirectory() as folder:
        c, library = (f"{folder}/{source.stem}.{suffix}" for suffix in ("c", "so"))
        subprocess.run([*cython, source, "-o", c], check=True)
        subprocess.run(
            [
                os.environ.get("CC", "cc"), "-O3", "-w", "-shared", "-fPIC", c,
                "-I", np.get_include(), "-I", sysconfig.get_path("include"),
                *(["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []),
                "-L", numpy / "random" / "lib", "-L", numpy / "_core" / "lib",
                "-lnpyrandom", "-lnpymath", "-lm", "-o", library,
            ],
            check=True,
        )  # fmt: skip
        spec = spec_from_file_location(source.stem, library)
        module = module_from_spec(spec)
        spec.loader.exec_module(module)
    return module
