# Mixtures. The first part draws the labels.

from driver.law cimport Apart, Column, CountsOut, INTEGER, Kind, Part, REAL
from engine.source cimport Counts, new_counts, new_positions, Positions, Source
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcpy, memset
from vecmath.bits cimport find
# From compositions/parts.pxi: compose, draw_part, parts_in
# From core/columns.pxi: gather, scatter
# From core/registry.pxi: COUNT, DRAWS, POSITIVE_COUNT


cdef enum:
    FEW_PARTS = 12  # measured: up to here a vectorised search for each label beats sorting


cdef Apart rows_of_components(
    const int64_t* rows, Py_ssize_t kinds, const int64_t* labels, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """In a part that holds them all. Without labels, the first of each row."""
    for i in range(n):
        out[i] = rows[i] * kinds + (0 if labels == NULL else labels[i])


cdef Apart find_label(
    const int64_t* labels, Py_ssize_t n, int64_t label, Positions where, Py_ssize_t* count
) noexcept nogil:
    count[0] = find(labels, n, label, where)


cdef Apart pair_up(
    const int64_t* values, const int64_t* labels, Py_ssize_t n, CountsOut out
) noexcept nogil:
    for i in range(n):
        out[2 * i], out[2 * i + 1] = values[i], labels[i]


cdef void draw_at(
    const Part* part, Source source, Column rows, const int32_t* where, Py_ssize_t m, Kind kind,
    void* out,
) noexcept nogil:
    cdef Counts own = new_counts(&source), values = new_counts(&source)
    if rows.varies:
        gather(rows.table, where, m, m, own)
        rows.table = own
    draw_part(part, source, rows.integer, m, kind, values)
    scatter(values, where, m, out)


cdef Apart sort_by_label(
    Source source, const int64_t* labels, Py_ssize_t kinds, Py_ssize_t n, Positions order
) noexcept nogil:
    """A radix sort of the positions, six bits at a time."""
    cdef Positions before = new_positions(&source)
    cdef Positions starts = new_positions(&source)
    cdef int shift = 0
    for i in range(n):
        order[i] = i
    while (kinds - 1) >> shift:
        memcpy(before, order, 4 * n)
        memset(starts, 0, 65 * sizeof(int32_t))
        for i in range(n):
            starts[(labels[i] >> shift & 63) + 1] += 1
        for digit in range(64):
            starts[digit + 1] += starts[digit]
        for i in range(n):
            digit = labels[before[i]] >> shift & 63
            order[starts[digit]] = before[i]
            starts[digit] += 1
        shift += 6


cdef void draw_components(
    Source source, const Column* args, const int64_t* labels, Py_ssize_t n, Kind kind, void* out
) noexcept nogil:
    """Arguments: the number of components, and whether one part holds them on its last axis."""
    cdef const Part* parts = parts_in(args) + 1
    cdef Py_ssize_t kinds = args[2].integer[0], start = 0, m
    cdef Positions where = new_positions(&source)
    cdef Counts rows
    if args[3].integer[0]:
        rows = new_counts(&source)
        rows_of_components(args[0].integer, kinds, labels, n, rows)
        draw_part(parts, source, rows, n, kind, out)
    elif n == 1:
        draw_part(parts + labels[0], source, args[0].integer, 1, kind, out)
    elif kinds <= FEW_PARTS:
        for label in range(kinds):
            find_label(labels, n, label, where, &m)
            if m:
                draw_at(parts + label, source, args[0], where, m, kind, out)
    else:
        sort_by_label(source, labels, kinds, n, where)
        while start < n:
            label, m = labels[where[start]], 1
            while start + m < n and labels[where[start + m]] == label:
                m += 1
            draw_at(parts + label, source, args[0], where + start, m, kind, out)
            start += m


cdef void mix(
    Source source, const Column* args, Py_ssize_t n, Kind kind, int64_t* out
) noexcept nogil:
    """If the last argument says so, each variate is a pair: the value and its label."""
    cdef Counts labels = new_counts(&source), values = new_counts(&source)
    cdef const int64_t* rows = args[0].integer
    if args[3].integer[0]:  # the parts' rows count the components too
        rows_of_components(rows, args[2].integer[0], NULL, n, values)
        rows = values
    draw_part(parts_in(args), source, rows, n, INTEGER, labels)
    draw_components(source, args, labels, n, kind, values if args[4].integer[0] else out)
    if args[4].integer[0]:
        pair_up(values, labels, n, out)


cdef void mix_reals(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    mix(source, args, n, REAL, <int64_t*>out)


cdef void mix_counts(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    mix(source, args, n, INTEGER, <int64_t*>out)


if DRAWS:
    MIXING = {"components": POSITIVE_COUNT, "stacked": COUNT, "labelled": COUNT}
    compose("mixture", REAL, mix_reals, MIXING)
    compose("mixture", INTEGER, mix_counts, MIXING)
