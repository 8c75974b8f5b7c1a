"""A sampler's moments from its own functions: its density or its masses, or else its quantiles."""

from __future__ import annotations

from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._numerics import _measures
from rvgen_core._numerics._cumulants import settled
from rvgen_core._numerics._integrated_moments import first_sound, in_rows
from rvgen_core._numerics._rows import within
from rvgen_core._numerics._whole import whole

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._numerics._cumulants import Moments
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, Index

SUBTRACTED = 2.0**-53  # the error of an upper tail that is 1 - cdf
THIN = -15.0  # a logarithm: the density in a far tail is smaller than this, beside the body's
LEAST_LEVEL = 2.0**-43  # of a quantile function that loses the last digits of u near 0 or 1
TRUSTED = 100  # times the error of its tails: a smaller probability has no quantile worth having


class Rows(NamedTuple):
    """The functions of some laws in a batch. The law may be a user's, with public methods alone."""

    law: Any
    index: Index  # type: ignore[assignment]
    size: int

    def call(self, name: str, rows: Array, x: Array) -> Array:
        """With a line of points for each of these rows."""
        law = self.law
        if law.batch_shape:
            index = within(law.batch_shape, tuple(i[rows, None] for i in self.index))
            taken = law._take(index)
            if not hasattr(taken, name):  # one of SciPy's newer objects cannot be sliced
                every = getattr(law, name)(x.reshape(x.shape + (1,) * len(index)))
                return every[(*np.indices(x.shape, sparse=True), *index)]
            law = taken
        return np.asarray(getattr(law, name)(x))

    def at_levels(self, name: str, levels: Any) -> Array:
        u = np.broadcast_to(levels, (self.size, np.size(levels)))
        return self.call(name, np.arange(self.size), u)

    def quantiles(self) -> Array:
        return self.at_levels("ppf", _measures.LEVELS)

    def reach(self, name: str) -> Array:
        """The quantiles, with an infinite end where "logpdf" or "logpmf" goes on falling beyond it.

        Such an end is only where a cdf rounds to 0 or 1, or where the int64s stop.
        """
        x = self.quantiles().astype(float)
        ends, middle = x[:, [0, -1]], x[:, [len(_measures.LEVELS) // 2]]
        inner = np.where(np.isfinite(ends), ends, middle)
        points = np.column_stack([inner, 2 * inner - middle, x[:, _measures.BODY]])
        points = points if name == "logpdf" else whole(points, False)
        logs = self.call(name, np.arange(self.size), points)
        at_end, beyond, body = logs[:, :2], logs[:, 2:4], logs[:, 4:].max(axis=1, keepdims=True)
        goes_on = (beyond > -inf) & (beyond <= at_end) & (at_end < body + THIN)
        x[:, [0, -1]] = np.where(goes_on, [-inf, inf], ends)
        return x

    def by_weights(self, name: str, x: Array, log_mass: Any = 0.0, **places: Any) -> Measure:
        """By "logpdf" or "logpmf", from the first to the last of the quantiles x."""
        logs = partial(self.call, name)
        if name == "logpdf":
            return _measures.of_density(logs, x, log_mass, **places)
        low, high = places.get("ends") or (whole(x[:, 0], True), whole(x[:, -1], False))
        return _measures.of_counts(logs, x, low, high, log_mass)

    def by_quantiles(self, tail_error: float) -> Measure:
        ppf, isf = partial(self.call, "ppf"), partial(self.call, "isf")
        if tail_error < SUBTRACTED:
            return _measures.of_both_tails(ppf, isf, self.size)
        nearest = min(max(TRUSTED * tail_error, LEAST_LEVEL), 1e-3)
        return _measures.of_quantiles(ppf, np.zeros(self.size), np.ones(self.size), nearest)

    def measures(self, weights: str | None, tail_error: float) -> Iterator[Measure]:
        """The best first."""
        if weights:
            yield self.by_weights(weights, self.reach(weights))
        yield self.by_quantiles(tail_error)


def name_of_weights(law: Any) -> str | None:
    name = "logpdf" if np.dtype(law.dtype).kind == "f" else "logpmf"
    return name if hasattr(law, name) else None


def moments_of_subclass(law: Any, is_own: Callable[[str], bool]) -> Moments:
    """For a user's class that has a cdf or a ppf. `is_own` tells the functions that it defines."""
    has_upper_tail = hasattr(law, "isf") and (is_own("sf") or is_own("isf"))
    forms = name_of_weights(law), 0.0 if has_upper_tail else SUBTRACTED
    batch = tuple(law.batch_shape)
    with np.errstate(all="ignore"):
        found = in_rows(lambda *rows: first_sound(Rows(law, *rows).measures(*forms))[1], batch)
        return settled(found.trusted(), batch)
