"""How Numba learns the types of our objects. Nothing here imports it.

Numba loads the extension when it first compiles. But `numba.typeof` may be called before that, for
a signature or a typed list, and must give the same answer.
"""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Callable

# The extension's function from one of our objects to its type, or to None if it cannot run.
typers: list[Callable[[Any], Any]] = []
unannounced: list[type] = []  # subclasses of types that Numba knows, which it would take for those


def numba_type(value: object) -> Any:
    """For `_numba_type_`, which is the first place where Numba looks."""
    if not typers and "numba.core.entrypoints" in sys.modules:
        sys.modules["numba.core.entrypoints"].init_all()
    found = typers[0](value) if typers else None
    if found is None:
        raise AttributeError("_numba_type_")
    return found


def remembered_type(law: Any) -> Any:
    """Of a sampler. Only a built-in one keeps it, since others may pickle their attributes."""
    found = law.__dict__.get("_type_in_numba")
    if found is None:
        found = numba_type(law)
        if law._is_stock:
            law.__dict__["_type_in_numba"] = found
    return found


def announce() -> None:
    """If Numba has been imported, have it ask `numba_type` about the unannounced classes."""
    typeof: Any = getattr(sys.modules.get("numba.core.typing.typeof"), "typeof_impl", None)
    while unannounced and hasattr(typeof, "register"):
        kind = unannounced.pop()
        as_before = typeof.dispatch(kind)
        typeof.register(np.random._generator.Generator, as_before)  # the patch may have hidden it
        typeof.register(kind, lambda x, c, other=as_before: _own_type(x) or other(x, c))


def _own_type(value: object) -> Any:
    try:
        return numba_type(value)
    except AttributeError:
        return None


def share_overloads(pairs: list[tuple[Any, Any]]) -> None:
    """Have Numba compile the second function of each pair as it does the first, if it knows that.

    It looks the names of `numpy.random` up once, whether the patch is in force or not.
    """
    registry: Any = getattr(
        sys.modules.get("numba.core.typing.templates"), "builtin_registry", None
    )
    known = list(getattr(registry, "globals", ()))
    for first, second in pairs:
        if not any(_is_same(function, second) for function, _ in known):
            added = [(second, kind) for function, kind in known if _is_same(function, first)]
            known += added
            for function, kind in added:
                registry.register_global(function, kind)


def _is_same(function: Any, other: Any) -> bool:
    """Two bound methods may be equal."""
    return type(function) is type(other) and function == other
