"""The errors of a law's functions, each as a share of what is allowed."""

import zlib

import mpmath as mp
import numpy as np

import rvgen_core as rv
from support.precise import SWEEPS, precisely

TOLERANCE = 1e-12
# The manual's bound for these is what so many ulps of the argument cause, and for all others one.
ULPS = {"Stable": 4, "Stable/S0": 4, "Tweedie": 8, "PolyaGamma": 8}


def law_of(name, parameters):
    name, _, option = name.partition("/")
    return getattr(rv, name)(*parameters, **({"parameterization": option} if option else {}))


def levels(rng):
    """Tail probabilities, as logarithms: in the bulk, in the tails, and past underflow."""
    return -np.array([rng.uniform(0.7, 2), rng.uniform(2, 8), 700 ** rng.random(), 3000.0])


def errors_at(name, law, parameters, x, upper, level):
    counts = law.dtype.kind == "i"
    density, *tails = precisely(name, x, parameters)
    ulp = 0 if counts else ULPS.get(name, 1) * mp.mpf(np.spacing(abs(x)))
    for side, tail in zip(("cdf", "sf"), tails, strict=True):
        if tail > 0:
            allowed = max(TOLERANCE, ulp * density / tail)
            if tail > 1e-300:
                yield side, abs(getattr(law, side)(x) / tail - 1) / allowed
            logs = mp.log(tail) if tail < 0.5 else mp.log1p(-min(tails))
            allowed = max(TOLERANCE * abs(logs), ulp * density / tail, 1e-300)
            yield "log" + side, abs(getattr(law, "log" + side)(x) - logs) / allowed
    found = (law.logpmf if counts else law.logpdf)(x)
    allowed = TOLERANCE * max(1, ULPS.get(name, 1) * abs(mp.log(density)) / 700)
    if not counts and abs(found - mp.log(density)) > allowed:
        nearby = precisely(name, np.nextafter(x, law.ppf(0.5)), parameters)[0]
        allowed = max(allowed, ULPS.get(name, 1) * abs(mp.log(nearby / density)))
    yield "log density", abs(found - mp.log(density)) / allowed
    if level > 1e-300 and counts:
        before = upper if x == law.support[0] else precisely(name, x - 1, parameters)[1 + upper]
        low, high = sorted([before, tails[upper]])
        if abs(x) < 2**53:
            yield "quantile", max(low - level, level - high) / level / TOLERANCE
    elif level > 1e-300:
        allowed = max(TOLERANCE * abs(x), 2 * ulp, np.spacing(level) / density)
        yield "quantile", abs(mp.log(tails[upper] / level)) * tails[upper] / density / allowed


def sweep(name, rounds):
    """The worst error of each function, with where it was met."""
    rng, worst = np.random.default_rng(zlib.crc32(name.encode())), {}
    for _ in range(rounds):
        parameters = SWEEPS[name][1](rng)
        law = law_of(name, parameters)
        low, high = law.support
        for logs in levels(rng):
            upper, level = bool(rng.integers(2)), np.exp(logs)
            x = (
                (law.isf if upper else law.ppf)(level)
                if level
                else law._quantile_of_log(logs, upper)
            )
            assert low <= x <= high, (law, logs, upper)
            if law.dtype.kind == "i" and abs(x) < 2**63 and not x == high > 2**53:
                x = int(x)
            elif law.dtype.kind == "i" or not (low < x < high and abs(x) > 1e-300):
                continue
            for function, error in errors_at(name, law, parameters, x, upper, level):
                if not error <= worst.get(function, (0,))[0]:
                    worst[function] = (
                        float(error) if error == error else np.inf,
                        law,
                        x,
                        logs,
                        upper,
                    )
    return worst
