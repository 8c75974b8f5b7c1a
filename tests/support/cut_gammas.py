"""Gammas on intervals of every kind, and their exact laws."""

import mpmath as mp
import numpy as np

from support.harness import Law

# shape, scale, low and high
CUT_GAMMAS = [
    (2.5, 1, 0, np.inf), (2.5, 3, 20, np.inf), (1, 1, 700, 701), (1.001, 1, 5, np.inf),
    (0.999, 1, 5, 7), (0.05, 2, 0.01, np.inf), (0.05, 2, -1, 1e-9), (3, 1, 1e4, np.inf),
    (1.2, 1, 0, 1e-3), (50, 1, 0, 20), (50, 1, 48.9, 49.1), (50, 1, 45, 60), (50, 1, 10, 10.5),
    (4, 1e-200, 9e-200, 12e-200), (4, 1, 1e-70, 3e-70), (900, 0.1, 99, np.inf),
    (0.5, 1, 0, 0.1), (0.5, 3, 1, 6), (0.5, 3, 1, 6.01), (0.01, 1, 1e-30, 1e-10),
    (0.3, 1, 0.049, 0.1), (0.3, 1, 0.051, 0.1),
]  # fmt: skip


def gamma_on(shape, scale, low, high):
    low = max(low, 0)

    def tail(x):
        t = mp.mpf(x) / scale
        return mp.gammainc(shape, *((0, t) if high < shape * scale else (t, mp.inf)))

    def cdf(points):
        with mp.workdps(30):
            first, last = tail(low), tail(high)
            shares = [(first - tail(x)) / (first - last) for x in np.clip(points, low, high)]
        return np.array(shares, float)

    end = min(high, max(low, shape * scale) + scale * (30 + 8 * shape**0.5))
    grid = low + (end - low) * np.union1d(np.linspace(0, 1, 100), np.geomspace(1e-60, 1, 100))
    levels = cdf(grid)
    return Law(cdf, lambda u: np.interp(u, levels, grid))
