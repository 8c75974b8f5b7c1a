# Bernoulli, by inversion.

from driver.law cimport Column, CountsOut, INTEGER, integer_value, Kernel, RealsOut, Value
from engine.source cimport new_words, Source, Words
from vecmath.bits cimport unit
from vecmath.elementary cimport as_integer, log, log1p
from vecmath.wide cimport Wide
# From core/columns.pxi: set_all
# From core/functions.pxi: describe, functions, put, put_ends, Query, real_at
# From core/registry.pxi: define, DRAWS, FUNCTIONS, in_c, law, PROBABILITY
# From core/words.pxi: fill_words, next_uniform


cdef void bernoulli_block(
    Source source, const Column* args, Py_ssize_t n, CountsOut out
) noexcept nogil:
    cdef Words words = new_words(&source)
    cdef Py_ssize_t i
    fill_words(source, n, words)
    for i in range(n):
        out[i] = as_integer(1.0 if 1 - unit(words[i]) <= args[0].real[i] else 0.0)


cdef Value bernoulli_single(Source source, const Value* args) noexcept nogil:
    return integer_value(1 - next_uniform(source) <= args[0].real)


cdef void bernoulli_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = real_at(q, 0, i) if q.x[i] == 1 else 1 - real_at(q, 0, i)


cdef void bernoulli_log_density(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        out[i] = log(real_at(q, 0, i)) if q.x[i] == 1 else log1p(-real_at(q, 0, i))


cdef void bernoulli_tails(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        p = real_at(q, 0, i)
        put(out, i, -p if p < 0.5 else 1 - p, 0)


cdef void bernoulli_quantiles(Query q, RealsOut out) noexcept nogil:
    set_all(0, q.n, out)


cdef void bernoulli_ends(Query q, RealsOut out) noexcept nogil:
    for i in range(q.n):
        p = real_at(q, 0, i)
        put_ends(out, i, Wide(1.0 if p == 1 else 0.0, 0), Wide(1.0 if p > 0 else 0.0, 0))


if DRAWS:
    law = define("bernoulli", INTEGER, <Kernel>bernoulli_block, {"p": PROBABILITY})
    law.single = bernoulli_single
    in_c(law, "bernoulli", quick=True)

if FUNCTIONS:
    functions = describe(
        "bernoulli", INTEGER, 1, bernoulli_log_density, bernoulli_tails, bernoulli_quantiles
    )
    functions.density, functions.ends = bernoulli_density, bernoulli_ends
