"""Pairing labelled arguments by their labels.

Each axis of an argument has a role, and axes with the same role are paired. The last axes may have
roles of their own, which a caller names: "event" for the coordinates of a draw, "outcome" for the
entries of a row of weights. Those before them broadcast, and their roles are -1, -2, ... from the
right. The first labels that are seen in a role set its order.
"""

from __future__ import annotations

from types import EllipsisType, MappingProxyType
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from rvgen_core._arguments._containers import UNKNOWN, Axis, is_table, reader_for
from rvgen_core._arguments._inputs import BARE, unadorned
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from rvgen_core._package._typing import Array

Role = int | str
# Of an argument's last axes. After the first, `...` stands for the coordinates of a row, if any.
Core = tuple[str | EllipsisType, ...]
EVENT = "event"
VECTOR, MATRIX = (EVENT,), (EVENT, EVENT)
FREE = "free"  # it follows any known axis that has the same labels, and conflicts with none


class HasAxes:
    """A sampler, as far as labels go. Its axes are those of one draw for each of its laws."""

    _axis_labels: Mapping[Role, Axis] = MappingProxyType({})

    def _labelled_axes(self) -> list[Axis]:
        raise NotImplementedError

    def _reordered(self, axis: int, order: Array) -> Self:
        raise NotImplementedError


def is_plain(given: Any) -> bool:
    """Whether a glance shows that it has no labels."""
    if type(given) is list and given:
        return isinstance(given[0], (float, int, np.generic))
    return type(given) in BARE


def roles_of(ndim: int, core: Core) -> list[Role]:
    own: list[Any] = list(core)
    if ... in core:
        own = [core[0], EVENT] if ndim == 2 else [core[0], *[FREE] * (ndim - 1)]
    return [*range(len(own) - ndim, 0), *own[max(len(own) - ndim, 0) :]]


def _keys(labels: Array | range) -> list[Any]:
    """As hashable Python objects that are equal where the labels are."""
    array = np.asarray(labels)
    if array.dtype.kind in "mM":  # in nanoseconds, times would become plain integers
        coarse = array.astype(f"{array.dtype.kind}8[us]")
        array = coarse if np.array_equal(coarse, array, equal_nan=True) else array
    return array.tolist() if array.dtype.kind in "iubSU" else list(map(_key, array.tolist()))


def _key(label: Any) -> Any:
    """All that stands for a missing value is one label."""
    if isinstance(label, np.datetime64):
        return label.astype("M8[us]").item()
    is_missing = (
        label != label if type(label) is float else type(label).__name__ in ("NAType", "NaTType")
    )
    return None if is_missing else label


def _are_same(first: Array | range, second: Array | range) -> bool:
    if isinstance(first, range) or isinstance(second, range):
        return type(first) is type(second) and len(first) == len(second)
    if first.dtype == second.dtype != object and np.array_equal(first, second):
        return True
    return _keys(first) == _keys(second)


def _order_of(own: Array | range, wanted: Array | range) -> Array | None:
    """Where each wanted label is among the own ones, if they are the same ones, each once."""
    if len(own) != len(wanted):
        return None
    places = {key: place for place, key in enumerate(_keys(own))}
    order = [places.pop(key, -1) for key in _keys(wanted)]
    return None if -1 in order else np.array(order, np.intp)


def _are_alike(first: Axis, second: Axis) -> bool:
    """Whether they have the same labels, in any order."""
    if first.labels is None or second.labels is None:
        return False
    return _order_of(first.labels, second.labels) is not None


def _listed(labels: Array | range) -> str:
    return repr(_keys(labels[:6]))[:-1] + (", ...]" if len(labels) > 6 else "]")


class Pairing:
    """The labels that one call has seen so far."""

    def __init__(self, known: Mapping[Role, Axis] | None = None) -> None:
        self.known = dict(known or {})

    def admit(self, name: str, given: Any, core: Core = ()) -> Any:
        """The argument without its labels, in the order of those seen before."""
        if is_plain(given):
            return given
        if isinstance(given, HasAxes):
            return self._admit_sampler(name, given, core)
        values, axes = _unpacked(name, given)
        if not axes:
            return values
        values = unadorned(name, values)
        axes += [UNKNOWN] * (values.ndim - len(axes))
        if not is_table(given) and self._are_columns(axes, core):
            values, axes = np.moveaxis(values, 0, -1), [*axes[1:], axes[0]]
        values, axes = self._lined_up(name, values, axes, core)
        for axis, order in self._orders(name, axes, roles_of(values.ndim, core)):
            values = values.take(order, axis)
        return values

    def _are_columns(self, axes: list[Axis], core: Core) -> bool:
        """Whether a mapping's keys are the labels of the last axis, as in a dict of columns."""
        if len(core) != 1 or len(axes) < 2:
            return False
        known = self.known.get(roles_of(len(axes), core)[-1], UNKNOWN)
        is_named = isinstance(known.labels, np.ndarray)
        return is_named and _are_alike(axes[0], known) and not _are_alike(axes[-1], known)

    def admit_items(self, name: str, given: Any, role: str) -> list[Any]:
        """The items of a list, a dict or a Series, in the order of the role."""
        read = reader_for(type(given))
        items, axes = read(name, given) if read else (given, [UNKNOWN])
        order = self._order(name, axes[0], role)
        return list(items) if order is None else [items[place] for place in order]

    def _admit_sampler(self, name: str, law: HasAxes, core: Core) -> HasAxes:
        axes = law._labelled_axes()
        roles, moved = roles_of(len(axes), core), set()
        by_name = {axis.name: role for role, axis in self.known.items() if axis.name is not None}
        for own, role in zip(axes, roles, strict=True):
            if role != FREE and by_name.get(own.name, role) != role:
                raise _misplaced(name, own)
        for axis, order in self._orders(name, axes, roles):
            if roles[axis] not in moved:  # the rows and the columns of a matrix move together
                law = law._reordered(axis, order)
                moved.add(roles[axis])
        return law

    def _lined_up(
        self, name: str, values: Array, axes: list[Axis], core: Core
    ) -> tuple[Array, list[Axis]]:
        """With each named dimension moved to the role that its name already has."""
        by_name = {axis.name: role for role, axis in self.known.items() if axis.name is not None}
        roles = roles_of(len(axes), core)
        wanted = [by_name.get(axis.name) for axis in axes]
        fixed = {role: k for k, role in enumerate(wanted) if type(role) is int or role in roles}
        if len(set(roles)) < len(roles) or all(roles[k] == role for role, k in fixed.items()):
            return values, axes
        own = [role for role in roles if type(role) is str]
        free = [role for role in (*range(-64, 0), *own) if role not in fixed]
        free = [role for role in free if role in own or role not in by_name.values()]
        others = [k for k in range(len(axes)) if k not in fixed.values()]
        fixed.update(zip(reversed(free), reversed(others), strict=False))
        least = min((role for role in fixed if type(role) is int), default=0)
        places = [fixed.get(role) for role in (*range(least, 0), *own)]
        if None in places[len(places) - len(own) :] and own:
            raise _misplaced(name, axes[-1])
        values = values.transpose([k for k in places if k is not None])
        values = values[tuple(None if k is None else slice(None) for k in places)]
        return values, [UNKNOWN if k is None else axes[k] for k in places]

    def _orders(self, name: str, axes: list[Axis], roles: list[Role]) -> list[tuple[int, Array]]:
        if tuple(roles[-2:]) == MATRIX:
            axes = [*axes[:-2], *_sides_of_matrix(*axes[-2:])]
        is_table = len(axes) > 1
        orders = [self._order(name, *both, is_table) for both in zip(axes, roles, strict=True)]
        return [(axis, order) for axis, order in enumerate(orders) if order is not None]

    def _order(self, name: str, axis: Axis, role: Role, is_table: bool = False) -> Array | None:
        """The order in which to take an axis, or None to leave it as it is."""
        own = axis.labels
        if role == FREE:
            same = (other for other, known in self.known.items() if _are_alike(axis, known))
            role = next(same, f"{FREE} {len(self.known)}")
        known = self.known.get(role, UNKNOWN)
        wanted = known.labels
        if own is None or wanted is None:
            if type(role) is int and len({axis.name, known.name} - {None}) == 2:
                warn(f"the dimension {axis.name!r} of {name} is paired with {known.name!r}")
            if own is not None or axis.name is not None:
                self.known[role] = (known if own is None else axis)._replace(
                    name=known.name or axis.name
                )
            return None
        if _are_same(own, wanted):
            return None
        order = _order_of(own, wanted)
        if order is None and (known.is_guess or axis.is_guess):
            self.known[role] = axis if known.is_guess else known
        elif order is None and is_table and type(role) is int and 1 in (len(own), len(wanted)):
            if not isinstance(own, range) and not isinstance(wanted, range):
                warn(f"{name} is labelled {_listed(own)}, but broadcast with {_listed(wanted)}")
            self.known[role] = axis if len(own) > 1 else known
        elif order is None:
            self._pair_by_position(name, axis, role, own, wanted)
        return order

    def _pair_by_position(
        self, name: str, axis: Axis, role: Role, own: Array | range, wanted: Array | range
    ) -> None:
        """That is right only if one side has no labels but the default numbers."""
        clash = (
            f"{name} is labelled {_listed(own)}, where the labels before it are {_listed(wanted)}"
        )
        named = [labels for labels in (own, wanted) if not isinstance(labels, range)]
        if len(named) == 2:
            raise ValueError(
                f"labels must match, each once, but {clash}. To pair by position, pass np.asarray "
                "of the values"
            )
        if named and len(own) == len(wanted) > 1:
            others = (known for other, known in self.known.items() if other != role)
            is_elsewhere = any(_are_alike(Axis(named[0]), known) for known in others)
            if is_elsewhere or named[0].dtype.kind in "iu":
                warn(
                    f"{clash}: they are paired by position. Pass np.asarray of it if that is meant"
                )
        if len(own) >= len(wanted) and (len(wanted) == 1 or not isinstance(own, range)):
            self.known[role] = axis


def _sides_of_matrix(rows: Axis, columns: Axis) -> tuple[Axis, Axis]:
    """Labels on one side serve both, unless they are the other's numbers in another order."""
    for own, other in ((rows, columns), (columns, rows)):
        is_alone = not isinstance(other.labels, np.ndarray) and not _are_alike(own, other)
        if isinstance(own.labels, np.ndarray) and is_alone:
            return own, own
    return rows, columns


def _misplaced(name: str, axis: Axis) -> ValueError:
    return ValueError(
        f"the dimension {axis.name!r} of {name} is in another place than in the arguments before "
        "it. Transpose them alike, with the axis of outcomes, components or coordinates last"
    )


def _unpacked(name: str, given: Any) -> tuple[Any, list[Axis]]:
    """The values, and the labels of their first axes. Labelled rows of a list are paired."""
    read = reader_for(type(given))
    values, axes = read(name, given) if read else (given, [])
    if not isinstance(values, list | tuple) or not _has_labelled_rows(values):
        return values, axes
    pairing = Pairing()
    rows = [pairing.admit(f"each row of {name}", row) for row in values]
    inner = [pairing.known.get(role, UNKNOWN) for role in range(-np.ndim(rows[0]), 0)]
    return rows, [*(axes or [UNKNOWN]), *inner]


def _has_labelled_rows(items: Sequence[Any]) -> bool:
    if not items or isinstance(items[0], float | int):
        return False
    kinds = set(map(type, items))
    return any(map(reader_for, kinds)) or (
        isinstance(items[0], list | tuple) and _has_labelled_rows(items[0])
    )
