"""Laws whose parameters are drawn too."""

from __future__ import annotations

from functools import lru_cache
from inspect import signature
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._compose._parts import draw_one_each, law_or_value
from rvgen_core._interface._coercion import as_sampler, is_law
from rvgen_core._interface._composed import Composed, composed_plan
from rvgen_core._interface._sampler import BuiltIn, Sampler, common_batch, draw_checked, take
from rvgen_core._laws._named import Named, scale_or_rate

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, Function, Index
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator


GIVEN, DRAWN, DRAWN_AS_RATE = range(3)  # as the kernel numbers them


@lru_cache(64)
def _defaults_of(kind: type) -> dict[str, Any]:
    return {name: p.default for name, p in signature(kind).parameters.items()}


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

    family: Function
    _batched: list[str]

    def __init__(self, family: Function, /, **parameters: Any) -> None:
        if not callable(family):
            raise TypeError(f"family must be a class such as rv.Poisson, got {family!r}")
        axes = getattr(family, "_event_axes", None)
        shapes = {}
        for name, value in parameters.items():
            if is_law(value):
                parameters[name] = as_sampler(name, value)
                shapes[name] = parameters[name].batch_shape
            elif axes is not None and name != "values" and np.ndim(value):
                parameters[name] = np.array(value)
                shapes[name] = np.shape(value)[: max(np.ndim(value) - axes.get(name, 0), 0)]
        self._set(
            family=family,
            _positional=(family,),
            _arguments=parameters,
            _batched=[name for name, shape in shapes.items() if shape],
            batch_shape=common_batch(*shapes.values()),
        )
        self._nest(value for value in parameters.values() if isinstance(value, Sampler))
        self._probe  # noqa: B018  # a wrong name or value raises now
        self._set(_plan=self._compile())

    def _compile(self) -> Plan | None:
        """For a named law whose arguments are its kernel's parameters."""
        kind, given = self.family, dict(self._arguments)
        if not (isinstance(kind, type) and issubclass(kind, Named)):
            return None
        method = given.pop("method", "auto")
        if "parameterization" in given:
            return None
        family = FAMILIES.get(f"{kind._family}/{method}") or FAMILIES[kind._family]
        defaults = _defaults_of(kind)
        if kind.__module__ != "rvgen_core" or not family.parameters.keys() <= defaults.keys():
            return None
        values: list[Any] = []
        origins, drawn = [], []
        for name, whole in family.parameters.items():
            as_rate = name == "scale" and given.get("rate") is not None
            value = given.get("rate" if as_rate else name, defaults[name])
            if isinstance(value, Sampler):
                if whole and value.dtype.kind == "f":
                    return None
                drawn.append(value)
                origins.append(DRAWN_AS_RATE if as_rate else DRAWN)
                values.append(0)
            else:
                value = 1.0 if value is None else value
                value = (_inputs.integers if whole else _inputs.reals)(name, value)
                origins.append(GIVEN)
                values.append(scale_or_rate(None, value)[0] if as_rate else value)
        plans = self._plans_of(drawn)
        if not plans:
            return None
        held = [family.unchecked_plan(*values), *plans]
        return composed_plan("compound", self.dtype, self.batch_shape, held, np.array(origins))

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(self._arguments)

    def _take(self, index: Index) -> Sampler:
        axes, law = getattr(self.family, "_event_axes", {}), object.__new__(type(self))
        taken = {
            name: take(self._arguments[name], index, axes.get(name, 0)) for name in self._batched
        }
        law._set(**vars(self))
        law._set(_arguments=self._arguments | taken, batch_shape=index[0].shape, _plan=None)
        return law

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        values = {
            name: draw_checked(value, count, rng) if isinstance(value, Sampler) else value
            for name, value in self._arguments.items()
        }
        law = as_sampler("the family's result", self.family(**values))
        return draw_one_each("family", law, count, rng)


@public
class Sequential(BuiltIn):
    """A vector whose coordinates are drawn one after another, each given those before it.

    Parameters
    ----------
    first : Sampler or SciPy law
        The law of the first coordinate.
    *conditionals : callable
        Each takes all the earlier coordinates as arrays, and returns the next one's law with
        array parameters, or its values if they follow from the others. A multivariate law gives
        several coordinates, which are passed on as one array of rows.

    Examples
    --------
    >>> trinomial = rv.Sequential(
    ...     rv.Binomial(100, 0.15),
    ...     lambda x: rv.Binomial(100 - x, 0.20 / 0.85),
    ...     lambda x, y: 100 - x - y,
    ... )
    >>> trinomial.sample(10**5, rng=1).mean(axis=0).round().tolist()
    [15.0, 20.0, 65.0]
    """

    first: Sampler
    conditionals: tuple[Function, ...]

    def __init__(self, first: Any, *conditionals: Function) -> None:
        first = as_sampler("first", first)
        for conditional in conditionals:
            if not callable(conditional):
                raise TypeError(f"each conditional must be a function, got {conditional!r}")
        self._record(first, *conditionals)
        self._set(first=first, conditionals=conditionals, batch_shape=first.batch_shape)

    def draw(self, count: int, rng: Generator) -> Array:
        drawn = [draw_checked(self.first, count, rng)]
        for conditional in self.conditionals:
            earlier = (values.copy() for values in drawn)
            law = law_or_value("what a conditional returns", conditional(*earlier))
            if isinstance(law, Sampler):
                drawn.append(draw_one_each("a conditional", law, count, rng))
            else:
                drawn.append(np.broadcast_to(law, (count, *law.shape[1:])))
        return np.concatenate([values.reshape(count, -1) for values in drawn], axis=1)
