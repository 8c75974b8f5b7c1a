"""What the rejection samplers share: drawing blocks of candidates until enough are accepted."""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._drawing import _blocks
from rvgen_core._generator import resolve
from rvgen_core._interface._built_in import BuiltIn

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Seed, Shape, Size

    # From a count to that many candidates, and which of them are accepted.
    Trial = Callable[[int, Generator], tuple[Array, Array]]

MIN_RATE = 1e-6  # time: a lower acceptance rate is hopeless
MAX_FAILURES = 50 / MIN_RATE  # in a row: at the lowest rate, a chance of 2e-22
SLACK = 1e-9  # on the logarithm of a bound: what rounding in the user's function may exceed it by


def accept(
    trial: Trial, rate: float, event: Shape, count: int, rng: Generator
) -> tuple[Array, int]:
    """`count` accepted values, and the number of candidates up to the last of them."""
    kept: list[Array] = []
    trials = failures = 0
    while not kept or count:
        enough = int((count + 2 * count**0.5 + 1) / rate) + failures
        candidates, accepted = trial(min(enough, _blocks.block_rows(event)), rng)
        where = np.flatnonzero(accepted)[:count]
        kept.append(candidates.take(where, axis=0))
        count -= len(where)
        trials += len(candidates) if count else int(where.max(initial=-1)) + 1
        failures = 0 if len(where) else failures + len(candidates)
        if failures > MAX_FAILURES:
            raise ValueError(f"the acceptance rate is hopeless: {failures} rejections in a row")
    return np.concatenate(kept), trials


class Rejection(BuiltIn):
    _why_no_functions = "rejection needs no normalising constant, and finds none"
    acceptance_rate: float

    @abstractmethod
    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]: ...

    def _expect(self, rate: float, advice: str) -> None:
        if not rate >= MIN_RATE:
            raise ValueError(f"the acceptance rate is hopeless, about {rate:.2g}: {advice}")
        self._set(acceptance_rate=min(float(rate), 1.0))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return accept(self._trial, self.acceptance_rate, self.event_shape, count, rng)[0]

    def sample_with_trials(self, size: Size, *, rng: Seed = None) -> tuple[Any, int]:
        """The values that `sample` gives, and the number of proposals that they took.

        Examples
        --------
        >>> law = rv.AcceptReject(lambda x: 6 * x * (1 - x), proposal=rv.Uniform(), c=6)
        >>> values, trials = law.sample_with_trials(10**5, rng=1)
        >>> round(trials / len(values))
        6
        """
        generator, total = resolve(rng), 0

        def block(count: int, _: Any) -> Array:
            nonlocal total
            values, trials = accept(
                self._trial, self.acceptance_rate, self.event_shape, count, generator
            )
            total += trials
            return values

        return _blocks.fill(block, self.dtype, (), self.event_shape, size, None, None), total
