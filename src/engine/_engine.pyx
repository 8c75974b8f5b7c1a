"""The built-in engine as a NumPy bit generator."""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from numpy.random cimport BitGenerator

from engine.lanes cimport LANES, Engine, engine_next

import operator
from _thread import RLock

import numpy as np

from rvgen_core import _spawn

include "lock.pxi"

cdef enum:
    STATE_FORMAT = 1


cdef uint64_t next_uint64(void* state) noexcept nogil:
    return engine_next(<Engine*>state)


cdef uint32_t next_uint32(void* state) noexcept nogil:
    cdef Engine* engine = <Engine*>state
    cdef uint64_t word
    if engine.has_half:
        engine.has_half = False
        return engine.half
    word = engine_next(engine)
    engine.has_half = True
    engine.half = word >> 32
    return <uint32_t>word


cdef double next_double(void* state) noexcept nogil:
    return (engine_next(<Engine*>state) >> 11) * 2.0 ** -53


# A `bitgen_t` belongs to this engine if its `next_uint64` has this address.
NEXT_WORD_ADDRESS = <size_t>next_uint64


cdef object bounded(str name, object value, object limit):
    value = operator.index(value)
    if not 0 <= value < limit:
        raise ValueError(f"{name} must be in [0, {limit}), got {value}")
    return value


cdef class Xoshiro256x8(BitGenerator):
    """Xoshiro256x8(seed=None)

    Eight interleaved xoshiro256++ generators: the built-in engine.

    Word ``k`` of the raw stream comes from lane ``k % 8``. Each lane has period 2**256 - 1.
    The raw words for a seed, and the meaning of a saved `state`, never change. The engine is
    not cryptographically secure.

    Parameters
    ----------
    seed : None, int, array_like of ints or SeedSequence, optional
        Passed through `numpy.random.SeedSequence`. None takes fresh entropy from the system.

    References
    ----------
    Blackman and Vigna, "Scrambled linear pseudorandom number generators", ACM TOMS 47 (2021).

    Examples
    --------
    >>> engine = rv.Xoshiro256x8(1)
    >>> saved = engine.state
    >>> first = engine.random_raw()
    >>> engine.state = saved
    >>> engine.random_raw() == first
    True
    """

    cdef Engine engine

    def __cinit__(self, *args, **kwargs):
        self._bitgen.next_uint64 = next_uint64
        self._bitgen.next_uint32 = next_uint32
        self._bitgen.next_double = next_double
        self._bitgen.next_raw = next_uint64

    def __init__(self, seed=None):
        BitGenerator.__init__(self, seed)
        self.lock = CountedLock()
        self._bitgen.state = &self.engine
        self.load(self._seed_seq.generate_state(4 * LANES, np.uint64).reshape(LANES, 4).tolist())
        self.engine.lane = self.engine.has_half = self.engine.half = 0

    cdef load(self, list lanes):
        cdef int lane, i
        for lane in range(LANES):
            for i in range(4):
                self.engine.s[i][lane] = lanes[lane][i]

    @property
    def state(self):
        """The whole state, as a dict of plain Python values that can be assigned back."""
        cdef Engine engine
        cdef int lane, i
        with self.lock:
            engine = self.engine
        return {
            "bit_generator": "Xoshiro256x8",
            "format": STATE_FORMAT,
            "state": {
                "lanes": [[engine.s[i][lane] for i in range(4)] for lane in range(LANES)],
                "next_lane": engine.lane,
            },
            "has_uint32": engine.has_half,
            "uinteger": engine.half,
        }

    @state.setter
    def state(self, value):
        if not isinstance(value, dict):
            raise TypeError(f"state must be a dict, got {type(value).__name__}")
        if value.get("bit_generator") != "Xoshiro256x8":
            raise ValueError(
                f"state must be that of a Xoshiro256x8, got {value.get('bit_generator')!r}"
            )
        if value.get("format") != STATE_FORMAT:
            raise ValueError(
                f"this release reads state format {STATE_FORMAT}, got {value.get('format')!r}"
            )
        try:
            lanes = [
                [bounded("a state word", word, 2**64) for word in words]
                for words in value["state"]["lanes"]
            ]
            lane = bounded("next_lane", value["state"]["next_lane"], LANES)
            has_half = bounded("has_uint32", value["has_uint32"], 2)
            half = bounded("uinteger", value["uinteger"], 2**32)
        except KeyError as missing:
            raise ValueError(f"state lacks the key {missing}") from None
        if [len(words) for words in lanes] != [4] * LANES or not all(map(any, lanes)):
            raise ValueError("state must hold 8 lanes of 4 words, and no lane may be all zeros")
        with self.lock:
            self.load(lanes)
            self.engine.lane, self.engine.has_half, self.engine.half = lane, has_half, half

    def jumped(self, jumps=1):
        """A new engine whose lanes are each ``jumps * 2**128`` steps ahead of this one's.

        Examples
        --------
        >>> engine = rv.Xoshiro256x8(1)
        >>> engine.jumped(2).state == engine.jumped().jumped().state
        True
        """
        from rvgen_core._jump import advance

        steps = operator.index(jumps) << 128
        state = self.state
        state["state"]["lanes"] = advance(state["state"]["lanes"], steps)
        state["has_uint32"] = state["uinteger"] = 0
        engine = type(self)()
        engine.state = state
        return engine

    def spawn(self, int n_children):
        """Independent engines from this one's seed sequence. Safe to call from several threads.

        Examples
        --------
        >>> first, second = rv.Xoshiro256x8(1).spawn(2)
        >>> first.state != second.state
        True
        """
        return _spawn.spawn(self, n_children)

    def __reduce__(self):
        return type(self), (0,), (self.state, self._seed_seq)

    def __setstate__(self, saved):
        self.state, self._seed_seq = saved
