# Standard normals and exponentials by inversion: one uniform for each value.

from driver.law cimport RealsOut
from engine.source cimport Source
from vecmath.elementary cimport log1p_minus, log_ordinary
from vecmath.special cimport normal_quantile
# From core/words.pxi: open_uniforms


cdef void normals_by_inversion(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Py_ssize_t i
    open_uniforms(source, n, out)
    for i in range(n):
        out[i] = normal_quantile(out[i])


cdef void rising_exponentials(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    cdef Py_ssize_t i
    open_uniforms(source, n, out)
    for i in range(n):
        out[i] = -log1p_minus(-out[i], 0)


cdef void falling_exponentials(Source source, Py_ssize_t n, RealsOut out) noexcept nogil:
    """For laws that decrease with their exponential, so that they increase with the uniform."""
    cdef Py_ssize_t i
    open_uniforms(source, n, out)
    for i in range(n):
        out[i] = -log_ordinary(out[i])
