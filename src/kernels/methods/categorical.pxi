# An index in proportion to weights. Tables may hold several laws, and `row` says which.
#
# Guide table: Chen and Asau, "On generating random variates from an empirical distribution", AIIE
# Transactions 6 (1974). A cdf ends at exactly 1, and an outcome of weight zero repeats the entry
# before it, so the first entry above a uniform in [0, 1) never has weight zero.

from driver.law cimport Column, CountsOut, INTEGER, Kernel
from engine.source cimport new_positions, new_reals, new_words, Positions, Reals, Source, Words
from libc.stdint cimport int32_t, int64_t, uint64_t
# From core/registry.pxi: ARRAY, constants, COUNT, define, DRAWS
# From core/words.pxi: fill_words, uniforms
# From methods/alias.pxi: alias_lookup, alias_pass, alias_rows, append_heads, build_alias,
#     HEADS_MAX_ROWS, size_with_heads


cdef void alias_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const int64_t* row = args[0].integer
    cdef const uint64_t* table = <const uint64_t*>args[1].table
    cdef int64_t rows = args[2].integer[0], size = size_with_heads(rows)
    cdef Words words = new_words(&source)
    cdef Py_ssize_t i
    if not args[0].varies and rows <= HEADS_MAX_ROWS:
        alias_pass(source, table + row[0] * size, rows, 0, rows, n, out)
        return
    fill_words(source, n, words)
    for i in range(n):
        out[i] = alias_lookup(table + row[i] * size, rows - 1, words[i])


cdef void build_guide(const double* cdf, Py_ssize_t cells, int32_t* guide) noexcept nogil:
    """guide[j] is the first outcome whose cdf exceeds j / cells. `cells` is a power of two."""
    cdef double width = 1.0 / cells
    cdef Py_ssize_t j, k = 0
    for j in range(cells):
        while cdf[k] <= j * width:
            k += 1
        guide[j] = k


cdef void guide_cells(const double* u, double cells, Py_ssize_t n, int32_t* out) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = <int32_t>(u[i] * cells)


cdef inline int64_t first_above(const double* cdf, int64_t k, double u) noexcept nogil:
    k += cdf[k] <= u  # measured: without a jump, since one step is common and two are not
    while cdf[k] <= u:
        k += 1
    return k


cdef void guide_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef const double* cdf = args[0].real
    cdef const int32_t* guide = <const int32_t*>args[1].table
    cdef Positions cell = new_positions(&source)
    cdef Reals u = new_reals(&source)
    cdef Py_ssize_t i
    uniforms(source, n, u)
    guide_cells(u, args[2].integer[0], n, cell)
    for i in range(n):
        out[i] = first_above(cdf, guide[cell[i]], u[i])


cdef void bisection_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """Inversion with no set-up beyond the cdf. All the searches advance together."""
    cdef const int64_t* row = args[0].integer
    cdef const double* cdf = args[1].real
    cdef int64_t outcomes = args[2].integer[0], length = outcomes, half
    cdef Reals u = new_reals(&source)
    cdef Py_ssize_t i
    uniforms(source, n, u)
    for i in range(n):
        out[i] = row[i] * outcomes
    while length > 1:
        half = length // 2
        length -= half
        for i in range(n):
            out[i] += half & -<int64_t>(cdf[out[i] + half - 1] <= u[i])
    for i in range(n):
        out[i] -= row[i] * outcomes


cdef Py_ssize_t set_alias_up(
    const double* weights, Py_ssize_t n, uint64_t* masses, uint64_t* table
) noexcept nogil:
    """Returns its rows, which are fewer than 2 n + 2. `table` has room for twice as many words."""
    build_alias(weights, n, masses, table)
    append_heads(table, alias_rows(n))
    return alias_rows(n)


if DRAWS:
    constants["SET_ALIAS_UP"] = <size_t>set_alias_up
    define("alias", INTEGER, <Kernel>alias_block, {"row": COUNT, "table": ARRAY, "rows": COUNT})
    define("guide", INTEGER, <Kernel>guide_block, {"cdf": ARRAY, "guide": ARRAY, "cells": COUNT})
    define(
        "bisection", INTEGER, <Kernel>bisection_block, {"row": COUNT, "cdf": ARRAY, "size": COUNT}
    )
