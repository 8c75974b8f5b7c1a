"""The main workloads against every peer, and at every CPU level with both kinds of engine."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from math import inf
from pathlib import Path

import numpy as np
from timing import best_times, geometric_mean, table
from workloads import SHARED, N, bound, ours, peers

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED


def against_peers(chart: Path | None = None) -> None:
    rivals, rows, times = peers(), [], {}
    for name, call in ours(rv.default_rng(1)).items():
        entries = [(peer, calls.get(name)) for peer in rivals for calls in rivals[peer]]
        floor, own, *rest = best_times([lambda: np.full(N, 1.5), call, *(c for _, c in entries)], N)
        best = {
            peer: min(
                (t for (p, _), t in zip(entries, rest, strict=True) if p == peer), default=inf
            )
            for peer in rivals
        }
        times[name] = own, best["NumPy"], min(best.values())
        cells = [best[peer] if rivals[peer] else "missing" for peer in rivals]
        rows.append([name, own, *cells, best["NumPy"] / own, min(best.values()) / own, own / floor])
    means = [geometric_mean(times[name][k] / times[name][0] for name in SHARED) for k in (1, 2)]
    table(
        "A million values",
        ["ns per value", "ours", *rivals, "x NumPy", "x best peer", "cost in writes"],
        rows,
        f"Over the rows that NumPy has, the geometric mean is {means[0]:.1f} times NumPy and "
        f"{means[1]:.1f} times the best peer.\nThe last column is our time over that of allocating "
        "the array and writing a constant to it.",
    )
    if chart:
        draw_chart({name: times[name] for name in SHARED}, chart)


def draw_chart(times: dict[str, tuple[float, float, float]], path: Path) -> None:
    from matplotlib.figure import Figure

    names = sorted(times, key=lambda name: times[name][1] / times[name][0])
    own, numpy, best = np.array([times[name] for name in names]).T
    figure = Figure(figsize=(7, 6), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh(names, numpy / own, color="#2a6f97", label="rvgen-core")
    axes.bar_label(bars, fmt="%.0f", padding=3, fontsize=8)
    axes.barh(names, numpy / best, height=0.35, color="#f4a259", label="the fastest other library")
    axes.set(xlabel="times as fast as NumPy (a million values, one thread)", ymargin=0.01)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", frameon=False)
    figure.savefig(path, dpi=100)


def speedups() -> dict[str, list[float]]:
    engines = [np.random.default_rng(1), rv.default_rng(1), rv.Generator(np.random.PCG64(1))]
    calls = [bound(SHARED, rng) for rng in engines]
    times = {name: best_times(each[name] for each in calls) for name in SHARED}
    return {name: [numpy / own, numpy / pcg] for name, (numpy, own, pcg) in times.items()}


def by_level() -> None:
    """A level is chosen at import, so each has its own process, which times NumPy too."""
    levels, rows = SUPPORTED[::-1], {name: [] for name in SHARED}
    for level in levels:
        output = subprocess.check_output(
            [sys.executable, __file__], env=os.environ | {"RVGEN_CPU": level}
        )
        for name, ratios in json.loads(output).items():
            rows[name] += ratios
    rows["geometric mean"] = [geometric_mean(column) for column in zip(*rows.values(), strict=True)]
    header = [level + engine for level in levels for engine in ("", ", PCG64")]
    table("CPU levels and engines", ["x NumPy", *header], ([n, *r] for n, r in rows.items()))


if __name__ == "__main__":
    print(json.dumps(speedups()))
