"""Laws whose parameters are drawn too."""

from __future__ import annotations

from copy import deepcopy
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._containers import is_table
from rvgen_core._arguments._labels import EVENT, FREE, Pairing
from rvgen_core._compose._parts import draw_one_each
from rvgen_core._compose._total_moments import LacksByProbe, total_moments
from rvgen_core._compose._transform import Opaque
from rvgen_core._generator import default_rng
from rvgen_core._interface._abilities import Lack, varying
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law, probe
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics._rows import pick
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._exports import public
from rvgen_core._package._old_names import find_moved

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Function, Index, Shape


@public
@varying
class Compound(Opaque, WithMoments):
    """A continuous mixture: each value is drawn with parameters that were drawn for it alone.

    It has `moments`, by quadrature, if its family does and it draws one or two parameters from
    samplers with quantiles.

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
    _owner: type[BuiltIn]  # the class that knows the roles of its arguments' axes
    _other_axes: Core  # of an argument that it does not list
    _drawn: dict[str, BuiltIn]
    _batched: list[str]  # the fixed parameters that differ from row to row

    def __init__(self, family: Function, /, **parameters: Any) -> None:
        if not callable(family):
            raise TypeError(f"family must be a class such as rv.Poisson, got {family!r}")
        owner = getattr(family, "__self__", family)  # of a method such as `Discrete.from_logits`
        is_ours = isinstance(owner, type) and issubclass(owner, BuiltIn)
        is_built_in = is_ours and owner is family
        self._set(family=family, _owner=owner if is_ours else BuiltIn)
        self._set(_other_axes=() if is_built_in else (FREE, ...))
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
        if EVENT not in self._axis_labels and len(self.event_shape) == 1 and len(shown):
            self._guess_coordinates([as_part(probe(self, Compound._law_for))])
        self._set(_plan=self._compile() if is_built_in else None)

    def _own_copy(self, pairing: Pairing, name: str, value: Any) -> Any:
        """A user's function gets its fixed arguments in the types that they came in."""
        core = self._core_of(name, value)
        if ... in core:
            return _copied(
                self._paired(pairing, name, value)
                if is_table(value) and FREE not in core
                else value
            )
        value = self._paired(pairing, name, value)
        if not np.ndim(value) and not isinstance(value, np.ndarray):
            return value
        value = self._owner._fixed_argument(name, value)
        return _inputs.read_only(np.array(value))

    def _batch_of(self, name: str, value: Any) -> Shape:
        core = self._core_of(name, value)
        if ... in core or not isinstance(value, np.ndarray):
            return ()
        return value.shape[: max(value.ndim - len(core), 0)]

    def _core_of(self, name: str, value: Any) -> Core:
        core = self._owner._argument_axes.get(name, self._other_axes)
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
        taken = self._with(_arguments=given, _drawn=drawn, batch_shape=index[0].shape, _plan=None)
        vars(taken).pop("_known_moments", None)
        return taken

    def _lack_of_moments(self) -> Lack | None:
        if 0 in self.batch_shape:
            return None
        return as_part(probe(self, Compound._law_for))._lacks.get("moments")

    def _find_moments(self) -> Four:
        def given(index: Index, values: list[Array]) -> Four:
            arguments = self._arguments | dict(zip(self._drawn, values, strict=True))
            for name in self._batched:
                axes = len(self._core_of(name, arguments[name]))
                arguments[name] = pick(arguments[name], index, axes)
            law = as_part(as_sampler("the family's result", self.family(**arguments)))
            return law.moments()  # type: ignore[attr-defined]

        if not self._drawn:
            return given(tuple(np.indices(self.batch_shape)), [])
        return total_moments(list(self._drawn.values()), self.batch_shape, given)

    def _law_for(self, count: int, rng: Generator) -> Sampler:
        values = dict(self._arguments)
        for name, part in self._drawn.items():
            values[name] = part.draw(count, rng)
        return as_sampler("the family's result", self.family(**values))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return draw_one_each("family", self._law_for(count, rng), count, rng)


Compound._lacks = LacksByProbe(Compound._lacks)  # type: ignore[assignment]


def _copied(value: Any) -> Any:
    """Containers and arrays are copied, but not the objects in them: a draw is that very object."""
    if type(value) in (list, tuple, set):
        return type(value)(map(_copied, value))
    if type(value) is dict:
        return {key: _copied(item) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return value.copy()
    return deepcopy(value) if hasattr(type(value), "__array__") else value


__getattr__ = find_moved  # pickles of 0.1 may look for Sequential here
