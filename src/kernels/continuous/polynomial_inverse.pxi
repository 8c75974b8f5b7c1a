# Inversion by a table of polynomial pieces, which `general/_fit.pyx` makes.
#
# Arguments: the probability at each piece's end, a guide to those, its number of cells, the pieces,
# and the least and greatest value.

ctypedef struct Piece:
    double start    # the probability at which it begins
    double stretch  # one over its mass
    double c[6]     # x in powers of t = (u - start) stretch


cdef inline double piece_at(const Piece* piece, double u) noexcept nogil:
    cdef const double* c = piece.c
    cdef double t = (u - piece.start) * piece.stretch
    return c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))))


cdef void polynomial_inverse_block(
    Source* source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    """`out` holds uniforms below 1 on entry."""
    cdef const Piece* pieces = <const Piece*>args[3].table
    cdef double least = args[4].real[0], greatest = args[4].real[1]
    cdef const double* ends = args[0].real
    cdef const int64_t* guide = args[1].integer
    cdef Counts cell
    cdef Py_ssize_t i
    guide_cells(out, args[2].integer[0], n, cell)
    for i in range(n):
        out[i] = piece_at(pieces + first_above(ends, guide[cell[i]], out[i]), out[i])
    for i in range(n):
        out[i] = at_most(at_least(out[i], least), greatest)


law = define(
    "polynomial_inverse", REAL, <Kernel>polynomial_inverse_block,
    {"ends": ARRAY, "guide": ARRAY, "cells": COUNT, "pieces": ARRAY, "limits": ARRAY},
)
law.noise = open_uniforms
