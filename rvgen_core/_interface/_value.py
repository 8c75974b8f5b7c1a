"""A sampler as a value: immutable, and printed, pickled and rearranged as its arguments."""

from __future__ import annotations

import copyreg
import operator
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from rvgen_core._arguments._containers import UNKNOWN, Axis
from rvgen_core._arguments._labels import EVENT, FREE, HasAxes, Pairing, is_plain, roles_of
from rvgen_core._interface._derived import is_own
from rvgen_core._interface._sampler import Sampler
from rvgen_core._numerics._rows import pick
from rvgen_core._numerics._walk import SHALLOW, once_per_part

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Mapping

    from rvgen_core._arguments._labels import Core, Role
    from rvgen_core._package._typing import Array, Function, Index

PICKLE_FORMAT = 1
LONGEST_PART = 2000  # characters: a shared part would double the length of a repr at each level
# A subclass that was written before these members existed may have attributes of their names.
MAY_BE_SET = ("from_moments", "from_quantiles", "interval", "median", "stream")


class Value(Sampler, HasAxes):
    # The roles of each argument's last axes, which are no batch. See `_labels.py`.
    _argument_axes: ClassVar[dict[str, Core]] = {}
    _is_exchangeable: ClassVar[bool] = False  # its coordinates have the same law in any order
    _positional: tuple[Any, ...] = ()
    _arguments: dict[str, Any]
    _depth = 0  # of the compositions within it

    def _set(self, **attributes: Any) -> None:
        self.__dict__.update(attributes)

    def _record(self, *positional: Any, **arguments: Any) -> None:
        """Remember the constructor's arguments, and make the named ones attributes."""
        given = {name: value for name, value in arguments.items() if value is not None}
        self.__dict__.update(arguments, _positional=positional, _arguments=given)

    def __setattr__(self, name: str, value: Any) -> None:
        own = vars(self).get("_set_by_subclass", ())
        is_parents = name not in own and (name in vars(self) or hasattr(self._stock_class(), name))
        if self._is_stock or (is_parents and name not in MAY_BE_SET and is_own(self, name)):
            raise AttributeError(f"a sampler is immutable: make a new one to change {name}")
        super().__setattr__(name, value)
        self._set(_set_by_subclass={*own, name})

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a sampler is immutable: cannot delete {name}")

    # Labels

    def _admit(self, **arguments: Any) -> Iterable[Any]:
        """The arguments without labels, in the order of the first seen, which it remembers."""
        if all(map(_has_no_labels, arguments.values())):
            return arguments.values()
        pairing = Pairing(self._axis_labels)
        values = [self._paired(pairing, name, value) for name, value in arguments.items()]
        self._remember(pairing.known)
        return values

    def _paired(self, pairing: Pairing, name: str, value: Any) -> Any:
        if _has_no_labels(value):
            return value
        return pairing.admit(name, value, self._core_of(name, value))

    def _remember(self, labels: Mapping[Role, Axis]) -> None:
        if kept := labels and {
            role: x for role, x in labels.items() if type(role) is int or role == EVENT
        }:
            self._set(_axis_labels=kept)

    def _core_of(self, name: str, value: Any) -> Core:
        """The roles of an argument's last axes. By default a part's coordinates are its own."""
        if isinstance(value, Sampler):
            return (EVENT,) * len(value.event_shape)
        return self._argument_axes.get(name, ())

    def _roles(self) -> list[Role]:
        axes = len(self.event_shape)
        return roles_of(len(self.batch_shape) + axes, (EVENT,) * axes)

    def _labelled_axes(self) -> list[Axis]:
        return [self._axis_labels.get(role, UNKNOWN) for role in self._roles()]

    @once_per_part
    def _reordered(self, axis: int, order: Array) -> Self:
        role, labels = self._roles()[axis], dict(self._axis_labels)
        law = self._in_order(role, order)
        if labels.get(role, UNKNOWN).labels is not None:
            labels[role] = labels[role].taken(order)
        law._remember(labels)
        return law

    def _in_order(self, role: Role, order: Array) -> Self:
        moved = []

        def move(value: Any, core: Core) -> Any:
            is_part = isinstance(value, Sampler)
            shape = (
                value.batch_shape + value.event_shape if is_part else getattr(value, "shape", ())
            )
            for axis, own in enumerate(roles_of(len(shape), core)):
                if own == role and shape[axis] == len(order):
                    moved.append(axis)
                    if is_part:
                        return as_value(value)._reordered(axis, order)
                    value = value[(*[slice(None)] * axis, order)]
            return value

        law = self._changed(move)
        if role == EVENT and not (moved or self._is_exchangeable):
            raise _fixed_order(self)
        return law

    # The same law with other arguments

    def _changed(self, change: Callable[[Any, Core], Any]) -> Self:
        """With a function of each argument, and of the roles of its last axes."""
        arguments = {name: self._change(change, name, x) for name, x in self._arguments.items()}
        return self._rebuilt(self._change(change, "", self._positional), arguments, change)

    def _change(self, change: Callable[[Any, Core], Any], name: str, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple([self._change(change, name, item) for item in value])
        if isinstance(value, list):  # a constant vector among the parts
            return change(np.array(value), (EVENT,) * np.ndim(value))
        return change(value, self._core_of(name, value))

    def _rebuilt(
        self, positional: tuple[Any, ...], arguments: dict[str, Any], change: Function | None = None
    ) -> Self:
        """A subclass's own arrays change too, if they have the shape of the batch."""
        law = object.__new__(type(self))
        law._initialise(*positional, **arguments)
        if not self._is_stock:
            own, batch = self._attributes_beyond(law), self.batch_shape
            for name, value in own.items() if change and batch else ():
                if isinstance(value, np.ndarray) and value.shape[: len(batch)] == batch:
                    own[name] = change(value, (FREE,) * (value.ndim - len(batch)))  # type: ignore[misc]
            law._restore(own)
        return law

    def _initialise(self, *positional: Any, **arguments: Any) -> None:
        """Run the constructor that recorded the arguments. A subclass's may take other ones."""
        self._stock_class().__init__(self, *positional, **arguments)

    @classmethod
    def _stock_class(cls) -> Any:
        return next(kind for kind in cls.__mro__ if vars(kind).get("_is_stock"))

    def _with(self, **attributes: Any) -> Self:
        """A copy with other attributes, and with no checks. It is fit only for drawing."""
        law = object.__new__(type(self))
        law._set(**vars(self) | attributes)
        return law

    def _copy_rows(self, index: Index) -> Self:
        """As `_take`, with a copy of the parameters for each position."""
        return self._changed(partial(_taken, index))

    def _attributes_beyond(self, twin: Value) -> dict[str, Any]:
        """What a subclass has set, in any way. The twin was made by its parent's constructor."""
        stock = self._stock_class()
        names = {x for x in vars(self) if x not in vars(twin) and not hasattr(stock, x)}
        names = (names - {"_set_by_subclass"}).union(vars(self).get("_set_by_subclass", ()))
        return {name: getattr(self, name) for name in sorted(names)}

    def _restore(self, attributes: dict[str, Any]) -> None:
        for name, value in attributes.items():
            object.__setattr__(self, name, value)
            self._set(_set_by_subclass=tuple(attributes))

    def _all_parts(self) -> list[Value]:
        """The different built-in samplers within it, each after those within that."""
        found: dict[int, Value] = {}
        waiting: list[Value] = [self]
        while waiting:
            law = waiting.pop()
            for part in _samplers_in((*law._positional, *law._arguments.values())):
                if id(part) not in found:
                    found[id(part)] = part
                    waiting.append(part)
        return sorted(found.values(), key=lambda part: part._depth)

    # Printing and pickling

    def _constructor(self) -> Callable[..., Sampler]:
        return type(self)

    @once_per_part
    def __repr__(self) -> str:
        parts = [show(value) for value in self._positional]
        parts += [f"{name}={show(value)}" for name, value in self._arguments.items()]
        return f"{self._constructor().__qualname__}({', '.join(parts)})"

    def _recipe(self) -> tuple[Function, tuple[Any, ...]]:
        """A public function, and the arguments with which it gives this law."""
        return partial(self._constructor(), **self._arguments), self._positional

    def __reduce__(self) -> tuple[Any, ...]:
        labels = [(role, *axis) for role, axis in self._axis_labels.items()]
        state = {"format": PICKLE_FORMAT, "labels": labels}
        parts = self._all_parts() if self._depth > SHALLOW else []
        if not self._is_stock and type(self).__setstate__ is not self._stock_class().__setstate__:
            return self._recipe()  # it would not understand this state
        if not self._is_stock:
            state |= {"parts": parts, "positional": self._positional, "arguments": self._arguments}
            twin = object.__new__(type(self))
            twin._initialise(*self._positional, **self._arguments)
            state["attributes"] = self._attributes_beyond(twin)
            return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]
        make, args = self._recipe()
        if parts:
            make, args = operator.call, (AfterParts(parts, make), *args)
        return (make, args, state) if labels else (make, args)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != PICKLE_FORMAT:
            raise ValueError(f"this release reads format {PICKLE_FORMAT}, got {state['format']!r}")
        if "arguments" in state:
            self._initialise(*state["positional"], **state["arguments"])
            self._restore(state["attributes"])
        self._remember({role: Axis(*axis) for role, *axis in state["labels"]})


class AfterParts(NamedTuple):
    """It is pickled as its function, but after the parts. So pickle need not recurse into them."""

    parts: list[Value]
    function: Function

    def __call__(self, *args: Any) -> Any:
        return self.function(*args)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return operator.getitem, (tuple(self), 1)


def _has_no_labels(value: Any) -> bool:
    if isinstance(value, HasAxes):
        return not value._axis_labels
    return is_plain(value) or isinstance(value, Sampler)


def _samplers_in(values: tuple[Any, ...]) -> Iterator[Value]:
    for value in values:
        if isinstance(value, tuple):
            yield from _samplers_in(value)
        elif isinstance(value, HasAxes):
            yield as_value(value)


def _fixed_order(law: object) -> ValueError:
    return ValueError(
        f"the coordinates of a {type(law).__name__} cannot be put in the order of other labels. "
        "Give all the labelled arguments in one order"
    )


def as_value(law: object) -> Value:
    if not isinstance(law, Value):
        raise _fixed_order(law)
    return law


def _taken(index: Index, value: Any, core: Core) -> Any:
    if isinstance(value, np.ndarray):
        return pick(value, index, value.ndim if ... in core else len(core))
    if not isinstance(value, Sampler) or not value.batch_shape:
        return value
    if len(core) > len(value.event_shape):  # its last batch axis stays whole
        across = np.arange(value.batch_shape[-1])
        index = tuple(np.broadcast_arrays(*(i[..., None] for i in index), across))
    return value._take(index)


def show(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return repr(value.tolist()) if value.size <= 100 else " ".join(repr(value).split())
    if isinstance(value, tuple) and any(isinstance(item, np.ndarray) for item in value):
        return f"[{', '.join(map(show, value))}]"
    if isinstance(value, tuple) and any(isinstance(item, Value) for item in value):
        return f"({', '.join([show(item) for item in value])}{',' * (len(value) == 1)})"
    if isinstance(value, type):
        return value.__name__
    text = repr(value)
    is_long = isinstance(value, Value) and value._depth > SHALLOW and len(text) > LONGEST_PART
    return f"{type(value).__name__}(...)" if is_long else text
