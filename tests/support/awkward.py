"""Seeded densities with steps, gaps, poles, spikes and several modes, and their exact cdfs."""

import numpy as np
from scipy import special

import rvgen_core as rv
from support.inversion import u_error


def component(rng, low, span):
    """A density and its cdf. A feature is at least 1/10,000 of the support wide."""
    kind, width = rng.integers(4), span * 10 ** rng.uniform(-4, -0.5)
    at = low + rng.uniform(width, span - width)
    if kind == 0:
        return (
            lambda x: ((x >= at) & (x < at + width)) / (at + width - at),
            lambda x: np.clip((x - at) / (at + width - at), 0, 1),
        )
    if kind == 1:
        sd = width / 2
        return (
            lambda x: np.exp(-0.5 * ((x - at) / sd) ** 2) / (sd * (2 * np.pi) ** 0.5),
            lambda x: special.ndtr((x - at) / sd),
        )
    if kind == 2:  # a pole or a cusp, inside or at the end
        power, at = rng.uniform(0.1, 1.5), rng.choice([at, low])
        return (
            lambda x: power * (abs(x - at) / span) ** (power - 1) / span,
            lambda x: np.sign(x - at) * (abs(x - at) / span) ** power,
        )
    return (
        lambda x: ((x < at) | (x >= at + width)) / span,
        lambda x: (x - low - np.clip(x - at, 0, at + width - at)) / span,
    )


def outcome(seed):
    """The true error over the reported one; or None if set-up refuses."""
    rng = np.random.default_rng(seed)
    span = 10 ** rng.uniform(-30, 30) if seed % 2 else 1.0
    low = span * rng.choice([0, -0.5, rng.normal()])
    parts = [component(rng, low, span) for _ in range(rng.integers(1, 5))]
    weights = 10 ** rng.uniform(-6, 0, len(parts))

    def total(x, which):
        return sum(weight * part[which](x) for weight, part in zip(weights, parts, strict=True))

    try:
        law = rv.NumericalInversion(lambda x: total(x, 0), support=(low, low + span))
    except ValueError:
        return None
    start, stop = total(np.array(law.support), 1)
    error = u_error(law, lambda x: (total(x, 1) - start) / (stop - start))
    assert law.u_error <= law.u_resolution
    return error / (law.u_error + 1e-14)
