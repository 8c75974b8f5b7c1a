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


cdef void evaluate_pieces(
    const Piece* pieces, double least, double greatest, Py_ssize_t n, RealsOut u
) noexcept nogil:
    """One piece for each value, side by side, so that the loop vectorises without a gather."""
    cdef const double* c
    cdef double t, square, x
    cdef Py_ssize_t i
    for i in range(n):
        c, t = pieces[i].c, (u[i] - pieces[i].start) * pieces[i].stretch
        square = t * t
        x = c[0] + t * ((c[1] + t * c[2]) + square * ((c[3] + t * c[4]) + square * c[5]))
        u[i] = at_most(at_least(x, least), greatest)


cdef void polynomial_inverse_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """`out` holds uniforms below 1 on entry."""
    cdef const double* ends = args[0].real
    cdef const int32_t* guide = <const int32_t*>args[1].table
    cdef const Piece* pieces = <const Piece*>args[3].table
    cdef Positions cell
    cdef Reals room
    cdef Piece* chosen = <Piece*>room
    cdef Py_ssize_t done = 0, m, i
    guide_cells(out, args[2].integer[0], n, cell)
    while done < n:
        m = min(n - done, <Py_ssize_t>PIECE_TILE)
        for i in range(m):
            copy_line(pieces + first_above(ends, guide[cell[done + i]], out[done + i]), chosen + i)
        evaluate_pieces(chosen, args[4].real[0], args[4].real[1], m, out + done)
        done += m


law = define(
    "polynomial_inverse", REAL, <Kernel>polynomial_inverse_block,
    {"ends": ARRAY, "guide": ARRAY, "cells": COUNT, "pieces": ARRAY, "limits": ARRAY},
)
law.noise = open_uniforms
