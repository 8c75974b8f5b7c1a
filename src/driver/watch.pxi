# Long work without the GIL that Ctrl-C can still stop.

from cpython.exc cimport PyErr_CheckSignals
from engine.source cimport Supply, supply_from
# From feed.pxi: Feed

cimport cython


cdef extern from "driver/clock.h" nogil:
    double seconds "rv_seconds" ()

# Often enough for Ctrl-C, and rarely enough that waiting for a busy GIL costs little.
cdef const double SIGNAL_INTERVAL = 0.025
cdef const double CLOCK_INTERVAL = 0.0005  # reading the clock at every block would show in timings


@cython.final
cdef class Watch:
    """Holds a feed's lock on request, and runs signal handlers now and then without it."""

    cdef Feed feed
    cdef bint locked
    cdef bint stopped
    cdef object error
    cdef double last_reading, last_check
    cdef int stride, countdown

    def __cinit__(self, Feed feed):
        self.feed, self.stride, self.countdown = feed, 1, 1
        self.last_reading = self.last_check = seconds()

    cdef Supply supply(self) noexcept:
        """The feed's words, for work that this watch may stop."""
        cdef Supply supply = supply_from(NULL, NULL) if self.feed is None else self.feed.words()[0]
        supply.stopped, supply.poll, supply.watcher = &self.stopped, poll_watch, <void*>self
        return supply

    cdef lock(self):
        self.feed.lock.acquire()
        self.locked = True

    cdef unlock(self):
        if self.locked:
            self.locked = False
            self.feed.lock.release()

    cdef finish(self):
        """Give up the lock, and raise whatever a signal handler raised."""
        self.unlock()
        error, self.error = self.error, None
        if error is not None:
            raise error

    cdef bint run_handlers(self) noexcept with gil:
        cdef bint was_locked = self.locked
        try:
            self.unlock()  # a handler may draw
            PyErr_CheckSignals()
            if was_locked:
                self.lock()
        except BaseException as error:
            self.error = error
        return self.error is not None

    cdef bint interrupted(self) noexcept nogil:
        """Call after each small piece of work."""
        self.countdown -= 1
        if self.countdown > 0:
            return False
        cdef double now = seconds()
        self.stride = min(2 * self.stride, 64) if now - self.last_reading < CLOCK_INTERVAL else 1
        self.countdown, self.last_reading = self.stride, now
        if now - self.last_check < SIGNAL_INTERVAL:
            return False
        self.last_check = now
        return self.run_handlers()


cdef bint poll_watch(void* watch) noexcept nogil:
    return (<Watch>watch).interrupted()
