# A law with checked parameters.

from cpython.exc cimport PyErr_CheckSignals
from cpython.pyport cimport PY_SSIZE_T_MAX
from driver.law cimport (
    admits, broken_relation, cheap_table_from, Column, FLOAT32_ONLY, has_relations, INTEGER, Law,
    MAX_ARITY, Part, PARTS, PLACE, Relation, scopes_of, TABLE, table_for, Value,
)
from engine.source cimport BLOCK, close_workspace, Source, Words, Workspace
from libc.stdlib cimport free
# From chunks.pxi: lay_out, Task
# From feed.pxi: Feed
# From operands.pxi: Arguments, describe, describe_places, load_columns, MAX_DIMS, open_columns
# From output.pxi: allocate, broadcast, check_out, draws_shape, output_dtype
# From parameters.pxi: all_related, at_index, check_array, check_scalars, read_parameter,
#     refuse_row, refuse_value
# From parts.pxi: fill_slot, zeroed
# From scratch.pxi: borrow_workspace
# From small.pxi: draw_patiently, draw_small, is_small, Small
# From threads.pxi: run_task

cimport cython

import numpy as np


# Measured: from here up a sampler is ahead of NumPy even if it builds its layers for one fill.
LARGE_FILL = 32768


cdef bint has_wrapped(object counts, object dtype) except -1:
    """Whether a negative count was written as a uint64. Narrower types are checked as they fill."""
    return np.dtype(dtype) == np.uint64 and np.max(counts, initial=0) >= 2 ** 63


@cython.final
@cython.freelist(8)
cdef class Plan:
    """A law with checked parameters. What it draws is fixed once it is shared."""

    cdef const Law* law
    cdef Value values[MAX_ARITY]
    cdef list arrays  # the array behind each parameter, or None; itself None if there is none
    cdef void* table
    cdef bint varies
    cdef list owned  # the plans that it holds, and all that points to them
    # Fills of `large_from` items or more, unless that is 0, use another plan: by default the same
    # law from a table. It is made when it is first needed.
    cdef readonly Py_ssize_t large_from
    cdef object make_large
    cdef Plan large
    cdef readonly tuple batch_shape, event_shape
    cdef readonly int depth  # of the plans within it
    cdef public int nesting  # how many levels of those take their buffers from its workspace

    def __dealloc__(self):
        free(self.table)

    @property
    def discrete(self):
        return self.law.result == INTEGER

    @property
    def addresses(self):
        """Of the law and of its parameters, for compiled callers."""
        return <size_t>self.law, <size_t>&self.values[0]

    @property
    def is_deferred(self):
        return self.make_large is not None

    @property
    def has_made_large(self):
        return self.large is not None

    cdef int read(self, const Law* law, tuple given, tuple event, bint strict) except -1:
        self.take(law, given, event)
        if self.varies:
            return self.check_arrays(strict)
        return check_scalars(law, self.values, strict)

    cdef int take(self, const Law* law, tuple given, tuple event) except -1:
        cdef int j
        assert len(given) >= law.arity
        self.law, self.batch_shape, self.event_shape = law, (), event
        for j in range(law.arity):
            if law.rules[j].kind == PARTS:
                self.hold(j, given[j][0], given[j][1])
                continue
            if law.rules[j].kind == PLACE:
                array = given[j] or None
            else:
                array = read_parameter(&law.rules[j], given[j], &self.values[j])
            if array is not None:
                if self.arrays is None:
                    self.arrays = [None] * law.arity
                self.arrays[j] = array
                if law.rules[j].kind != TABLE:
                    self.broadcast_with(array if type(array) is tuple else array.shape)
        return 0

    cdef hold(self, int j, list plans, tuple batch):
        """The parts' array parameters are found by a row's number in `batch`."""
        cdef cnp.ndarray table = zeroed(len(plans) * sizeof(Part))
        cdef Part* part = <Part*>table.data
        cdef Plan plan
        self.owned, self.values[j].table = [table, plans], part
        for plan in plans:
            part.law, part.values = plan.law, plan.values
            self.depth = max(self.depth, plan.depth + 1)
            self.nesting = max(self.nesting, plan.nesting + 1)
            for k in range(plan.law.arity if plan.varies else 0):
                if plan.places(k) is not None or plan.varying(k) is not None:
                    fill_slot(&part.slots[k], plan.arrays[k], batch, self.owned)
            part += 1

    cdef broadcast_with(self, tuple shape):
        cdef int j
        for length in shape:
            self.varies |= length != 1
        if not self.batch_shape or self.batch_shape == shape:
            self.batch_shape = shape
            return
        try:
            self.batch_shape = broadcast(self.batch_shape, shape)
        except ValueError:
            shapes = [
                f"{self.law.rules[j].name.decode()} with shape {self.arrays[j].shape}"
                for j in range(self.law.arity) if self.varying(j) is not None
            ]
            raise ValueError(f"cannot broadcast {' and '.join(shapes)}") from None

    cdef tuple places(self, int j):
        return self.arrays[j] if self.varies and self.law.rules[j].kind == PLACE else None

    cdef cnp.ndarray varying(self, int j):
        if not self.varies or self.law.rules[j].kind > INTEGER or self.arrays[j] is None:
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
            elif self.places(j) is not None:
                describe_places(&given.operands[j], self.places(j), ndim, shape)
        return copies

    cdef int check_arrays(self, bint strict) except -1:
        cdef Workspace* space = borrow_workspace()
        cdef int j
        try:
            for j in range(self.law.arity):
                array = self.varying(j)
                if array is not None:
                    check_array(self.law, j, array, strict, Source(NULL, space.start))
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
        cdef Py_ssize_t size = 1, start = 0, n, i
        for i, length in enumerate(self.batch_shape):
            shape[i] = length
            size *= shape[i]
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
                self.law, self.values[0].table = self.law.tabulated, self.table

    cpdef prefer_table(self, bint even_for_one=False):
        """For a plan that is kept. A cheap table serves any fill, a costly one large fills."""
        if self.law.tabulate != NULL and not self.varies:
            least = 1 if even_for_one else cheap_table_from(self.law)
            self.large_from = LARGE_FILL if self.law.table_min_draws else least

    def defer(self, Py_ssize_t items, make):
        """Leave fills of so many items or more to the plan that `make` returns."""
        self.large_from, self.make_large = items, make

    def copy(self):
        """The same law and parameters, for fills of every size."""
        cdef Plan plan = Plan.__new__(Plan)
        plan.law, plan.values, plan.varies = self.law, self.values, self.varies
        plan.arrays, plan.owned = self.arrays, self.owned
        plan.depth, plan.nesting = self.depth, self.nesting
        plan.batch_shape, plan.event_shape = self.batch_shape, self.event_shape
        return plan

    cpdef Plan for_fill(self, Py_ssize_t items):
        """The plan that draws so many items."""
        cdef Plan large
        if not 0 < self.large_from <= items:
            return self
        with cython.critical_section(self):
            if self.large is None:
                large = (self.make_large or self.copy)()
                if self.make_large is None:
                    large.tabulate(PY_SSIZE_T_MAX)
                if self.large is None:  # another thread may have run meanwhile
                    self.large = large
            return self.large

    @property
    def has_table(self):
        return self.for_fill(LARGE_FILL).table != NULL

    def draw(self, Feed feed not None, size=None, dtype=None, out=None):
        """Variates of shape size + event_shape. A single number is a Python float or int."""
        return self.variates(feed, size, dtype, out)

    cdef variates(self, Feed feed, size, dtype, out):
        cdef Py_ssize_t width = self.event_shape[0] if self.event_shape else 0
        cdef Small small
        cdef Plan plan
        if (
            dtype is None and out is None and not self.batch_shape
            and len(self.event_shape) == (width != 0) and is_small(size, width, &small)
        ):
            plan = self.for_fill(small.rows)
            if plan.law.takes_long:
                return draw_patiently(plan.law, feed, plan.values, &small)
            return draw_small(plan.law, feed, plan.values, &small, False, False)
        result = self.fill(feed, size, dtype, out, False)
        if dtype is not None and self.law.result == INTEGER and has_wrapped(result, dtype):
            raise OverflowError("a variate does not fit in dtype uint64")
        return result

    cdef fill(self, Feed feed, size, dtype, out, bint may_tabulate):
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
            plan = self.for_fill(items if self.owned is None else items // width)
        copies = plan.expose(&task.given, len(shape), result.shape, out)
        lay_out(
            &task, feed.words(), items // width, width, result.data, wanted.kind, wanted.itemsize
        )
        run_task(&task, feed, (plan, copies, result))
        return result.item() if size is None and out is None and result.ndim == 0 else result
