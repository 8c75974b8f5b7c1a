from libc.stdint cimport int32_t, uint16_t, uint32_t, uint64_t


cdef extern from "vecmath/bits.h" nogil:
    uint64_t to_bits "rv_to_bits" (double x)
    double from_bits "rv_from_bits" (uint64_t bits)
    double unit "rv_unit" (uint64_t word)
    uint64_t multiply_high "rv_multiply_high" (uint64_t a, uint64_t b)
    void prefetch "rv_prefetch" (const void* address)
    Py_ssize_t find "rv_find" (const void* items, Py_ssize_t n, uint64_t pattern, int32_t* where)
    Py_ssize_t find_zero_floats "rv_find_zero_floats" (const float* x, Py_ssize_t n, int32_t* where)


cdef extern from "vecmath/look_up.h" nogil:
    void look_up "rv_look_up" (
        const double* table, uint32_t rows, const uint64_t* words, Py_ssize_t n, double* out
    )
    void look_up_halves "rv_look_up_halves" (
        const uint32_t* table, uint32_t rows, const uint32_t* halves, Py_ssize_t n, uint32_t* out
    )
    void load_floats "rv_load_floats" (
        const float* table, const uint16_t* index, Py_ssize_t n, float* out
    )
    void copy_line "rv_copy_line" (const void* source, void* target)
