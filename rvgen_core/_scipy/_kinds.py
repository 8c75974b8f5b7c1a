"""Making a subclass of one of SciPy's classes, and the pickles of it and of its instances."""

from __future__ import annotations

from abc import ABCMeta
from types import SimpleNamespace
from typing import Any

FORMAT = 1
HOME = "rvgen_core.stats"

KINDS = SimpleNamespace()  # pickles find a class here, as `rvgen_core.stats._kinds`


class StandsForItsBase(ABCMeta):
    """Programs test for a frozen law by ``isinstance(law, type(stats.norm()))``."""

    def __instancecheck__(cls, instance: Any) -> bool:
        if cls.__module__ == HOME:
            return isinstance(instance, cls.__bases__[-1])
        return super().__instancecheck__(instance)


def new_kind(law: str, is_frozen: bool, bases: tuple[type, ...], members: dict[str, Any]) -> Any:
    """It has the name of its last base, which is SciPy's."""
    key, base = "frozen_" * is_frozen + law, bases[-1]
    for name, member in members.items():
        if hasattr(member, "__wrapped__") and member is not getattr(base, name, None):
            member.__module__, member.__qualname__ = HOME, f"_kinds.{key}.{name}"
    names = {"__module__": HOME, "__qualname__": f"_kinds.{key}", "__doc__": base.__doc__}
    setattr(KINDS, key, StandsForItsBase(base.__name__, bases, members | names | {"_name": law}))
    return getattr(KINDS, key)


def _blank(version: int, law: str, is_frozen: bool) -> Any:
    if version != FORMAT:
        raise ValueError(f"this release reads format {FORMAT} of a SciPy law, got {version!r}")
    return object.__new__(getattr(KINDS, "frozen_" * is_frozen + law))


_blank.__module__ = HOME


def recipe(law: str, is_frozen: bool, state: Any) -> tuple[Any, ...]:
    return _blank, (FORMAT, law, is_frozen), state
