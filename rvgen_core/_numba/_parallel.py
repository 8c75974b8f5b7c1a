"""Raising, after a parallel loop, an error that Numba has lost in it: see `src/jit/errors.pxi`.

Numba has no hook there, so the functions that write the start of a loop or a ufunc are wrapped. One
that does not call the bridge is written as before.
"""

from __future__ import annotations

from functools import wraps
from typing import Any

from llvmlite import ir
from numba.core import cgutils
from numba.np.ufunc import parallel
from numba.parfors import parfor_lowering

from rvgen_core._numba._code import POINTER, STATUS, WORD, Code


def _calls_bridge(library: Any) -> bool:
    try:
        return library.get_function("rvgen_core_enter") is not None
    except NameError:
        return False


def _check_loops() -> None:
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


def _check_ufuncs() -> None:
    write_kernel = parallel.build_gufunc_kernel

    @wraps(write_kernel)
    def with_check(library: Any, context: Any, *arguments: Any, **keywords: Any) -> Any:
        kernel = write_kernel(library, context, *arguments, **keywords)
        if "__numba_parfor_gufunc" in kernel.name or not _calls_bridge(library):
            return kernel
        outer = context.codegen().create_library("rvgen_core.ufunc")
        module = outer.create_ir_module("rvgen_core.ufunc")
        kind = ir.FunctionType(ir.VoidType(), [POINTER] * 4)
        function = ir.Function(module, kind, f"{kernel.name}.checked")
        code = Code(context, ir.IRBuilder(function.append_basic_block()))
        first = code.call("open_loop", WORD)
        code.builder.call(ir.Function(module, kind, kernel.name), function.args)
        code.call("close_ufunc", STATUS, first)
        code.builder.ret_void()
        outer.add_ir_module(module)
        outer.add_linking_library(kernel.library)
        return kernel._replace(library=outer, name=function.name)

    parallel.build_gufunc_kernel = with_check


def register() -> None:
    _check_loops()
    _check_ufuncs()
