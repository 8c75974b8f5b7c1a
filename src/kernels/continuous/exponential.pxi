# Exponential, with a scale and then a location.

cdef void exponential_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    scale_and_shift(args[1], args[0], n, out)


cdef void exponential_block32(
    Source source, const Column* args, Py_ssize_t n, FloatsOut out
) noexcept nogil:
    ziggurat_floats(&EXPONENTIAL_LAYERS, source, n, out)
    scale_and_shift_floats(args[1], args[0], n, out)


cdef Value exponential_single(Source source, const Value* args) noexcept nogil:
    return real_value(args[1].real + args[0].real * next_exponential(source))


law = define(
    "exponential", REAL, <Kernel>exponential_block, {"scale": NON_NEGATIVE, "loc": ANY_REAL}
)
law.noise, law.block32, law.single = exponentials, <Kernel>exponential_block32, exponential_single
variant("exponential/inversion", law, rising_exponentials, law.block)
