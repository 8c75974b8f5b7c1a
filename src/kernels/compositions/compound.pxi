# A law whose parameters are drawn. It is the first part, and the others draw those parameters.

from driver.law cimport Column, column, INTEGER, Part, REAL
from engine.source cimport fail, new_buffers, new_reals, Reals, Source
from libc.math cimport INFINITY
# From compositions/parts.pxi: are_admitted, compose, draw_part, load_part, parts_in, run_law
# From core/registry.pxi: ARRAY, constants, DRAWS


cdef enum:
    GIVEN, DRAWN, DRAWN_AS_RATE


cdef void compound_block(Source source, const Column* args, Py_ssize_t n, void* out) noexcept nogil:
    """The argument says where each parameter comes from."""
    cdef const Part* outer = parts_in(args)
    cdef const Part* inner = outer + 1
    cdef Column* own = <Column*>new_buffers(&source, 1)
    cdef Reals drawn
    load_part(outer, &source, args[0].integer, n, own)
    for j in range(outer.law.arity):
        origin, kind = args[2].integer[j], outer.law.rules[j].kind
        if origin == GIVEN:
            continue
        drawn = new_reals(&source)
        draw_part(inner, source, args[0].integer, n, kind, drawn)
        own[j], inner = column(drawn, True), inner + 1
        for i in range(n if kind == REAL else 0):
            drawn[i] += 0.0
        for i in range(n if origin == DRAWN_AS_RATE else 0):
            if not 1e-308 <= drawn[i] < INFINITY:
                fail(source, b"rate", b"finite and >= 1e-308", drawn[i])
            drawn[i] = 1 / drawn[i]
    if not source.supply.stopped[0] and are_admitted(outer.law, source, own, n):
        run_law(outer.law, source, own, n, out)


if DRAWS:
    constants.update(GIVEN=GIVEN, DRAWN=DRAWN, DRAWN_AS_RATE=DRAWN_AS_RATE)
    compose("compound", REAL, compound_block, {"origins": ARRAY})
    compose("compound", INTEGER, compound_block, {"origins": ARRAY})
