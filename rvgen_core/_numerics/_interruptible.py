"""Ctrl-C during one long call of NumPy or SciPy, which would not hear it until the call ends."""

from __future__ import annotations

import threading
from contextvars import copy_context
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from collections.abc import Callable

Result = TypeVar("Result")

LONG_WORK = 3e8  # floating-point operations: about 10 ms, beside which a thread costs nothing
SORT_WORK = 1000  # for each item of a sort, or of a running sum of logarithms
WAIT = 0.02  # seconds: on Windows, only the end of a wait lets Ctrl-C through


def interruptibly(work: float, function: Callable[..., Result], *args: Any) -> Result:
    """Call the function on another thread if its work is long, and wait for it.

    After Ctrl-C that thread runs to its end unheeded. So the function must release the GIL, take
    no random words, and write to nothing that its caller keeps.
    """
    if work < LONG_WORK or threading.current_thread() is not threading.main_thread():
        return function(*args)
    results: list[Result] = []
    errors: list[BaseException] = []
    done = threading.Event()

    def run() -> None:
        try:
            results.append(function(*args))
        except BaseException as error:
            errors.append(error)
        done.set()

    try:
        threading.Thread(target=copy_context().run, args=(run,)).start()
    except RuntimeError:  # no more threads can be started
        return function(*args)
    while not done.wait(WAIT):
        pass
    if errors:
        raise errors[0]
    return results[0]
