"""Measuring a numerical inverse against an exact cdf."""

import warnings
from itertools import pairwise

import numpy as np
from scipy import stats
from scipy.integrate import quad
from scipy.stats._distr_params import distcont

import rvgen_core as rv

CATALOGUE = [(name, shapes) for name, shapes in distcont if name != "vonmises"]  # it never ends

# SciPy's own cdf is further than 1e-10 from the integral of its pdf, or too slow to compare with.
COARSE_CDF = "geninvgauss genhyperbolic kstwobign norminvgauss studentized_range"


def u_error(law, cdf, points=20_001):
    """The largest distance from u to the cdf's range over the floats beside ppf(u)."""
    tail = np.geomspace(1e-13, 1e-3, points // 10)
    u = np.concatenate([tail, np.linspace(0, 1, points)[1:-1], 1 - tail])
    x = law.ppf(u)
    room = 2 * np.spacing(abs(x))
    low, high = (np.clip(near, *law.support) for near in (x - room, x + room))
    return np.maximum(cdf(low) - u, u - cdf(high)).max()


def catalogue_error(name, shapes):
    """From the pdf and the support alone. SciPy integrates a missing cdf, too coarsely."""
    exact = getattr(stats, name)(*shapes)
    with warnings.catch_warnings(action="ignore"):
        law = rv.NumericalInversion(exact.pdf, support=exact.support())
        if type(exact.dist)._cdf is stats.rv_continuous._cdf or name in COARSE_CDF.split():
            return u_error(law, lambda x: integrated(exact, x), points=21)
        return u_error(law, exact.cdf, points=2001)


def integrated(exact, x):
    low, high = exact.support()
    edges = [low, *np.sort(x), high]
    sums = np.cumsum(
        [quad(exact.pdf, *ends, epsabs=1e-13, epsrel=1e-13)[0] for ends in pairwise(edges)]
    )
    return np.interp(x, edges[1:-1], sums[:-1] / sums[-1])
