"""For the conformance matrix: a specimen of each kind of sampler, and each way to hold one.

A specimen is made from arrays whose last axes have the three `LABELS`.
"""

from dataclasses import dataclass
from functools import partial
from inspect import signature

import numpy as np
from scipy import special, stats

import rvgen_core as rv
from support.catalogue import ROWS

LABELS = ["oslo", "rome", "bern"]
A, B, W = np.array([1.0, 2.5, 4]), np.array([3.0, 0.5, 2]), np.array([0.2, 0.5, 0.3])
CORR = np.array([[1, 0.8, 0.1], [0.8, 1, 0.3], [0.1, 0.3, 1]])
COV = CORR * np.outer(A, A)
TABLE = np.array([[1, 0, 2], [0, 3, 1], [2, 2, 5], [4, 1, 0], [1, 1, 1.5]])


@dataclass(frozen=True)
class Specimen:
    name: str
    kind: type | None  # the public class, or None for what only a function or an operator gives
    build: object  # from that class, or a subclass of it, and the arrays
    arrays: tuple = ()
    keeps: str = "batch"  # which axes of its draws keep the labels: "batch", "event" or ""

    def make(self, *arrays, kind=None):
        return self.build(kind or self.kind, *(arrays or (x.copy() for x in self.arrays)))


# In place of the catalogue's first rows, whose counts are beyond what inversion keeps whole.
MILD = {"Zipf": [(2.5,), (3,), (6,)]}


def _named(row):
    regimes = MILD.get(row.name, row.regimes)
    columns = zip(*(regimes[k % len(regimes)] for k in range(3)), strict=True)
    names = signature(row.cls).parameters
    arrays = tuple(np.array(column) for _, column in zip(names, columns, strict=False))
    return Specimen(row.name, row.cls, lambda kind, *x: kind(*x), arrays)


def _of(name, *arrays, build=lambda kind, *x: kind(*x), keeps="batch"):
    kind = getattr(rv, name.partition("/")[0], None)
    return Specimen(name, kind if isinstance(kind, type) else None, build, arrays, keeps)


def _vectors(name, *arrays, **how):
    return _of(name, *arrays, keeps="event", **how)


def _by_precision(_, mean, precision):
    return rv.MultivariateNormal.from_precision(mean, precision)


def _laws(kind, array):
    """A law for each label, in the array's own container."""
    if hasattr(array, "to_series"):
        array = array.to_series()
    return array.map(kind) if hasattr(array, "map") else [kind(x) for x in array]


# fmt: off
SPECIMENS = [
    *map(_named, ROWS),
    _of("Gamma/rate", A, B, build=lambda kind, a, b: kind(a, rate=b)),
    _of("Weibull/moments", A, B, build=lambda kind, *x: kind.from_moments(*x)),
    _of("Gamma/quantiles", W, A, build=lambda kind, a, b: kind.from_quantiles({0.1: a, 0.9: b})),
    _of("Stable/S0", 2 * W, W, build=lambda kind, *x: kind(*x, parameterization="S0")),
    _of("Discrete", W, A, keeps=""),
    _of("Discrete/rows", TABLE[:3], build=lambda kind, w: kind(w, [0.5, 2, 7])),
    _of("Discrete/logits", B, A, build=lambda kind, *x: kind.from_logits(*x), keeps=""),
    _of("Discrete/strings", build=lambda kind: kind([1, 2], ["a", "b"])),
    _of("from_pmf", build=lambda _: rv.Discrete.from_pmf(special.exp1, (1, np.inf))),
    _of("InverseTransform", build=lambda kind: kind(np.sqrt)),
    _of("NumericalInversion", build=lambda kind: kind(np.sin, support=(0, 3))),
    _of("AcceptReject", build=lambda kind: kind(np.sin, proposal=rv.Uniform(0, 3))),
    _of("RatioOfUniforms", build=lambda kind: kind(np.sin, support=(0, 3))),
    _of("Histogram", build=lambda kind: kind([1, 0, 3], [0, 1, 2, 5])),
    _of("Histogram/pairs", build=lambda kind: kind([[1, 2]], [0, 1], [0, 1, 3])),
    _of("Tabulated", A, W, build=lambda kind, x, y: kind(x, pdf=y), keeps=""),
    _of("Histogram/rows", TABLE[:3], build=lambda kind, w: kind.from_rows(w, [0, 1, 2, 5])),
    _of("Tabulated/rows", TABLE[:3], build=lambda kind, y: kind([5, 2, 1], pdf=y)),
    _of("KernelDensity", A, W, build=lambda kind, x, w: kind(x, weights=w), keeps=""),
    _vectors("KernelDensity/vectors", TABLE),
    _of("operators", A, B, build=lambda _, a, b: rv.Gumbel(a) * b - b),
    _of("from_scipy", A, B, build=lambda _, a, b: rv.from_scipy(stats.rice(a, scale=b))),
    _of("from_scipy/named", A, B, build=lambda _, a, b: rv.from_scipy(stats.beta(a, 2, b))),
    _of("Mixture", A, B, build=lambda kind, a, b: kind([rv.Gumbel(a), rv.Gamma(b)], [1, 2])),
    _of("Mixture/inflated", A, build=lambda kind, a: kind([0, rv.Gamma(a)], [1, 2])),
    _of("Mixture/stacked", A, W, build=lambda kind, a, w: kind(rv.Laplace(a), w), keeps=""),
    _of("Sum", A, B, build=lambda kind, a, b: kind([rv.Gumbel(a), rv.Gamma(b)])),
    _of("Sum/closed", A, np.array([2, 1, 5]), build=lambda kind, a, n: kind(rv.Poisson(a), n)),
    _of("Compound", A, B, build=lambda kind, a, b: kind(rv.Normal, loc=rv.Gamma(a), scale=b)),
    _of("Truncated", A, B, build=lambda kind, a, b: kind(rv.Gamma(a), b)),
    _of("Transform", A, B, build=lambda kind, a, b: kind(np.hypot, rv.Normal(a), rv.Gamma(b))),
    _of("Sequential", A, build=lambda kind, a: kind(rv.Gamma(a), np.sqrt)),
    _vectors("Joint", A, CORR, build=lambda kind, a, c: kind(_laws(rv.Gamma, a), rank_corr=c)),
    _vectors("MultivariateNormal", B, COV),
    _vectors("from_precision", B, COV, build=_by_precision),
    _vectors("MultivariateT", B, COV, build=lambda kind, m, s: kind(m, s, 4)),
    _vectors("TruncatedMultivariateNormal", B, COV, A),
    _vectors("Wishart", COV, build=lambda kind, s: kind(4, s)),
    _vectors("InverseWishart", COV, build=lambda kind, s: kind(4, s)),
    _vectors("Dirichlet", A),
    _vectors("Multinomial", W, build=lambda kind, p: kind(9, p)),
    _vectors("MultivariateHypergeometric", np.array([5, 9, 2]), build=lambda kind, c: kind(c, 6)),
    _vectors("VonMisesFisher", np.array([0.6, 0, -0.8]), build=lambda kind, mu: kind(mu, 5)),
    _vectors("UniformSimplex", TABLE[:4]),
    _vectors("UniformEllipsoid", COV),
    _of("UniformSphere", build=lambda kind: kind(3)),
    _of("UniformBall", build=lambda kind: kind(3)),
    _of("LKJ", A, build=lambda kind, eta: kind(2, eta)),
    _vectors("GaussianCopula", CORR),
    _vectors("StudentCopula", CORR, build=lambda kind, c: kind(c, 4)),
    *(_of(name, A) for name in ("ClaytonCopula", "GumbelCopula", "FrankCopula")),
]
# fmt: on


@dataclass(frozen=True)
class Holder:
    name: str
    hold: object  # from a law to a composition of it
    at_point: object  # from the one value of a law to that of the composition
    takes: object = lambda law: True
    undo: object = None  # from its draws to those of the law, if they can be told


def _numbers(law):
    return law.dtype.kind in "biuf"


def _single(law):
    return _numbers(law) and not law.event_shape


def _truncated(law):
    """About the middle two thirds, by bounds that differ from row to row."""
    x = law.sample((50, *law.batch_shape), rng=0)
    low, high = np.quantile(x, [0.15, 0.85], axis=0, method="nearest")
    return rv.Truncated(law, low, high)


def _same(x):
    return x


def _first(x):
    return x[..., 0]


def _pair(x):
    return [x, x]


# fmt: off
HOLDERS = [
    Holder("alone", _same, _same),
    Holder("operators", lambda law: 1 - law / 2, lambda x: 1 - x / 2, _numbers),
    Holder("Mixture", lambda law: rv.Mixture([law, law], [1, 3]), _same, undo=_same),
    Holder("Sum", lambda law: rv.Sum([law, 0]), _same, _numbers, _same),
    Holder("Sum/count", lambda law: rv.Sum(law / 4, rv.Integers(2, 3)), lambda x: x / 2, _numbers),
    Holder("Truncated", _truncated, _same, _single),
    Holder("Compound", lambda law: rv.Compound(rv.Normal, loc=law, scale=0), _same, _single),
    Holder("Transform", partial(rv.Transform, np.negative), np.negative, _numbers, np.negative),
    Holder("Sequential", lambda law: rv.Sequential(law, np.positive), _pair, _single),
    Holder("Joint", lambda law: rv.Joint([law, law]), _pair, _single, _first),
    Holder(
        "Joint/copula", lambda law: rv.Joint([law, law], rv.FrankCopula(3)), None,
        lambda law: _single(law) and hasattr(law, "ppf"), _first,
    ),
]
# fmt: on
