"""Changing what other modules' names stand for, and changing it back."""

from __future__ import annotations

import sys
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from collections.abc import Container, Iterable, Iterator

_ABSENT = object()


def namespaces(spared: tuple[str, ...], known: Container[str] = ()) -> Iterator[dict[str, Any]]:
    """Of every module, but those whose names begin as `spared` or are `known`."""
    for title, module in list(sys.modules.items()):
        if issubclass(type(module), ModuleType) and not (
            title.startswith(spared) or title in known
        ):
            yield ModuleType.__getattribute__(module, "__dict__")  # a lazy one stays unloaded


class Bindings:
    def __init__(self) -> None:
        self._changes: list[tuple[dict[str, Any], str, Any, Any]] = []

    def set(self, names: dict[str, Any], name: str, value: Any) -> None:
        self._changes.append((names, name, names.get(name, _ABSENT), value))
        names[name] = value

    def replace(self, pairs: Iterable[tuple[Any, Any]], spared: tuple[str, ...]) -> None:
        """Each old value with its new one, in every module but those whose names begin so."""
        new = {id(old): value for old, value in pairs}
        for names in namespaces(spared):
            if not new.keys().isdisjoint(map(id, list(names.values()))):
                for name, value in list(names.items()):
                    if id(value) in new:
                        self.set(names, name, new[id(value)])

    def undo(self) -> None:
        """A name that the program has bound again meanwhile stays as it is."""
        while self._changes:
            names, name, old, new = self._changes.pop()
            if names.get(name) is new and old is _ABSENT:
                del names[name]
            elif names.get(name) is new:
                names[name] = old
