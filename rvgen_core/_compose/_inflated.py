"""Quantiles of a mixture of one law and some plain numbers, from that law's own."""

from __future__ import annotations

from math import inf, nan
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._package._typing import Array

FAR = 1 - 2.0**-8  # rounding: beyond this level, the law is asked for its other tail


class Atom(NamedTuple):
    value: Any
    share: Any
    levels: tuple[tuple[Any, Any], ...]  # the mixture's cdf just below it and at it; then its sf


class Inflated:
    def __init__(self, mixture: BuiltIn, law: BuiltIn, share: Any, atoms: list[tuple[Any, Any]]):
        self.law, self.share, self.atoms = law, share, []
        for value, own in atoms:
            ends = np.nextafter(float(value), -inf), value
            levels = [[mixture._call(name, x) for x in ends] for name in ("cdf", "sf")]
            if value == -inf:
                levels[0][0], levels[1][0] = 0, 1
            self.atoms.append(Atom(value, own, tuple(map(tuple, levels))))

    def at(self, u: Array, upper: bool) -> Array:
        """For levels strictly between 0 and 1."""
        x = self._on_tail(u, upper)
        is_far = u > FAR
        for atom in self.atoms if is_far.any() else ():  # only its own tail tells a tie
            is_far = is_far & (x != atom.value)
        if is_far.any():
            if x.shape == u.shape and not np.ndim(self.share) and not self.law.batch_shape:
                x[is_far] = self._on_tail(1 - u[is_far], not upper)
            else:
                x = np.where(is_far, self._on_tail(np.where(is_far, 1 - u, nan), not upper), x)
        return x

    def _on_tail(self, u: Array, upper: bool) -> Array:
        rest, sides = u, []
        for atom in self.atoms:
            before, at = atom.levels[upper]
            is_before, is_after = (u >= before, u < at) if upper else (u <= before, u > at)
            rest = rest - atom.share * (is_before if upper else is_after)
            sides.append((is_before, is_after))
        with np.errstate(all="ignore"):
            levels = np.clip(rest / self.share, 0, 1)
        x = np.array(self.law._call("isf" if upper else "ppf", levels), np.float64, copy=None)
        for atom, (is_before, is_after) in zip(self.atoms, sides, strict=True):
            # Rounding must not carry a value across an atom.
            is_clear = is_before & (x < atom.value) | is_after & (x > atom.value)
            x = np.where(is_clear | (u != u), x, atom.value)
        return x
