"""Advancing many chains in step, and what comes of it."""

from __future__ import annotations

import sys
import time
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array

BAR_WIDTH = 30
BAR_INTERVAL = 0.2  # seconds


@public
class Draws(np.ndarray[Any, Any]):
    """What a run of chains gives: an array of shape (chain, draw, ...).

    Attributes
    ----------
    acceptance_rate : ndarray
        Each chain's share of accepted moves after warm-up.

    Examples
    --------
    >>> x = rv.Gibbs([lambda: rv.Normal()]).run(10, initial=[0], chains=2)
    >>> isinstance(x, rv.Draws), x.acceptance_rate.tolist()
    (True, [1.0, 1.0])
    """

    acceptance_rate: Array

    def __array_finalize__(self, source: Any) -> None:
        if hasattr(source, "acceptance_rate"):
            self.acceptance_rate = source.acceptance_rate

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        """Arithmetic gives plain arrays and numbers."""
        plain = np.asarray(array)
        return plain[()] if return_scalar else plain

    def __reduce__(self) -> tuple[Any, ...]:
        return Draws, (0,), (super().__reduce__()[2], vars(self))

    def __setstate__(self, state: Any) -> None:
        super().__setstate__(state[0])
        vars(self).update(state[1])


def starting_points(initial: Any, chains: int | None) -> Array:
    """`initial` is one point for all of `chains`, or without `chains` one for each."""
    start = np.asarray(initial)
    clean = _inputs.integers if start.dtype.kind in "iu" else _inputs.finite_reals
    start = clean("initial", start)
    if chains is not None:
        return np.repeat(start[None], _inputs.count("chains", chains, least=1), axis=0)
    if not start.ndim or not len(start):
        raise ValueError(f"initial must have a row for each chain, got shape {start.shape}")
    return start.copy()


class Bar:
    """Shows progress on standard error."""

    def __init__(self, total: int) -> None:
        self.total, self.shown = total, -np.inf

    def show(self, done: int) -> None:
        if done == self.total or time.monotonic() - self.shown > BAR_INTERVAL:
            self.shown, bar = time.monotonic(), "#" * (BAR_WIDTH * done // self.total)
            print(f"\r[{bar:{BAR_WIDTH}}] {done}/{self.total}", end="", file=sys.stderr, flush=True)


def collect(
    advance: Callable[[int], tuple[Array, Array]],
    draws: int,
    warmup: int,
    thin: int,
    progress: bool,
) -> Draws:
    """``advance(most)`` takes from 1 to `most` steps.

    It gives the states after them and whether each move was accepted, with the axes (step, chain).
    """
    draws, thin = _inputs.count("draws", draws, least=1), _inputs.count("thin", thin, least=1)
    total = _inputs.count("warmup", warmup) + draws * thin
    kept, accepted, done, filled, bar = np.empty(0), 0, 0, 0, Bar(total)
    try:
        while done < total:
            if progress:
                bar.show(done)
            states, moved = advance(total - done)
            skipped = max(warmup - done, 0)
            new = states[skipped + (warmup - done - skipped - 1) % thin :: thin]
            done, accepted = done + len(states), accepted + moved[skipped:].sum(axis=0)
            if len(new):
                if not filled:
                    kept = np.empty((new.shape[1], draws, *new.shape[2:]), new.dtype)
                kept = kept.astype(np.result_type(kept, new), copy=False)
                kept[:, filled : filled + len(new)] = new.swapaxes(0, 1)
                filled += len(new)
        if progress:
            bar.show(total)
    finally:
        if progress:
            print(file=sys.stderr)
    result = kept.view(Draws)
    result.acceptance_rate = np.broadcast_to(accepted, len(kept)) / (draws * thin)
    return result
