# Bernoulli, by inversion.

cdef void bernoulli_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(n):
        out[i] = as_integer(1.0 if 1 - unit(words[i]) <= args[0].real[i] else 0.0)


define("bernoulli", INTEGER, <Kernel>bernoulli_block, {"p": PROBABILITY})
