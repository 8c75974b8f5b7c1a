"""The two loops of a mixture: counting the labels, and dealing the draws out to them."""

from libc.stdint cimport int64_t

import numpy as np

cdef enum:
    WAYS = 4  # measured: separate counters, so that a run of one label does not wait on itself


def tally(const int64_t[::1] labels, Py_ssize_t kinds):
    """How often each label in range(kinds) occurs."""
    counts = np.zeros((WAYS, kinds), np.int64)
    cdef int64_t[:, ::1] seen = counts
    cdef size_t i
    with nogil:
        for i in range(<size_t>labels.shape[0]):
            seen[i % WAYS, labels[i]] += 1
    return counts.sum(axis=0)


def deal(const int64_t[::1] pool, const int64_t[::1] labels, counts):
    """Give each label the next of its own items. `pool` holds them grouped, as `counts` says."""
    cdef int64_t[::1] cursor = counts.cumsum() - counts
    result = np.empty(labels.shape[0], np.int64)
    cdef int64_t[::1] out = result
    cdef int64_t label, position
    cdef Py_ssize_t i
    with nogil:
        for i in range(labels.shape[0]):
            label = labels[i]
            position = cursor[label]
            cursor[label] = position + 1
            out[i] = pool[position]
    return result
