# A fill as blocks and chunks. Nothing here needs Python.
#
# With the built-in engine, a fill of more than one chunk takes a key of 32 words from the
# generator. Each chunk's engine is a hash of that key and the chunk's number, so it does not matter
# which thread draws it, or when. Any other fill is one sequential stream.

from cpython.pythread cimport (
    PyThread_acquire_lock, PyThread_release_lock, PyThread_type_lock, WAIT_LOCK,
)
from driver.law cimport Column, holds_plans, Law, MAX_ARITY, run_block
from engine.lanes cimport Engine, engine_fill, LANES
from engine.source cimport (
    BLOCK, close_workspace, fail, Fault, interrupted, new_words, next_word, open_workspace, Source,
    Supply, Words, Workspace,
)
from libc.stdint cimport uint64_t
from libc.stdlib cimport free, malloc
# From operands.pxi: Arguments, load_columns, open_columns
# From store.pxi: overflows_float32, store


cdef enum:
    CHUNK = 65536  # items; part of the streams. Measured: seeding a chunk is lost in the noise.

ctypedef struct Task:
    Arguments given
    Py_ssize_t rows        # variates to draw
    Py_ssize_t width       # items in each
    Py_ssize_t block_rows
    Py_ssize_t chunk_rows
    char* out
    char kind              # of the output's dtype
    int itemsize
    bint chunked
    Engine key
    uint64_t first_chunk   # the number from which they are counted
    # What the workers share. `turn` guards `claimed`; the flags only ever go from false to true.
    PyThread_type_lock turn
    Py_ssize_t claimed
    bint stopped
    bint overflowed
    bint out_of_memory
    Fault fault


cdef void lay_out(
    Task* task, Supply* supply, Py_ssize_t rows, Py_ssize_t width, void* out, char kind,
    int itemsize,
) noexcept nogil:
    task.rows, task.width = rows, width
    task.out, task.kind, task.itemsize = <char*>out, kind, itemsize
    width = 1 if holds_plans(task.given.law) else width  # a mixture's labels change no value
    task.block_rows = max(1, min(<Py_ssize_t>BLOCK, CHUNK // width))
    task.chunk_rows = task.block_rows * max(1, CHUNK // (task.block_rows * width))
    task.chunked = supply.engine != NULL and rows > task.chunk_rows
    if not task.chunked:
        task.chunk_rows = rows
    task.first_chunk, task.turn, task.claimed, task.fault.text = 0, NULL, 0, NULL
    task.stopped = task.overflowed = task.out_of_memory = False


cdef void take_key(Supply* supply, Engine* key) noexcept nogil:
    cdef int i
    if supply.engine != NULL:
        engine_fill(supply.engine, False, 4, &key.s[0][0], key)
        return
    for i in range(4 * LANES):
        key.s[i // LANES][i % LANES] = next_word(Source(supply, NULL))


cdef void seed_chunk(const Engine* key, uint64_t chunk, Engine* engine) noexcept nogil:
    """Each word is output `chunk` of SplitMix64, started from the key's word.

    Steele, Lea and Flood, "Fast splittable pseudorandom number generators", OOPSLA (2014).
    """
    cdef uint64_t z
    cdef int i, lane
    for i in range(4):
        for lane in range(LANES):
            z = key.s[i][lane] + (chunk + 1) * 0x9E3779B97F4A7C15ULL
            z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9ULL
            z = (z ^ z >> 27) * 0x94D049BB133111EBULL
            engine.s[i][lane] = z ^ z >> 31
    engine.lane = 0


cdef Py_ssize_t claim(Task* task) noexcept nogil:
    cdef Py_ssize_t chunk
    if task.turn != NULL:
        PyThread_acquire_lock(task.turn, WAIT_LOCK)
    chunk = task.claimed
    task.claimed += 1
    if task.turn != NULL:
        PyThread_release_lock(task.turn)
    return chunk


cdef inline void look_ahead(Task* task, Supply* supply, Py_ssize_t start) noexcept nogil:
    """Have the next block's output cached. A write maps its page, which a prefetch cannot."""
    cdef char* out = task.out + start * task.width * task.itemsize
    out[0] = 0
    supply.ahead = out


cdef inline void draw_block(
    Task* task, Source source, const Column* args, Py_ssize_t start, Py_ssize_t n, void* staging
) noexcept nogil:
    cdef const Law* law = task.given.law
    cdef char* out = task.out + start * task.width * task.itemsize
    if task.itemsize == 8:
        run_block(law, source, args, n, out)
    elif law.block32 != NULL:
        law.block32(source, args, n, out)
    else:
        source.supply.narrow, source.supply.unfit = task.kind == c"f", NULL
        run_block(law, source, args, n, staging)
        if not store(staging, n * task.width, task.kind, task.itemsize, out):
            task.overflowed = True
        if source.supply.unfit != NULL and overflows_float32(<double*>staging, n * task.width):
            fail(source, b"", source.supply.unfit, -1)


cdef void draw_chunks(Task* task, Source source) noexcept nogil:
    cdef Words buffers[MAX_ARITY]
    cdef Column args[MAX_ARITY]
    cdef void* staging = new_words(&source)
    cdef void* large_staging = NULL
    cdef Engine engine
    cdef Py_ssize_t longest = min(task.rows, task.block_rows), chunk, start, stop, n
    if task.itemsize != 8 and longest * task.width > BLOCK:
        staging = large_staging = malloc(8 * longest * task.width)
        if large_staging == NULL:
            task.out_of_memory = task.stopped = True
    open_columns(&task.given, longest, &source, buffers, args)
    while not task.stopped:
        chunk = claim(task)
        start = chunk * task.chunk_rows
        if start >= task.rows:
            break
        stop = min(start + task.chunk_rows, task.rows)
        if task.chunked:
            seed_chunk(&task.key, task.first_chunk + chunk, &engine)
            source.supply.engine, source.supply.ahead = &engine, NULL
        while start < stop:
            n = min(task.block_rows, stop - start)
            if start + n < stop:
                look_ahead(task, source.supply, start + n)
            load_columns(&task.given, start, n, buffers, args)
            draw_block(task, source, args, start, n, staging)
            start += n
            if interrupted(source):
                break
    free(large_staging)


cdef void work(Task* task, Supply supply) noexcept nogil:
    """Draw chunks on this thread until none is left."""
    cdef Workspace* space = open_workspace()
    if space == NULL:
        task.out_of_memory = task.stopped = True
        return
    supply.stopped = &task.stopped
    if supply.fault == NULL:
        supply.fault = &task.fault
    draw_chunks(task, Source(&supply, space.start))
    close_workspace(space)
