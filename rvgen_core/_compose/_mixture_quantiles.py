"""The quantiles of a mixture: from those of its one law, or by a search on its tails."""

from __future__ import annotations

from functools import partial, reduce
from math import inf, nan, prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from rvgen_core._compose._inflated import Atom, Inflated
from rvgen_core._interface._built_in import ROWS_TO_SEARCH, in_row_blocks, tails_of
from rvgen_core._numerics._quantile import Quantiles

if TYPE_CHECKING:
    from collections.abc import Sequence

    from rvgen_core._compose._mixture import Mixture
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._tail_fit import TailFit
    from rvgen_core._package._typing import Array, Values

MAX_HINTING = 7  # time: the quantiles of more components cost more than they save


class Kept(NamedTuple):
    """By the mixture, from call to call, for either tail. Nothing here refers back to it."""

    fits: dict[bool, TailFit]
    atoms: dict[bool, list[Atom]]


class MixtureQuantiles:
    def __init__(self, mixture: Mixture) -> None:
        self.mixture, self.inflated = mixture, _as_inflated(mixture)
        fits = mixture._for_quantiles.fits
        self.search = Quantiles(*tails_of(mixture), not mixture._is_discrete, fits)
        if all(part._has_no_ties or part._only_value is not None for part in mixture._parts):
            self.search.features = partial(_features_of, mixture._parts)

    def at(self, u: Array, upper: bool) -> Values:
        """`isf` if `upper`, else `ppf`."""
        is_inner, law = (u > 0) & (u < 1), self.mixture
        if is_inner.all():
            return self._inside(u, upper)[()]
        x = self._inside(np.where(is_inner, u, nan), upper) if is_inner.any() else nan
        possible = law._shares.logs > -inf
        low = np.where(possible, law._each("ppf", np.zeros(())), inf).min(axis=-1)
        high = np.where(possible, law._each("ppf", np.ones(())), -inf).max(axis=-1)
        return np.select([u == upper, u == (not upper), is_inner], [low, high, x], nan)[()]

    def _inside(self, u: Array, upper: bool) -> Array:
        law, name = self.mixture, "isf" if upper else "ppf"
        if self.inflated and self.inflated.law._has_no_ties:
            return self.inflated.at(u, upper)
        if not law.batch_shape:
            return self.search.at(u, upper)
        if prod(np.broadcast_shapes(u.shape, law.batch_shape)) > ROWS_TO_SEARCH:
            return in_row_blocks(law, name, u)
        hints = self._hints(u, upper)
        return self.search.at(u, upper, hints=hints, at_rows=lambda rows: tails_of(law._take(rows)))

    def _hints(self, u: Array, upper: bool) -> list[Any]:
        """Points that are likely to bracket each quantile."""
        law = self.mixture
        if self.inflated:  # it is right unless the level is a tie
            each = [self.inflated.at(u, upper)]
        elif law._depth == 1 and law._kinds <= MAX_HINTING:
            each = law._listed("isf" if upper else "ppf", u)
        else:
            return []
        low, high = reduce(np.fmin, each) + 0.0, reduce(np.fmax, each)
        with np.errstate(invalid="ignore", over="ignore"):
            return [high, np.nextafter(low, -inf), low / 2 + high / 2]


def _features_of(parts: Sequence[BuiltIn]) -> tuple[Array, Array]:
    """Each component has a bump as wide as its quartiles, and may have kinks at its ends."""
    levels = np.array([[0], [0.25], [0.5], [0.75], [1]])
    each = [np.asarray(part._call("ppf", levels), np.float64) for part in parts]
    low, first, median, third, high = np.concatenate(each, axis=1)
    widths = np.subtract(third, first, out=np.zeros(len(low)), where=third > first)
    return np.concatenate([median, low, high]), np.append(widths, np.zeros(2 * len(low)))


def _as_inflated(mixture: Mixture) -> Inflated | None:
    """If all its components but one are plain numbers."""
    parts, steps = mixture._parts, mixture._shares
    if mixture._is_stacked or sum(part._only_value is None for part in parts) != 1:
        return None
    pairs = [(part, steps.scaled[..., k] / steps.totals) for k, part in enumerate(parts)]
    atoms = [(part._only_value, share) for part, share in pairs if part._only_value is not None]
    law, share = next(pair for pair in pairs if pair[0]._only_value is None)
    return Inflated(mixture, law, share, atoms, mixture._for_quantiles.atoms)
