# Running a task: the lock, the GIL and the threads.

from cpython.pythread cimport PyThread_allocate_lock, PyThread_free_lock
from engine.source cimport BLOCK, Fault, Supply, supply_from
# From chunks.pxi: take_key, Task, work
# From feed.pxi: Feed
# From small.pxi: raise_fault
# From watch.pxi: Watch

cimport cython

from _thread import allocate_lock, start_new_thread
import numpy as np


@cython.final
cdef class Crew:
    """The extra threads of one fill. They last no longer than it, so forking is safe.

    The crew owns all that they touch. An interpreter that exits ends a daemon thread without
    unwinding it, so the caller's stack may be gone while they still work.
    """

    cdef Task task
    cdef object owners  # of the parameters and the output
    cdef list running   # a held lock for each thread

    def __dealloc__(self):
        if self.task.turn != NULL:
            PyThread_free_lock(self.task.turn)

    cdef start(self, const Task* task, object owners, Py_ssize_t count):
        self.task, self.owners, self.running = task[0], owners, []
        self.task.turn = PyThread_allocate_lock()
        if self.task.turn == NULL:
            raise MemoryError
        for _ in range(count):
            done = allocate_lock()
            done.acquire()
            try:
                start_new_thread(self.help, (done,))
            except RuntimeError:
                break  # fewer threads draw the same values
            self.running.append(done)

    def help(self, done):
        with nogil:
            work(&self.task, supply_from(NULL, NULL))
        done.release()

    cdef join(self, Watch watch):
        """Wait for every thread, even through Ctrl-C: they write to the caller's array."""
        while self.running:
            try:
                self.running[0].acquire()
                del self.running[0]
            except BaseException as error:
                self.task.stopped, watch.error = True, error
        self.owners = None


cdef int report(const Task* task) except -1:
    raise_fault(&task.fault)
    if task.out_of_memory:
        raise MemoryError
    if task.overflowed:
        dtype = "bool" if task.kind == c"b" else np.dtype(f"{chr(task.kind)}{task.itemsize}")
        raise OverflowError(f"a variate does not fit in dtype {dtype}")
    return 0


cdef int run_task(Task* task, Feed feed, object owners) except -1:
    # Too short to be worth giving up the GIL.
    if task.rows * task.width <= BLOCK and not task.given.law.takes_long:
        locked = feed.enter()
        work(task, feed.words()[0])
        feed.leave(locked)
        return report(task)
    cdef Watch watch = Watch(feed)
    cdef Supply supply = watch.supply()
    watch.lock()
    if task.chunked:
        take_key(&supply, &task.key)
        watch.unlock()
    return share_out(task, watch, feed.workers, owners)


cdef int run_without_words(Task* task, Py_ssize_t workers, object owners) except -1:
    if task.rows <= BLOCK:
        work(task, supply_from(NULL, NULL))
        return report(task)
    task.chunk_rows = 8 * BLOCK  # an item may take long, and chunks cost nothing here
    return share_out(task, Watch(None), workers, owners)


cdef int share_out(Task* task, Watch watch, Py_ssize_t workers, object owners) except -1:
    cdef Supply supply = watch.supply()
    cdef Py_ssize_t helpers = min(workers - 1, (task.rows - 1) // task.chunk_rows)
    cdef Crew crew = None
    try:
        if helpers > 0:
            crew = Crew()
            crew.start(task, owners, helpers)
            task = &crew.task
        with nogil:
            work(task, supply)
    finally:
        if crew is not None:
            crew.join(watch)
        watch.finish()
    return report(task)


cdef int run_job(Job job, void* context, bint is_long) except -1:
    """Work that takes no words from a generator. Long work lets other threads and Ctrl-C in."""
    cdef Watch watch = Watch(None) if is_long else None
    cdef Supply supply = watch.supply() if is_long else supply_from(NULL, NULL)
    cdef Fault fault = Fault(NULL, NULL, 0)
    cdef bint is_done
    supply.fault = &fault
    if is_long:
        with nogil:
            is_done = job(context, supply)
        watch.finish()
    else:
        is_done = job(context, supply)
    if not is_done:
        raise_fault(&fault)
        raise MemoryError
    return 0
