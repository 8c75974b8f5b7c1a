# Routes that make a stream, and that take from one.

from driver.law cimport Value
from driver.prepared cimport Prepared
from engine.source cimport Supply
from rvgen_core._compiled._driver cimport take_key
from rvgen_core._interface._streams cimport Flow, free_flow, new_flow, Stream, take_values
# From arguments.pxi: Argument, DECLINED, DONE, Recipe, supply_in
# From holders.pxi: free_holder, Holder, new_holder, object_in, settle
# From results.pxi: lay_draws, open_result, outcome
# From runtime.pxi: nrt


ctypedef struct Opened:
    Holder holder
    Flow* flow  # the Python stream owns it, once there is one
    Argument law


cdef object realise_stream(Holder* holder):
    cdef Opened* made = <Opened*>holder
    cdef Stream stream = Stream.__new__(Stream)
    stream.open(object_in(&made.law), made.flow)
    if not settle(holder, stream):
        stream.flow, made.flow.law = NULL, &(<Stream>holder.object).lent.prepared


cdef void free_stream(void* data) noexcept nogil:
    cdef Opened* made = <Opened*>data
    if made.holder.object == NULL:
        free_flow(made.flow)
    nrt.release(made.law.owner)
    free_holder(data)


cdef int make_stream(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """A law of single numbers, and the generator."""
    cdef Prepared* law = <Prepared*>given[0].value.table
    cdef Flow* flow = NULL if law.plain.law == NULL else new_flow()
    cdef Opened* made = NULL
    if flow != NULL:
        made = <Opened*>new_holder(sizeof(Opened), realise_stream, free_stream, result)
    if made == NULL:
        free_flow(flow)
        return DECLINED
    cdef Supply supply = supply_in(&given[1])
    nrt.acquire(given[0].owner)
    take_key(&supply, &flow.key)
    made.flow, made.law, flow.law, result.value.table = flow, given[0], law, flow
    return DONE


cdef int take_from(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    """The stream and `size`. After a fault the stream is where it was, so Python meets it too."""
    cdef Flow* flow = <Flow*>given[0].value.table
    cdef Py_ssize_t n = -1 if flow.law == NULL else lay_draws(result, &given[1], 0, NULL)
    cdef Value* out = <Value*>open_result(result, n) if n >= 0 else NULL
    return outcome(out != NULL and take_values(flow, n, out))


cdef int tell_position(const Recipe* how, const Argument* given, Argument* result) noexcept nogil:
    cdef const Flow* flow = <const Flow*>given[0].value.table
    result.value.integer = flow.start + flow.next
    return DONE
