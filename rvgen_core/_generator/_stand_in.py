"""NumPy's own classes, and how ours stand in for them while `patch_numpy` is in force."""

from __future__ import annotations

from abc import ABC
from typing import Any

from numpy.random._generator import Generator as NumpyGenerator
from numpy.random.mtrand import RandomState as NumpyRandomState

__all__ = ["NumpyGenerator", "NumpyRandomState", "StandIn", "stand_in"]

_replaced: dict[type, type] = {}


class StandIn(ABC):  # noqa: B024
    """In NumPy's place, a class must count NumPy's objects as its instances.

    Libraries test for ``np.random.Generator``, and are also given generators that were made before
    the patch, or unpickled.
    """

    __slots__ = ()

    @classmethod
    def __subclasshook__(cls, other: type) -> Any:
        return True if cls in _replaced and issubclass(other, _replaced[cls]) else NotImplemented


def stand_in(ours: Any, numpys: type | None) -> None:
    """Begin, or with None end, standing in for a class."""
    if numpys is None:
        del _replaced[ours]
    else:
        _replaced[ours] = numpys
    ours._abc_caches_clear()
