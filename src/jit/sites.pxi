# The entry: a call in jitted code comes here, and goes by its route or else through Python.

from driver.prepared cimport find_functions, publish, published
from rvgen_core._compiled._driver cimport Family
# From arguments.pxi: Argument, DECLINED, DONE, FAILED, Recipe, Route
# From draws.pxi: draw_integers, draw_numbers
# From errors.pxi: close_loop, close_ufunc, open_loop, report
# From flows.pxi: make_stream, take_from, tell_position
# From generators.pxi: make_generator
# From holders.pxi: Holder, realised
# From keys.pxi: draw_keyed, invert_keyed
# From laws.pxi: apply_function, make_integers, make_law, sample
# From objects.pxi: hold_object
# From population.pxi: choose, permute_range, shuffle
# From python.pxi: Call, in_python
# From runtime.pxi: MemInfo, nrt
# From vectors.pxi: draw_dirichlet, draw_multinomial, draw_normal_vectors

from collections import Counter
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._numba._recipes import read_recipe


# Each call has one in its compiled module. It names nothing by address, so it can be cached.
ctypedef struct Site:
    const Recipe* how  # NULL until it is first reached
    const char* pickled
    Py_ssize_t length


cdef int give_constant(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """A global variable. The option points to its value, and the result is only borrowed."""
    result[0] = (<const Argument*>how.option)[0]
    return DONE


cdef dict CALLS = {}
cdef dict ROUTES = {
    "": 0,
    "choice": <size_t>choose,
    "constant": <size_t>give_constant,
    "dirichlet": <size_t>draw_dirichlet,
    "function": <size_t>apply_function,
    "integers": <size_t>draw_integers,
    "keyed": <size_t>draw_keyed,
    "keyed law": <size_t>invert_keyed,
    "multinomial": <size_t>draw_multinomial,
    "multivariate_normal": <size_t>draw_normal_vectors,
    "new generator": <size_t>make_generator,
    "new integers": <size_t>make_integers,
    "new law": <size_t>make_law,
    "new stream": <size_t>make_stream,
    "numbers": <size_t>draw_numbers,
    "permutation": <size_t>permute_range,
    "position": <size_t>tell_position,
    "sample": <size_t>sample,
    "shuffle": <size_t>shuffle,
    "take": <size_t>take_from,
}


cdef Call new_call(bytes pickled):
    recipe = read_recipe(pickled)
    cdef Call call = Call(recipe)
    call.how.route, call.how.option = <Route><size_t>ROUTES[recipe.route], recipe.option
    if recipe.family:
        call.how.law = (<Family?>FAMILIES[recipe.family]).law
    if recipe.route in ("new integers", "new law"):
        call.how.functions = find_functions(recipe.family)
    if recipe.route == "constant":
        hold_object(recipe.target, &call.constant)
        call.how.option = <Py_ssize_t>&call.constant
    return call


cdef const Recipe* resolve(Site* site) noexcept with gil:
    """NULL after an error, which has been reported."""
    cdef Call call
    try:
        pickled = site.pickled[:site.length]
        call = CALLS.get(pickled) or CALLS.setdefault(pickled, new_call(pickled))
    except BaseException as error:
        report(error)
        return NULL
    publish(&site.how, &call.how)
    return &call.how


cdef int enter(Site* site, const Argument* given, Argument* result) noexcept nogil:
    cdef const Recipe* how = <const Recipe*>published(&site.how)
    cdef int status
    how = resolve(site) if how == NULL else how
    if how == NULL:
        return FAILED
    status = DECLINED if how.route == NULL else how.route(how, given, result)
    if status != DONE and result.owner != NULL:
        nrt.release(result.owner)
        result.owner = NULL
    return in_python(how, given, result) if status == DECLINED else status


cdef Holder* realise(MemInfo* owner) noexcept with gil:
    """NULL after an error, which has been reported."""
    try:
        return realised(owner)
    except BaseException as error:
        report(error)
        return NULL


SYMBOLS = {
    "close_loop": <size_t>close_loop, "close_ufunc": <size_t>close_ufunc, "enter": <size_t>enter,
    "hold": <size_t>hold_object, "open_loop": <size_t>open_loop, "realise": <size_t>realise,
}


def calls_in_python():
    """How often jitted code has had Python make a call, by its target."""
    found = Counter()
    for call in list(CALLS.values()):
        found[str((<Call>call).target)] += call.made
    return +found
