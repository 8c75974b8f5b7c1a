"""Each of SciPy's univariate laws that our kernels reach, with `loc` 0 and `scale` 1."""

from __future__ import annotations

from functools import partial
from inspect import signature
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

import rvgen_core as rv
from rvgen_core._adapters._from_scipy import named_laws
from rvgen_core._numerics._elementary import log
from rvgen_core._scipy._links import (
    CENTRED,
    LOG_ONE_PLUS,
    NEGATIVE,
    RECIPROCAL,
    ROOT,
    HalfCauchy,
    Link,
    affine,
    bounded_exponential,
    exponential,
)
from rvgen_core._scipy._uncut_zipf import UncutZipf

if TYPE_CHECKING:
    from collections.abc import Callable


def _log_uniform(a: Any, b: Any) -> tuple[Any, Link]:
    if not np.all(log(a) < log(b)):
        raise ValueError("the support is empty")
    return rv.Uniform(log(a), log(b)), bounded_exponential(a, b)


# From SciPy's shapes to a named law, or to one and a link. A class states its own SciPy law.
DERIVED: dict[str, Callable[..., Any]] = {
    "arcsine": lambda: rv.Beta(0.5, 0.5),
    "betaprime": lambda a, b: (rv.F(2 * a, 2 * b), affine(a / b)),
    "chi": lambda df: (rv.ChiSquare(df), ROOT),
    "fisk": lambda c: (rv.Logistic(), exponential(c)),
    "foldnorm": lambda c: (rv.NoncentralChiSquare(1.0, c * c), ROOT),
    "gengamma": lambda a, c: (rv.LogGamma(a), exponential(c)),
    "gibrat": lambda: rv.LogNormal(0.0, 1.0),
    "gompertz": lambda c: (rv.Exponential(1 / c), LOG_ONE_PLUS),
    "gumbel_l": lambda: (rv.Gumbel(), NEGATIVE),
    "halfcauchy": lambda: (rv.Cauchy(), HalfCauchy()),
    "halfgennorm": lambda beta: (rv.LogGamma(1 / beta), exponential(beta)),
    "halflogistic": lambda: (rv.Lomax(1.0, 2.0), LOG_ONE_PLUS),
    "halfnorm": lambda: rv.TruncatedNormal(0.0, 1.0, 0.0, inf),
    "invweibull": lambda c: (rv.Weibull(c), RECIPROCAL),
    "levy": lambda: rv.InverseGamma(0.5, 0.5),
    "levy_l": lambda: (rv.InverseGamma(0.5, 0.5), NEGATIVE),
    "loglaplace": lambda c: (rv.Laplace(), exponential(c)),
    "loguniform": _log_uniform,
    "maxwell": lambda: (rv.ChiSquare(3.0), ROOT),
    "moyal": lambda: (rv.LogGamma(0.5), affine(-1.0, -log(2.0), falls=True)),
    "nakagami": lambda nu: (rv.Gamma(nu, 1 / nu), ROOT),
    "nhypergeom": lambda M, n, r: rv.BetaBinomial(n, r, M - n - r + 1),
    "rdist": lambda c: (rv.Beta(c / 2, c / 2), CENTRED),
    "recipinvgauss": lambda mu: (rv.Wald(mu, 1.0), RECIPROCAL),
    "rice": lambda b: (rv.NoncentralChiSquare(2.0, b * b), ROOT),
    "semicircular": lambda: (rv.Beta(1.5, 1.5), CENTRED),
    "weibull_max": lambda c: (rv.Weibull(c), NEGATIVE),
    "zipf": lambda a: (rv.Zipf(a), UncutZipf(a)),
}
DERIVED["reciprocal"] = DERIVED["loguniform"]

# Where the domain that we take is not the one that SciPy states for its `fit`.
DOMAINS = {
    ("foldnorm", "c"): (0, 1000, False),  # beyond, its square would cost digits; likewise `rice`
    ("rice", "b"): (0, 1000, False),
    ("geom", "p"): (5e-324, 1 - 2**-53, False),
    ("hypergeom", "N"): (1, 2**53, True),
    ("logser", "p"): (5e-324, 1 - 2**-53, False),
    ("nbinom", "n"): (5e-324, 1e308, False),
}


def _in_order(make: Callable[..., Any], names: list[str], fixed: Any, *shapes: Any) -> Any:
    return make(**dict(zip(names, shapes, strict=True)), **fixed)


def maker(name: str, shapes: list[str]) -> Callable[..., Any]:
    """It takes the shapes by position."""
    make = DERIVED.get(name) or named_laws()[name]
    taken = list(signature(make).parameters)
    fixed = {x: value for x, value in (("loc", 0.0), ("scale", 1.0)) if x in taken}
    if taken[: len(shapes)] == shapes:
        return partial(make, **fixed)
    return partial(_in_order, make, shapes, fixed)


def names() -> list[str]:
    """SciPy wraps the variates of `vonmises_line` around a circle, which is not its law."""
    return sorted({*DERIVED, *named_laws()} - {"vonmises_line"})
