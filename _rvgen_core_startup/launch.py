"""Running a program as the interpreter does, with the patches waiting for their libraries."""

from __future__ import annotations

import builtins
import os
import runpy
import sys
from importlib.machinery import BuiltinImporter, SourceFileLoader, SourcelessFileLoader
from types import ModuleType

from _rvgen_core_startup.workers import PATCHES, follow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType
    from typing import Any, NoReturn

USAGE = """usage: python -m rvgen_core [options] (script.py | -m module | -c code | -) [args]

Runs an unchanged program with our kernels in numpy.random and scipy.stats.

options:
  --numpy-only  leave scipy.stats alone
  --unfrozen    use our kernels for RandomState(seed) and an integer random_state too"""
IS_WINDOWS = sys.platform == "win32"  # where the interpreter makes its paths absolute
OPTIONS = "--numpy-only", "--unfrozen"

_earlier_mains: list[ModuleType] = []  # their frames are still running


def main(arguments: list[str]) -> None:
    count = next((i for i, x in enumerate(arguments) if x not in OPTIONS), len(arguments))
    options, arguments = (
        arguments[:count],
        arguments[count + (arguments[count : count + 1] == ["--"]) :],
    )
    if arguments and arguments[0][:2] in ("-c", "-m") and arguments[0][2:]:
        arguments[:1] = arguments[0][:2], arguments[0][2:]
    if arguments[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return
    _check(arguments)
    scope = _new_main()
    libraries = ["numpy.random"] if "--numpy-only" in options else PATCHES
    follow({library: {"frozen": "--unfrozen" not in options} for library in libraries}, True)
    try:
        _run(arguments, scope)
    except SystemExit:
        raise
    except BaseException:
        _hide_own_frames()
        raise


def _check(arguments: list[str]) -> None:
    match arguments:
        case ["-m" | "-c", _, *_] | ["-", *_]:
            pass
        case [] | ["-m" | "-c"]:
            _refuse("")
        case [script, *_] if not os.path.exists(script):
            _refuse(f"there is no {'option' if script[0] == '-' else 'file'} {script!r}\n\n")


def _refuse(reason: str) -> NoReturn:
    print(reason + USAGE, file=sys.stderr)
    sys.exit(2)


def _new_main() -> dict[str, Any]:
    """It stays `__main__` until the interpreter ends."""
    module = ModuleType("__main__")
    vars(module).update(__builtins__=builtins, __loader__=BuiltinImporter)
    if sys.version_info < (3, 14):
        module.__annotations__ = {}
    _earlier_mains.append(sys.modules["__main__"])
    sys.modules.update({x: module for x in ("__main__", "__mp_main__") if x in sys.modules})
    return vars(module)


def _put_first(folder: str) -> None:
    """In the place of the working directory, which `-m` has put there."""
    if not sys.flags.safe_path:
        sys.path[0] = folder


def _run(arguments: list[str], scope: dict[str, Any]) -> None:
    run_module = vars(runpy)["_run_module_as_main"]  # what the interpreter calls
    match arguments:
        case ["-m", module, *rest]:
            sys.argv[:] = "-m", *rest
            run_module(module)
        case ["-c", source, *rest]:
            sys.argv[:] = "-c", *rest
            _put_first("")
            exec(_code_of_command(source), scope)
        case ["-", *_]:
            sys.argv[:] = arguments
            _put_first(os.getcwd() if IS_WINDOWS else "")
            _run_input(scope)
        case [script, *_]:
            sys.argv[:] = arguments
            path = os.getcwd() if script == "." else os.path.join(os.getcwd(), script)
            path = os.path.abspath(script) if IS_WINDOWS else path
            if _is_importable(path):
                sys.path[: not sys.flags.safe_path] = [path]
                run_module("__main__", alter_argv=False)
            else:
                _put_first(os.path.dirname(os.path.realpath(script)))
                exec(_code_in(path, scope), scope)


def _code_of_command(source: str) -> Any:
    """From Python 3.13 a traceback shows its lines, which the interpreter registers in this way."""
    code = compile(source, "<string>", "exec", dont_inherit=True)
    if sys.version_info >= (3, 13):
        import linecache

        key = code if hasattr(linecache, "_interactive_cache") else "<string>"
        getattr(linecache, "_register_code", lambda *_: None)(key, source, "<string>")
    return code


def _name_the_file(path: str, scope: dict[str, Any]) -> None:
    scope["__file__"] = path
    if sys.version_info < (3, 15):
        scope["__cached__"] = None


def _is_importable(path: str) -> bool:
    """Whether it is a folder or an archive."""
    for hook in sys.path_hooks if os.path.isdir(path) or os.path.isfile(path) else ():
        try:
            return hook(path) is not None
        except ImportError:
            pass
    return False


def _code_in(path: str, scope: dict[str, Any]) -> Any:
    loader = (SourcelessFileLoader if path.endswith(".pyc") else SourceFileLoader)("__main__", path)
    scope["__loader__"] = loader
    _name_the_file(path, scope)
    if isinstance(loader, SourcelessFileLoader):
        return loader.get_code("__main__")
    with open(path, "rb") as file:
        return compile(file.read(), path, "exec", dont_inherit=True)


def _run_input(scope: dict[str, Any]) -> None:
    if sys.stdin.isatty():
        import code

        code.interact(local=scope, exitmsg="")
    else:
        _name_the_file("<stdin>", scope)
        exec(compile(sys.stdin.buffer.read(), "<stdin>", "exec", dont_inherit=True), scope)


def _hide_own_frames() -> None:
    """From the traceback of the exception that is about to end the program."""
    show = sys.excepthook

    def without_them(kind: Any, error: BaseException, frames: TracebackType | None) -> None:
        sys.excepthook, entry = show, frames
        while entry is not None:
            frames = entry.tb_next if entry.tb_frame.f_globals is globals() else frames
            entry = entry.tb_next
        sys.last_traceback = frames
        show(kind, error.with_traceback(frames), frames)

    sys.excepthook = without_them
