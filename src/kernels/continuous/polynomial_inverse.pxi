# Inversion by a table of polynomial pieces, which `general/_fit.pyx` makes.
#
# Arguments: the probability at each piece's end, a guide to those, its number of cells, the pieces,
# and the least and greatest value.

ctypedef struct Piece:
    double start    # the probability at which it begins
    double stretch  # one over its mass
    double c[6]     # x in powers of t = (u - start) stretch


cdef enum:
    PIECE_TILE = BLOCK // 8  # the pieces that fit in a buffer


cdef inline double piece_at(const Piece* piece, double t, const double* limits) noexcept nogil:
    cdef const double* c = piece.c
    cdef double square = t * t
    cdef double x = c[0] + t * ((c[1] + t * c[2]) + square * ((c[3] + t * c[4]) + square * c[5]))
    return at_most(at_least(x, limits[0]), limits[1])


cdef void try_pieces(
    const Piece* pieces, const double* u, const double* limits, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """One piece for each value, side by side. Rejects a u that may be past its piece's end."""
    cdef double t
    cdef Py_ssize_t i
    for i in range(n):
        t = (u[i] - pieces[i].start) * pieces[i].stretch
        out[i] = unless(t > 1 - 1e-15, piece_at(pieces + i, t, limits))


cdef void polynomial_quantiles_of(
    const double* u, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """The first piece in a cell of the guide is nearly always right, so it is tried unsearched."""
    cdef const int32_t* guide = <const int32_t*>args[1].table
    cdef const Piece* pieces = <const Piece*>args[3].table
    cdef const Piece* piece
    cdef double[2] limits = [args[4].real[0], args[4].real[1]]
    cdef Positions cell, where
    cdef Reals room
    cdef Piece* chosen = <Piece*>room
    cdef Py_ssize_t done = 0, m, i, j
    guide_cells(u, args[2].integer[0], n, cell)
    while done < n:
        m = min(n - done, <Py_ssize_t>PIECE_TILE)
        for i in range(m):
            copy_line(pieces + guide[cell[done + i]], chosen + i)
        try_pieces(chosen, u + done, limits, m, out + done)
        done += m
    for j in range(find(out, n, REJECTED, where)):
        i = where[j]
        piece = pieces + first_above(args[0].real, guide[cell[i]], u[i])
        out[i] = piece_at(piece, (u[i] - piece.start) * piece.stretch, limits)


cdef void polynomial_inverse_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals u
    open_uniforms(source, n, u)
    polynomial_quantiles_of(u, args, n, out)


define(
    "polynomial_inverse", REAL, <Kernel>polynomial_inverse_block,
    {"ends": ARRAY, "guide": ARRAY, "cells": COUNT, "pieces": ARRAY, "limits": ARRAY},
)
