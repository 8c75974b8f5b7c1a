# Running a task: the lock, the GIL and the threads.

@cython.final
cdef class Crew:
    """The extra threads of one fill. They last no longer than it, so forking is safe."""

    cdef Task* task
    cdef list running  # a held lock for each thread

    cdef start(self, Task* task, Py_ssize_t count):
        self.task, self.running = task, []
        task.turn = PyThread_allocate_lock()
        if task.turn == NULL:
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
            work(self.task, Source(NULL, NULL, NULL), NULL, NULL)
        done.release()

    cdef join(self, Watch watch):
        """Wait for every thread, even through Ctrl-C: they write to the caller's memory."""
        while self.running:
            try:
                self.running[0].acquire()
                del self.running[0]
            except BaseException as error:
                self.task.stopped, watch.error = True, error
        if self.task.turn != NULL:
            PyThread_free_lock(self.task.turn)


cdef int run_task(Task* task, Stream stream) except -1:
    if task.rows * task.width <= BLOCK:  # too short to be worth giving up the GIL
        locked = stream.enter()
        work(task, stream.source, NULL, NULL)
        if locked:
            stream.release()
        return 0
    cdef Watch watch = Watch(stream)
    cdef Crew crew = None
    watch.lock()
    try:
        if task.chunked:
            take_key(task, &stream.source)
            watch.unlock()
            if stream.workers > 1:
                crew = Crew()
                crew.start(task, min(stream.workers - 1, (task.rows - 1) // task.chunk_rows))
        with nogil:
            work(task, stream.source, poll_watch, <void*>watch)
    finally:
        if crew is not None:
            crew.join(watch)
        watch.finish()
    return 0
