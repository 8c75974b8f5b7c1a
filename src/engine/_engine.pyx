"""The built-in engine as a NumPy bit generator."""

cimport numpy as cnp
from cpython.object cimport PyTypeObject
from libc.stdint cimport uint32_t, uint64_t
from numpy.random cimport BitGenerator
from numpy.random.bit_generator cimport SeedSequence

from engine.lanes cimport LANES, Engine, engine_next
from engine.seeds cimport pool_of, POOL_SIZE, seed_from_pool, STATE_WORDS
from vecmath.bits cimport two_to

import operator

import numpy as np

cnp.import_array()

include "fragments.pxi"

cdef enum:
    STATE_FORMAT = 1
    # The packed state is 32-bit items: the words' halves, low first, lane after lane; the next
    # lane; `has_uint32`; `uinteger`; and the number of this format.
    PACKED_FORMAT = 1
    PACKED_LENGTH = 2 * STATE_WORDS + 4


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
    return (engine_next(<Engine*>state) >> 11) * two_to(-53)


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
        BitGenerator.__init__(self, plain_sequence(seed, ()) if is_plain(seed, ()) else seed)
        self.lock = CountedLock()
        self._bitgen.state = &self.engine
        seed_from_sequence(&self.engine, self._seed_seq)

    def _reseed(self, list words):
        """Start afresh in place, as from `SeedSequence(words)`.

        As after NumPy's legacy seeding, no seed sequence is left to spawn from.
        """
        cdef uint32_t[POOL_SIZE] few = [0, 0, 0, 0]
        cdef uint32_t pool[POOL_SIZE]
        cdef Engine engine
        cdef int i
        if len(words) <= POOL_SIZE:
            for i in range(len(words)):
                few[i] = words[i]
            pool_of(few, pool)
            seed_from_pool(&engine, pool, POOL_SIZE)
        else:
            seed_from_sequence(&engine, SeedSequence(words))
        self.restore(engine)
        self._seed_seq = None

    cdef Engine snapshot(self) except *:
        with self.lock:
            return self.engine

    cdef restore(self, Engine engine):
        cdef int i
        for i in range(LANES):
            if not engine.s[0][i] | engine.s[1][i] | engine.s[2][i] | engine.s[3][i]:
                raise ValueError("no lane of a state may be all zeros")
        with self.lock:
            self.engine = engine

    @property
    def _packed(self):
        """The state as one array, for pickles and for `RandomState.get_state`."""
        cdef Engine engine = self.snapshot()
        cdef cnp.ndarray packed = cnp.PyArray_SimpleNew(1, [PACKED_LENGTH], cnp.NPY_UINT32)
        cdef uint32_t* items = <uint32_t*>packed.data
        cdef int i
        for i in range(2 * STATE_WORDS):
            items[i] = <uint32_t>(engine.s[i // 2 % 4][i // 8] >> 32 * (i % 2))
        items += 2 * STATE_WORDS
        items[0], items[1], items[2] = engine.lane, engine.has_half, engine.half
        items[3] = PACKED_FORMAT
        return packed

    @_packed.setter
    def _packed(self, value):
        cdef cnp.ndarray packed = np.ascontiguousarray(value, np.uint32)
        cdef const uint32_t* items = <uint32_t*>packed.data
        cdef Engine engine
        cdef int i
        if cnp.PyArray_SIZE(packed) != PACKED_LENGTH or items[PACKED_LENGTH - 1] != PACKED_FORMAT:
            raise ValueError(
                f"this release reads a packed state of {PACKED_LENGTH} items that ends with the "
                f"format {PACKED_FORMAT}, got {packed}"
            )
        for i in range(STATE_WORDS):
            engine.s[i % 4][i // 4] = items[2 * i] | <uint64_t>items[2 * i + 1] << 32
        items += 2 * STATE_WORDS
        engine.lane = bounded("next_lane", items[0], LANES)
        engine.has_half, engine.half = bounded("has_uint32", items[1], 2), items[2]
        self.restore(engine)

    @property
    def state(self):
        """The whole state, as a dict of plain Python values that can be assigned back."""
        cdef Engine engine = self.snapshot()
        cdef int lane, i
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
        cdef Engine engine
        cdef int i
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
            engine.lane = bounded("next_lane", value["state"]["next_lane"], LANES)
            engine.has_half = bounded("has_uint32", value["has_uint32"], 2)
            engine.half = bounded("uinteger", value["uinteger"], 2**32)
        except KeyError as missing:
            raise ValueError(f"state lacks the key {missing}") from None
        if [len(words) for words in lanes] != [4] * LANES:
            raise ValueError("state must hold 8 lanes of 4 words")
        for i in range(STATE_WORDS):
            engine.s[i % 4][i // 4] = lanes[i // 4][i % 4]
        self.restore(engine)

    def jumped(self, jumps=1):
        """A new engine whose lanes are each ``jumps * 2**128`` steps ahead of this one's.

        Examples
        --------
        >>> engine = rv.Xoshiro256x8(1)
        >>> engine.jumped(2).state == engine.jumped().jumped().state
        True
        """
        cdef Engine engine = self.snapshot()
        jump(&engine, operator.index(jumps))
        cdef Xoshiro256x8 other = type(self)()
        other.engine = engine
        return other

    def spawn(self, int n_children):
        """Independent engines from this one's seed sequence. Safe to call from several threads.

        Examples
        --------
        >>> first, second = rv.Xoshiro256x8(1).spawn(2)
        >>> first.state != second.state
        True
        """
        return spawn_children(self, n_children)

    def __reduce__(self):
        packed = self._packed.astype("<u4", copy=False).tobytes()
        return type(self), (0,), (packed, self._seed_seq)

    def __setstate__(self, saved):
        state, sequence = saved
        if isinstance(state, dict):  # a pickle of 0.1
            self.state = state
        else:
            self._packed = np.frombuffer(state, "<u4")
        self._seed_seq = sequence


# Pickles name a class by its module, and a compiled class takes that from this name.
(<PyTypeObject*>Xoshiro256x8).tp_name = "rvgen_core.Xoshiro256x8"
