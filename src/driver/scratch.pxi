# The thread's workspace, for code that holds the GIL.

from engine.source cimport close_workspace, open_workspace, Workspace, WORKSPACE_BYTES


cdef inline Workspace* borrow_workspace() except NULL:
    cdef Workspace* space = open_workspace()
    if space == NULL:
        raise MemoryError
    return space


def workspace_use():
    """The share of this thread's workspace that has ever been written, for a test of its size."""
    cdef Workspace* space = borrow_workspace()
    cdef Py_ssize_t end = WORKSPACE_BYTES
    while end and not space.start[end - 1]:
        end -= 1
    close_workspace(space)
    return <double>end / WORKSPACE_BYTES
