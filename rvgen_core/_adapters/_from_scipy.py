"""SciPy's laws as samplers."""

from __future__ import annotations

from contextlib import suppress
from functools import cache, partial
from inspect import signature
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _blocks, _inputs
from rvgen_core._base._exports import HOMES, load, public
from rvgen_core._compose._mixture import Mixture
from rvgen_core._general._discrete import Discrete
from rvgen_core._general._inverse_transform import open_uniforms, refuse_nan
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._interface._sampler import BuiltIn, Sampler, draw_checked, take
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._logistic import Logistic
from rvgen_core._laws._named import Named
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._uniform import Uniform
from rvgen_core._multivariate._dirichlet import Dirichlet
from rvgen_core._multivariate._inverse_wishart import InverseWishart
from rvgen_core._multivariate._multinomial import Multinomial
from rvgen_core._multivariate._multivariate_hypergeometric import MultivariateHypergeometric
from rvgen_core._multivariate._multivariate_normal import MultivariateNormal
from rvgen_core._multivariate._multivariate_t import MultivariateT
from rvgen_core._multivariate._uniform_sphere import UniformSphere
from rvgen_core._multivariate._wishart import Wishart

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, Index
    from rvgen_core._generator import Generator

# SciPy's objects that are no frozen univariate law, by the name of their class.
BY_CLASS: dict[str, Callable[[Any], Sampler]] = {
    "Binomial": lambda d: Binomial(d.n, d.p),
    "Logistic": lambda d: Logistic(),
    "Mixture": lambda d: Mixture(d.components, d.weights),
    "Normal": lambda d: Normal(d.mu, d.sigma),
    "StandardNormal": lambda d: Normal(),
    "Uniform": lambda d: Uniform(d.a, d.b),
    "dirichlet_frozen": lambda d: Dirichlet(d.alpha),
    "invwishart_frozen": lambda d: InverseWishart(d.df, d.scale),
    "multinomial_frozen": lambda d: Multinomial(d.n, d.p),
    "multivariate_hypergeom_frozen": lambda d: MultivariateHypergeometric(d.m, np.squeeze(d.n)),
    "multivariate_normal_frozen": lambda d: MultivariateNormal(d.mean, d.cov),
    "multivariate_t_frozen": lambda d: MultivariateT(d.loc, d.shape, d.df),
    "uniform_direction_frozen": lambda d: UniformSphere(d.dim),
    "wishart_frozen": lambda d: Wishart(d.df, d.scale),
}
NEWER_NAMES = {"ppf": "icdf", "sf": "ccdf", "isf": "iccdf", "logsf": "logccdf"}


@public
def from_scipy(dist: Any) -> Sampler:
    """A sampler for a frozen `scipy.stats` law, or one of SciPy's newer distribution objects.

    A law that this library has is drawn by its own kernel. Any other is drawn by inversion: of
    its pmf or density if it is one law, and by SciPy's quantile function if it has array
    parameters or its density cannot be inverted to 1e-10. The sampler keeps SciPy's `pdf` or
    `pmf`, `cdf` and `ppf`. Compositions call this for you.

    Examples
    --------
    >>> from scipy import stats
    >>> rv.from_scipy(stats.gamma(2.5, scale=3))
    Gamma(shape=2.5, scale=3.0)
    >>> print(f"{rv.from_scipy(stats.maxwell()).sample(10**6, rng=1).mean():.1f}")
    1.6
    """
    from scipy import stats

    if isinstance(dist, Sampler):
        return dist
    kind = type(dist)
    if kind.__module__.startswith("scipy.stats") and kind.__name__ in BY_CLASS:
        return BY_CLASS[kind.__name__](dist)
    if isinstance(dist, stats.rv_continuous | stats.rv_discrete):
        if dist.shapes:
            raise TypeError(f"freeze the law first, as in {dist.name}({dist.shapes})")
        dist = dist()
    if not (hasattr(dist, "icdf") or hasattr(getattr(dist, "dist", None), "ppf")):
        raise TypeError(f"dist must be a frozen scipy.stats law that can be inverted, got {dist!r}")
    if np.isnan(dist.support()[0]).any():
        raise ValueError(f"dist has parameters that SciPy refuses: {_describe(dist)}")
    known = _known(dist) if hasattr(dist, "dist") else None
    if known is None:
        return FromScipy(dist, _by_inversion(dist), 0, 1)
    law, loc, scale = known
    plain = np.ndim(loc) == np.ndim(scale) == 0 and (loc, scale) == (0, 1)
    return law if plain else FromScipy(dist, law, loc, scale)


def _describe(dist: Any) -> str:
    if not hasattr(dist, "dist"):
        return repr(dist)
    arguments = [*map(repr, dist.args), *(f"{name}={x!r}" for name, x in dist.kwds.items())]
    return f"{dist.dist.name}({', '.join(arguments)})"


def _known(dist: Any) -> tuple[Sampler, Any, Any] | None:
    """Our sampler for a frozen law, and the location and scale that are still to be applied."""
    from scipy import stats

    name, shapes = dist.dist.name, (dist.dist.shapes or "").replace(",", " ").split()
    given = dict(zip([*shapes, "loc", "scale"], dist.args, strict=False)) | dist.kwds
    values = [np.asarray(given[shape]) for shape in shapes]
    loc, scale = np.asarray(given.get("loc", 0))[()], np.asarray(given.get("scale", 1))[()]
    if hasattr(dist.dist, "xk"):
        return Discrete(dist.dist.pk, dist.dist.xk), loc, scale
    if type(dist.dist) is not type(getattr(stats, name, None)) or name not in named_laws():
        return None
    make = named_laws()[name]
    arguments = dict(zip(shapes, values, strict=True))
    if "loc" in signature(make).parameters:
        arguments["loc"], loc = loc, np.zeros((), np.int64)
    if "scale" in signature(make).parameters:
        arguments["scale"], scale = scale, np.ones((), np.int64)
    return make(**arguments), loc, scale


@cache
def named_laws() -> dict[str, Callable[..., Sampler]]:
    """From the name of a SciPy law to what makes our sampler of it."""
    classes = (load(name) for name, home in HOMES.items() if "._laws." in home)
    stated = (cls._scipy for cls in classes if isinstance(cls, type) and issubclass(cls, Named))
    return {name: law.make for law in stated if law for name in law.names.split()}


def _is_discrete(dist: Any) -> bool:
    if hasattr(dist, "dist"):
        return hasattr(dist.dist, "pmf")
    return any(kind.__name__ == "DiscreteDistribution" for kind in type(dist).__mro__)


def _function(dist: Any, name: str) -> Any:
    return getattr(dist, name, None) or getattr(dist, NEWER_NAMES[name])


def _with_our_edges(dist: Any, name: str, given: Any) -> Any:
    x = _inputs.reals("the argument", given)
    with np.errstate(all="ignore"):
        values = _function(dist, name)(x)
    if name in ("ppf", "isf"):
        return np.where(x == (name == "isf"), dist.support()[0], values)[()]
    if name.endswith(("pdf", "pmf")):
        return np.where(np.isinf(x), -np.inf if name.startswith("log") else 0.0, values)[()]
    return values


def _by_inversion(dist: Any) -> Sampler:
    low, high = dist.support()
    if not np.ndim(low):
        if _is_discrete(dist):
            return Discrete.from_pmf(dist.pmf, (low, high))
        with suppress(ValueError):
            hints = _function(dist, "ppf")(np.array([0.5]))
            law = NumericalInversion(dist.pdf, support=(low, high), center=hints)
            u = np.array([0.01, 0.25, 0.75, 0.99])
            if abs(dist.cdf(law.ppf(u)) - u).max() < 1e-6:  # else the search has missed a mode
                return law
    return Quantiles(dist, np.arange(np.size(low)).reshape(np.shape(low)))


class Quantiles(BuiltIn):
    """Inversion by SciPy, for the entries `laws` of its parameters."""

    dist: Any
    laws: Array

    def __init__(self, dist: Any, laws: Array) -> None:
        self._record(dist=dist, laws=laws)
        dtype = np.dtype(np.int64 if _is_discrete(dist) else np.float64)
        self._set(batch_shape=laws.shape, event_shape=(), dtype=dtype)

    def draw(self, count: int, rng: Generator) -> Array:
        """SciPy's objects cannot be sliced, so the uniforms go in a table in which it skips NaN."""
        shape, u = np.shape(self.dist.support()[0]), open_uniforms(count, rng)
        laws = np.broadcast_to(self.laws, count)
        order = laws.argsort(kind="stable")
        turn = np.empty(count, np.intp)
        turn[order] = np.arange(count) - laws[order].searchsorted(laws[order])
        table = np.full((turn.max(initial=0) + 1, prod(shape)), np.nan)
        table[turn, laws] = u
        x = _function(self.dist, "ppf")(table.reshape(-1, *shape)).reshape(table.shape)
        return refuse_nan("SciPy's ppf", u, x[turn, laws]).astype(self.dtype)


class FromScipy(BuiltIn):
    """``loc + scale * law``, with the functions of `dist`."""

    dist: Any
    _law: Sampler
    _loc: Any
    _scale: Any

    def __init__(self, dist: Any, law: Sampler, loc: Any, scale: Any) -> None:
        if law.dtype.kind == "i" and np.all(loc == np.floor(loc)):
            loc = np.asarray(loc).astype(np.int64)
        self._record(dist)
        self._set(
            dist=dist,
            _law=law,
            _loc=loc,
            _scale=scale,
            batch_shape=np.broadcast_shapes(law.batch_shape, np.shape(loc), np.shape(scale)),
            event_shape=(),
            dtype=np.result_type(law.dtype, loc, scale),
        )
        density = "pmf" if _is_discrete(dist) else "pdf"
        for name in (density, "log" + density, "cdf", "logcdf", *NEWER_NAMES):
            self._set(**{name: partial(_with_our_edges, dist, name)})

    def _constructor(self) -> Callable[..., Sampler]:
        return from_scipy

    def __repr__(self) -> str:
        return f"from_scipy({_describe(self.dist)})"

    def _take(self, index: Index) -> Sampler:
        loc, scale = (_blocks.pick(x, index) for x in (self._loc, self._scale))
        return FromScipy(_sliced(self.dist, index), take(self._law, index), loc, scale)

    def draw(self, count: int, rng: Generator) -> Array:
        return self._loc + self._scale * draw_checked(self._law, count, rng)


def _sliced(dist: Any, index: Index) -> Any:
    if not hasattr(dist, "dist"):
        return dist
    named = {name: _blocks.pick(np.asarray(x), index) for name, x in dist.kwds.items()}
    return dist.dist(*(_blocks.pick(np.asarray(x), index) for x in dist.args), **named)
