# Bernoulli, by inversion.

from driver.law cimport Column, CountsOut, INTEGER, Kernel
from engine.source cimport new_words, Source, Words
from vecmath.bits cimport unit
from vecmath.elementary cimport as_integer
# From core/registry.pxi: define, DRAWS, in_c, law, PROBABILITY
# From core/words.pxi: fill_words


cdef void bernoulli_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(n):
        out[i] = as_integer(1.0 if 1 - unit(words[i]) <= args[0].real[i] else 0.0)


if DRAWS:
    law = define("bernoulli", INTEGER, <Kernel>bernoulli_block, {"p": PROBABILITY})
    in_c(law, "bernoulli")
