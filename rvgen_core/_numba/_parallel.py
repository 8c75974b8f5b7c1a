"""Raising, after a parallel loop, an error that Numba has lost in it: see `src/jit/errors.pxi`.

Numba has no hook there, so the function that writes the loop's start is wrapped. A loop that does
not call the bridge is written as before.
"""

from __future__ import annotations

from functools import wraps
from typing import Any

from numba.core import cgutils
from numba.parfors import parfor_lowering

from rvgen_core._numba._code import STATUS, WORD, Code


def _calls_bridge(library: Any) -> bool:
    try:
        return library.get_function("rvgen_core_enter") is not None
    except NameError:
        return False


def register() -> None:
    write_loop = parfor_lowering.call_parallel_gufunc

    @wraps(write_loop)
    def with_check(lowerer: Any, body: Any, *arguments: Any, **keywords: Any) -> Any:
        if not _calls_bridge(body.library):
            return write_loop(lowerer, body, *arguments, **keywords)
        code = Code(lowerer.context, lowerer.builder)
        first = code.call("open_loop", WORD)
        written = write_loop(lowerer, body, *arguments, **keywords)
        code.raise_if(cgutils.is_not_null(code.builder, code.call("close_loop", STATUS, first)))
        return written

    parfor_lowering.call_parallel_gufunc = with_check
