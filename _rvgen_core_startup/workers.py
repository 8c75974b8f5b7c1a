"""Which patches are in force, and how a new process comes to have the same.

A forked process inherits them. Any other imports the main module again, and must make the same data
there. So it is told in two steps. Patches that were in force before that module began come first:
in the data that prepares a spawned process, or on a fork server's command line. All come after it,
among the process's settings, which joblib's workers read too.
"""

from __future__ import annotations

import sys
from functools import cache, partial, wraps
from importlib import import_module

from _rvgen_core_startup.hooks import cancel, when_imported

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Settings = dict[str, dict[str, bool]]  # a patch's keywords, by the library that it changes

PATCHES = {
    "numpy.random": ("rvgen_core._adapters._patch", "patch_numpy"),
    "scipy.stats": ("rvgen_core._scipy._patch", "patch_scipy"),
}

settings: Settings = {}
_early: dict[str, tuple[dict[str, bool], object]] = {}  # the first of each, and `__main__` by then
_followed: Settings = {}
_applied: dict[str, list[Any]] = {}
_has_told_a_server = False


def tell(library: str, keywords: dict[str, bool] | None) -> None:
    """From now on new processes have this patch. With None they do not."""
    if keywords is None:
        settings.pop(library, None)
        _early.pop(library, None)
    else:
        settings[library] = keywords
        _early.setdefault(library, (keywords, sys.modules["__main__"]))
        _watch_multiprocessing()


def _early_settings() -> Settings:
    return {
        x: keywords for x, (keywords, main) in _early.items() if main is not sys.modules["__main__"]
    }


def follow(wanted: Settings, is_early: bool) -> Message:
    """Have these patches, each from the moment that its library is imported."""
    for library in PATCHES:
        if wanted.get(library) == settings.get(library):
            continue
        if library not in wanted:
            cancel(library, _ACTIONS[library])
            for patch in _applied.pop(library, [])[::-1]:
                patch.__exit__()
            tell(library, None)
            continue
        if is_early:
            _early[library] = wanted[library], None
        _followed[library] = wanted[library]
        cancel(library, _ACTIONS[library])
        when_imported(library, _ACTIONS[library])
        tell(library, wanted[library])
    return Message(False)


def _apply(library: str) -> None:
    home, name = PATCHES[library]
    patch = getattr(import_module(home), name)(**_followed[library])
    _applied.setdefault(library, []).append(patch)


_ACTIONS = {library: partial(_apply, library) for library in PATCHES}


class Message:
    """Whoever unpickles it follows the sender."""

    def __init__(self, is_early: bool) -> None:
        self.is_early = is_early

    def __reduce__(self) -> tuple[Any, ...]:
        wanted = _early_settings() if self.is_early else dict(settings)
        return (follow, (wanted, self.is_early)) if settings or _has_told_a_server else (dict, ())


class _Path:
    """Whoever unpickles it can import what the sender can."""

    def __reduce__(self) -> tuple[Any, ...]:
        path = [str(entry) for entry in sys.path]
        return exec, (f"import sys; sys.path[:] = {path!a}", {})


@cache
def _watch_multiprocessing() -> None:
    when_imported("multiprocessing.process", _tell_by_settings)
    when_imported("multiprocessing.spawn", _tell_by_preparation)
    when_imported("multiprocessing.util", _tell_servers)


def _tell_by_settings() -> None:
    sys.modules["multiprocessing.process"].current_process()._config[__name__] = Message(False)


def _tell_by_preparation() -> None:
    spawn: Any = sys.modules["multiprocessing.spawn"]
    gather = spawn.get_preparation_data

    @wraps(gather)
    def with_message(*arguments: Any, **keywords: Any) -> Any:
        message = {__name__: (_Path(), Message(True))} if settings or _has_told_a_server else {}
        return gather(*arguments, **keywords) | message

    spawn.get_preparation_data = with_message


def _tell_servers() -> None:
    util: Any = sys.modules["multiprocessing.util"]
    start = util.spawnv_passfds

    @wraps(start)
    def with_message(path: Any, arguments: Any, descriptors: Any) -> Any:
        return start(path, [_for_a_server(x) for x in arguments], descriptors)

    util.spawnv_passfds = with_message


def _for_a_server(argument: Any) -> Any:
    global _has_told_a_server
    if not (_early_settings() and "from multiprocessing.forkserver import main" in str(argument)):
        return argument
    import pickle

    _has_told_a_server = True
    return f"import pickle; pickle.loads({pickle.dumps((_Path(), Message(True)))!r}); {argument}"
