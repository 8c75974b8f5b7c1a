# Noncentral F: an F whose numerator is a noncentral chi-square.

from driver.law cimport Column, Kernel, REAL, real_value, RealsOut, Value
from engine.source cimport new_reals, Reals, Source
# From core/columns.pxi: block_of_one, halved
# From core/registry.pxi: define, DRAWS, in_c, law, NON_NEGATIVE, POSITIVE
# From laws/chisquare.pxi: is_ordinary_df, next_mean_square
# From laws/f.pxi: f_ratios
# From laws/noncentral_chisquare.pxi: next_noncentral, noncentral_shapes


cdef void noncentral_f_block(
    Source source, const Column* args, Py_ssize_t n, RealsOut out
) noexcept nogil:
    cdef Reals shape = new_reals(&source), a = new_reals(&source), b = new_reals(&source)
    cdef Column top = noncentral_shapes(source, args[0], args[2], n, shape)
    f_ratios(source, top, halved(args[0], n, a), halved(args[1], n, b), n, out)


cdef Value noncentral_f_single(Source source, const Value* args) noexcept nogil:
    if not (is_ordinary_df(args[0].real) and is_ordinary_df(args[1].real) and args[2].real < 1e300):
        return real_value(block_of_one(<Kernel>noncentral_f_block, source, args, 3))
    cdef double top = next_noncentral(source, args[0].real, args[2].real) / args[0].real
    return real_value(top / next_mean_square(source, args[1].real))


if DRAWS:
    law = define(
        "noncentral_f", REAL, <Kernel>noncentral_f_block,
        {"dfnum": POSITIVE, "dfden": POSITIVE, "nonc": NON_NEGATIVE},
    )
    law.single = noncentral_f_single
    in_c(law, "noncentral_f")
