"""Which build of the kernels runs, and the laws that it holds."""

from __future__ import annotations

import os
from array import array
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from rvgen_core._compiled._cpu import BUILT, LEVELS, SUPPORTED
from rvgen_core._compiled._driver import Family, Function


def choose_level(cap: str) -> str:
    if cap not in LEVELS:
        raise ValueError(f"RVGEN_CPU must be one of {', '.join(LEVELS)}, got {cap!r}")
    usable = [level for level in LEVELS[: LEVELS.index(cap) + 1] if level in SUPPORTED]
    if not usable:
        raise ImportError(
            f"rvgen_core was built for the CPU level {BUILT[0]} alone, which this machine or "
            "RVGEN_CPU rules out. Build every level: run `make setup`, or `pip install .`"
        )
    return usable[-1]


LEVEL = choose_level(os.environ.get("RVGEN_CPU") or LEVELS[-1])

if TYPE_CHECKING:
    from rvgen_core._compiled import _kernels_baseline

    kernels = _kernels_baseline
else:
    kernels = import_module(f"rvgen_core._compiled._kernels_{LEVEL}")

if not kernels.rounds_each_step():
    raise ImportError(
        "rvgen_core was compiled with flags that change its arithmetic, and would draw other "
        "values for a seed. Build it again without -ffp-contract, -ffast-math or their like"
    )

FAMILIES = {name: Family(capsule) for name, capsule in kernels.laws.items()}


@cache
def functions() -> Any:
    """The build of the laws' functions, which is loaded when one is first called."""
    return import_module(f"rvgen_core._compiled._functions_{LEVEL}")


def new_function(family: str, name: str, table: bytes = b"") -> Function:
    name = name.replace("pmf", "pdf")  # the kernels have one word for both
    requests = (functions().request(family, name, whole, table) for whole in (False, True))
    evaluate = family_with_functions("evaluate")
    return Function(evaluate, len(FAMILIES[family].parameters), *requests)


function_of = cache(new_function)

FUNCTIONS = ("pdf", "logpdf", "cdf", "sf", "logcdf", "logsf", "ppf", "isf")


@cache
def evaluators(family: str) -> array[int]:
    """The addresses of a law's `FUNCTIONS`, which last as long as the process does."""
    return array("Q", [function_of(family, name).address for name in FUNCTIONS])


@cache
def family_with_functions(name: str) -> Family:
    """A kernel that calls the laws' functions, and so is built with them."""
    return Family(functions().laws[name])
