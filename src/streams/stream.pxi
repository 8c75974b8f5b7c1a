# The stream that Python sees.

from cpython.object cimport PyObject_GenericGetAttr, PyTypeObject
from driver.law cimport Value
from driver.prepared cimport Prepared
from engine.lanes cimport Engine, LANES
from engine.source cimport BLOCK
from libc.stdint cimport int64_t
from libc.string cimport memcpy
from rvgen_core._compiled._driver cimport Feed, run_job, seed_chunk, shape_of
# From blocks.pxi: Block, block_at, draws_to_repay
# From flow.pxi: Claim, close_claim, draw_claim, free_flow, hold, move_to, new_flow, open_claim,
#     position_of, values_ahead
# From lent.pxi: Lent

cimport cython
from cpython.object cimport PyTypeObject

import copyreg
from math import prod
import numpy as np
from rvgen_core._drawing._blocks import BLOCK_ITEMS, widened
from rvgen_core._generator import default_rng, Generator, resolve
from rvgen_core._package._numba_types import numba_type


cdef enum:
    STREAM_FORMAT = 1
    KEY_WORDS = 4 * LANES
    MOST_ROWS_IN_PYTHON = 8192  # measured: a call of a Python sampler is lost among so many

cdef const int64_t LAST_POSITION = 0x2000000000000000  # overflow
cdef object GENERATOR = Generator


cdef object part_of(law):
    """The built-in sampler that draws for any other."""
    if getattr(type(law), "_is_stock", False):
        return law
    # These are subclasses of `Sampler`, whose method makes a stream.
    from rvgen_core._interface._foreign import as_part
    from rvgen_core._interface._sampler import as_sampler
    return as_part(as_sampler("law", law))


cdef cnp.ndarray block_in_python(part, const Engine* key, Block block):
    """From a generator with a seed sequence, since a user's sampler may spawn from it."""
    cdef Engine engine
    seed_chunk(key, block.number, &engine)
    rng = default_rng(<object>engine.s[0][0] << 64 | engine.s[1][0])
    try:
        return np.asarray(part.sample((block.rows, *part.batch_shape), rng=rng))
    except StopIteration as error:  # it would end the caller's loop in silence
        raise RuntimeError("the stream's law raised StopIteration") from error


@cython.final
@cython.no_gc_clear
cdef class Stream:
    """Stream(law, rng=None)

    An endless iterator over independent draws of one law, which it makes ahead in blocks.

    It gives a loop the speed of a large sample. Its n-th value depends on the law, the key and n
    alone, so any mix of ``next`` and `take`, in Python, Cython or Numba, gives one sequence. A copy
    or a pickle goes on from the same place. Use it from one thread at a time.

    Parameters
    ----------
    law : Sampler or SciPy law
        What to draw. ``law.stream(rng)`` is the usual way to write this.
    rng : None, seed, SeedSequence, BitGenerator or Generator, optional
        It gives the key, once. The stream keeps no tie to it.

    Attributes
    ----------
    law : Sampler
        As given.
    position : int
        How many values have been taken.

    Examples
    --------
    >>> service = rv.Gamma(2.5).stream(1)
    >>> [next(service), *service.take(2)] == rv.Gamma(2.5).stream(1).take(3).tolist()
    True
    """

    def __init__(self, law, rng=None):
        cdef Engine key
        self.open(law, NULL)
        (<Feed?>(rng if type(rng) is GENERATOR else resolve(rng))._feed).give_key(&key)
        self.flow.key = key

    def __dealloc__(self):
        free_flow(self.flow)

    cdef int open(self, law, Flow* flow) except -1:
        """It owns the flow from now on, or a new one."""
        part = part_of(law)
        cdef Lent lent = PyObject_GenericGetAttr(part, "_lent")
        with cython.critical_section(self):
            if self.flow != NULL:
                raise TypeError("a stream cannot be set up twice")
            flow = flow or new_flow()
            if flow == NULL:
                raise MemoryError
            self.law, self.part, self.lent = law, part, lent
            self.is_boolean, self.held = lent.flows and lent.dtype.kind == c"b", (0, ())
            flow.law = &lent.prepared if lent.flows else NULL
            self.flow = flow
        return 0

    cdef Flow* opened(self) except NULL:
        if self.flow == NULL:
            raise TypeError("this stream was never set up")
        return self.flow

    @property
    def position(self):
        return position_of(self.opened())

    @property
    def _numba_type_(self):
        self.type_in_numba = self.type_in_numba or numba_type(self)
        return self.type_in_numba

    @property
    def _part(self):
        self.opened()
        return self.part

    def __iter__(self):
        return self

    def __next__(self):
        cdef Flow* flow = self.flow if self.flow != NULL else self.opened()
        cdef Py_ssize_t i
        cdef Value value
        with cython.critical_section(self):
            i = flow.next
            if i < flow.reals:
                flow.next = i + 1
                return flow.values[i].real
            if i < flow.ints and not self.is_boolean:
                flow.next = i + 1
                return flow.values[i].integer
        if flow.law == NULL:
            return self.take_in_python(1, True)
        self.fill(1, &value)
        if not flow.law.counts:
            return value.real
        return bool(value.integer) if self.is_boolean else value.integer

    def take(self, size):
        """The next values, as a new array.

        Parameters
        ----------
        size : int or tuple of ints
            The result has shape ``size + batch_shape + event_shape``, and is filled in C order.

        Examples
        --------
        >>> rv.Dirichlet([1, 2, 3]).stream(1).take(5).shape
        (5, 3)
        """
        cdef Flow* flow = self.opened()
        if size is None:
            raise TypeError("size must be an integer or a tuple of them: for one value, use next")
        cdef tuple shape = shape_of(size)
        cdef cnp.ndarray values
        n = shape[0] if len(shape) == 1 else prod(shape)
        if n > LAST_POSITION - position_of(flow):
            raise ValueError(f"size is too large for an array, got {size}")
        if flow.law == NULL:
            values = self.take_in_python(n, False)
            return values.reshape(shape + np.shape(values)[1:])
        values = np.empty(shape, np.int64 if flow.law.counts else np.float64)
        self.fill(n, <Value*>values.data)
        if values.descr is self.lent.dtype:
            return values
        return values.astype(self.lent.dtype, copy=False)

    cdef int fill(self, Py_ssize_t n, Value* out) except -1:
        cdef Prepared* law = self.flow.law
        cdef Claim claim
        cdef bint is_drawn = False
        with cython.critical_section(self):
            open_claim(&claim, self.flow, n, out)
        if claim.position == claim.stop:
            return 0
        try:
            if draws_to_repay(claim.stop - 1) >= law.large_from:
                self.lent.make_large()
            run_job(draw_claim, &claim, n > BLOCK or law.plain.law.takes_long)
            is_drawn = True
        finally:
            with cython.critical_section(self):
                close_claim(&claim, is_drawn)
        return 0

    cdef tuple block_with(self, int64_t position):
        """The position of its first draw, and its draws. The stream holds it for the next call."""
        cdef tuple held = self.held
        if 0 <= position - <int64_t>held[0] < len(held[1]):
            return held
        items = max(prod(self.part.batch_shape) * prod(self.part.event_shape), 1)
        most = min(1 << max((BLOCK_ITEMS // items).bit_length() - 1, 0), MOST_ROWS_IN_PYTHON)
        cdef Block block = block_at(position, most)
        held = self.held = block.start, block_in_python(self.part, &self.flow.key, block)
        return held

    cdef object take_in_python(self, Py_ssize_t n, bint is_next):
        cdef Flow* flow = self.flow
        cdef int64_t first, start, position
        with cython.critical_section(self):
            first = position = flow.start
            flow.start += n
        try:
            if is_next:
                start, block = self.block_with(first)
                return block[first - start].copy() if block.ndim > 1 else block.item(first - start)
            part = self.part
            values = np.empty((n, *part.batch_shape, *part.event_shape), part.dtype)
            while position < first + n:
                start, block = self.block_with(position)
                block = block[position - start:first + n - start]
                values = widened(values, values[:position - first].size, block.dtype)
                values[position - first:position - first + len(block)] = block
                position += len(block)
            return values
        except BaseException:
            with cython.critical_section(self):
                flow.start = first if flow.start == first + n else flow.start
            raise

    def __repr__(self):
        return f"<Stream of {self.law!r} at position {self.position}>"

    def __reduce__(self):
        """The values that were drawn ahead go too, so a release that draws others keeps them."""
        cdef Flow* flow = self.opened()
        cdef cnp.ndarray key = np.empty(KEY_WORDS, np.uint64), room = np.empty(BLOCK, np.int64)
        cdef int64_t position
        cdef Py_ssize_t n
        memcpy(key.data, flow.key.s, sizeof(flow.key.s))
        with cython.critical_section(self):
            position, n, (start, block) = position_of(flow), values_ahead(flow), self.held
            memcpy(room.data, flow.values + flow.next, n * sizeof(Value))
        if flow.law != NULL:
            ahead = room[:n].view(np.int64 if flow.law.counts else np.float64).copy()
        else:
            ahead = block[position - start:] if 0 <= position - start < len(block) else ()
        state = {"format": STREAM_FORMAT, "law": self.law, "key": key.astype("<u8").tobytes()}
        return copyreg.__newobj__, (Stream,), state | {"position": position, "ahead": ahead}

    def __setstate__(self, dict state not None):
        cdef cnp.ndarray key, ahead
        if state.get("format") != STREAM_FORMAT:
            raise ValueError(
                f"this release reads stream format {STREAM_FORMAT}, got {state.get('format')!r}"
            )
        key, position = np.frombuffer(state["key"], "<u8").astype(np.uint64), state["position"]
        if len(key) != KEY_WORDS or not 0 <= position <= LAST_POSITION:
            raise ValueError(f"a stream needs a key of {KEY_WORDS} words, and a position >= 0")
        self.open(state["law"], NULL)
        memcpy(self.flow.key.s, key.data, sizeof(self.flow.key.s))
        move_to(self.flow, position)
        if self.flow.law == NULL:
            self.held = position, np.asarray(state["ahead"])
            return
        ahead = np.array(state["ahead"][:BLOCK], np.int64 if self.flow.law.counts else np.float64)
        hold(self.flow, <Value*>ahead.data, min(cnp.PyArray_SIZE(ahead), BLOCK))


# Pickles name a class by its module, and a compiled class takes that from this name.
(<PyTypeObject*>Stream).tp_name = "rvgen_core.Stream"
