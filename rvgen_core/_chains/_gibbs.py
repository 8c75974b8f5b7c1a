"""The Gibbs sampler."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base._exports import public
from rvgen_core._chains._run import Draws, collect, starting_points
from rvgen_core._compose._parts import draw_one_each
from rvgen_core._generator import resolve
from rvgen_core._interface._coercion import as_sampler

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from rvgen_core._base._typing import Array, ArrayLike, Function, Seed
    from rvgen_core._generator import Generator


@public
class Gibbs:
    """Dependent draws of a vector, from the law of each coordinate given the others.

    Parameters
    ----------
    conditionals : list of callables
        One for each coordinate, applied in order. Each takes the other coordinates in order, as
        arrays with an entry for each chain, and returns a sampler or a SciPy law.

    Examples
    --------
    >>> given_other = lambda other: rv.Normal(0.8 * other, 0.6)
    >>> x = rv.Gibbs([given_other, given_other]).run(500, [0, 0], chains=400, warmup=50, rng=1)
    >>> print(x.shape, f"{(x[..., 0] * x[..., 1]).mean():.1f}")
    (400, 500, 2) 0.8
    """

    def __init__(self, conditionals: Iterable[Function]) -> None:
        self.conditionals = tuple(conditionals)
        if not self.conditionals or not all(map(callable, self.conditionals)):
            raise TypeError(f"conditionals must be a list of functions, got {conditionals!r}")

    def __repr__(self) -> str:
        return f"Gibbs({list(self.conditionals)!r})"

    def run(
        self,
        draws: int,
        initial: ArrayLike,
        *,
        chains: int | None = None,
        warmup: int = 0,
        thin: int = 1,
        rng: Seed = None,
        progress: bool = False,
    ) -> Draws:
        """As `MetropolisHastings.run`. A step is one sweep, and is always accepted.

        Examples
        --------
        >>> chain = rv.Gibbs([lambda p: rv.Binomial(16, p), lambda k: rv.Beta(k + 2, 20 - k)])
        >>> chain.run(10, initial=[8, 0.5], chains=4, rng=1).acceptance_rate.tolist()
        [1.0, 1.0, 1.0, 1.0]
        """
        state = starting_points(initial, chains)
        if state.shape[1:] != (len(self.conditionals),):
            raise ValueError(
                f"each initial state must have {len(self.conditionals)} coordinates, got shape "
                f"{state.shape[1:]}. For one starting point give `chains` too"
            )
        return collect(self._sweeps(list(state.T), resolve(rng)), draws, warmup, thin, progress)

    def _sweeps(self, state: list[Array], rng: Generator) -> Iterator[tuple[Array, bool]]:
        while True:
            for j, conditional in enumerate(self.conditionals):
                others = (x.copy() for i, x in enumerate(state) if i != j)
                law = as_sampler("what a conditional returns", conditional(*others))
                state[j] = draw_one_each("a conditional", law, len(state[j]), rng)
                if state[j].ndim > 1:
                    raise ValueError(f"conditional {j} must give a univariate law, got {law!r}")
            yield np.stack(state, axis=-1), True
