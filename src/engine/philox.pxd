from libc.stdint cimport uint32_t, uint64_t


cdef extern from "engine/philox.h" nogil:
    enum:
        PHILOX_GROUP "RV_PHILOX_GROUP"

    void philox "rv_philox" (const uint32_t* key, const uint64_t* ids, Py_ssize_t n, uint64_t* out)
