"""Putting `rvgen_core.random` in the place of `numpy.random`."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any, Self

import numpy as np

import rvgen_core.random as random
from _rvgen_core_startup import workers
from rvgen_core._adapters._frozen import FrozenState
from rvgen_core._adapters._rebinding import Bindings, namespaces
from rvgen_core._generator._global_state import GLOBAL, Follower
from rvgen_core._generator._stand_in import NumpyGenerator, NumpyRandomState, stand_in
from rvgen_core._package._exports import public
from rvgen_core._package._numba_types import share_overloads

LIBRARY = "numpy.random"
_PUBLIC, _LEGACY, _PICKLES = (vars(import_module(LIBRARY + x)) for x in ("", ".mtrand", "._pickle"))
_NUMPYS = {name: _PUBLIC[name] for name in random.__all__ if name in _PUBLIC}
_FUNCTIONS = [(_NUMPYS[x], getattr(random, x)) for x in _NUMPYS if x in _LEGACY and x.islower()]
_STAND_INS = {random.Generator: NumpyGenerator, random.RandomState: NumpyRandomState}


class Patch:
    """What `patch_numpy` did. If the patch was already in force, that is little or nothing."""

    def __init__(self, frozen: bool = True) -> None:
        self._bindings, self._is_open = Bindings(), True
        self._is_first = not GLOBAL.followers
        self._outer = None if self._is_first else workers.settings.get(LIBRARY)
        kind = FrozenState if frozen else random.RandomState
        if self._is_first:
            self._take_the_stream()
            self._take_the_names(kind)
        for names in (_PUBLIC, _LEGACY):
            self._bindings.set(names, "RandomState", kind)
        self._bindings.set(_PICKLES, "RandomState", kind if frozen else NumpyRandomState)
        workers.tell(LIBRARY, {"frozen": frozen})

    def _take_the_stream(self) -> None:
        # Libraries draw from NumPy's hidden state when they are given no generator, and a frozen
        # law of SciPy's keeps the one that it has found. So both it and its successor follow ours.
        numpys = _LEGACY["_rand"]
        self._numpys = numpys, numpys._bit_generator, numpys.get_state(legacy=False)
        if not GLOBAL.is_seeded:  # a program that seeded NumPy's stream stays repeatable
            copy = type(numpys._bit_generator)(0)
            copy.state = numpys._bit_generator.state
            GLOBAL.seed(copy.random_raw(8) & 0xFFFFFFFF)
        self._successor = Follower(GLOBAL.get_bit_generator())
        GLOBAL.followers = [numpys, self._successor]
        GLOBAL.lead()

    def _take_the_names(self, kind: type) -> None:
        self._modules = set(sys.modules)
        ours = {name: getattr(random, name) for name in random.__all__} | {"RandomState": kind}
        pairs = [(old, ours[name]) for name, old in _NUMPYS.items() if old is not ours[name]]
        pairs.append((self._numpys[0], self._successor))
        self._bindings.replace(pairs, ("rvgen_core.", "numpy.random._"))
        for name, value in ours.items():
            self._bindings.set(_PUBLIC, name, value)
        for home in ("scipy.stats", "rvgen_core.stats"):
            for law in list(getattr(sys.modules.get(home), "__dict__", {}).values()):
                if getattr(law, "__dict__", {}).get("_random_state") is self._numpys[0]:
                    self._bindings.set(vars(law), "_random_state", self._successor)
        for own, theirs in _STAND_INS.items():
            stand_in(own, theirs)
        share_overloads(_FUNCTIONS)

    def __reduce__(self) -> tuple[Any, ...]:
        return Patch, (np.random.RandomState is not random.RandomState,)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        was_open, self._is_open = self._is_open, False
        if not (was_open and GLOBAL.followers):
            return
        workers.tell(LIBRARY, self._outer)
        self._bindings.undo()
        if not self._is_first:
            return
        for names in (_PUBLIC, _LEGACY, _PICKLES):  # an inner patch may have been left in force
            names["RandomState"] = NumpyRandomState
        later = list(namespaces(("rvgen_core.",), self._modules))
        for own in _STAND_INS:  # a library that was imported meanwhile may still test for ours
            if not any(x is own for names in later for x in list(names.values())):
                stand_in(own, None)
        share_overloads([(ours, theirs) for theirs, ours in _FUNCTIONS])
        numpys, bit_generator, state = self._numpys
        GLOBAL.followers = []
        for follower in (numpys, self._successor):
            type(follower).__init__(follower, bit_generator)
        numpys.set_state(state)


@public
def patch_numpy(*, frozen: bool = True) -> Patch:
    """Put the names of `rvgen_core.random` in `numpy.random`, for code that you cannot change.

    The patch holds at once: for every thread, for names that a module has already imported, and
    for the workers that `multiprocessing`, joblib or Dask starts from then on.

    Parameters
    ----------
    frozen : bool, default True
        Whether ``np.random.RandomState(seed)`` keeps NumPy's values. Libraries rely on those for
        hash functions and for splits of data, and make one from a whole ``random_state``. If
        false, it is `RandomState`.

    Returns
    -------
    context manager
        At the end of a ``with`` block, NumPy's names and its global stream are as they were.

    Examples
    --------
    >>> with rv.patch_numpy():
    ...     np.random.default_rng(1).random() == rv.default_rng(1).random()
    ...     np.random.RandomState(42).randint(100)
    True
    51
    >>> type(np.random.default_rng(1).bit_generator).__name__
    'PCG64'
    """
    return Patch(bool(frozen))
