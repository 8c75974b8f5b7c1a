"""How an exception gets out of jitted code.

Jitted code can raise only what was known when it was compiled. So the bridge leaves the exception
here, and jitted code raises `Refusal`, which turns into it.

Numba loses an exception that is raised in a parallel loop. One from there is instead sent to a
thread of Python, and so is raised as soon as the jitted function returns.
"""

from __future__ import annotations

from threading import get_ident, main_thread
from typing import Any

_waiting: dict[int, BaseException] = {}  # by the thread that is to raise it


class Refusal(ValueError):
    def __new__(cls, *arguments: Any) -> Any:
        if arguments and isinstance(arguments[0], BaseException):  # Python 3.11 asks again
            return arguments[0]
        error = _waiting.pop(get_ident(), None)
        if error is None:
            return super().__new__(cls, *arguments)
        _interrupt(get_ident(), None)
        return error


def report(error: BaseException, place: str, is_python_thread: bool) -> None:
    """A thread of Numba's own cannot tell who started its loop, and takes the main thread."""
    is_lost = place == "prange" or not is_python_thread
    if place != "try":
        thread = get_ident() if is_python_thread else main_thread().ident or 0
        _waiting[thread] = error
        if is_lost:
            _interrupt(thread, Refusal)


def _interrupt(thread: int, kind: type[Refusal] | None) -> None:
    from rvgen_core._numba._bridge import interrupt  # it imports this module

    interrupt(thread, kind)
