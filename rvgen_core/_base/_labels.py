"""Arguments that carry pandas labels are paired by them."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any


def _is_pandas(kind: object) -> bool:
    return hasattr(kind, "reindex") and hasattr(kind, "axes")


_has_labels: Callable[[type], bool] = lru_cache(256)(_is_pandas)


def _reordered(value: Any, known: list[Any]) -> Any:
    """Each axis in the order of a known one that has the same labels. Others become known."""
    for axis, labels in enumerate(value.axes):
        alike = (x for x in known if len(x) == len(labels) and x.is_unique and labels.is_unique)
        match = next((x for x in alike if x.equals(labels) or x.isin(labels).all()), None)
        if match is None:
            known.append(labels)
        elif not match.equals(labels):
            value = value.reindex(match, axis=axis)
    return value


def aligned(*values: Any) -> tuple[Any, ...]:
    """The values, with the same labels in the same order: that of their first appearance."""
    if not any(map(_has_labels, map(type, values))):
        return values
    known: list[Any] = []
    return tuple(_reordered(x, known) if _has_labels(type(x)) else x for x in values)


def labels_of(*values: Any) -> list[Any]:
    """Stand-ins that carry only the values' labels, so that later arguments can follow them."""
    return [axis.to_series() for x in values if _has_labels(type(x)) for axis in x.axes]
