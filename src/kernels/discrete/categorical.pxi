# An index in proportion to weights. Tables may hold several laws, and `row` says which.
#
# Guide table: Chen and Asau, "On generating random variates from an empirical distribution", AIIE
# Transactions 6 (1974). A cdf ends at exactly 1, and an outcome of weight zero repeats the entry
# before it, so the first entry above a uniform in [0, 1) never has weight zero.

cdef void alias_block(Source* source, const Column* args, Py_ssize_t n, CountsOut out) noexcept nogil:
    cdef const int64_t* row = args[0].integer
    cdef const uint64_t* table = <const uint64_t*>args[1].table
    cdef int64_t rows = args[2].integer[0]
    cdef Words words
    cdef Py_ssize_t i
    fill_words(source, n, words)
    if args[0].varies:
        for i in range(n):
            out[i] = alias_lookup(table, row[i] * rows, rows - 1, words[i])
    else:
        alias_pass(table + row[0] * rows, rows, 0, rows, words, n, out)


cdef void build_guide(const double* cdf, Py_ssize_t cells, int64_t* guide) noexcept nogil:
    """guide[j] is the first outcome whose cdf exceeds j / cells. `cells` is a power of two."""
    cdef double width = 1.0 / cells
    cdef Py_ssize_t j, k = 0
    for j in range(cells):
        while cdf[k] <= j * width:
            k += 1
        guide[j] = k


cdef void guided_search(
    const double* cdf, const int64_t* guide, double cells, const double* u, Py_ssize_t n,
    CountsOut out,
) noexcept nogil:
    """For each u, the first outcome whose cdf exceeds it."""
    cdef Reals short
    cdef Positions where
    cdef int64_t k
    cdef Py_ssize_t i, j
    for i in range(n):
        k = guide[as_integer(round_down(u[i] * cells))]
        out[i], short[i] = k, 0.0 if cdf[k] <= u[i] else 1.0
    for j in range(find(short, n, 0, where)):
        i = where[j]
        k = out[i] + 1
        while cdf[k] <= u[i]:
            k += 1
        out[i] = k


cdef void guide_block(Source* source, const Column* args, Py_ssize_t n, CountsOut out) noexcept nogil:
    cdef Reals u
    uniforms(source, n, u)
    guided_search(args[0].real, args[1].integer, args[2].integer[0], u, n, out)


cdef void bisection_block(
    Source* source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    """Inversion with no set-up beyond the cdf. All the searches advance together."""
    cdef const int64_t* row = args[0].integer
    cdef const double* cdf = args[1].real
    cdef int64_t outcomes = args[2].integer[0], length = outcomes, half
    cdef Reals u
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


define("alias", INTEGER, <Kernel>alias_block, {"row": COUNT, "table": ARRAY, "rows": COUNT})
define("guide", INTEGER, <Kernel>guide_block, {"cdf": ARRAY, "guide": ARRAY, "cells": COUNT})
define("bisection", INTEGER, <Kernel>bisection_block, {"row": COUNT, "cdf": ARRAY, "size": COUNT})
