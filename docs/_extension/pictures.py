"""A picture of each class: its density or masses, or else its draws."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import rvgen_core as rv

COLOURS = "#1f6fa8", "#c2491d", "#3c8a4e"
STYLE = {"axes.spines.top": False, "axes.spines.right": False, "font.size": 11}
POINTS = 2500


def made(text: str) -> Any:
    return eval(f"rv.{text}", {"np": np, "rv": rv})


def frame_of(laws: list[Any]) -> tuple[float, float]:
    """Most of their mass, without heavy tails that would squeeze the rest."""
    least, first, third, most = np.transpose([x.ppf([0.002, 0.25, 0.75, 0.995]) for x in laws])
    reach = 4 * (third - first) + 1
    return np.maximum(least, first - reach).min(), np.minimum(most, third + reach).max()


def show_functions(ax: Axes, texts: list[str]) -> None:
    laws = [made(text) for text in texts]
    low, high = frame_of(laws)
    tallest = 0.0
    for i, (law, text) in enumerate(zip(laws, texts, strict=True)):
        if hasattr(law, "pmf"):
            k, width = np.arange(low, high + 1), 0.8 / len(laws)
            y = law.pmf(k)
            ax.bar(k + (i - (len(laws) - 1) / 2) * width, y, width, color=COLOURS[i], label=text)
            ax.xaxis.get_major_locator().set_params(integer=True)
            tallest = max(tallest, y.max())
        else:
            x = np.linspace(low - 0.04 * (high - low), high + 0.04 * (high - low), 600)
            y = law.pdf(x)
            ax.plot(x, y, color=COLOURS[i], label=text)
            ax.fill_between(x, y, color=COLOURS[i], alpha=0.12, linewidth=0)
            tallest = max(tallest, law.pdf(law.ppf(np.linspace(0.1, 0.9, 41))).max())
    ax.set_ylim(0, (1.15 + 0.13 * len(laws)) * tallest)
    ax.set_ylabel("probability" if hasattr(laws[0], "pmf") else "density")
    ax.legend(frameon=False, fontsize=9.5, loc="upper right", borderaxespad=0, labelspacing=0.2)


def show_histogram(ax: Axes, law: Any) -> None:
    x = law.sample(200_000, rng=1)
    low, high = x.min(), np.quantile(x, 0.9995)
    edges = np.arange(low, high + 2) - 0.5 if x.dtype.kind == "i" else np.linspace(low, high, 73)
    ax.stairs(*np.histogram(x, edges, density=True), fill=True, color=COLOURS[0], alpha=0.7)
    ax.set_ylabel("density of the draws")


def show_pairs(ax: Axes, x: np.ndarray) -> None:
    """The first two entries that vary."""
    names = [", ".join(map(str, index)) for index in np.ndindex(x.shape[1:])]
    columns = x.reshape(len(x), -1).T
    first, second = np.flatnonzero(np.ptp(columns, axis=1) > 1e-9)[:2]
    size = 30 if x.dtype.kind == "i" else 5
    ax.scatter(columns[first], columns[second], size, COLOURS[0], alpha=2 / size, linewidths=0)
    ax.set(xlabel=f"x[{names[first]}]", ylabel=f"x[{names[second]}]")
    if np.isclose(np.ptp(columns[first]), np.ptp(columns[second]), rtol=0.05):
        ax.set_aspect("equal")  # a circle is round


def save_picture(entry: dict[str, Any], path: Path) -> None:
    with rc_context(STYLE):
        figure = Figure(figsize=(4.6, 2.9))
        ax = figure.add_axes((0.15, 0.17, 0.82, 0.79))
        law = made(entry["shown"][0])
        if "initial" in entry:
            show_pairs(ax, law.run(1, entry["initial"], chains=POINTS, warmup=200, rng=1)[:, 0])
        elif law.event_shape:
            show_pairs(ax, law.sample(POINTS, rng=1))
        elif entry.get("by_draws"):
            show_histogram(ax, law)
        else:
            show_functions(ax, entry["shown"])
        figure.savefig(path, dpi=150)
