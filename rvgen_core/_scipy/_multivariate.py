"""Subclasses of SciPy's laws of vectors and matrices.

Each is described by a function from its parameters to a `Vectors`, or to None unless they are
ordinary. A frozen one is set up by SciPy only when something else is asked of it.
"""

from __future__ import annotations

from copy import deepcopy
from functools import cache, partial, update_wrapper
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy import stats

from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._drawing import _vector_plans
from rvgen_core._multivariate._inverse_wishart import InverseWishart
from rvgen_core._multivariate._wishart import Wishart
from rvgen_core._scipy import _quick
from rvgen_core._scipy._kinds import new_kind, recipe

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._compiled._driver import Plan

SUM_TOLERANCE = 1e-15  # SciPy adjusts probabilities that are further from a sum of 1


class Vectors(NamedTuple):
    plan: Callable[[], Plan | None]
    logpdf: Callable[[Any], Any] | None = None  # it gives None for unusual points


def _normal(mean: Any = None, cov: Any = 1, allow_singular: Any = False) -> Vectors | None:
    law = _quick.normal_vector(mean, cov)
    if law is None:
        return None
    dim = len(law.mean)
    make = FAMILIES["multivariate_normal"].plan
    return Vectors(lambda: make(law.mean, law.root, dim, event=(dim,)), law.logpdf)


def _vector(given: Any) -> Any:
    values = _quick.numbers(given)
    return values if type(values) is np.ndarray and values.ndim == 1 else None


def _dirichlet(alpha: Any) -> Vectors | None:
    alpha = _vector(alpha)
    least, most = (0, 0) if alpha is None else _vectors.extremes(alpha)
    return (
        Vectors(lambda: _vector_plans.dirichlet_plan(alpha)) if 0 < least <= most < 1e300 else None
    )


def _multinomial(n: Any, p: Any) -> Vectors | None:
    n, p = _quick.numbers(n), _vector(p)
    if p is None or type(n) is not float or not (0 <= n < 2**53 and n.is_integer()):
        return None
    if not (_vectors.extremes(p)[0] >= 0 and abs(sum(p.tolist()) - 1) <= SUM_TOLERANCE):
        return None
    return Vectors(lambda: _vector_plans.multinomial_plan(int(n), _vectors.shares(p)))


def _bartlett(kind: Any) -> Callable[..., Vectors | None]:
    def describe(df: Any = None, scale: Any = None) -> Vectors | None:
        law, df = _quick.normal_vector(None, scale), _quick.numbers(df)
        if law is None or type(df) is not float or not len(law.mean) - 1 < df < 1e300:
            return None
        return Vectors(lambda: kind(df, _quick.numbers(scale))._plan)

    return describe


class Statement(NamedTuple):
    describe: Callable[..., Vectors | None]
    parameters: tuple[str, ...]  # those that `rvs` takes
    size: Any = 1  # the default of the law's `rvs`; a frozen law's is 1
    squeezes: bool = True


STATEMENTS = {
    "multivariate_normal": Statement(_normal, ("mean", "cov")),
    "dirichlet": Statement(_dirichlet, ("alpha",), squeezes=False),
    "multinomial": Statement(_multinomial, ("n", "p"), None, False),
    "wishart": Statement(_bartlett(Wishart), ("df", "scale")),
    "invwishart": Statement(_bartlett(InverseWishart), ("df", "scale")),
}


def _described(how: Statement, args: tuple[Any, ...], keywords: dict[str, Any]) -> Vectors | None:
    try:
        return how.describe(*args, **keywords)
    except TypeError:  # other arguments, such as a seed, or wrong ones
        return None


def _variates(how: Statement, plan: Plan | None, size: Any, random_state: Any, own: Any) -> Any:
    shape = () if size is None and not how.squeezes else _quick.lengths(size)
    if plan is None or shape is None or (not shape and size is not None):
        return None
    feed = _quick.feed_of(random_state, own, prod(shape) * prod(plan.event_shape))
    if feed is None:
        return None
    found = plan.draw(feed, shape or None)
    return found.squeeze() if how.squeezes else found


class Frozen:
    """Until SciPy has set it up it has `_waiting`: what makes SciPy's frozen law, and its own."""

    _name: str

    def _set_up(self) -> None:
        own = vars(self)
        if waiting := own.get("_waiting"):
            own.update(vars(waiting[0]()))
            own.pop("_waiting", None)

    def _vectors(self) -> Vectors | None:
        """Once a program can reach its parameters, it may change them."""
        if waiting := vars(self).get("_waiting"):
            return waiting[1]
        how = STATEMENTS[self._name]
        return how.describe(*(getattr(self, name) for name in how.parameters))

    def __getattr__(self, name: str) -> Any:
        if "_waiting" not in vars(self) or name.startswith("__"):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        self._set_up()
        return getattr(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        self._set_up()
        super().__setattr__(name, value)

    def __dir__(self) -> Any:
        self._set_up()
        return super().__dir__()

    def __reduce__(self) -> tuple[Any, ...]:
        self._set_up()
        return recipe(self._name, True, vars(self))


class Law:
    _name: str

    def __reduce_ex__(self, protocol: Any) -> Any:
        if "_scipys" not in vars(type(self)):
            return super().__reduce_ex__(protocol)
        return recipe(self._name, False, vars(self))


def _frozen_kind(name: str, how: Statement, base: Any) -> type:
    def rvs(self: Any, size: Any = 1, random_state: Any = None) -> Any:
        vectors, own = self._vectors(), None if "_waiting" in vars(self) else self.random_state
        found = _variates(how, vectors and vectors.plan(), size, random_state, own)
        return base.rvs(self, size, random_state) if found is None else found

    def logpdf(self: Any, x: Any) -> Any:
        found = (vectors := self._vectors()) and vectors.logpdf(x)
        return base.logpdf(self, x) if found is None else found

    methods = [rvs, logpdf] if name == "multivariate_normal" else [rvs]  # its pdf calls that
    return new_kind(name, True, (Frozen, base), _by_name(base, methods))


def _by_name(base: type, methods: list[Any]) -> dict[str, Any]:
    return {x.__name__: update_wrapper(x, getattr(base, x.__name__), updated=()) for x in methods}


def subclass_of(name: str, how: Statement, original: Any, frozen_base: type) -> Any:
    base, frozen_kind, count = (
        type(original),
        _frozen_kind(name, how, frozen_base),
        len(how.parameters),
    )

    def __call__(self: Any, *args: Any, **keywords: Any) -> Any:
        is_own = type(self) is kind and _described(how, args, keywords) is not None
        if not is_own:
            return base.__call__(self, *args, **keywords)
        args, keywords = deepcopy((args, keywords))  # the program may change its arrays
        frozen: Any = object.__new__(frozen_kind)
        by_scipy, vectors = (
            partial(base.__call__, self, *args, **keywords),
            _described(how, args, keywords),
        )
        vars(frozen)["_waiting"] = by_scipy, vectors and vectors._replace(plan=cache(vectors.plan))
        return frozen

    def rvs(self: Any, *args: Any, **keywords: Any) -> Any:
        given = dict(zip((*how.parameters, "size", "random_state"), args, strict=False))
        found = None
        if type(self) is kind and len(args) <= count + 2 and not given.keys() & keywords.keys():
            given |= keywords
            size, source = given.pop("size", how.size), given.pop("random_state", None)
            vectors = _described(how, (), given) if given.keys() <= set(how.parameters) else None
            found = _variates(how, vectors and vectors.plan(), size, source, self.random_state)
        return base.rvs(self, *args, **keywords) if found is None else found

    def logpdf(self: Any, x: Any, *args: Any, **keywords: Any) -> Any:
        vectors: Any = _described(how, args, keywords) if type(self) is kind else None
        found = vectors and vectors.logpdf(x)
        return base.logpdf(self, x, *args, **keywords) if found is None else found

    def pdf(self: Any, x: Any, *args: Any, **keywords: Any) -> Any:
        vectors: Any = _described(how, args, keywords) if type(self) is kind else None
        found = vectors and vectors.logpdf(x)
        return base.pdf(self, x, *args, **keywords) if found is None else np.exp(found)

    methods = [__call__, rvs, *([logpdf, pdf] if name == "multivariate_normal" else [])]
    kind = new_kind(name, False, (Law, base), _by_name(base, methods) | {"_scipys": original})
    law: Any = object.__new__(kind)
    vars(law).update(vars(original))
    return law


def laws() -> dict[str, Any]:
    """A law is left out if this SciPy lacks it, or the name of its frozen class."""
    found, module = {}, getattr(stats, "_multivariate", None)
    for name, how in STATEMENTS.items():
        frozen_base = getattr(module, f"{name}_frozen", None)
        if frozen_base is not None and hasattr(stats, name):
            found[name] = subclass_of(name, how, getattr(stats, name), frozen_base)
    return found
