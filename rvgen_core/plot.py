"""Pictures of samples beside their laws. Needs Matplotlib.

Each function takes values, or a sampler to draw `size` of them from. Far tails are left out of the
frame and counted in a label, and large samples are binned, so that the picture stays readable.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._check._reference import Reference, values_and_law
from rvgen_core._general._accept_reject import AcceptReject
from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import as_sampler, is_law

try:
    from matplotlib import pyplot as plt
except ModuleNotFoundError as error:
    raise ImportError("rvgen_core.plot needs Matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from collections.abc import Sequence

    from matplotlib.axes import Axes

    from rvgen_core._package._typing import Array, Seed

__all__ = ["accept_reject", "histogram", "pairs", "qq"]

_SAMPLE, _THEORY = "#7fb2d4", "#b5401f"
_MAX_BARS = 120
_MAX_DOTS = 3000
_DEEP = 1e-13  # the rarest quantile that is asked of a law


def _axes(ax: Axes | None) -> Axes:
    return plt.subplots(layout="constrained")[1] if ax is None else ax


def _frame(x: Array) -> tuple[float, float]:
    """The range of the values, less tails that would squeeze the rest into a sliver."""
    finite = x[:: max(len(x) // 10**6, 1)].astype(np.float64)
    finite = finite[np.isfinite(finite)]
    if not len(finite):
        raise ValueError("x must have finite values")
    levels = np.quantile(finite, [0, 0.05, 0.25, 0.75, 0.95, 1], method="nearest")
    least, low, first, third, high, greatest = levels
    if low < high:
        least, greatest = max(least, 2 * low - high), min(greatest, 2 * high - low)
    if first < third:
        reach = 10 * (third - first)
        least, greatest = max(least, first - reach), min(greatest, third + reach)
    pad = 0 if least < greatest else max(0.5, 1e-9 * abs(least))
    return float(least - pad), float(greatest + pad)


def _bars(x: Array, ax: Axes, bins: int | None, whole: bool) -> Array:
    low, high = _frame(x)
    edges = np.linspace(low, high, (bins or int(np.clip(2 * len(x) ** (1 / 3), 10, 100))) + 1)
    if whole:  # every bar holds the same number of integers
        step = np.ceil((high - low + 1) / (bins or _MAX_BARS))
        edges = np.arange(np.ceil(low), np.floor(high) + step + 1, step) - 0.5
    counts = np.histogram(x, len(edges) - 1, (edges[0], edges[-1]))[0]
    outside = 1 - counts.sum() / len(x)
    ax.stairs(counts / np.diff(edges) / len(x), edges, fill=True, color=_SAMPLE, label="sample")
    ax.set_xlabel(f"x ({outside:.1%} out of view)" if outside >= 5e-4 else "x")
    return edges


def histogram(
    x: Any,
    law: Any = None,
    *,
    bins: int | None = None,
    size: int = 100_000,
    rng: Seed = None,
    ax: Axes | None = None,
) -> Axes:
    """A histogram under the density or pmf of `law`, which is by default the sampler's own.

    `law` is a sampler, a SciPy law, or a normalised density or pmf as a vectorised function.

    Examples
    --------
    >>> from rvgen_core import plot
    >>> plot.histogram(rv.Gamma(2.5), rng=1).get_ylabel()
    'density'
    """
    values, law = values_and_law(x, law, size, rng)
    whole, ax = values.dtype.kind in "iu", _axes(ax)
    edges = _bars(values, ax, bins, whole)
    top, function = ax.get_ylim()[1], law
    if is_law(law):
        function = getattr(law, "pmf" if whole else "pdf", None)
    if whole and edges[1] - edges[0] > 1 and hasattr(law, "cdf"):
        function = None  # a bar shows the mean of several probabilities
    if function is not None and whole:
        k = np.floor(edges[:-1] + np.diff(edges) / 2)
        ax.plot(k, function(k), "o" if len(k) < 50 else "-", color=_THEORY, ms=4, label="pmf")
    elif function is not None:
        points = np.linspace(edges[0], edges[-1], 202)[1:-1]
        ax.plot(points, function(points), color=_THEORY, label="density")
    elif hasattr(law, "cdf"):
        heights = np.diff(law.cdf(np.append(np.nextafter(edges[0], -np.inf), edges[1:])))
        ax.stairs(heights / np.diff(edges), edges, color=_THEORY, label="law")
    ax.set_ylabel("probability" if whole else "density")
    ax.set_ylim(0, 1.15 * min(ax.get_ylim()[1], 1.5 * top))  # a pole must not flatten the rest
    ax.legend(frameon=False, ncols=2, loc="upper right")
    return ax


def qq(
    x: Any, law: Any = None, *, size: int = 100_000, rng: Seed = None, ax: Axes | None = None
) -> Axes:
    """Sample quantiles against those of `law`, with a pointwise 95% band.

    `law` is a sampler, a SciPy law or a cdf, and by default the sampler's own. Heavy tails get
    axes that turn logarithmic far out.

    Examples
    --------
    >>> from rvgen_core import plot
    >>> plot.qq(rv.Cauchy(), rng=1).get_xscale()
    'asinh'
    """
    from scipy.special import betaincinv

    values, law = values_and_law(x, law, size, rng)
    if law is None:
        raise TypeError("give `law`: the law or the cdf that the values should have")
    reference, n, ax = Reference(law), len(values), _axes(ax)
    outer = np.geomspace(1, n / 2, 120).round()
    ranks = np.unique([outer, n + 1 - outer, np.linspace(1, n, 120).round()]).astype(np.intp)
    levels = betaincinv(ranks, n + 1 - ranks, np.array([[0.025], [0.5], [0.975]]))
    low, theory, high = reference.ppf(np.clip(levels, _DEEP, 1 - _DEEP))
    ax.fill_between(theory, low, high, color=_THEORY, alpha=0.15, lw=0, label="95% band")
    ax.plot(theory, theory, color=_THEORY, lw=1)
    ax.plot(theory, np.sort(values)[ranks - 1], ".", color="#2a6f97", ms=4, label="sample")
    spread = np.ptp(reference.ppf(np.array([0.25, 0.75])))
    if 0 < 30 * spread < np.ptp(theory):
        ax.set_xscale("asinh", linear_width=4 * spread, subs=(1,))
        ax.set_yscale("asinh", linear_width=4 * spread, subs=(1,))
        ax.locator_params(numticks=7)
        ax.autoscale()
    ax.set(xlabel="quantile of the law", ylabel="quantile of the sample")
    ax.legend(frameon=False)
    return ax


def pairs(
    x: Any,
    labels: Sequence[str] | None = None,
    *,
    size: int = 100_000,
    rng: Seed = None,
    axes: Array | None = None,
) -> Array:
    """Each coordinate's histogram, and each pair's scatter or, for many rows, its density.

    Returns the d x d array of axes, which `axes` may supply. A DataFrame gives the `labels`.

    Examples
    --------
    >>> from rvgen_core import plot
    >>> plot.pairs(rv.Dirichlet([2, 3, 4]), size=1000, rng=1).shape
    (3, 3)
    """
    if labels is None and hasattr(x, "columns"):
        labels = [str(name) for name in x.columns]
    rows = np.asarray(as_sampler("x", x).sample(size, rng=rng) if is_law(x) else x)
    if rows.ndim != 2 or not 1 <= rows.shape[1] <= 12 or len(rows) < 2:
        raise ValueError(f"x must be rows of at most 12 coordinates, got shape {rows.shape}")
    dim, whole = rows.shape[1], rows.dtype.kind in "iu"
    labels = [f"x{j}" for j in range(dim)] if labels is None else labels
    if axes is None:
        side = 1 + 1.7 * dim
        axes = plt.subplots(dim, dim, figsize=(side, side), layout="constrained", squeeze=False)[1]
    if len(labels) != dim or np.shape(axes) != (dim, dim):
        raise ValueError(f"{dim} coordinates need {dim} labels and {dim} x {dim} axes")
    edges = [_bars(rows[:, j], axes[j, j], 60, whole) for j in range(dim)]
    cells = [] if len(rows) <= _MAX_DOTS else [_cells(rows[:, j], edges[j]) for j in range(dim)]
    for (i, j), ax in np.ndenumerate(axes):
        if i != j and cells:
            shape = len(edges[i]) + 1, len(edges[j]) + 1
            counts = np.bincount(cells[i] * shape[1] + cells[j], minlength=shape[0] * shape[1])
            shades = np.ma.masked_equal(counts.reshape(shape)[1:-1, 1:-1], 0) ** 0.5
            ax.pcolormesh(edges[j], edges[i], shades, cmap="Blues", vmin=-0.1 * shades.max())
        elif i != j:
            ax.plot(rows[:, j], rows[:, i], ".", color="#2a6f97", ms=2, alpha=0.5)
        ax.set(xlim=edges[j][[0, -1]], ylim=None if i == j else edges[i][[0, -1]])
        ax.set(xlabel=labels[j] if i == dim - 1 else "", ylabel="" if j else labels[i])
        ax.tick_params(labelbottom=i == dim - 1, labelleft=j == 0 < i, left=i != j)
    return axes


def _cells(x: Array, edges: Array) -> Array:
    """Each value's bin, counted from 1, with one more on either side for the rest."""
    position = np.nan_to_num((x - edges[0]) / (edges[1] - edges[0]) + 1)
    return np.clip(position, 0, len(edges)).astype(np.int32)


def accept_reject(
    sampler: AcceptReject, *, size: int = 1500, rng: Seed = None, ax: Axes | None = None
) -> Axes:
    """The target under its envelope, with `size` proposals marked as accepted or rejected.

    Examples
    --------
    >>> from rvgen_core import plot
    >>> law = rv.AcceptReject(lambda x: 6 * x * (1 - x), proposal=rv.Uniform())
    >>> plot.accept_reject(law, rng=1).get_title()
    'c = 1.5, acceptance rate 66.7%'
    """
    if not isinstance(sampler, AcceptReject) or sampler.event_shape:
        raise TypeError(f"sampler must be a univariate AcceptReject, got {sampler!r}")
    generator, ax = resolve(rng), _axes(ax)
    x = sampler.proposal.sample(_inputs.count("size", size, least=2), rng=generator)
    low, high = _frame(x)
    discrete = sampler._parts[0]._is_discrete
    x = x[(x >= low) & (x <= high)][:_MAX_DOTS]
    grid = np.unique(x) if discrete else np.linspace(low, high, 802)[1:-1]
    target, envelope = sampler._curves(grid)
    if discrete:
        ax.bar(grid, envelope, 0.8, color=_THEORY, alpha=0.12, label="c times the proposal")
        ax.bar(grid, target, 0.8, color=_SAMPLE, alpha=0.6, label="target")
    else:
        ax.fill_between(grid, target, color=_SAMPLE, alpha=0.3, lw=0)
        ax.fill_between(grid, target, envelope, color=_THEORY, alpha=0.08, lw=0)
        ax.plot(grid, envelope, color=_THEORY, label="c times the proposal")
        ax.plot(grid, target, color="#2a6f97", label="target")
    under, over = sampler._curves(x)
    heights = over * generator.random(len(x))
    x = x + generator.uniform(-0.35, 0.35, len(x)) * discrete
    for chosen, color, name in (
        (heights < under, "#2a6f97", "accepted"),
        (heights >= under, _THEORY, "rejected"),
    ):
        ax.plot(x[chosen], heights[chosen], ".", color=color, ms=2.5, label=name)
    ax.set(xlabel="x", ylim=(0, 1.3 * np.quantile(over, 0.95)))
    ax.set_title(f"c = {sampler.c:.4g}, acceptance rate {sampler.acceptance_rate:.1%}")
    ax.legend(frameon=False, ncols=2, loc="upper right", markerscale=3)
    return ax
