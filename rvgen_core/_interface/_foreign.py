"""A user's sampler as the part of a composition.

Compositions know only built-in samplers. One that a user wrote, or a subclass that overrides what
its parent does, is put in an adapter that uses its public methods and nothing else.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._generator import default_rng
from rvgen_core._interface import _derived
from rvgen_core._interface._abilities import (
    ABILITIES,
    DENSITIES,
    MASSES,
    OF_NUMBERS,
    Lack,
    lack_of,
    lacking,
    member_of,
    varying,
)
from rvgen_core._interface._built_in import BuiltIn, draw_as_overridden
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._sampler import Sampler, draw_checked, probe
from rvgen_core._numerics._cumulants import Moments
from rvgen_core._numerics._walk import on_its_own
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Index, Shape, Values

BEHAVIOURS = ("draw", "sample", *ABILITIES)


def as_part(law: Sampler) -> BuiltIn:
    if law._is_stock or (isinstance(law, BuiltIn) and not _overridden(law)):
        return law  # type: ignore[return-value]
    return Foreign(law)


def _overridden(law: BuiltIn) -> set[str]:
    """The methods that a subclass of a built-in sampler has changed."""
    holders = [kind for kind in type(law).__mro__ if kind not in (Sampler, _derived.Derived)]
    stock = next(place for place, kind in enumerate(holders) if vars(kind).get("_is_stock"))
    own = {name for kind in holders[:stock] for name in vars(kind)}
    return own.union(vars(law).get("_set_by_subclass", ())).intersection(BEHAVIOURS)


def _has_own_sample(law: Sampler) -> bool:
    """One that takes no `rng`, or gives something other than the draws, only shares the name."""
    if type(law).sample in (Sampler.sample, BuiltIn.sample):
        return False
    size = (2, *law.batch_shape) if law.batch_shape else 2
    try:
        x = np.asarray(law.sample(size, rng=default_rng(0)))
    except (TypeError, ValueError):
        return False
    return x.shape == (2, *law.batch_shape, *law.event_shape)


@varying
class Foreign(AnyFunctions):
    _law: Any
    _parent: BuiltIn | None  # the same object, if it is of a subclass of a built-in sampler
    _stale: set[str]  # its parent's functions, which no longer go with those that it overrides
    _draws_as_parent: bool
    _uses_sample: bool

    def __init__(self, law: Sampler) -> None:
        parent = law if isinstance(law, BuiltIn) else None
        changed = _overridden(parent) if parent else {"draw"}
        own_draws = not changed.isdisjoint(("draw", "sample"))
        sets: list[tuple[str, ...]] = [OF_NUMBERS] * ("cdf" in changed)
        sets += [names for names in (DENSITIES, MASSES) if changed & {*names}]
        lacks = {name: lack for name in ABILITIES if (lack := _lack(law, name))}
        if parent and changed.isdisjoint(DENSITIES):
            # Its parent may keep its own from compositions.
            lacks |= {name: parent._lacks[name] for name in DENSITIES if name in parent._lacks}
        if parent and own_draws:
            kept = {name for names in sets for name in names} | changed
            reason = "it overrides its draws, so its parent's functions may not hold"
            lacks |= lacking(law, (name for name in ABILITIES if name not in kept), reason)
        if "cdf" in changed:  # they follow from that, whatever its parent has
            lacks.pop("moments", None)
        self._record(law)
        self._set(
            _law=law,
            _parent=parent,
            _lacks=lacks,
            _stale={name for names in sets for name in names} - changed,
            _uses_sample=_has_own_sample(law),
            _draws_as_parent=not own_draws,
            batch_shape=law.batch_shape,
        )
        if parent:
            self._set(_depth=parent._depth, _least_draws=parent._least_draws)
            self._set(_axis_labels=parent._axis_labels, _least_copies=parent._least_copies)
            self._set(_plan=None if own_draws else parent._plan, _lost_dims=parent._lost_dims)
            if changed.isdisjoint((*DENSITIES, *MASSES)):  # its parent's is not that of a new cdf
                is_parents = "cdf" not in changed and "cdf" not in lacks
                self._set(_has_whole_density=is_parents and parent._has_whole_density)

    @lazy
    def _shown(self) -> Any:
        """Something with the shape and the type of its draws, which a subclass may have changed."""
        if self._draws_as_parent or not self._parent:
            return self._law
        x = probe(self, draw_checked)
        return np.empty(x.shape[1:], x.dtype)

    @lazy
    def event_shape(self) -> Shape:
        return tuple(self._shown.event_shape if self._shown is self._law else self._shown.shape)

    @lazy
    def dtype(self) -> np.dtype[Any]:
        return np.dtype(self._shown.dtype)

    @property
    def _as_given(self) -> Sampler:
        return self._law

    def _as_part(self) -> Plan | None:
        return self._law._as_part() if self._draws_as_parent else None

    def _for_handle(self) -> tuple[Plan | None, Array | None]:
        return self._law._for_handle() if self._draws_as_parent else (None, None)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._uses_sample:
            return np.asarray(self._law.sample(count, rng=rng))
        return draw_as_overridden(self._law, count, rng)

    def _take(self, index: Index) -> BuiltIn:
        return as_part(self._law._take(index))

    def _function_at(self, name: str, x: Array) -> Values:
        if name in self._stale:
            return (_derived.isf_by_ppf if name == "isf" else _derived.RULES[name])(self, x)
        with on_its_own():
            return np.asarray(getattr(self._law, name)(x if x.dtype.kind != "f" else x + 0.0))[()]

    def moments(self) -> Moments:
        if "moments" in self._stale:
            return super().moments()
        with on_its_own():
            return Moments(*(np.asarray(x, float)[()] for x in self._law.moments()))

    def _has_own(self, name: str) -> bool:
        return name not in self._stale and _derived.is_own(self._law, name)

    @property
    def _tail_error(self) -> float:  # type: ignore[override]
        if not self._has_own("sf"):
            return 2.0**-53
        return self._parent._tail_error if self._parent else 1e-300

    def _known_support(self) -> tuple[float, float]:
        return super()._known_support() if self._has_own("ppf") else (-inf, inf)

    def __repr__(self) -> str:
        return repr(self._law)


def _lack(law: Sampler, name: str) -> Lack | None:
    """Without evaluating `support`, which may take a search."""
    lack = lack_of(law, name)
    if name == "support" and member_of(law, name) is not None and not lack:
        return None
    if getattr(law, name, None) is not None:
        return None
    return lack or Lack(type(law).__name__, "its class does not define one")
