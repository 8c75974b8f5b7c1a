"""NumPy's legacy interface, on this library's kernels."""

from __future__ import annotations

import copyreg
import operator
import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, cast, overload

import numpy as np

from rvgen_core._compiled._driver import Feed
from rvgen_core._compiled._engine import Xoshiro256x8
from rvgen_core._generator._methods import LegacyMethods, SharedLaws
from rvgen_core._generator._stand_in import NumpyRandomState, StandIn
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from rvgen_core._package._typing import Integers

    StateTuple = tuple[str, NDArray[np.uint32], int, int, float]

ENGINE = "Xoshiro256x8"
PICKLE_FORMAT = 1
NEXT_LANE = 64  # its place in the engine's packed state
# Programs give one seed to `np.random.seed` and to `default_rng`, and NumPy's two streams are then
# unrelated. This first word, the letters "lgcy", keeps ours so.
LEGACY_MARK = 0x6C676379


def entropy_of(seed: Any) -> list[int]:
    """The words of a seed sequence, from a legacy seed: one or more integers of 32 bits."""
    if type(seed) is int and 0 <= seed < 2**32:
        return [LEGACY_MARK, 1, seed]
    if seed is None:
        return np.frombuffer(os.urandom(16), np.uint32).tolist()
    try:
        words = [operator.index(seed.squeeze() if hasattr(seed, "squeeze") else seed)]
    except TypeError:
        array = np.asarray(seed)
        if array.size and array.dtype.kind not in "biu":
            raise TypeError(f"seed must be an integer or hold integers, got {seed!r}") from None
        if array.ndim != 1 or not array.size:
            raise ValueError(f"seed must be 1-d and not empty, got shape {array.shape}") from None
        words = array.tolist()
    if min(words) < 0 or max(words) >= 2**32:
        raise ValueError(f"Seed must be between 0 and 2**32 - 1, got {seed!r}")
    # A seed sequence pads with zeros. The length keeps [7] and [7, 0] apart, as they are in NumPy.
    return [LEGACY_MARK, len(words), *words]


@public
class RandomState(SharedLaws, LegacyMethods, NumpyRandomState, StandIn):  # type: ignore[misc]
    """A `numpy.random.RandomState` whose methods all run on this library's kernels.

    The methods keep NumPy's legacy signatures and conventions, but not its values for a seed.

    Parameters
    ----------
    seed : None, int, array_like of ints or BitGenerator, optional
        Integers in [0, 2**32) seed the built-in engine, and None gives it fresh entropy. A bit
        generator is used as it is.

    Examples
    --------
    >>> rv.RandomState(42).randn(2, 3).shape
    (2, 3)
    """

    __slots__ = ("__dict__", "__weakref__", "_feed", "_own_engine")

    def __init__(self, seed: Integers | np.random.BitGenerator | None = None) -> None:
        if isinstance(seed, type):
            raise ValueError(f"seed must be an instance of a bit generator, got the class {seed}")
        given: Any = seed
        self._own_engine = None if hasattr(seed, "capsule") else Xoshiro256x8(entropy_of(seed))
        self._attach(self._own_engine or given)

    def _attach(self, bit_generator: np.random.BitGenerator) -> None:
        NumpyRandomState.__init__(self, bit_generator)
        self._feed = Feed(bit_generator)

    def seed(self, seed: Integers | None = None) -> None:  # type: ignore[override]
        """Start afresh, as a new `RandomState` with this seed would.

        Parameters
        ----------
        seed : None, int or array_like of ints, optional
            Integers in [0, 2**32). None takes fresh entropy from the system.

        Returns
        -------
        None
            A bit generator that was passed in must be a `Xoshiro256x8` or an `MT19937`.

        Examples
        --------
        >>> state = rv.RandomState()
        >>> state.seed(1)
        >>> state.rand() == rv.RandomState(1).rand()
        True
        """
        engine = self._own_engine or self._bit_generator
        if not isinstance(engine, Xoshiro256x8):
            NumpyRandomState.seed(self, cast(Any, seed))
            return
        engine._reseed(entropy_of(seed))
        if engine is not self._bit_generator:
            self._attach(engine)

    @overload  # type: ignore[override]
    def get_state(self, legacy: Literal[True] = True) -> StateTuple: ...
    @overload
    def get_state(self, legacy: Literal[False]) -> dict[str, Any]: ...
    @overload
    def get_state(self, legacy: bool) -> StateTuple | dict[str, Any]: ...
    def get_state(self, legacy: bool = True) -> StateTuple | dict[str, Any]:
        """The whole state, which `set_state` takes back.

        Parameters
        ----------
        legacy : bool, default True
            Whether to give a tuple. As in NumPy, a bit generator that has none warns.

        Returns
        -------
        tuple or dict
            The engine's name, an array of uint32, a position, 0 and 0.0; or the bit generator's
            own `state`, with ``has_gauss`` and ``gauss``. No normal is ever kept.

        Examples
        --------
        >>> rv.RandomState(1).get_state()[0]
        'Xoshiro256x8'
        """
        engine = self._bit_generator
        if legacy and isinstance(engine, Xoshiro256x8) and engine._guest is None:
            packed = engine._packed
            return ENGINE, packed, packed.item(NEXT_LANE), 0, 0.0
        state: dict[str, Any] = {**engine.state, "has_gauss": 0, "gauss": 0.0}
        if legacy and state["bit_generator"] == "MT19937":
            return "MT19937", state["state"]["key"], state["state"]["pos"], 0, 0.0
        if legacy:
            message = f"the state of a {state['bit_generator']} is a dict: pass legacy=False"
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        return state

    def set_state(self, state: Any) -> None:
        """Go back to a saved state.

        Parameters
        ----------
        state : tuple or dict
            From `get_state`. One that NumPy saved from its MT19937 is taken too: its words are then
            used, until the next seed.

        Returns
        -------
        None
            A state that is refused changes nothing.

        Examples
        --------
        >>> state = rv.RandomState(1)
        >>> saved, first = state.get_state(), state.rand()
        >>> state.set_state(saved)
        >>> state.rand() == first
        True
        """
        if not isinstance(state, dict | Sequence):
            raise TypeError(f"state must be a dict or a tuple, got {type(state).__name__}")
        name = state.get("bit_generator") if isinstance(state, dict) else state[0]
        engine = self._own_engine or self._bit_generator
        if isinstance(state, dict):
            if name is None or "state" not in state:
                raise ValueError("state must have the keys 'bit_generator' and 'state'")
            engine.state = state
        elif name == "MT19937":
            engine.state = {"bit_generator": name, "state": {"key": state[1], "pos": state[2]}}
        elif name == ENGINE and isinstance(engine, Xoshiro256x8):
            engine._packed = state[1]
        else:
            raise ValueError(f"state must be for a {type(engine).__name__}, got one for {name!r}")
        if engine is not self._bit_generator:
            self._attach(engine)

    def __getstate__(self) -> dict[str, Any]:
        return self.get_state(legacy=False)

    def __setstate__(self, state: Any) -> None:
        if not (isinstance(state, tuple) and isinstance(state[0], int)):
            self.set_state(state)  # as in NumPy
            return
        if state[0] != PICKLE_FORMAT:
            raise ValueError(f"this release reads pickle format {PICKLE_FORMAT}, got {state[0]}")
        _, bit_generator, self._own_engine, attributes = state
        self._attach(bit_generator)
        vars(self).update(attributes)

    def __reduce__(self) -> tuple[Any, ...]:
        state = PICKLE_FORMAT, self._bit_generator, self._own_engine, vars(self)
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]
