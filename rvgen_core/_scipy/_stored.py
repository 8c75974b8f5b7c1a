"""Pickles of our laws. Their classes are made at import, so a pickle names the law instead."""

from __future__ import annotations

from importlib import import_module
from typing import Any

FORMAT = 1


def _blank(version: int, name: str, is_frozen: bool) -> Any:
    if version != FORMAT:
        raise ValueError(f"this release reads format {FORMAT} of a SciPy law, got {version!r}")
    law = getattr(import_module("rvgen_core.stats"), name)
    return object.__new__(law._frozen_kind if is_frozen else type(law))


_blank.__module__ = "rvgen_core.stats"


def recipe(name: str, is_frozen: bool, state: Any) -> tuple[Any, ...]:
    return _blank, (FORMAT, name, is_frozen), state
