"""The private modules that pickles of 0.1 name, and that have since moved."""

from __future__ import annotations

from importlib.machinery import ModuleSpec
from types import ModuleType

from rvgen_core._package._exports import HOMES, load

# What was stored from these is public, and so is found by its name.
MOVED = """
    _engine _general._from_scipy _laws._counts _laws._discrete _laws._from_exponential
    _laws._from_gamma _laws._from_normal _laws._location_scale _laws._von_mises
    _multivariate._elliptical _multivariate._shapes _multivariate._shares
""".split()  # noqa: SIM905


def find_moved(name: str) -> object:
    if name not in HOMES:
        raise AttributeError(name)
    return load(name)


class OldNames:
    """An import hook, which is asked only for modules that no file provides."""

    @classmethod
    def find_spec(cls, name: str, *where: object) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != "rvgen_core" or rest not in MOVED:
            return None
        return ModuleSpec(name, cls)  # type: ignore[arg-type]  # importlib.abc is slow to import

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        vars(module)["__getattr__"] = find_moved
