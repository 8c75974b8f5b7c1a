# Routes that make a named law, and that draw from a law or evaluate its functions.

from driver.law cimport cheap_table_from, INTEGER, is_valid, Law, REAL, Value
from driver.prepared cimport free_large, Planned, Prepared
from engine.source cimport Fault, Supply
from libc.string cimport memcpy, memset
from rvgen_core._compiled._driver cimport draw_prepared, evaluate, fill_prepared
# From arguments.pxi: Argument, COUNTS, DECLINED, DONE, FLOAT, is_array, MOST_ITEMS, read_number,
#     REALS, Recipe, supply_in
# From draws.pxi: read_range
# From holders.pxi: free_holder, Holder, new_holder, settle
# From python.pxi: Call, report_fault
# From results.pxi: lay_draws, lay_like, open_result, outcome

from rvgen_core._compiled._registry import FUNCTIONS
from rvgen_core._laws._named import FIT_MIN_SIZE


cdef enum:
    MOST_ARGUMENTS = 4
    PREFERS_TABLE = 1  # a recipe's options. Bit j + 1 says that argument j is a rate

ctypedef struct Made:
    Holder holder
    Prepared prepared
    Value values[MOST_ARGUMENTS]
    const Recipe* how
    Argument given[MOST_ARGUMENTS]  # numbers, with which Python can make the law again

cdef Py_ssize_t PPF = FUNCTIONS.index("ppf"), ISF = FUNCTIONS.index("isf")
cdef Py_ssize_t FITTED_FROM = FIT_MIN_SIZE


cdef object realise_law(Holder* holder):
    cdef Made* made = <Made*>holder
    settle(holder, (<Call>made.how.call).make(made.given))


cdef void free_law(void* data) noexcept nogil:
    free_large((<Made*>data).prepared.large)
    free_holder(data)


cdef int new_law(
    const Recipe* how, const Argument* given, int count, const Value* values, Argument* result
) noexcept nogil:
    cdef const Law* law = how.law
    if not is_valid(law, values):
        return DECLINED
    cdef Made* made = <Made*>new_holder(sizeof(Made), realise_law, free_law, result)
    if made == NULL:
        return DECLINED
    memcpy(made.values, values, sizeof(made.values))
    memcpy(made.given, given, count * sizeof(Argument))
    memset(&made.prepared, 0, sizeof(Prepared))
    made.how, made.prepared.plain = how, Planned(law, &made.values[0])
    made.prepared.width, made.prepared.counts = 1, law.result == INTEGER
    made.prepared.functions, result.value.table = how.functions, &made.prepared
    if how.option & PREFERS_TABLE and law.tabulate != NULL:
        made.prepared.large_from = MOST_ITEMS + 1 if law.table_min_draws else cheap_table_from(law)
    return DONE


cdef int make_law(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The arguments are the kernel's parameters."""
    cdef Value values[MOST_ARGUMENTS]
    cdef int j
    for j in range(how.law.arity):
        if not read_number(&given[j], how.law.rules[j].kind, &values[j]):
            return DECLINED
        if how.option >> j + 1 & 1:
            if not 1e-300 < values[j].real < 1e300:
                return DECLINED
            values[j].real = 1 / values[j].real
        elif how.law.rules[j].kind == REAL:
            values[j].real += 0.0
    return new_law(how, given, how.law.arity, values, result)


cdef int make_integers(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """`low`, `high` and `endpoint`."""
    cdef Value values[MOST_ARGUMENTS]
    return new_law(how, given, 3, values, result) if read_range(given, values) else DECLINED


cdef int sample(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The law, `size` and the generator."""
    cdef Prepared* law = <Prepared*>given[0].value.table
    if law.plain.law == NULL or law.large_from and law.width != 1:
        return DECLINED
    cdef Py_ssize_t n = lay_draws(result, &given[1], law.event_axes, law.event)
    cdef Value* out = <Value*>open_result(result, n * law.width) if n >= 0 else NULL
    if out == NULL:
        return DECLINED
    cdef Supply supply = supply_in(&given[2])
    cdef Fault fault = Fault(NULL, NULL, 0)
    supply.fault = &fault
    if fill_prepared(law, supply, n, out) if is_array(result) else draw_prepared(law, &supply, out):
        return DONE
    return DECLINED if fault.text == NULL else report_fault(&fault)


cdef int apply_function(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The law and the points. The option is the function's place in `FUNCTIONS`."""
    cdef const Prepared* law = <const Prepared*>given[0].value.table
    cdef const Argument* points = &given[1]
    cdef bint is_quantile = how.option == PPF or how.option == ISF
    cdef bint whole = law.counts and not is_quantile and points.form not in (FLOAT, REALS)
    cdef Py_ssize_t n = 1
    cdef Value point
    cdef const Value* x = &point
    if law.functions == NULL:
        return DECLINED
    if is_array(result):
        n = lay_like(result, points) if points.form == (COUNTS if whole else REALS) else 0
        x = <const Value*>points.value.table
    elif not read_number(points, INTEGER if whole else REAL, &point):
        return DECLINED
    if n == 0 or is_quantile and n >= FITTED_FROM:
        return DECLINED
    cdef Value* out = <Value*>open_result(result, n)
    return outcome(
        out != NULL and evaluate(law.functions[how.option], law.plain.values, whole, x, n, out)
    )
