"""What is fixed about one call in a jitted function. Compiled modules hold it as a pickle."""

from __future__ import annotations

import pickle
from typing import Any, NamedTuple

import numpy as np

# Cached functions outlive a release. Change this with a recipe's fields, a route's arguments, or
# any struct that the bridge shares with jitted code.
FORMAT = b"1:"


class ReadOnly(NamedTuple):
    dtype: np.dtype[Any]


class Items(NamedTuple):
    """The detail of a tuple."""

    details: tuple[Any, ...]
    narrow: tuple[type | None, ...]  # NumPy's type for each number of fewer than 64 bits


class Recipe(NamedTuple):
    target: Any  # what Python calls: a function, or the name of the first argument's method
    # For each argument that the bridge is given: where Python takes it, as a position or a
    # keyword, or None if only the route reads it; and its dtype, or its value if it is constant.
    places: tuple[int | str | None, ...]
    details: tuple[Any, ...]
    route: str = ""
    family: str = ""
    option: int = 0
    result: np.dtype[Any] | None = None  # of an array


def read_recipe(pickled: bytes) -> Recipe:
    if not pickled.startswith(FORMAT):
        raise RuntimeError(
            "Numba cached this function with another release of rvgen_core. Delete its .nbi and "
            ".nbc files in __pycache__, or save its source file again"
        )
    return pickle.loads(pickled.removeprefix(FORMAT))
