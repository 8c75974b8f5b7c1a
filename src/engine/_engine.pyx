"""The built-in engine as a NumPy bit generator."""

cimport numpy as cnp
from cpython.number cimport PyNumber_Index
from cpython.object cimport PyTypeObject
from libc.stdint cimport UINT32_MAX, UINT64_MAX, uint32_t, uint64_t
from numpy.random cimport BitGenerator
from numpy.random.bit_generator cimport SeedSequence

from engine.lanes cimport LANES, Engine, engine_next
from engine.seeds cimport pool_of, POOL_SIZE, seed_from_pool, STATE_WORDS

from os import urandom

import numpy as np

cnp.import_array()

include "fragments.pxi"

cdef enum:
    STATE_FORMAT = 1
    # The packed state is 32-bit items: the words' halves, low first, lane after lane; the next
    # lane; `has_uint32`; `uinteger`; and the number of this format.
    PACKED_FORMAT = 1
    PACKED_LENGTH = 2 * STATE_WORDS + 4


cdef dict GUESTS = {
    name: getattr(np.random, name) for name in ("MT19937", "PCG64", "PCG64DXSM", "Philox", "SFC64")
}


cdef uint64_t bounded(str name, object value, uint64_t most) except? 1:
    cdef uint64_t number
    value = PyNumber_Index(value)
    try:
        number = value
        if number <= most:
            return number
    except OverflowError:
        pass
    raise ValueError(f"{name} must be in [0, {<object>most + 1}), got {value}")


cdef int read_lanes(object given, Engine* engine) except -1:
    cdef list lanes = list(given)
    cdef Py_ssize_t lane, i
    for lane in range(LANES):
        words = list(lanes[lane]) if len(lanes) == LANES else []
        if len(words) != 4:
            raise ValueError("state must hold 8 lanes of 4 words")
        for i in range(4):
            engine.s[i][lane] = bounded("a state word", words[i], UINT64_MAX)
    return 0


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
    cdef readonly BitGenerator _guest
    cdef dict guests  # one of each kind, kept since code without the lock may be drawing from it

    def __cinit__(self, *args, **kwargs):
        self._bitgen.next_uint64 = next_uint64
        self._bitgen.next_uint32 = next_uint32
        self._bitgen.next_double = next_double
        self._bitgen.next_raw = next_raw

    def __init__(self, seed=None):
        if seed is None:  # as `SeedSequence` does
            seed = int.from_bytes(urandom(4 * POOL_SIZE), "little")
        BitGenerator.__init__(self, plain_sequence(seed, ()) if is_plain(seed, ()) else seed)
        self.lock = CountedLock()
        self._bitgen.state = &self.engine
        seed_from_sequence(&self.engine, self._seed_seq)
        self.host(None)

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
        cdef CountedLock lock = <CountedLock?>self.lock
        cdef bint locked = lock.enter()
        cdef Engine engine = self.engine
        lock.leave(locked)
        return engine

    cdef restore(self, Engine engine):
        cdef int i
        for i in range(LANES):
            if not engine.s[0][i] | engine.s[1][i] | engine.s[2][i] | engine.s[3][i]:
                raise ValueError("no lane of a state may be all zeros")
        cdef CountedLock lock = <CountedLock?>self.lock
        cdef bint locked = lock.enter()
        self.engine = engine
        self.host(None)
        lock.leave(locked)

    cdef host(self, BitGenerator guest):
        """Pass on this bit generator's words, or with None those of the lanes."""
        self.engine.guest = NULL if guest is None else &guest._bitgen
        self._bitgen.next_uint64 = next_uint64 if guest is None else next_of_guest
        if (guest is None) != (self._guest is None):
            self._ctypes = self._cffi = None
        self._guest = guest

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
        engine.lane = bounded("next_lane", items[0], LANES - 1)
        engine.has_half, engine.half = bounded("has_uint32", items[1], 1), items[2]
        self.restore(engine)

    @property
    def state(self):
        """The whole state, as a dict of plain Python values that can be assigned back.

        A state that one of NumPy's bit generators saved can be assigned too. The engine then gives
        that one's words, at that one's speed, until it is given a state of its own kind.
        """
        if (guest := self._guest) is not None:
            with self.lock:
                return guest.state
        cdef Engine engine = self.snapshot()
        cdef int i
        lanes = [
            [engine.s[0][i], engine.s[1][i], engine.s[2][i], engine.s[3][i]] for i in range(LANES)
        ]
        return {
            "bit_generator": "Xoshiro256x8",
            "format": STATE_FORMAT,
            "state": {"lanes": lanes, "next_lane": engine.lane},
            "has_uint32": engine.has_half,
            "uinteger": engine.half,
        }

    @state.setter
    def state(self, value):
        cdef Engine engine
        if not isinstance(value, dict):
            raise TypeError(f"state must be a dict, got {type(value).__name__}")
        name = value.get("bit_generator")
        if isinstance(name, str) and name in GUESTS:
            guest = GUESTS[name](0)
            try:
                guest.state = value
            except KeyError as missing:
                raise ValueError(f"state lacks the key {missing}") from None
            with self.lock:
                self.guests = self.guests or {}
                guest = self.guests.setdefault(name, guest)
                guest.state = value
                self.host(guest)
            return
        if name != "Xoshiro256x8":
            raise ValueError(f"state must be that of a Xoshiro256x8 or of NumPy's, got {name!r}")
        if value.get("format") != STATE_FORMAT:
            raise ValueError(
                f"this release reads state format {STATE_FORMAT}, got {value.get('format')!r}"
            )
        try:
            read_lanes(value["state"]["lanes"], &engine)
            engine.lane = bounded("next_lane", value["state"]["next_lane"], LANES - 1)
            engine.has_half = bounded("has_uint32", value["has_uint32"], 1)
            engine.half = bounded("uinteger", value["uinteger"], UINT32_MAX)
        except KeyError as missing:
            raise ValueError(f"state lacks the key {missing}") from None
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
        cdef Xoshiro256x8 other = type(self)()
        if (guest := self._guest) is not None:
            other.state = guest.jumped(jumps).state
        else:
            jump(&engine, PyNumber_Index(jumps) << 128)
            other.engine = engine
        return other

    def advance(self, delta):
        """Move on as if `delta` raw words had been drawn, and return this engine.

        `delta` may be negative or huge. A variate may take any number of words. With a state of
        NumPy's, this and `jumped` are those of NumPy's bit generator.

        Examples
        --------
        >>> words = rv.Xoshiro256x8(1).random_raw(1001)
        >>> rv.Xoshiro256x8(1).advance(1000).random_raw() == words[-1].item()
        True
        """
        steps, words = divmod(PyNumber_Index(delta), LANES)
        with self.lock:
            if self._guest is not None:
                self._guest.advance(delta)
                return self
            jump(&self.engine, steps)
            for _ in range(words):
                engine_next(&self.engine)
        return self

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
        if self._guest is not None:
            return type(self), (0,), (self.state, self._seed_seq)
        packed = self._packed.astype("<u4", copy=False).tobytes()
        return type(self), (0,), (packed, self._seed_seq)

    def __setstate__(self, saved):
        state, sequence = saved
        if isinstance(state, dict):  # a guest's, or a pickle of 0.1
            self.state = state
        else:
            self._packed = np.frombuffer(state, "<u4")
        self._seed_seq = sequence


# Pickles name a class by its module, and a compiled class takes that from this name.
(<PyTypeObject*>Xoshiro256x8).tp_name = "rvgen_core.Xoshiro256x8"
