"""What `numpy.random.RandomState` is under the patch."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial, update_wrapper
from typing import Any

import numpy as np
from numpy.random import MT19937

from rvgen_core._compiled._engine import Xoshiro256x8
from rvgen_core._generator._random_state import ENGINE, RandomState
from rvgen_core._generator._stand_in import NumpyRandomState, StandIn, stand_in

METHODS = [x for x in vars(NumpyRandomState) if x[0] != "_" and x not in ("seed", "set_state")]


def _is_ours(state: Any) -> bool:
    if isinstance(state, dict):
        return state.get("bit_generator") == ENGINE
    name = state[0] if isinstance(state, Sequence) and state else None
    return isinstance(name, str) and name == ENGINE


class _Twin:
    """It draws for a frozen state that has been given one of ours, through methods of the instance.

    NumPy's own methods, which a subclass may call, share its engine meanwhile.
    """

    def __init__(self, owner: Any) -> None:
        engine = owner._bit_generator
        self.owner, self.is_drawing = owner, False
        self.ours = RandomState(engine if isinstance(engine, Xoshiro256x8) else 0)
        self.twister = engine if isinstance(engine, MT19937) else MT19937(0)
        inherited = (x for x in METHODS if getattr(type(owner), x) is getattr(NumpyRandomState, x))
        self.methods = {
            name: update_wrapper(partial(self._call, name), getattr(NumpyRandomState, name))
            for name in inherited
        }

    def _call(self, name: str, /, *arguments: Any, **keywords: Any) -> Any:
        if self.is_drawing:
            return getattr(self.ours, name)(*arguments, **keywords)
        return getattr(NumpyRandomState, name)(self.owner, *arguments, **keywords)

    def start(self) -> None:
        vars(self.owner).update(self.methods | vars(self.owner))
        self._use(self.ours._bit_generator, True)

    def stop(self) -> None:
        own = vars(self.owner)
        for name in [x for x, method in self.methods.items() if own.get(x) is method]:
            del own[name]
        self._use(self.twister, False)

    def _use(self, engine: np.random.BitGenerator, is_drawing: bool) -> None:
        with self.owner._bit_generator.lock:
            NumpyRandomState.__init__(self.owner, engine)
            self.is_drawing = is_drawing


def _twin_of(state: Any) -> _Twin | None:
    """A subclass's `__getattr__` is not asked, since it may not be ready."""
    return vars(state).get("_twin") if type(state).__dictoffset__ else None


def _as_numpy(state: Any, method: Any, *arguments: Any) -> None:
    """Call NumPy's `__init__`, `seed` or `set_state`. If it refuses, nothing changes."""
    twin = _twin_of(state)
    if twin is not None and twin.is_drawing:
        method(NumpyRandomState(0), *arguments)
        twin.stop()
    method(state, *arguments)


class FrozenState(NumpyRandomState, StandIn):
    """NumPy's own class, but that it also takes a state of the patched global stream.

    It then draws what that stream would, until it is seeded or given a state of its own kind. A
    program may call its methods on any other RandomState, as it could NumPy's.
    """

    __module__, __qualname__ = NumpyRandomState.__module__, "RandomState"

    def __init__(self, seed: Any = None) -> None:
        _as_numpy(self, NumpyRandomState.__init__, seed)
        is_numpys = RandomState not in type(self).__mro__
        if isinstance(seed, Xoshiro256x8) and is_numpys and type(self).__dictoffset__:
            twin = vars(self)["_twin"] = _Twin(self)  # so its copies, and its own states, replay it
            twin.start()

    def seed(self, seed: Any = None) -> None:
        engine = self._bit_generator
        if RandomState in type(self).__mro__:
            self.seed(seed)
        elif isinstance(engine, Xoshiro256x8) and _twin_of(self) is None:
            RandomState(engine).seed(seed)
        else:
            _as_numpy(self, NumpyRandomState.seed, seed)

    def set_state(self, state: Any) -> None:
        can_follow = hasattr(self, "__dict__") and isinstance(
            self._bit_generator, MT19937 | Xoshiro256x8
        )
        if RandomState in type(self).__mro__:
            self.set_state(state)
        elif can_follow and _is_ours(state):
            twin = vars(self)["_twin"] = _twin_of(self) or _Twin(self)
            twin.ours.set_state(state)
            twin.start()
        else:
            _as_numpy(self, NumpyRandomState.set_state, state)

    seed.__doc__, set_state.__doc__ = (
        NumpyRandomState.seed.__doc__,
        NumpyRandomState.set_state.__doc__,
    )


FrozenState.__name__ = "RandomState"
stand_in(FrozenState, NumpyRandomState)
