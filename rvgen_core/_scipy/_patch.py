"""Putting the laws of `rvgen_core.stats` in `scipy.stats`."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any, Self

from _rvgen_core_startup import hooks, workers
from rvgen_core._adapters._rebinding import Bindings
from rvgen_core._package._exports import public

LIBRARY = "scipy.stats"
PUBLIC_MODULES = LIBRARY, "scipy.stats.distributions"


class Patch:
    """What `patch_scipy` did. If the patch was already in force, that is little or nothing."""

    _first: Patch | None = None

    def __init__(self, frozen: bool = True) -> None:
        self._bindings, self._is_open = Bindings(), True
        self._outer = workers.settings.get(LIBRARY) if Patch._first else None
        workers.tell(LIBRARY, {"frozen": frozen})
        if Patch._first is None:
            Patch._first = self
            hooks.when_imported(LIBRARY, self._apply)

    def _apply(self) -> None:
        laws: dict[str, Any] = import_module("rvgen_core._scipy._laws").OURS
        self._bindings.replace([(x._scipys, x) for x in laws.values()], ("rvgen_core.", "scipy."))
        for law in laws.values():
            self._bindings.set(vars(law), "_random_state", law._scipys.random_state)
        for names in (vars(sys.modules[x]) for x in PUBLIC_MODULES if x in sys.modules):
            for name, law in laws.items():
                if names.get(name) is law._scipys:
                    self._bindings.set(names, name, law)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        was_open, self._is_open = self._is_open, False
        if was_open and Patch._first is not None:
            workers.tell(LIBRARY, self._outer)
        if was_open and Patch._first is self:
            Patch._first = None
            hooks.cancel(LIBRARY, self._apply)
            self._bindings.undo()


@public
def patch_scipy(*, frozen: bool = True) -> Patch:
    """Put the laws of `rvgen_core.stats` in `scipy.stats`, now or when that is first imported.

    It reaches as far as `patch_numpy` does.

    Parameters
    ----------
    frozen : bool, default True
        Whether a whole number or a ``np.random.RandomState`` as `random_state` keeps SciPy's
        variates.

    Returns
    -------
    context manager
        At the end of a ``with`` block, SciPy's names are as they were.

    Examples
    --------
    >>> import scipy.stats
    >>> with rv.patch_scipy():
    ...     scipy.stats.gamma is rv.stats.gamma
    True
    """
    return Patch(bool(frozen))
