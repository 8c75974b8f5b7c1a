"""Acting on a package's module as soon as it has been imported."""

from __future__ import annotations

import sys
from _thread import get_ident

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from importlib.machinery import ModuleSpec
    from types import ModuleType
    from typing import Any

_waiting: dict[str, list[Callable[[], object]]] = {}


def when_imported(name: str, action: Callable[[], object]) -> None:
    """If it has been, act now."""
    if name in sys.modules:
        action()
        return
    _waiting.setdefault(name, []).append(action)
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)


def cancel(name: str, action: Callable[[], object]) -> None:
    if action in _waiting.get(name, ()):
        _waiting[name].remove(action)


class _Finder:
    @classmethod
    def find_spec(cls, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not _waiting.get(name):
            return None
        for finder in sys.meta_path[sys.meta_path.index(cls) + 1 :]:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec is not None:
                spec.loader = spec.loader and _Loader(spec)  # type: ignore[assignment]
                return spec
        return None


class _Loader:
    """It takes itself out of the module before that runs."""

    def __init__(self, spec: ModuleSpec) -> None:
        self._spec, self._loader = spec, spec.loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        assert self._loader is not None
        module.__loader__ = self._spec.loader = self._loader
        self._loader.exec_module(module)
        _act(self._spec.name, module)


def _act(name: str, module: ModuleType) -> None:
    """Only this thread finds the module on its package meanwhile. Others wait for the import."""
    package, _, child = name.rpartition(".")
    names, thread = vars(sys.modules[package]), get_ident()
    lazily = names.get("__getattr__")

    def meanwhile(attribute: str) -> Any:
        if attribute == child and get_ident() == thread:
            return module
        if lazily is None:
            raise AttributeError(f"module {package!r} has no attribute {attribute!r}")
        return lazily(attribute)

    names["__getattr__"] = meanwhile
    try:
        for action in _waiting.pop(name, ()):
            action()
    finally:
        names["__getattr__"] = lazily
        if lazily is None:
            del names["__getattr__"]
