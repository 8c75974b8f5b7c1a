"""Subclasses of SciPy's laws of vectors and matrices.

Each is described by a function from its parameters to a `Vectors`, or to None unless they are
ordinary. A frozen one is set up by SciPy only when something else is asked of it.
"""

from __future__ import annotations

from copy import deepcopy
from functools import partial, update_wrapper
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
from rvgen_core._scipy._stored import recipe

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
    p = _vector(p)
    if p is None or not isinstance(n, int | np.integer) or not 0 <= n < 2**53:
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
    """Until SciPy has set it up it has `_call`, which makes SciPy's own frozen law."""

    _name: str
    _vectors: Vectors | None = None  # None once the program has set an attribute

    def _set_up(self) -> None:
        own = vars(self)
        if call := own.get("_call"):
            own.update(vars(call()))
            own.pop("_call", None)

    def __getattr__(self, name: str) -> Any:
        if "_call" not in vars(self) or name.startswith("__"):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        self._set_up()
        return getattr(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        self._set_up()
        if name != "random_state":
            vars(self).update(_vectors=None, _arguments=None)
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        self._set_up()
        own = vars(self)
        return recipe(self._name, True, {x: own[x] for x in own if x not in ("_vectors", "_plan")})

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if state.get("_arguments"):
            vars(self)["_vectors"] = _described(STATEMENTS[self._name], *state["_arguments"])


class Law:
    _name: str

    def __reduce_ex__(self, protocol: Any) -> Any:
        if "_scipys" not in vars(type(self)):
            return super().__reduce_ex__(protocol)
        return recipe(self._name, False, vars(self))


def _frozen_kind(name: str, how: Statement, base: Any) -> type:
    def rvs(self: Any, size: Any = 1, random_state: Any = None) -> Any:
        own = vars(self)
        if self._vectors and "_plan" not in own:
            own["_plan"] = self._vectors.plan()
        plan = own["_plan"] if self._vectors else None
        found = _variates(
            how, plan, size, random_state, None if "_call" in own else self.random_state
        )
        return base.rvs(self, size, random_state) if found is None else found

    def logpdf(self: Any, x: Any) -> Any:
        found = self._vectors and self._vectors.logpdf(x)
        return base.logpdf(self, x) if found is None else found

    methods = [rvs, logpdf] if name == "multivariate_normal" else [rvs]  # its pdf calls that
    return _subclass(name, Frozen, base, methods)


def _subclass(name: str, mixin: type, base: type, methods: list[Any], **members: Any) -> type:
    members |= {
        x.__name__: update_wrapper(x, getattr(base, x.__name__), updated=()) for x in methods
    }
    members |= {"_name": name, "__module__": "rvgen_core.stats", "__doc__": base.__doc__}
    return type(base.__name__, (mixin, base), members)


def subclass_of(name: str, how: Statement, original: Any, frozen_base: type) -> Any:
    base, frozen_kind, count = (
        type(original),
        _frozen_kind(name, how, frozen_base),
        len(how.parameters),
    )

    def __call__(self: Any, *args: Any, **keywords: Any) -> Any:
        args, keywords = tuple(map(_own, args)), {x: _own(keywords[x]) for x in keywords}
        vectors = _described(how, args, keywords) if type(self) is kind else None
        if vectors is None:
            return base.__call__(self, *args, **keywords)
        frozen: Any = object.__new__(frozen_kind)
        call = partial(base.__call__, self, *args, **keywords)
        vars(frozen).update(_vectors=vectors, _arguments=(args, keywords), _call=call)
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
    kind = _subclass(name, Law, base, methods, _scipys=original, _frozen_kind=frozen_kind)
    law: Any = object.__new__(kind)
    vars(law).update(vars(original))
    return law


def _own(given: Any) -> Any:
    """SciPy's set-up may come after the program has changed its array."""
    return (
        deepcopy(given)
        if type(given) is list
        else given.copy()
        if type(given) is np.ndarray
        else given
    )


def laws() -> dict[str, Any]:
    """A law is left out if this SciPy lacks it, or the name of its frozen class."""
    found, module = {}, getattr(stats, "_multivariate", None)
    for name, how in STATEMENTS.items():
        frozen_base = getattr(module, f"{name}_frozen", None)
        if frozen_base is not None and hasattr(stats, name):
            found[name] = subclass_of(name, how, getattr(stats, name), frozen_base)
    return found
