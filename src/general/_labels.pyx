"""The two loops of a mixture: counting the labels, and dealing the draws out to them."""

from libc.stdint cimport int64_t

import numpy as np

cdef enum:
    WAYS = 4  # estimate: separate counters, so that a run of one label does not wait on itself


def tally(const int64_t[::1] labels, Py_ssize_t kinds):
    """How often each label in range(kinds) occurs."""
    counts = np.zeros((WAYS, kinds), np.int64)
    cdef int64_t[:, ::1] table = counts
    cdef int64_t* seen = &table[0, 0]
    cdef const int64_t* label = &labels[0]
    cdef Py_ssize_t n = labels.shape[0], i, j
    with nogil:
        for i in range(n // WAYS):
            for j in range(WAYS):
                seen[j * kinds + label[WAYS * i + j]] += 1
        for i in range(n - n % WAYS, n):
            seen[label[i]] += 1
    return counts.sum(axis=0)


cdef void deal_out(
    const int64_t* pool, int64_t* cursor, Py_ssize_t n, int64_t* labels
) noexcept nogil:
    cdef int64_t label, position
    cdef Py_ssize_t i
    for i in range(n):
        label = labels[i]
        position = cursor[label]
        cursor[label] = position + 1
        labels[i] = pool[position]


def deal(const int64_t[::1] pool, int64_t[::1] labels, counts):
    """Replace each label by the next of its own items. `pool` holds them in groups of `counts`."""
    cdef int64_t[::1] cursor = counts.cumsum() - counts
    with nogil:
        deal_out(&pool[0], &cursor[0], labels.shape[0], &labels[0])
