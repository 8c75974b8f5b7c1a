"""SciPy's laws as samplers."""

from __future__ import annotations

from copy import deepcopy
from functools import cache
from inspect import signature
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from scipy import stats

from rvgen_core._adapters._scipy_law import (
    FromScipy,
    Whole,
    describe,
    parameters_of,
    refrozen,
    shape_names,
)
from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import Pairing
from rvgen_core._compose._mixture import Mixture
from rvgen_core._data._histogram import Histogram
from rvgen_core._data._kernel_density import KernelDensity
from rvgen_core._general._discrete import Discrete
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._sampler import Sampler
from rvgen_core._laws._binomial import Binomial
from rvgen_core._laws._logistic import Logistic
from rvgen_core._laws._named import Named
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._stable import Stable
from rvgen_core._laws._uniform import Uniform
from rvgen_core._laws._vonmises import VonMises
from rvgen_core._multivariate._dirichlet import Dirichlet
from rvgen_core._multivariate._inverse_wishart import InverseWishart
from rvgen_core._multivariate._multinomial import Multinomial
from rvgen_core._multivariate._multivariate_hypergeometric import MultivariateHypergeometric
from rvgen_core._multivariate._multivariate_normal import MultivariateNormal
from rvgen_core._multivariate._multivariate_t import MultivariateT
from rvgen_core._multivariate._uniform_sphere import UniformSphere
from rvgen_core._multivariate._von_mises_fisher import VonMisesFisher
from rvgen_core._multivariate._wishart import Wishart
from rvgen_core._package._exports import HOMES, load, public

if TYPE_CHECKING:
    from collections.abc import Callable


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
    "multivariate_hypergeom_frozen": lambda d: MultivariateHypergeometric(
        d.m, d.n.reshape(d.m.shape[:-1])
    ),
    "multivariate_normal_frozen": lambda d: MultivariateNormal(d.mean, d.cov),
    "multivariate_t_frozen": lambda d: MultivariateT(d.loc, d.shape, d.df),
    "uniform_direction_frozen": lambda d: UniformSphere(d.dim),
    "vonmises_fisher_frozen": lambda d: VonMisesFisher(d.mu, d.kappa),
    "wishart_frozen": lambda d: Wishart(d.df, d.scale),
}


@public
def from_scipy(dist: Any) -> AnyFunctions:
    """A sampler for a frozen `scipy.stats` law, or one of SciPy's newer distribution objects.

    A law that this library has is drawn by its own kernel. One other law is drawn by inversion of
    its density or pmf. With array parameters, or where that density is costly, missing or cannot be
    inverted to 1e-10, SciPy's own sampler runs on our generator. The result has the
    functions of `dist`. It also takes a `gaussian_kde`. Compositions call this for you.

    Examples
    --------
    >>> from scipy import stats
    >>> rv.from_scipy(stats.gamma(2.5, scale=3))
    Gamma(shape=2.5, scale=3.0)
    >>> print(f"{rv.from_scipy(stats.maxwell()).sample(10**6, rng=1).mean():.1f}")
    1.6
    """
    return cast(AnyFunctions, _converted(dist))  # which functions it has is known only when it runs


def _converted(dist: Any) -> Sampler:
    if isinstance(dist, Sampler):
        return dist
    if isinstance(dist, type):
        _inputs.refuse_class("dist", dist)
    kind = _scipys_class(dist)
    if kind.__module__.startswith("scipy.stats") and kind.__name__ in BY_CLASS:
        return BY_CLASS[kind.__name__](dist)
    if isinstance(dist, stats.gaussian_kde):
        return _kernel_density(dist)
    if isinstance(dist, stats.rv_continuous | stats.rv_discrete):
        if dist.shapes:
            raise TypeError(f"freeze the law first, as in {dist.name}({dist.shapes})")
        dist = dist()
    if not (hasattr(dist, "icdf") or hasattr(getattr(dist, "dist", None), "ppf")):
        raise TypeError(f"dist must be a frozen scipy.stats law that can be inverted, got {dist!r}")
    pairing = Pairing()
    dist = _own_copy(dist, pairing) if hasattr(dist, "dist") else deepcopy(Whole(dist))
    if np.isnan(dist.support()[0]).any():
        raise ValueError(f"dist has parameters that SciPy refuses: {describe(dist)}")
    law = as_part((_known(dist) if hasattr(dist, "dist") else None) or FromScipy(dist, from_scipy))
    law._remember(pairing.known)
    return law


def _kernel_density(kde: Any) -> Sampler:
    points = kde.dataset[0] if kde.d == 1 else kde.dataset.T
    law = KernelDensity(points, kde.factor, weights=kde.weights)
    if np.allclose(law.covariance, kde.covariance, rtol=1e-9, atol=0):
        return law
    if kde.d == 1:
        return Mixture(Normal(points, kde.covariance.item() ** 0.5), kde.weights)
    return Mixture(MultivariateNormal(points, kde.covariance), kde.weights)


def _own_copy(dist: Any, pairing: Pairing) -> Any:
    """With copies of its arrays, in 64-bit types, in which SciPy's own arithmetic cannot wrap."""

    def own(name: str, given: Any) -> Any:
        core = ("trial",) if (dist.dist.name, name) == ("poisson_binom", "p") else ()
        values = _inputs.points(name, pairing.admit(name, given, core), True)
        return _inputs.plain(_inputs.read_only(values.copy()))

    if all(type(x) in (int, float) for x in (*dist.args, *dist.kwds.values())):
        return dist
    args = list(map(own, [*shape_names(dist), "loc", "scale"], dist.args))
    return refrozen(dist, args, {name: own(name, x) for name, x in dist.kwds.items()})


def _scipys_class(law: Any) -> type:
    """For a law of `rvgen_core.stats`, that of the law which it stands for."""
    kind = type(law)
    return kind.__bases__[-1] if kind.__module__ == "rvgen_core.stats" else kind


def _is_scipys_own(family: Any) -> bool:
    return _scipys_class(family) is _scipys_class(getattr(stats, family.name, None))


def _known(dist: Any) -> Sampler | None:
    """Our sampler for a frozen law."""
    family: Any = dist.dist
    arguments, loc, scale = parameters_of(dist)
    if hasattr(family, "xk"):
        law: Sampler = Discrete(family.pk, family.xk)
    elif type(family) is stats.rv_histogram:
        law = Histogram(family._hpdf[1:-1], family._hbins, density=True)
    elif not _is_scipys_own(family):
        return None
    elif family.name == "vonmises":  # SciPy wraps its draws around the circle
        return VonMises(loc, arguments["kappa"]) if np.all(scale == 1) else None
    elif family.name == "levy_stable":
        form = getattr(dist, "parameterization", family.parameterization)
        return Stable(**arguments, loc=loc, scale=scale, parameterization=form)
    elif family.name in named_laws():
        make = named_laws()[family.name]
        if "loc" in signature(make).parameters:
            arguments["loc"], loc = loc, 0
        if "scale" in signature(make).parameters:
            arguments["scale"], scale = scale, 1
        try:
            law = make(**arguments)
        except ValueError:  # SciPy's domain is wider, or its parameters round to a single point
            return None
    else:
        return None
    if law.dtype.kind == "i" and np.all(loc == np.floor(loc)):
        loc = np.asarray(loc).astype(np.int64)
    law = law if np.ndim(scale) == 0 and scale == 1 else law * scale
    return law if np.ndim(loc) == 0 and loc == 0 else law + loc


@cache
def named_laws() -> dict[str, Callable[..., Sampler]]:
    """From the name of a SciPy law to what makes our sampler of it."""
    classes = (load(name) for name, home in HOMES.items() if "._laws." in home)
    stated = (cls._scipy for cls in classes if isinstance(cls, type) and issubclass(cls, Named))
    return {name: law.make for law in stated if law for name in law.names.split()}
