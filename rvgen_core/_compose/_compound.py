"""Laws whose parameters are drawn too."""

from __future__ import annotations

from copy import deepcopy
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._containers import is_table
from rvgen_core._arguments._labels import FREE, Pairing
from rvgen_core._compose._parts import draw_one_each
from rvgen_core._generator import default_rng
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._interface._composed import Composed, composed_plan
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law
from rvgen_core._numerics._rows import pick
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._exports import public
from rvgen_core._package._old_names import find_moved

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Function, Index, Shape


@public
class Compound(Composed):
    """A continuous mixture: each value is drawn with parameters that were drawn for it alone.

    Parameters
    ----------
    family : class or callable
        Makes a law from keyword arguments that may be arrays: one of this library's classes, a
        SciPy family, or a function of your own.
    **parameters
        Each is a sampler, a SciPy law, or a fixed value. They are readable as `parameters`.

    Examples
    --------
    >>> counts = rv.Compound(rv.Poisson, lam=rv.Gamma(4, rate=3))  # a negative binomial
    >>> print(f"{(counts.sample(10**6, rng=1) == 0).mean():.2f}")
    0.32
    """

    _why_no_functions = "they would be integrals over the laws of its parameters"
    family: Function
    _roles_by_name: dict[str, Core] | None  # None unless the family is a built-in class
    _drawn: dict[str, BuiltIn]
    _batched: list[str]  # the fixed parameters that differ from row to row

    def __init__(self, family: Function, /, **parameters: Any) -> None:
        if not callable(family):
            raise TypeError(f"family must be a class such as rv.Poisson, got {family!r}")
        is_built_in = isinstance(family, type) and issubclass(family, BuiltIn)
        self._set(family=family, _roles_by_name=family._argument_axes if is_built_in else None)  # type: ignore[attr-defined]
        pairing, drawn, shapes = Pairing(), {}, {}
        for name, value in parameters.items():
            if is_law(value):
                parameters[name] = self._paired(pairing, name, as_sampler(name, value))
                drawn[name] = as_part(parameters[name])
            else:
                parameters[name] = self._own_copy(pairing, name, value)
                shapes[name] = self._batch_of(name, parameters[name])
        self._remember(pairing.known)
        self._set(
            _positional=(family,),
            _arguments=parameters,
            _drawn=drawn,
            _batched=[name for name, shape in shapes.items() if shape],
            batch_shape=common_batch(*shapes.values(), *(x.batch_shape for x in drawn.values())),
        )
        self._hold(list(drawn.values()))
        if self._batched:
            self._check_every_row()
        shown = self._probe  # a wrong name or value raises now
        self._set(event_shape=shown.shape[1:], dtype=shown.dtype)
        self._set(_plan=self._compile() if is_built_in else None)

    def _own_copy(self, pairing: Pairing, name: str, value: Any) -> Any:
        """A user's function gets its fixed arguments in the types that they came in."""
        if self._roles_by_name is None or ... in self._roles_by_name.get(name, ()):
            if self._roles_by_name is not None and is_table(value):
                value = self._paired(pairing, name, value)
            is_data = isinstance(value, np.ndarray | list | dict | set) or is_table(value)
            return deepcopy(value) if is_data and _holds_numbers(value) else _shallow_copy(value)
        value = self._paired(pairing, name, value)
        if not np.ndim(value) and not isinstance(value, np.ndarray):
            return value
        value = self.family._fixed_argument(name, value)  # type: ignore[attr-defined]
        return _inputs.read_only(np.array(value))

    def _batch_of(self, name: str, value: Any) -> Shape:
        core = self._core_of(name, value)
        if ... in core or not isinstance(value, np.ndarray):
            return ()
        return value.shape[: max(value.ndim - len(core), 0)]

    def _core_of(self, name: str, value: Any) -> Core:
        known = self._roles_by_name
        core = (FREE, ...) if known is None else known.get(name, ())
        if isinstance(value, Sampler) and (... in core or len(core) != len(value.event_shape)):
            return (FREE,) * len(value.event_shape)
        return core

    def _changed(self, change: Any) -> Any:
        """Only samplers and arrays are parameters that may differ from row to row."""
        arguments = {
            name: change(x, self._core_of(name, x)) if isinstance(x, Sampler | np.ndarray) else x
            for name, x in self._arguments.items()
        }
        return self._rebuilt(self._positional, arguments)

    def _check_every_row(self) -> None:
        """Make the whole batch of laws once, so that a bad fixed value is named with its index."""
        rng = default_rng(0)
        drawn = {name: part.sample(rng=rng) for name, part in self._drawn.items()}
        self.family(**self._arguments | drawn)

    def _compile(self) -> Plan | None:
        plans = self._plans_of(self._drawn.values())
        found = plans and self.family._compound_plan(self._arguments | self._drawn)  # type: ignore[attr-defined]
        if not found:
            return None
        outer, origins, names = found
        held: list[Any] = [outer, *(self._drawn[name]._as_part() for name in names)]
        return composed_plan("compound", self.dtype, self.batch_shape, held, np.array(origins))

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(self._arguments)

    @property
    def _items_per_draw(self) -> int:
        rows = ((self._arguments[name], name) for name in self._batched)
        copied = (prod(x.shape[len(self._batch_of(name, x)) :]) for x, name in rows)
        return max([super()._items_per_draw, *copied])

    @once_per_part
    def _take(self, index: Index) -> BuiltIn:
        given, drawn = dict(self._arguments), dict(self._drawn)
        for name in self._batched:
            given[name] = pick(given[name], index, len(self._core_of(name, given[name])))
        for name, part in self._drawn.items():
            drawn[name] = part._take(index) if part.batch_shape else part
        return self._with(_arguments=given, _drawn=drawn, batch_shape=index[0].shape, _plan=None)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        values = dict(self._arguments)
        for name, part in self._drawn.items():
            values[name] = part.draw(count, rng)
        law = as_sampler("the family's result", self.family(**values))
        return draw_one_each("family", law, count, rng)


def _holds_numbers(data: Any) -> bool:
    """Objects are not copied: a draw of one is that very object."""
    try:
        return is_table(data) or np.asarray(data).dtype.kind != "O"
    except ValueError:  # rows of unequal length
        return False


def _shallow_copy(value: Any) -> Any:
    return value.copy() if isinstance(value, np.ndarray | list | dict | set) else value


__getattr__ = find_moved  # pickles of 0.1 may look for Sequential here
