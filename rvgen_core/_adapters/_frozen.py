"""What `numpy.random.RandomState` is under the patch."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from rvgen_core._compiled._engine import Xoshiro256x8
from rvgen_core._generator._random_state import ENGINE, RandomState
from rvgen_core._generator._stand_in import NumpyRandomState, StandIn, stand_in

METHODS = [x for x in vars(NumpyRandomState) if x[0] != "_" and x not in ("seed", "set_state")]


def _is_ours(state: Any) -> bool:
    if isinstance(state, dict):
        return state.get("bit_generator") == ENGINE
    name = state[0] if isinstance(state, Sequence) and state else None
    return isinstance(name, str) and name == ENGINE


class FrozenState(NumpyRandomState, StandIn):
    """NumPy's own class, but that it also takes a state of the patched global stream.

    It then draws what that stream would, until it is seeded or given a state of its own kind.
    """

    __module__, __qualname__ = NumpyRandomState.__module__, "RandomState"

    def seed(self, seed: Any = None) -> None:
        self._stop_following()
        super().seed(seed)

    def set_state(self, state: Any) -> None:
        engine = self._bit_generator
        if _is_ours(state) and isinstance(engine, np.random.MT19937 | Xoshiro256x8):
            self._follow(state)
        else:
            self._stop_following()
            super().set_state(state)

    def _follow(self, state: Any) -> None:
        ours, own = RandomState(Xoshiro256x8(0)), vars(self)
        ours.set_state(state)
        inherited = [x for x in METHODS if getattr(type(self), x) is getattr(NumpyRandomState, x)]
        own.setdefault("_set_aside", self._bit_generator)
        own.update({name: getattr(ours, name) for name in inherited})
        NumpyRandomState.__init__(self, ours._bit_generator)

    def _stop_following(self) -> None:
        engine = vars(self).pop("_set_aside", None)
        if engine is not None:
            for name in METHODS:
                vars(self).pop(name, None)
            is_twister = isinstance(engine, np.random.MT19937)
            NumpyRandomState.__init__(self, engine if is_twister else np.random.MT19937(0))


FrozenState.__name__ = "RandomState"
stand_in(FrozenState, NumpyRandomState)
