"""Child streams that stay distinct when several threads ask for them at once."""

from __future__ import annotations

import os
from _thread import RLock
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Callable

# SeedSequence.spawn reads its counter and writes it back later, with no lock of its own.
_lock = RLock()


def _renew_lock() -> None:
    global _lock
    _lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def spawn(
    parent: np.random.BitGenerator,
    n_children: int,
    shortcut: Callable[[Any, int], list[np.random.SeedSequence] | None] | None = None,
) -> list[np.random.BitGenerator]:
    if n_children < 0:
        raise ValueError(f"n_children must be non-negative, got {n_children}")
    with _lock:
        if shortcut and (seeds := shortcut(parent.seed_seq, n_children)):
            return [type(parent)(seed=seed) for seed in seeds]
        return np.random.BitGenerator.spawn(parent, n_children)
