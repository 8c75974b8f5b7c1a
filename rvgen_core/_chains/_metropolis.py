"""The Metropolis-Hastings algorithm."""

from __future__ import annotations

import warnings
from math import inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._chains._run import Draws, collect, starting_points
from rvgen_core._chains._steps import Advance, alone, following_steps, together
from rvgen_core._drawing import _blocks
from rvgen_core._general._function import Density, density_of
from rvgen_core._generator import resolve
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import as_sampler, is_law
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._generator import Generator
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._package._typing import Array, ArrayLike, Function, Seed

SYMMETRY_DRAWS = 64
PILOT_DRAWS = 1024


def _warn_if_one_vector(target: Density, initial: Array) -> None:
    try:
        with np.errstate(all="ignore"):
            is_one = np.size(target.function(initial.copy())) == 1
    except Exception:
        return
    if is_one:
        warnings.warn(
            f"initial starts {len(initial)} chains of single numbers, but logpdf also takes it "
            "whole. For one chain of vectors give chains=1",
            stacklevel=3,
        )


@public
class MetropolisHastings:
    """Dependent draws from a density that is known up to a constant (Hastings, 1970).

    Parameters
    ----------
    logpdf : callable
        The logarithm of the density, and -inf outside the support. It takes an array with one
        chain's state along its first axis, or else one state at a time.
    step : Sampler or SciPy law, optional
        For a random walk: the law of a move. A univariate law moves every coordinate
        independently. If it has a density, any asymmetry is corrected for; if not, it must be
        symmetric about 0.
    proposal : Sampler, SciPy law or callable, optional
        In place of `step`: the law of independence proposals, or a function that takes the state
        as `logpdf` does and returns the law of the next. It must have a density.

    Examples
    --------
    >>> chain = rv.MetropolisHastings(lambda x: -(x**2) / 2, step=rv.Normal(0, 2.4))
    >>> x = chain.run(2000, initial=0.0, chains=100, warmup=100, rng=1)
    >>> print(x.shape, f"{x.std():.1f}, {x.acceptance_rate.mean():.1f}")
    (100, 2000) 1.0, 0.4
    """

    def __init__(self, logpdf: Function, *, step: Any = None, proposal: Any = None) -> None:
        if (step is None) == (proposal is None):
            raise TypeError("give either step, for a random walk, or proposal")
        self.logpdf = logpdf
        self.step = None if step is None else as_sampler("step", step)
        self._follows_state = callable(proposal) and not is_law(proposal)
        is_given = proposal is None or self._follows_state
        self.proposal = proposal if is_given else as_sampler("proposal", proposal)
        self._mover: Any = self.step or self.proposal
        self._mover_density = None if self._follows_state else density_of(as_part(self._mover))
        if self._mover_density is None and not is_given:
            raise TypeError(f"proposal must have a pdf or a pmf, got {proposal!r}")
        if self.step is not None:
            self._check_reversible(self.step)
        Density("pdf", None, logpdf)  # refuses what is no function

    def _check_reversible(self, step: Sampler) -> None:
        moves = step.sample((PILOT_DRAWS, *step.batch_shape), rng=0)
        moving = (moves != 0).reshape(PILOT_DRAWS, *step.batch_shape, -1).any(axis=-1)
        if self._mover_density is None:
            stuck = (moves >= 0).all(axis=0) | (moves <= 0).all(axis=0)
            stuck &= (moves != 0).sum(axis=0) > 50
        else:
            with np.errstate(all="ignore"):
                back = self._mover_density.function(-moves)
            undone = moving & (back > (-inf if self._mover_density.is_log else 0))
            stuck = moving.any(axis=0) & ~undone.any(axis=0)
        if stuck.any():
            raise ValueError(
                f"step must be able to undo its moves, but {step!r} goes only one way. For a move "
                "that multiplies, give proposal= a function of the state"
            )

    def __repr__(self) -> str:
        kind = "proposal" if self.step is None else "step"
        return f"MetropolisHastings({self.logpdf!r}, {kind}={self._mover!r})"

    def __getstate__(self) -> dict[str, Any]:
        return {"logpdf": self.logpdf, "step": self.step, "proposal": self.proposal}

    def __setstate__(self, state: dict[str, Any]) -> None:
        MetropolisHastings.__init__(self, **state)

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
        """Advance the chains together.

        Parameters
        ----------
        draws : int
            How many states to keep from each chain.
        initial : array_like
            With `chains`, the one state from which all start. Without, a state for each chain
            along the first axis.
        chains : int, optional
            The number of chains.
        warmup, thin : int
            Steps to discard at first, and steps for each state that is kept.
        rng : None, seed, SeedSequence, BitGenerator or Generator, optional
            The source of randomness.
        progress : bool, default False
            Whether to show a bar on standard error.

        Returns
        -------
        ndarray, shape (chain, draw, ...)
            As ArviZ expects it. Its attribute `acceptance_rate` has each chain's share of
            accepted moves after warm-up.

        Examples
        --------
        >>> chain = rv.MetropolisHastings(lambda x: -abs(x), proposal=rv.Cauchy())
        >>> chain.run(50, initial=[-1.0, 0.0, 1.0], thin=2, rng=1).shape
        (3, 50)
        """
        state = starting_points(initial, chains)
        event = () if self._follows_state else self._mover.event_shape
        if not self._follows_state:
            state = state.astype(np.result_type(state, self._mover.dtype))
        if event and state.shape[1:] != event:
            raise ValueError(f"each initial state must have shape {event}, got {state.shape[1:]}")
        target = Density("pdf", None, self.logpdf)
        # A function of one vector can pass for vectorised if there are as many chains as
        # coordinates, so it is first tried with more.
        logs = target.logs(np.resize(state, (max(state.shape) + 1, *state.shape[1:])))[: len(state)]
        if logs.min() == -inf:
            raise ValueError(f"initial must have a positive density, got {state[logs.argmin()]}")
        if chains is None and state.ndim == 1 and len(state) > 1:
            _warn_if_one_vector(target, state)
        if self._follows_state:
            steps = following_steps(target, self._mover, state, logs, resolve(rng))
        else:
            steps = self._steps(target, state, logs, resolve(rng))
        return collect(steps, draws, warmup, thin, progress)

    def _log_density(self, moves: Array) -> Array:
        """Summed over the coordinates, for moves with the leading axes (step, chain)."""
        assert self._mover_density is not None
        with np.errstate(divide="ignore"):
            values = self._mover_density.function(moves)
            logs = values if self._mover_density.is_log else np.log(values)
        return logs.reshape(*moves.shape[:2], -1).sum(axis=-1)

    def _is_symmetric(self, shape: tuple[int, ...]) -> bool:
        if self._mover_density is None:
            return True
        moves = self._mover.sample((SYMMETRY_DRAWS, *shape), rng=0)
        return np.allclose(self._log_density(moves), self._log_density(-moves), rtol=1e-12, atol=0)

    def _steps(self, target: Density, state: Array, logs: Array, rng: Generator) -> Advance:
        """Moves and thresholds are drawn for many steps at once."""
        walks = self.step is not None
        shape = state.shape[: state.ndim - len(self._mover.event_shape)]
        corrected = walks and not self._is_symmetric(shape)
        if not walks:
            logs = logs - self._log_density(state[None])[0]
            if logs.max() == inf:
                raise ValueError(
                    f"proposal must be able to give {state[logs.argmax()]}, in initial"
                )
        count = min(_blocks.block_rows(state.shape), 256)
        take_steps = alone(target, state) if len(state) == 1 else together

        def advance(most: int) -> tuple[Array, Array]:
            moves = self._mover.sample((count, *shape), rng=rng)
            thresholds = -rng.standard_exponential((count, len(state)))
            if corrected:
                thresholds += self._log_density(moves) - self._log_density(-moves)
            offsets = None if walks else self._log_density(moves)[:most]
            return take_steps(target, state, logs, moves[:most], thresholds[:most], offsets)

        return advance
