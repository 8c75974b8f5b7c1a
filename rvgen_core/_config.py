"""Which build of the kernels runs, and where the C API's declarations are."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

from rvgen_core._cpu import BUILT, LEVELS, SUPPORTED, VERSION
from rvgen_core._driver import Family


def choose_level(cap: str) -> str:
    if cap not in LEVELS:
        raise ValueError(f"RVGEN_CPU must be one of {', '.join(LEVELS)}, got {cap!r}")
    return [level for level in LEVELS[: LEVELS.index(cap) + 1] if level in SUPPORTED][-1]


LEVEL = choose_level(os.environ.get("RVGEN_CPU") or LEVELS[-1])

if TYPE_CHECKING:
    from rvgen_core import _kernels_baseline

    kernels = _kernels_baseline
else:
    kernels = import_module(f"rvgen_core._kernels_{LEVEL}")

FAMILIES = {name: Family(capsule) for name, capsule in kernels.laws.items()}


def get_include() -> str:
    """The folder under which Cython finds ``rvgen_core/capi.pxd``.

    Cython searches there by itself, except after an editable install; then pass it with ``-I``.
    The C API needs no header but NumPy's, and no library.

    Examples
    --------
    >>> from pathlib import Path
    >>> Path(rv.get_include(), "rvgen_core", "capi.pxd").is_file()
    True
    """
    return os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def show_config() -> None:
    """Print the version, the CPU level in use and the levels that were built.

    The environment variable ``RVGEN_CPU`` (``baseline``, ``avx2`` or ``avx512``) caps the level
    at import. Every level draws the same values.

    Examples
    --------
    >>> rv.show_config()
    rvgen-core ...
    CPU level in use: ...
    CPU levels built: baseline...
    """
    print(f"rvgen-core {VERSION}")
    print(f"CPU level in use: {LEVEL}")
    print(f"CPU levels built: {', '.join(BUILT)}")
