"""Which build of the kernels runs, and the laws that it holds."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

from rvgen_core._compiled._cpu import LEVELS, SUPPORTED
from rvgen_core._compiled._driver import Family


def choose_level(cap: str) -> str:
    if cap not in LEVELS:
        raise ValueError(f"RVGEN_CPU must be one of {', '.join(LEVELS)}, got {cap!r}")
    return [level for level in LEVELS[: LEVELS.index(cap) + 1] if level in SUPPORTED][-1]


LEVEL = choose_level(os.environ.get("RVGEN_CPU") or LEVELS[-1])

if TYPE_CHECKING:
    from rvgen_core._compiled import _kernels_baseline

    kernels = _kernels_baseline
else:
    kernels = import_module(f"rvgen_core._compiled._kernels_{LEVEL}")

FAMILIES = {name: Family(capsule) for name, capsule in kernels.laws.items()}
