# The common case of every ziggurat: a word's low bits choose one of many layers of equal area, and
# its high bits a place within it. An entry of zero stands for the area that no layer covers.

from driver.law cimport RealsOut
from libc.stdint cimport int32_t, uint32_t, uint64_t
from vecmath.bits cimport look_up_tile, lowest_bit, TILE


ctypedef double (*Place)(const void* context, uint64_t entry, uint64_t word) noexcept nogil


cdef inline Py_ssize_t list_bits(
    uint32_t bits, Py_ssize_t first, int32_t* positions, Py_ssize_t count
) noexcept nogil:
    """Append the position of each bit that is set, counted from `first`. Returns the new count."""
    while bits:
        positions[count] = first + lowest_bit(bits)
        count, bits = count + 1, bits & (bits - 1)
    return count


cdef inline Py_ssize_t through_layers(
    Place place, const void* context, const void* table, uint64_t rows, const uint64_t* words,
    Py_ssize_t n, RealsOut out, int32_t* missed,
) noexcept nogil:
    """Lists the positions that found no layer, and returns their number."""
    cdef uint64_t entries[TILE]
    cdef Py_ssize_t i = 0, count = 0, j
    cdef uint32_t empty
    while i + TILE <= n:
        empty = look_up_tile(<const uint64_t*>table, rows, words + i, entries)
        for j in range(TILE):
            out[i + j] = place(context, entries[j], words[i + j])
        count, i = list_bits(empty, i, missed, count), i + TILE
    for j in range(i, n):
        entries[0] = (<const uint64_t*>table)[words[j] & (rows - 1)]
        out[j], missed[count] = place(context, entries[0], words[j]), j
        count += entries[0] == 0
    return count
