"""Subclasses of SciPy's univariate laws, whose methods try the quick path first."""

from __future__ import annotations

from functools import update_wrapper
from inspect import signature
from typing import Any

from scipy import stats

from rvgen_core._interface._abilities import DENSITIES, MASSES, QUANTILES, TAILS
from rvgen_core._package._lazy import lazy
from rvgen_core._scipy import _forms, _quick
from rvgen_core._scipy._kinds import new_kind, recipe

TEXTS = "__doc__", "_parse_arg_template"  # they are long, so a pickle leaves the usual ones out
LARGEST_COUNT = 2.0**53


class Law:
    """What a subclass has beside its methods. It is equal to the law that it stands for."""

    _name: str
    _scipys: Any

    def __eq__(self, other: object) -> bool:
        is_public = self is vars(type(self)).get("_public")
        return self is other or (is_public and other is self._scipys)

    def __hash__(self) -> int:
        is_public = self is vars(type(self)).get("_public")
        return hash(self._scipys) if is_public else object.__hash__(self)

    def __reduce_ex__(self, protocol: Any) -> Any:
        if "_scipys" not in vars(type(self)):
            return super().__reduce_ex__(protocol)
        usual: Any = self._scipys.__getstate__()
        state: Any = self.__getstate__()
        own = {x: state[x] for x in state if x not in TEXTS or state[x] != usual.get(x)}
        return recipe(self._name, False, own)

    def __setstate__(self, state: dict[str, Any]) -> None:
        usual = self._scipys.__getstate__()
        super().__setstate__({x: usual[x] for x in TEXTS if x in usual} | state)  # type: ignore[misc]


class Frozen:
    """It is given `args`, `kwds` and the law that has frozen it. SciPy sets up the rest."""

    _name: str
    _parent: Any
    args: tuple[Any, ...]
    kwds: dict[str, Any]

    def _from_scipy(self, name: str) -> Any:
        own = vars(self)
        made = (
            stats.rv_discrete
            if isinstance(self._parent, stats.rv_discrete)
            else stats.rv_continuous
        )
        for key, value in vars(made.freeze(self._parent, *self.args, **self.kwds)).items():
            own.setdefault(key, value)
        return own[name]

    @lazy
    def dist(self) -> Any:
        return self._from_scipy("dist")

    @lazy
    def a(self) -> Any:
        return self._from_scipy("a")

    @lazy
    def b(self) -> Any:
        return self._from_scipy("b")

    def __reduce__(self) -> tuple[Any, ...]:
        """As in SciPy, it takes a copy of its `random_state` along."""
        whole = {"dist": self.dist, "a": self.a, "b": self.b} | vars(self)
        return recipe(
            self._name, True, {x: whole[x] for x in whole if x not in ("_parameters", "_parent")}
        )


def _domain(law: str, name: str, shape: Any) -> tuple[float, float, bool]:
    if (law, name) in _forms.DOMAINS:
        return _forms.DOMAINS[law, name]
    (least, most), is_whole = map(float, shape.domain), bool(shape.integrality)
    if is_whole:
        return max(least, -LARGEST_COUNT), min(most, LARGEST_COUNT), True
    return least, most, False


def _like(scipys: Any, method: Any) -> Any:
    return update_wrapper(method, scipys, ("__name__", "__qualname__", "__doc__"), ())


def _methods(form: _quick.Form, base: Any, counts: bool, is_frozen: bool) -> dict[str, Any]:
    found = {"interval": _quick.interval(form, base.interval, is_frozen)}
    found["rvs"] = (_quick.frozen_rvs if is_frozen else _quick.rvs)(form, base.rvs)
    for name in (*TAILS, *QUANTILES, *(MASSES if counts else DENSITIES)):
        point = list(signature(getattr(base, name)).parameters)[1]
        found[name] = _quick.function(form, name, point, getattr(base, name), is_frozen)
    return {name: _like(getattr(base, name), method) for name, method in found.items()}


def _above(base: Any) -> tuple[type, ...]:
    """SciPy and its users must still reach the general `fit` by `super(type(law), law)`."""
    if "fit" not in vars(base):
        return Law, base
    return Law, type("GeneralFit", (), {"fit": super(base, base).fit}), base


def subclass_of(original: Any, frozen_base: type) -> Any:
    """The law that stands for one of SciPy's."""
    name, base, counts = original.name, type(original), isinstance(original, stats.rv_discrete)
    shapes = original._shape_info()
    names = (original.shapes or "").replace(",", " ").split()
    domains = [_domain(name, *pair) for pair in zip(names, shapes, strict=True)]
    form = _quick.Form(names, domains, _forms.maker(name, names), counts, (original.a, original.b))
    frozen = new_kind(name, True, (Frozen, frozen_base), _methods(form, frozen_base, counts, True))
    members = _methods(form, base, counts, False) | {"_scipys": original}
    for method in ("freeze", "__call__"):
        members[method] = _like(base.freeze, _quick.freeze(form, frozen, base.freeze))
    if "fit" in vars(base):
        members["fit"] = base.fit
    form.kind = new_kind(name, False, _above(base), members)
    law: Any = object.__new__(form.kind)
    law.__setstate__(original.__getstate__())
    form.kind._public = law
    return law


def laws() -> dict[str, Any]:
    """A law is left out if this SciPy lacks it, or one of the private names that it needs."""
    found, frozen_bases = {}, {False: type(stats.norm()), True: type(stats.poisson(1))}
    for name in _forms.names():
        try:
            original = getattr(stats, name)
            found[name] = subclass_of(
                original, frozen_bases[isinstance(original, stats.rv_discrete)]
            )
        except (AttributeError, KeyError, TypeError, ValueError):
            continue
    return found
