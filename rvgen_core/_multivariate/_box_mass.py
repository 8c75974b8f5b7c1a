"""The integral that normalises a normal law in a box.

It is the mean of ``exp(-slopes @ y)`` over the box, for a centred normal vector y. Each coordinate
is integrated given those before it, which leaves an integral over a unit cube (Genz, "Numerical
computation of multivariate normal probabilities", J. Comput. Graph. Statist. 1, 1992). If the
origin is the saddle point of `_tilting.py`, the slopes are Botev's tilts in another form. The
integrand is then bounded and nearly flat, and holds no large terms however far out the box is.
"""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._generator import default_rng
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._truncated_normal import TruncatedNormal
from rvgen_core._multivariate._special import LOG_2PI
from rvgen_core._multivariate._tilting import Box
from rvgen_core._numerics._elementary import exp, log, logsumexp

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._package._typing import Array

MAX_STEPS = 2**22  # time: conditional laws that one rule may evaluate, in about three seconds
AT_ONCE = 2**14  # memory: points of a product rule
MAX_SUMS = 2**18  # memory: conditional means of the points of a Sobol sequence
SETTLED = 1e-12  # of the logarithm: two product rules that agree so far end the search
SOBOL_ERROR = 1e-6  # measured: a Sobol sequence seldom does better
LEAST_NODES = 20  # validity: fewer do not reach far enough into the tails to be trusted
MAX_HERMITE = 30  # measured: with more nodes, equal steps resolve more than Gauss's rule
MAX_PRODUCT_DIM = 8  # measured: beyond, too few nodes are left for each axis
REACH = 8.2  # rounding: a normal tail beyond this is lost beside 1
SHIFTS, BITS = 8, 30  # of the Sobol sequence
SPREADS = 3.5  # standard errors of the mean of SHIFTS estimates, for a confidence of 99%


class Estimate(NamedTuple):
    log_mass: float
    error: float


def on_interval(box: Box, mean: Any, slope: Any) -> tuple[Array, TruncatedNormal, Array]:
    """For ``exp(-slope y)`` times a normal density of variance 1, within the bounds.

    Gives the logarithm of its integral, the law of y's offset from the mode, and that mode.
    """
    mode = np.clip(mean - slope, box.low, box.high)
    low = np.where(mode == box.high, -box.width, box.low - mode)
    high = np.where(mode == box.low, box.width, box.high - mode)
    law = TruncatedNormal(mean - slope - mode, 1, np.where(mode == box.low, 0, low), high)
    return -slope * mode - ((mode - mean) ** 2 + LOG_2PI) / 2 - law.logpdf(0.0), law, mode


class Integrand(NamedTuple):
    """Each coordinate is in units of its standard deviation given the earlier ones."""

    weights: Array  # of the earlier coordinates' residuals, in a column for each axis of the cube
    slopes: Array
    box: Box

    def logs_at(self, levels: Iterable[Array]) -> Array:
        """At points of the cube, whose coordinates are matrices that broadcast."""
        logs, means = np.zeros(()), np.zeros((len(self.slopes), 1, 1))
        for k, level in enumerate(levels):
            box = Box(*(x[k] for x in self.box))
            log_mass, law, mode = on_interval(box, means[0], self.slopes[k])
            residual = mode - means[0] + law.ppf(level)
            logs = logs + log_mass
            means = means[1:] + self.weights[k + 1 :, k, None, None] * residual
        slopes, *ends = (x[-len(means) :, None, None] for x in (self.slopes, *self.box))
        return logs + on_interval(Box(*ends), means, slopes)[0].sum(axis=0)


def _rule(count: int) -> tuple[Array, Array]:
    """Levels in (0, 1) and log weights. A rule for normal scores crowds both ends."""
    if count <= MAX_HERMITE:
        scores, weights = np.polynomial.hermite_e.hermegauss(count)
    else:
        scores = np.linspace(-REACH, REACH, count)
        weights = exp(-scores * scores / 2)
    return np.minimum(Normal().cdf(scores), 1 - 2.0**-53), log(weights / weights.sum())


def _product_sum(integrand: Integrand, count: int) -> float:
    """The last axis is spread out, so that the others are evaluated once for all its nodes."""
    (levels, logs), (dim, axes) = _rule(count), integrand.weights.shape
    room, rows, sums = max(AT_ONCE // (dim - axes), 1), count ** (axes - 1), []
    step = max(room // count, 1)
    for row in range(0, rows, step):
        places = np.arange(row, min(row + step, rows))[:, None]
        outer = [places // count**k % count for k in range(axes - 1)]
        for start in range(0, count, room):
            nodes = [*outer, np.arange(start, min(start + room, count))]
            terms = integrand.logs_at(levels[k] for k in nodes) + sum(logs[k] for k in nodes)
            sums.append(logsumexp(terms.ravel()))
    return float(logsumexp(np.array(sums)))


def _by_product_rules(integrand: Integrand) -> Estimate:
    """Finer and finer ones. The last change stands for the error, and is usually far above it."""
    dim, axes = integrand.weights.shape
    counts = [int(min(MAX_STEPS / (dim - axes), 2.0 ** (16 * axes)) ** (1 / axes))]
    while counts[-1] >= LEAST_NODES or len(counts) < 2:
        counts.append(int(counts[-1] * 0.75))
    found = Estimate(inf, inf)
    for count in reversed(counts):
        log_mass = _product_sum(integrand, count)
        found = Estimate(log_mass, abs(log_mass - found.log_mass))
        if found.error <= SETTLED:
            break
    return found


def _by_sobol_points(integrand: Integrand) -> Estimate:
    """One sequence under several fixed digital shifts, whose spread tells the error."""
    from scipy.stats import qmc

    dim, axes = integrand.weights.shape
    count, step = (2 ** int(np.log2(n / dim / SHIFTS)) for n in (2 * MAX_STEPS, MAX_SUMS))
    step, sequence = min(step, AT_ONCE // SHIFTS), qmc.Sobol(axes, scramble=False, bits=BITS)
    shifts, sums = default_rng(0).integers(2**BITS, size=(axes, SHIFTS, 1)), []
    for _ in range(count // step):
        digits = (sequence.random(step).T * 2**BITS).astype(np.int64)
        levels = (((x ^ shift) + 0.5) / 2**BITS for x, shift in zip(digits, shifts, strict=True))
        sums.append(logsumexp(integrand.logs_at(levels)))
    logs = logsumexp(np.transpose(sums)) - log(count)
    return Estimate(logsumexp(logs) - log(SHIFTS), SPREADS * logs.std(ddof=1) / SHIFTS**0.5)


def _one_factor(corr: Array) -> Array | None:
    """Loadings in (-1, 1) whose products are the correlations, as when those are all equal."""
    if len(corr) < 3 or not corr.all():
        return None
    square = corr[0, 1] * corr[0, 2] / corr[1, 2]
    if not square > 0:
        return None
    loadings = np.append(square, corr[0, 1:]) / np.sqrt(square)
    misfit = abs(np.tril(np.outer(loadings, loadings) - corr, -1)).max()
    return loadings if misfit <= 2.0**-49 and abs(loadings).max() < 1 - 1e-6 else None


def integrate(corr: Array, root: Array, slopes: Array, box: Box) -> Estimate:
    """For two coordinates or more, of variance 1. `root` is the Cholesky factor of `corr`."""
    if (loadings := _one_factor(corr)) is None:
        scales, weights = root.diagonal(), root[:, :-1]
    else:  # the factor comes first, and given it the coordinates are independent
        scales = np.append(1, np.sqrt((1 - loadings) * (1 + loadings)))
        weights, slopes = np.append(1, loadings)[:, None], np.append(0, slopes)
        box = Box(*map(np.append, (-inf, inf, inf), box))
    box = Box(*(x / scales for x in box))
    integrand = Integrand(weights / scales[:, None], slopes * scales, box)
    if weights.shape[1] > MAX_PRODUCT_DIM:
        return _by_sobol_points(integrand)
    found = _by_product_rules(integrand)
    if found.error <= SOBOL_ERROR:
        return found
    return min(found, _by_sobol_points(integrand), key=lambda estimate: estimate.error)
