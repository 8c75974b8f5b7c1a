"""Quantiles of a mixture of one law and some plain numbers, from that law's own."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._package._typing import Array

FAR = 1 - 2.0**-8  # rounding: beyond this level, the law is asked for its other tail


class Atom(NamedTuple):
    value: Any
    share: Any
    before: Any  # the mixture's cdf or sf just below it, or None if no mass lies there
    at: Any


class Inflated(NamedTuple):
    mixture: BuiltIn
    law: BuiltIn
    share: Any  # of the law
    given: list[tuple[Any, Any]]  # each number, with its share
    atoms: dict[bool, list[Atom]]  # for either tail, once they are known

    def _atoms_on(self, upper: bool) -> list[Atom]:
        if upper not in self.atoms:
            atoms, axes = [], (1,) * len(self.mixture.batch_shape)
            for value, share in self.given:
                ends = np.reshape([np.nextafter(value + 0.0, -inf), value], (2, *axes))
                before, at = np.asarray(self.mixture._call("sf" if upper else "cdf", ends))
                is_first = value == -inf or (before == upper).all()
                atoms.append(Atom(value, share, None if is_first else before, at))
            self.atoms[upper] = atoms
        return self.atoms[upper]

    def at(self, u: Array, upper: bool) -> Array:
        """For levels strictly between 0 and 1."""
        x = self._on_tail(u, upper)
        far = np.flatnonzero(np.broadcast_to(u > FAR, x.shape))
        for value, _ in self.given:  # only its own tail tells a tie
            far = far[x.flat[far] != value]
        if len(far):
            law, levels = self.mixture, 1 - np.broadcast_to(u, x.shape).flat[far]
            law = law._take(np.unravel_index(far, x.shape)) if law.batch_shape else law
            found = law._call("ppf" if upper else "isf", levels)
            is_atom = np.isin(found, [value for value, _ in self.given])
            x.flat[far] = np.where(is_atom, x.flat[far], found)
        return x

    def _on_tail(self, u: Array, upper: bool) -> Array:
        atoms, rest = self._atoms_on(upper), u
        after = [u < atom.at if upper else u > atom.at for atom in atoms]
        before = [
            None if atom.before is None else u >= atom.before if upper else u <= atom.before
            for atom in atoms
        ]
        for atom, is_passed in zip(atoms, before if upper else after, strict=True):
            rest = rest if is_passed is None else rest - atom.share * is_passed
        with np.errstate(all="ignore"):
            levels = np.clip(rest / self.share, 0, 1)
        x = self.law._call("isf" if upper else "ppf", levels)
        for atom, is_before, is_after in zip(atoms, before, after, strict=True):
            # Rounding must not carry a value across an atom.
            other = atom.value + 0.0
            if is_before is not None:
                other = np.where(is_before, np.minimum(x, other), other)
            x = np.where(is_after, np.maximum(x, atom.value), other)
        return np.asarray(x)
