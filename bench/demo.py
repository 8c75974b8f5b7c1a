"""Ten million values from several laws: the fit to theory, and the speed beside NumPy."""

from __future__ import annotations

import sys
from functools import partial

import numpy as np
from timing import best_times, table

import rvgen_core as rv

N = 10**7
LAWS = {
    "normal": (rv.Normal, (0, 1)),
    "gamma": (rv.Gamma, (2.5, 1)),
    "beta": (rv.Beta, (5, 3)),
    "poisson": (rv.Poisson, (7,)),
    "binomial": (rv.Binomial, (30, 0.6)),
}


def main() -> None:
    rv.show_config()
    ours, numpys, rows = rv.default_rng(1), np.random.default_rng(1), []
    jobs = {
        f"{name}({', '.join(map(str, parameters))})": (
            cls(*parameters),
            *(partial(getattr(rng, name), *parameters, N) for rng in (ours, numpys)),
        )
        for name, (cls, parameters) in LAWS.items()
    }
    own = rv.NumericalInversion(lambda x: x**4 * (1 - x) ** 2, support=(0, 1))
    jobs["your density, x^4 (1 - x)^2"] = (
        rv.Beta(5, 3),
        partial(own.sample, N, rng=ours),
        partial(numpys.beta, 5, 3, N),
    )
    reports = {name: rv.check(draw(), law) for name, (law, draw, _) in jobs.items()}
    for name, (_, *calls) in jobs.items():
        mine, theirs = best_times(calls, per=1e6)
        fit = f"{'fits' if reports[name] else 'FAILS'}, p = {reports[name].pvalue:.2g}"
        rows.append([name, fit, mine, theirs, theirs / mine])
    header = ["law", "against theory", "ours, ms", "NumPy, ms", "times as fast"]
    table("Ten million values", header, rows, "NumPy draws the last as the beta law that it is.")
    sys.exit(not all(reports.values()))


if __name__ == "__main__":
    main()
