# A law with checked parameters.

from cpython.exc cimport PyErr_CheckSignals
from cpython.pyport cimport PY_SSIZE_T_MAX
from driver.law cimport (
    admits, broken_relation, Column, FLOAT32_ONLY, has_relations, INTEGER, Law, MAX_ARITY, Relation,
    scopes_of, TABLE, table_for, Value,
)
from engine.source cimport BLOCK, close_workspace, Source, Words, Workspace
from libc.stdlib cimport free
# From chunks.pxi: lay_out, Task
# From operands.pxi: Arguments, describe, load_columns, MAX_DIMS, open_columns
# From output.pxi: allocate, check_out, draws_shape, output_dtype
# From parameters.pxi: all_related, at_index, check_array, check_scalars, read_parameter,
#     refuse_row, refuse_value
# From scratch.pxi: borrow_workspace
# From small.pxi: draw_small, is_small, Small
# From stream.pxi: Stream
# From threads.pxi: run_task

cimport cython

from math import prod
import numpy as np


# Measured: from here up a sampler is ahead of NumPy even if it builds its layers for one fill.
LARGE_FILL = 32768


@cython.final
@cython.freelist(8)
cdef class Plan:
    """A law with checked parameters. What it draws is fixed once it is shared."""

    cdef const Law* law
    cdef Value values[MAX_ARITY]
    cdef list arrays  # the array behind each parameter, or None; itself None if there is none
    cdef void* table
    cdef Value displaced  # the first parameter, if the table has taken its place
    cdef bint varies
    cdef bint defers_table  # until a large fill needs it
    cdef Plan large         # the plan for such fills, once it is made
    cdef readonly tuple batch_shape, event_shape

    def __dealloc__(self):
        free(self.table)

    @property
    def discrete(self):
        return self.law.result == INTEGER

    @property
    def addresses(self):
        """Of the law and of its parameters, for the C API."""
        return <size_t>self.law, <size_t>&self.values[0]

    cdef int read(self, const Law* law, tuple given, tuple event, bint strict) except -1:
        cdef int j
        assert len(given) >= law.arity
        self.law, self.batch_shape, self.event_shape = law, (), event
        for j in range(law.arity):
            array = read_parameter(&law.rules[j], given[j], &self.values[j])
            if array is not None:
                if self.arrays is None:
                    self.arrays = [None] * law.arity
                self.arrays[j] = array
                if law.rules[j].kind != TABLE:
                    self.broadcast_with(array)
        if self.varies:
            return self.check_arrays(strict)
        return check_scalars(law, self.values, strict)

    cdef broadcast_with(self, array):
        cdef int j
        self.varies |= cnp.PyArray_SIZE(array) != 1
        if not self.batch_shape or self.batch_shape == array.shape:
            self.batch_shape = array.shape
            return
        try:
            self.batch_shape = np.broadcast_shapes(self.batch_shape, array.shape)
        except ValueError:
            shapes = [
                f"{self.law.rules[j].name.decode()} with shape {self.arrays[j].shape}"
                for j in range(self.law.arity) if self.varying(j) is not None
            ]
            raise ValueError(f"cannot broadcast {' and '.join(shapes)}") from None

    cdef inline Value given(self, int j) noexcept:
        return self.displaced if j == 0 and self.table != NULL else self.values[j]

    cdef cnp.ndarray varying(self, int j):
        if not self.varies or self.law.rules[j].kind == TABLE or self.arrays[j] is None:
            return None
        return self.arrays[j] if cnp.PyArray_SIZE(self.arrays[j]) != 1 else None

    cdef list expose(self, Arguments* given, int ndim, const cnp.npy_intp* shape, object out):
        """Describe the parameters. Returns copies of those that filling `out` would overwrite."""
        cdef list copies = None
        cdef int j
        given.law, given.values = self.law, self.values
        for j in range(self.law.arity):
            given.operands[j].data = NULL
            array = self.varying(j)
            if array is not None:
                if out is not None and np.may_share_memory(array, out):
                    array = array.copy()
                    copies = [copies, array]
                describe(&given.operands[j], array, ndim, shape)
        return copies

    cdef int check_arrays(self, bint strict) except -1:
        cdef Workspace* space = borrow_workspace()
        cdef int j
        try:
            for j in range(self.law.arity):
                array = self.varying(j)
                if array is not None:
                    check_array(&self.law.rules[j], array, strict, Source(NULL, space.start))
                elif not admits(&self.law.rules[j], self.values[j], strict):
                    refuse_value(&self.law.rules[j], self.values[j], "")
        finally:
            close_workspace(space)
        return self.check_relations(scopes_of(strict))

    cdef int check_relations(self, int scopes) except -1:
        if not has_relations(self.law, scopes):
            return 0
        cdef Workspace* space = borrow_workspace()
        try:
            return self.check_rows(scopes, Source(NULL, space.start))
        finally:
            close_workspace(space)

    cdef int check_rows(self, int scopes, Source source) except -1:
        cdef cnp.npy_intp shape[MAX_DIMS]
        cdef Arguments given
        cdef Words buffers[MAX_ARITY]
        cdef Column args[MAX_ARITY]
        cdef const Relation* relation
        cdef Py_ssize_t size = prod(self.batch_shape), start = 0, n, i
        for i, length in enumerate(self.batch_shape):
            shape[i] = length
        self.expose(&given, len(self.batch_shape), shape, None)
        open_columns(&given, min(size, <Py_ssize_t>BLOCK), &source, buffers, args)
        while start < size:
            n = min(size - start, <Py_ssize_t>BLOCK)
            load_columns(&given, start, n, buffers, args)
            for i in range(0 if all_related(self.law, args, n, scopes) else n):
                relation = broken_relation(self.law, args, i, scopes)
                if relation != NULL:
                    refuse_row(self.law, relation, args, i, at_index(start + i, self.batch_shape))
            start += n
            PyErr_CheckSignals()
        return 0

    cdef void tabulate(self, Py_ssize_t count) noexcept:
        """Switch to a table if `count` draws repay one."""
        if not self.varies:
            self.table = table_for(self.law, self.values, count)
            if self.table != NULL:
                self.displaced = self.values[0]
                self.law, self.values[0].table = self.law.tabulated, self.table

    def prefer_table(self):
        """For a plan that is kept. A cheap table serves all its draws, a costly one large fills."""
        self.defers_table = self.law.table_min_draws > 0 and not self.varies
        if not self.defers_table:
            self.tabulate(PY_SSIZE_T_MAX)

    cpdef Plan for_fill(self, Py_ssize_t items):
        """The plan that draws so many items: this one, or one with its deferred table."""
        cdef Plan large
        if not self.defers_table or items < LARGE_FILL:
            return self
        with cython.critical_section(self):
            if self.large is None:
                large = Plan.__new__(Plan)
                large.law, large.values = self.law, self.values
                large.batch_shape, large.event_shape = self.batch_shape, self.event_shape
                large.tabulate(PY_SSIZE_T_MAX)
                self.large = large
            return self.large

    @property
    def has_table(self):
        return self.for_fill(LARGE_FILL).table != NULL

    def draw(self, Stream stream not None, size=None, dtype=None, out=None):
        """Variates of shape size + event_shape. A single number is a Python float or int."""
        cdef Py_ssize_t width = self.event_shape[0] if self.event_shape else 0
        cdef Small small
        if (
            dtype is None and out is None and not self.batch_shape
            and len(self.event_shape) == (width != 0) and is_small(size, width, &small)
        ):
            return draw_small(self.law, stream, self.values, &small, False, False)
        return self.fill(stream, size, dtype, out, False)

    cdef fill(self, Stream stream, size, dtype, out, bint may_tabulate):
        cdef cnp.dtype wanted = output_dtype(self.law.result, dtype, out)
        cdef tuple shape = draws_shape(size, out, self.batch_shape, self.event_shape)
        cdef cnp.ndarray result
        cdef Py_ssize_t items, width = 1
        cdef Plan plan = self
        cdef Task task
        if wanted.type_num == cnp.NPY_FLOAT:
            self.check_relations(FLOAT32_ONLY)
        if out is None:
            result = allocate(shape + self.event_shape, wanted)
        else:
            check_out(out, wanted, not (self.varies or self.event_shape))
            result = out
        items = cnp.PyArray_SIZE(result)
        if items == 0:
            return result
        for length in self.event_shape:
            width *= <Py_ssize_t>length
        # A table's values, rounded to float32, could leave the support that `block32` keeps.
        if wanted.itemsize == 8 or self.law.block32 == NULL:
            if may_tabulate:
                self.tabulate(items)
            plan = self.for_fill(items)
        copies = plan.expose(&task.given, len(shape), result.shape, out)
        lay_out(
            &task, &stream.supply, items // width, width, result.data, wanted.kind, wanted.itemsize
        )
        run_task(&task, stream, (plan, copies, result))
        return result.item() if size is None and out is None and result.ndim == 0 else result
