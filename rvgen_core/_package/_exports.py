"""The package's public names. `__init__.pyi` is their only list, at run time too."""

from __future__ import annotations

import os
import re
from importlib import import_module
from typing import TypeVar

T = TypeVar("T")
PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))

with open(os.path.join(PACKAGE, "__init__.pyi"), encoding="utf-8") as _stub:
    _lines = re.findall(r"from (\S+) import \(?\s*(\w+) as", _stub.read())

HOMES: dict[str, str] = {name: home for home, name in _lines if home != "rvgen_core"}
MODULES: list[str] = [name for home, name in _lines if home == "rvgen_core"]


def load(name: str) -> object:
    if name in MODULES:
        return import_module(f"rvgen_core.{name}")
    return getattr(import_module(HOMES[name]), name)


def public(item: T) -> T:
    """Give a class or a function the package as its module. Pickles must not name a private one."""
    item.__module__ = "rvgen_core"
    return item
