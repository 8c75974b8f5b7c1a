"""The one stream behind the legacy functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._engine import Xoshiro256x8
from rvgen_core._generator._random_state import RandomState
from rvgen_core._generator._stand_in import NumpyRandomState

if TYPE_CHECKING:
    from rvgen_core._package._typing import Integers


class GlobalState(RandomState):
    """Other states may follow it: they draw from its bit generator, whichever that is."""

    def __init__(self) -> None:
        self.followers: list[NumpyRandomState] = []
        super().__init__()
        self.is_seeded = False

    def _attach(self, bit_generator: np.random.BitGenerator) -> None:
        super()._attach(bit_generator)
        self.lead()

    def lead(self) -> None:
        """Point the followers here. That also drops the normal which NumPy's own may have kept."""
        for follower in self.followers:
            type(follower).__init__(follower, self._bit_generator)

    def seed(self, seed: Integers | None = None) -> None:  # type: ignore[override]
        """Seed the stream of the legacy functions.

        Parameters
        ----------
        seed : None, int or array_like of ints, optional
            Integers in [0, 2**32). None takes fresh entropy from the system.

        Returns
        -------
        None
            A bit generator from `set_bit_generator` stays, with a new state.

        Examples
        --------
        >>> rv.random.seed(1)
        >>> rv.random.rand() == rv.RandomState(1).rand()
        True
        """
        engine = self._own_engine or self._bit_generator
        if isinstance(engine, (Xoshiro256x8, np.random.MT19937)):
            super().seed(seed)
        else:
            engine.state = type(engine)(seed).state
        self.is_seeded = True
        self.lead()

    def set_state(self, state: Any) -> None:
        super().set_state(state)
        self.is_seeded = True
        self.lead()

    set_state.__doc__ = RandomState.set_state.__doc__

    def get_bit_generator(self) -> np.random.BitGenerator:
        """The bit generator from which the legacy functions draw.

        Examples
        --------
        >>> isinstance(rv.random.get_bit_generator(), np.random.BitGenerator)
        True
        """
        return self._bit_generator

    def set_bit_generator(self, bitgen: np.random.BitGenerator) -> None:
        """Make the legacy functions draw from this bit generator.

        Examples
        --------
        >>> engine = rv.Xoshiro256x8(1)
        >>> rv.random.set_bit_generator(engine)
        >>> rv.random.get_bit_generator() is engine
        True
        """
        if not hasattr(bitgen, "capsule") or isinstance(bitgen, type):
            raise ValueError(f"bitgen must be an instance of a bit generator, got {bitgen!r}")
        self._attach(bitgen)
        self._own_engine = bitgen if isinstance(bitgen, Xoshiro256x8) else None
        self.is_seeded = True

    def __reduce__(self) -> tuple[Any, ...]:
        """As in NumPy, a pickled function takes a copy of the stream with it."""
        rebuild, kind, state = super().__reduce__()
        return rebuild, kind, (*state[:-1], vars(self) | {"followers": []})

    def __setstate__(self, state: Any) -> None:
        vars(self).setdefault("followers", [])
        super().__setstate__(state)


GLOBAL = GlobalState()


class Follower(RandomState):
    """The patch's `numpy.random.mtrand._rand`: a seed or a state for it is one for the stream."""

    def seed(self, seed: Integers | None = None) -> None:  # type: ignore[override]
        if self in GLOBAL.followers:
            GLOBAL.seed(seed)
        else:
            super().seed(seed)

    def set_state(self, state: Any) -> None:
        if self in GLOBAL.followers:
            GLOBAL.set_state(state)
        else:
            super().set_state(state)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is a state of its own, with its own engine if it can have one."""
        version, engine, _, attributes = super().__reduce__()[2]
        own = engine if isinstance(engine, Xoshiro256x8) else None
        return RandomState, (0,), (version, engine, own, attributes)
