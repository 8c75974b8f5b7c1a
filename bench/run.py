"""Every benchmark, as Markdown. Name sections to run only those."""

from __future__ import annotations

import argparse
import os
import platform
import re
from importlib.metadata import distributions
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # every comparison is on one thread
os.environ.setdefault("MKL_NUM_THREADS", "1")

import compositions
import dependence
import drop_in
import from_c
import functions
import grid
import headline
import loops
import models
import more_laws
import own_laws
import packages
import quantiles
import samplers
import scipy_stats
import whole_programs
from timing import races_table

from rvgen_core._compiled._registry import LEVEL

SECTIONS = {
    "programs": whole_programs.race,
    "peers": headline.against_peers,
    "levels": headline.by_level,
    "everyday": grid.everyday,
    "grid": grid.grid,
    "arrays": models.array_parameters,
    "small": models.small_calls,
    "methods": drop_in.methods,
    "huge": drop_in.huge,
    "float32": drop_in.float32,
    "functions": lambda: races_table("Functions, on 20,000 values", functions.races()),
    "quantiles": lambda: races_table("Quantiles, of 20,000 levels", quantiles.races()),
    "compositions": lambda: races_table("Compositions", compositions.races()),
    "own": lambda: races_table("Laws from SciPy and from data; chains", own_laws.races()),
    "laws": lambda: races_table("More laws, with array parameters", more_laws.races()),
    "dependence": lambda: races_table("Dependence, in 20,000 rows", dependence.races()),
    "general": samplers.general,
    "classic": samplers.classic,
    "multivariate": samplers.multivariate,
    "factorisations": samplers.factorisations,
    "threads": drop_in.threads,
    "c": from_c.single_draws,
    "c-streams": from_c.streams,
    "streams": loops.from_python,
    "numba": loops.from_numba,
    "numba-calls": loops.numba_calls,
    "loops": whole_programs.race_loops,
    "stats": scipy_stats.race,
    "packages": packages.race,
    "import": drop_in.importing,
}


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    wanted = ("numpy", "scipy", "randompack", "mkl_random", "mkl-random")
    versions = sorted({f"{d.name} {d.version}" for d in distributions() if d.name in wanted})
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, CPU level {LEVEL}.\n"
        f"Python {platform.python_version()}, {', '.join(versions)}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="section", help=", ".join(SECTIONS))
    parser.add_argument("--chart", type=Path, help="where to save a chart of the first table")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()!r}")
    print(machine())
    for name in options.sections or SECTIONS:
        SECTIONS[name](*([options.chart] if name == "peers" else []))


if __name__ == "__main__":
    main()
