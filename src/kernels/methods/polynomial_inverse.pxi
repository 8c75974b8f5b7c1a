# Inversion by a table of polynomial pieces, which `general/_fit.pyx` makes.
#
# Arguments: the probability at each piece's end, a guide to those, its number of cells, the pieces,
# and the least and greatest value.

from driver.law cimport Column, Kernel, REAL, RealsOut
from engine.source cimport new_positions, new_reals, Positions, Reals, Source
from libc.stdint cimport int32_t
from vecmath.bits cimport COLUMN, find, look_up_columns
from vecmath.elementary cimport at_least, at_most
# From core/registry.pxi: ARRAY, COUNT, define, DRAWS
# From core/words.pxi: open_uniforms
# From methods/categorical.pxi: first_above, guide_cells
# From methods/rejection.pxi: REJECTED, unless


ctypedef struct Piece:
    double start    # the probability at which it begins
    double stretch  # one over its mass
    double c[6]     # x in powers of t = (u - start) stretch


ctypedef struct Pieces:  # a column for each field of a Piece
    double start[COLUMN]
    double stretch[COLUMN]
    double c[6 * COLUMN]


cdef inline double quintic(const double* c, Py_ssize_t step, double t) noexcept nogil:
    cdef double square = t * t
    cdef double upper = (c[3 * step] + t * c[4 * step]) + square * c[5 * step]
    return c[0] + t * ((c[step] + t * c[2 * step]) + square * upper)


cdef inline void try_pieces(
    const Piece* table, const int32_t* guide, const int32_t* cell, const double* u, double least,
    double greatest, Py_ssize_t n, RealsOut out,
) noexcept nogil:
    """One piece for each value. Rejects a u that may be past its piece's end."""
    cdef const double* rows[COLUMN]
    cdef Pieces pieces
    cdef double t, x
    cdef Py_ssize_t i
    for i in range(n):
        rows[i] = <const double*>(table + guide[cell[i]])
    look_up_columns(rows, n, &pieces)
    for i in range(n):
        t = (u[i] - pieces.start[i]) * pieces.stretch[i]
        x = at_most(at_least(quintic(pieces.c + i, COLUMN, t), least), greatest)
        out[i] = unless(t > 1 - 1e-15, x)


cdef void polynomial_quantiles_of(
    Source source, const double* u, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The first piece in a cell of the guide is nearly always right, so it is tried unsearched."""
    cdef const int32_t* guide = <const int32_t*>args[1].table
    cdef const Piece* pieces = <const Piece*>args[3].table
    cdef const Piece* piece
    cdef double least = args[4].real[0], greatest = args[4].real[1], x
    cdef Positions cell = new_positions(&source), where = new_positions(&source)
    cdef Py_ssize_t i = 0, j
    guide_cells(u, args[2].integer[0], n, cell)
    while i + COLUMN <= n:
        try_pieces(pieces, guide, cell + i, u + i, least, greatest, COLUMN, out + i)
        i += COLUMN
    try_pieces(pieces, guide, cell + i, u + i, least, greatest, n - i, out + i)
    for j in range(find(out, n, REJECTED, where)):
        i = where[j]
        piece = pieces + first_above(args[0].real, guide[cell[i]], u[i])
        x = quintic(piece.c, 1, (u[i] - piece.start) * piece.stretch)
        out[i] = at_most(at_least(x, least), greatest)


cdef void polynomial_inverse_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals u = new_reals(&source)
    open_uniforms(source, n, u)
    polynomial_quantiles_of(source, u, args, n, out)


if DRAWS:
    define(
        "polynomial_inverse", REAL, <Kernel>polynomial_inverse_block,
        {"ends": ARRAY, "guide": ARRAY, "cells": COUNT, "pieces": ARRAY, "limits": ARRAY},
    )
