# A law with checked parameters.

@cython.final
@cython.freelist(8)
cdef class Plan:
    """A law with checked parameters. Read-only once it is shared."""

    cdef const Law* law
    cdef Value values[MAX_ARITY]
    cdef list arrays  # the array behind each parameter, or None; itself None if there is none
    cdef void* table
    cdef bint varies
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
        cdef int j
        for j in range(self.law.arity):
            array = self.varying(j)
            if array is not None:
                check_array(&self.law.rules[j], array, strict)
            elif not admits(&self.law.rules[j], self.values[j], strict):
                refuse_value(&self.law.rules[j], self.values[j], "")
        if self.law.relations[0].holds != NULL:
            self.check_relations(strict)
        return 0

    cdef int check_relations(self, bint strict) except -1:
        cdef cnp.npy_intp shape[MAX_DIMS]
        cdef Arguments given
        cdef Words buffers[MAX_ARITY]
        cdef Column args[MAX_ARITY]
        cdef const Relation* relation
        cdef Py_ssize_t size = prod(self.batch_shape), start = 0, n, i
        for i, length in enumerate(self.batch_shape):
            shape[i] = length
        self.expose(&given, len(self.batch_shape), shape, None)
        open_columns(&given, min(size, <Py_ssize_t>BLOCK), buffers, args)
        while start < size:
            n = min(size - start, <Py_ssize_t>BLOCK)
            load_columns(&given, start, n, buffers, args)
            for i in range(n):
                relation = broken_relation(self.law, args, i, strict)
                if relation != NULL:
                    refuse_row(self.law, relation, args, i, at_index(start + i, self.batch_shape))
            start += n
            PyErr_CheckSignals()
        return 0

    cpdef bint tabulate(self, Py_ssize_t count=PY_SSIZE_T_MAX) noexcept:
        """Switch to a table if `count` draws repay one. Returns whether there is a table."""
        if self.law.tabulate != NULL and not self.varies:
            self.table = self.law.tabulate(self.values, count)
            if self.table != NULL:
                self.law, self.values[0].table = self.law.tabulated, self.table
        return self.table != NULL

    def draw(self, Stream stream not None, size=None, dtype=None, out=None):
        """Variates of shape size + event_shape. A single number is a Python float or int."""
        if dtype is None and out is None and not self.batch_shape:
            if size is None and not self.event_shape:
                return draw_one(self.law, stream, self.values)
            if is_few(size) and not self.event_shape:
                return draw_few(self.law, stream, self.values, size, False)
            if size is None and len(self.event_shape) == 1 and is_few(self.event_shape[0]):
                return draw_vector(self.law, stream, self.values, self.event_shape[0])
        return self.fill(stream, size, dtype, out, False)

    cdef fill(self, Stream stream, size, dtype, out, bint may_tabulate):
        cdef cnp.dtype wanted = output_dtype(self.law.result, dtype, out)
        cdef tuple shape = draws_shape(size, out, self.batch_shape, self.event_shape)
        cdef cnp.ndarray result
        cdef Py_ssize_t items, width = 1
        cdef Task task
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
        if may_tabulate:
            self.tabulate(items)
        _copies = self.expose(&task.given, len(shape), result.shape, out)
        lay_out(
            &task, &stream.source, items // width, width, result.data, wanted.kind, wanted.itemsize
        )
        run_task(&task, stream)
        if task.out_of_memory:
            raise MemoryError
        if task.overflowed:
            raise OverflowError(f"a variate does not fit in dtype {wanted}")
        return result.item() if size is None and out is None and result.ndim == 0 else result
