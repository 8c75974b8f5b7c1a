"""The Gibbs sampler."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._chains._run import Draws, collect, starting_points
from rvgen_core._compose._parts import draw_one_each
from rvgen_core._generator import resolve
from rvgen_core._interface._sampler import as_sampler
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, ArrayLike, Function, Seed


@public
class Gibbs:
    """Dependent draws of a vector, from the law of each coordinate given the others.

    Parameters
    ----------
    conditionals : list of callables
        One for each coordinate, applied in order. Each takes the other coordinates in order, as
        arrays with an entry for each chain, and returns a sampler or a SciPy law. With one chain
        it is offered plain numbers first.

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
        generator, current = resolve(rng), list(state.T)
        if len(state) == 1:
            alone = OneChain(self.conditionals, state[0].tolist(), generator)
            return collect(alone.advance, draws, warmup, thin, progress)

        def advance(most: int) -> tuple[Array, Array]:
            for j, conditional in enumerate(self.conditionals):
                others = (x.copy() for i, x in enumerate(current) if i != j)
                current[j] = _draw(j, conditional(*others), len(state), generator)
            return np.stack(current, axis=-1)[None], np.ones((1, 1))

        return collect(advance, draws, warmup, thin, progress)


def _draw(j: int, given: Any, chains: int, rng: Generator) -> Array:
    law = as_sampler("what a conditional returns", given)
    values = draw_one_each("a conditional", law, chains, rng)
    if values.ndim > 1:
        raise ValueError(f"conditional {j} must give a univariate law, got {law!r}")
    return values


class OneChain:
    """Plain numbers are far quicker than arrays of one, which serve where numbers fail."""

    def __init__(
        self, conditionals: tuple[Function, ...], state: list[Any], rng: Generator
    ) -> None:
        self.conditionals, self.state, self.rng = conditionals, state, rng
        self.takes_numbers = [True] * len(state)

    def advance(self, most: int) -> tuple[Array, Array]:
        state, rng, takes_numbers, states = self.state, self.rng, self.takes_numbers, []
        for _ in range(min(most, 256)):
            for j, conditional in enumerate(self.conditionals):
                others, law = state[:j] + state[j + 1 :], None
                if takes_numbers[j]:
                    try:
                        law = conditional(*others)
                    except Exception:
                        takes_numbers[j] = False
                if law is None:
                    law = conditional(*(np.array([x]) for x in others))
                value = law.sample(rng=rng) if hasattr(law, "batch_shape") else None
                if type(value) is float or type(value) is int:
                    state[j] = value
                else:
                    state[j] = _draw(j, law, 1, rng).item()
            states.append(state.copy())
        return np.array(states)[:, None], np.ones((len(states), 1))
