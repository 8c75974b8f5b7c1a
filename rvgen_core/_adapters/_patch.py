"""Putting `rvgen_core.random` in the place of `numpy.random`."""

from __future__ import annotations

from multiprocessing.process import current_process
from typing import Any, Self

import numpy as np

import rvgen_core.random as random
from rvgen_core._generator._global_state import GLOBAL
from rvgen_core._generator._stand_in import NumpyGenerator, NumpyRandomState, stand_in
from rvgen_core._package._exports import public

_ABSENT = object()
_STAND_INS = {random.Generator: NumpyGenerator, random.RandomState: NumpyRandomState}


class Patch:
    """What `patch_numpy` did. If the patch was already in force, that is nothing."""

    def __init__(self) -> None:
        self._names: dict[str, Any] = {}
        if np.random.default_rng is not random.default_rng:
            self._apply()

    def _apply(self) -> None:
        # Libraries draw from NumPy's hidden state when they are given no generator, and SciPy's
        # laws keep the one that they found at import. So both it and its successor follow ours.
        numpys = np.random.mtrand._rand
        self._numpys = numpys, numpys._bit_generator, numpys.get_state(legacy=False)
        if not GLOBAL.is_seeded:  # a program that seeded NumPy's stream stays repeatable
            copy = type(numpys._bit_generator)(0)
            copy.state = numpys._bit_generator.state
            GLOBAL.seed(copy.random_raw(8) & 0xFFFFFFFF)
        self._successor = np.random.mtrand._rand = random.RandomState(GLOBAL.get_bit_generator())
        GLOBAL.followers = [numpys, self._successor]
        GLOBAL.lead()
        for name in random.__all__:
            self._names[name] = vars(np.random).get(name, _ABSENT)
            setattr(np.random, name, getattr(random, name))
        for ours, theirs in _STAND_INS.items():
            stand_in(ours, theirs)
        # A process that is spawned, not forked, unpickles these settings before its arguments.
        _process_settings()[__name__] = self

    def __reduce__(self) -> tuple[Any, ...]:
        return patch_numpy, ()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if not self._names:
            return
        _process_settings().pop(__name__, None)
        for ours in _STAND_INS:
            stand_in(ours, None)
        while self._names:
            name, value = self._names.popitem()
            if value is _ABSENT:
                delattr(np.random, name)
            else:
                setattr(np.random, name, value)
        numpys, bit_generator, state = self._numpys
        GLOBAL.followers, np.random.mtrand._rand = [], numpys
        for follower in (numpys, self._successor):
            type(follower).__init__(follower, bit_generator)
        numpys.set_state(state)


def _process_settings() -> dict[str, Any]:
    return getattr(current_process(), "_config", {})


@public
def patch_numpy() -> Patch:
    """Put every name of `rvgen_core.random` in `numpy.random`, for code that you cannot change.

    The patch holds at once, for every thread and for the processes that `multiprocessing` starts.
    Code that has already taken a name, by ``from numpy.random import default_rng``, keeps NumPy's;
    so patch before other imports.

    Returns
    -------
    context manager
        At the end of a ``with`` block, NumPy's names and its global stream are as they were.

    Examples
    --------
    >>> with rv.patch_numpy():
    ...     np.random.default_rng(1).random() == rv.default_rng(1).random()
    True
    >>> type(np.random.default_rng(1).bit_generator).__name__
    'PCG64'
    """
    return Patch()
