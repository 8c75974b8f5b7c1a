"""The private modules that pickles of 0.1 name, and that have since moved."""

from __future__ import annotations

from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

from rvgen_core._package._exports import HOMES, load

# What was stored from these is public, and so is found by its name.
MOVED = """
    _engine _general._from_scipy _laws._counts _laws._discrete _laws._from_exponential
    _laws._from_gamma _laws._from_normal _laws._location_scale _laws._von_mises
    _multivariate._elliptical _multivariate._shapes _multivariate._shares
""".split()  # noqa: SIM905

# cloudpickle stored the code of `Discrete.from_logits` itself, which calls these.
CALLED = ("_checks", "_kernels_baseline", "_kernels_avx2", "_kernels_avx512")


def find_called(name: str) -> object:
    if name == "apply":
        return import_module("rvgen_core._compiled._registry").kernels.apply
    if name in ("has_last_axis", "reals", "require"):
        return getattr(import_module("rvgen_core._arguments._inputs"), name)
    raise AttributeError(name)


def find_moved(name: str) -> object:
    if name not in HOMES:
        raise AttributeError(name)
    return load(name)


class OldNames:
    """An import hook, which is asked only for modules that no file provides."""

    @classmethod
    def find_spec(cls, name: str, *where: object) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != "rvgen_core" or rest not in (*MOVED, *CALLED):
            return None
        return ModuleSpec(name, cls)  # type: ignore[arg-type]  # importlib.abc is slow to import

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        return None

    @staticmethod
    def exec_module(module: ModuleType) -> None:
        is_called = module.__name__.partition(".")[2] in CALLED
        vars(module)["__getattr__"] = find_called if is_called else find_moved
