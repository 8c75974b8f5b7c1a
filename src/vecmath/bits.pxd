from libc.stdint cimport int32_t, uint16_t, uint32_t, uint64_t


cdef extern from "vecmath/bits.h" nogil:
    double two_to "rv_two_to" (int k)
    uint64_t to_bits "rv_to_bits" (double x)
    double from_bits "rv_from_bits" (uint64_t bits)
    double unit "rv_unit" (uint64_t word)
    uint64_t multiply_high "rv_multiply_high" (uint64_t a, uint64_t b)
    int lowest_bit "rv_lowest_bit" (uint32_t bits)
    void prefetch "rv_prefetch" (const void* address)
    Py_ssize_t find "rv_find" (const void* items, Py_ssize_t n, uint64_t pattern, int32_t* where)


cdef extern from * nogil:
    bint likely(bint condition)  # Cython's own macro: the code for it is laid out without a jump


cdef extern from "vecmath/look_up.h" nogil:
    enum:
        TILE "RV_TILE"
        COLUMN "RV_COLUMN"

    uint32_t look_up_tile "rv_look_up_tile" (
        const uint64_t* table, uint64_t rows, const uint64_t* keys, uint64_t* out
    )
    void look_up_halves "rv_look_up_halves" (
        const uint32_t* table, uint32_t rows, const uint32_t* keys, Py_ssize_t n, uint32_t* out
    )
    uint32_t look_up_float_tile "rv_look_up_float_tile" (
        const float* table, const uint16_t* keys, float* out
    )
    void look_up_columns "rv_look_up_columns" (const double** rows, Py_ssize_t n, void* out)
