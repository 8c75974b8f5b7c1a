"""Reading the labels of pandas, xarray and polars objects and of dicts, without importing any."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._arguments._inputs import unadorned

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


class Axis(NamedTuple):
    """What is known of one axis. A `range` is the numbering that a container gets by default."""

    labels: Array | range | None
    name: Hashable = None  # of a dimension in xarray
    is_guess: bool = False  # the labels went into a user's function, and may not have come out

    def taken(self, order: Array) -> Axis:
        return self._replace(labels=np.asarray(self.labels)[order])


UNKNOWN = Axis(None)
Labelled = tuple[Any, list[Axis]]  # the plain values, and their axes


def axis_of(labels: Any, name: Hashable = None) -> Axis:
    if type(labels).__name__ == "RangeIndex" and (labels.start, labels.step) == (0, 1):
        return Axis(range(len(labels)), name)
    if isinstance(labels, list):
        labels = np.array(labels) if {*map(type, labels)} == {int} else np.fromiter(labels, object)
    labels = np.array(labels)
    is_default = labels.dtype.kind in "iu" and np.array_equal(labels, np.arange(len(labels)))
    return Axis(range(len(labels)) if is_default else labels, name)


def _from_pandas(name: str, table: Any) -> Labelled:
    return unadorned(name, table), [axis_of(index) for index in table.axes]


def _from_xarray(name: str, array: Any) -> Labelled:
    axes = []
    for dim in array.dims:
        own_name = None if re.fullmatch(r"dim_\d+", str(dim)) else dim
        has_labels = dim in array.indexes
        axes.append(axis_of(array.indexes[dim], own_name) if has_labels else Axis(None, own_name))
    return unadorned(name, array.data), axes


def _from_polars(name: str, frame: Any) -> Labelled:
    is_default = frame.columns == [f"column_{k}" for k in range(frame.width)]
    return frame.to_numpy(), [UNKNOWN, UNKNOWN if is_default else axis_of(frame.columns)]


def _from_mapping(name: str, mapping: Mapping[Any, Any]) -> Labelled:
    return list(mapping.values()), [axis_of(list(mapping))]


Reader = Callable[[str, Any], Labelled]


def _find_reader(kind: type) -> Reader | None:
    def has(*names: str) -> bool:
        return all(hasattr(kind, name) for name in names)

    if has("reindex", "axes"):
        return _from_pandas
    if has("dims", "indexes", "ndim"):
        return _from_xarray
    if has("schema", "width", "to_numpy"):
        return _from_polars
    return _from_mapping if issubclass(kind, Mapping) else None


reader_for: Callable[[type], Reader | None] = lru_cache(256)(_find_reader)


def is_table(given: object) -> bool:
    """Whether it has labels and is no mapping."""
    return reader_for(type(given)) not in (None, _from_mapping)
