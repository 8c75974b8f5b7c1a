"""Every public name of `scipy.stats`: write ``from rvgen_core import stats``.

A law that our kernels reach is an instance of a subclass of SciPy's. Its variates, densities, tails
and quantiles are ours for ordinary arguments, and SciPy's for any other. All else is SciPy's own.
"""

import sys as _sys
from importlib import import_module as _import_module
from typing import Any as _Any

from scipy import stats as _scipy  # first, since a patch that waits for it imports the rest

from rvgen_core._scipy import _kinds as _made
from rvgen_core._scipy._laws import OURS as _OURS

_blank, _kinds = _made._blank, _made.KINDS  # pickles name these

globals().update(_OURS)
for _name in ("contingency", "distributions", "mstats", "qmc", "sampling"):
    globals()[_name] = _sys.modules[f"{__name__}.{_name}"] = _import_module(f"scipy.stats.{_name}")
__all__ = list(_scipy.__all__)


def __getattr__(name: str) -> _Any:
    if name.startswith("__") or not hasattr(_scipy, name):
        raise AttributeError(f"module 'rvgen_core.stats' has no attribute {name!r}")
    globals()[name] = getattr(_scipy, name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
