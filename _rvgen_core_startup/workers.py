"""Which patches are in force, and how a new process comes to have the same.

A forked process inherits them. Any other is told before it imports the main module: a spawned one
by an entry in the data that prepares it, and a fork server on its command line. joblib's workers
import no main module, and find the entry among their process's settings.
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

PATCHES = {"numpy.random": ("rvgen_core._adapters._patch", "patch_numpy")}

settings: Settings = {}
_followed: Settings = {}
_applied: dict[str, Any] = {}
_has_told_a_server = False


def tell(library: str, keywords: dict[str, bool] | None) -> None:
    """From now on new processes have this patch. With None they do not."""
    if keywords is None:
        settings.pop(library, None)
    else:
        settings[library] = keywords
        _watch_multiprocessing()


def follow(wanted: Settings) -> Message:
    """Have these patches, each from the moment that its library is imported."""
    for library in PATCHES:
        if wanted.get(library) == _followed.get(library):
            continue
        cancel(library, _ACTIONS[library])
        if library in _applied:
            _applied.pop(library).__exit__()
        _followed.pop(library, None)
        tell(library, wanted.get(library))
        if library in wanted:
            _followed[library] = wanted[library]
            when_imported(library, _ACTIONS[library])
    return Message()


def _apply(library: str) -> None:
    home, name = PATCHES[library]
    _applied[library] = getattr(import_module(home), name)(**_followed[library])


_ACTIONS = {library: partial(_apply, library) for library in PATCHES}


class Message:
    """Whoever unpickles it follows the sender."""

    def __reduce__(self) -> tuple[Any, ...]:
        return (follow, (dict(settings),)) if settings or _has_told_a_server else (dict, ())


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
    sys.modules["multiprocessing.process"].current_process()._config[__name__] = Message()


def _tell_by_preparation() -> None:
    spawn: Any = sys.modules["multiprocessing.spawn"]
    gather = spawn.get_preparation_data

    @wraps(gather)
    def with_message(*arguments: Any, **keywords: Any) -> Any:
        message = {__name__: (_Path(), Message())} if settings or _has_told_a_server else {}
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
    if not (settings and "from multiprocessing.forkserver import main" in str(argument)):
        return argument
    import pickle

    _has_told_a_server = True
    return f"import pickle; pickle.loads({pickle.dumps((_Path(), Message()))!r}); {argument}"
