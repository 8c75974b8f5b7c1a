"""The loops of Metropolis and Hastings. Each updates the state and its log density in place."""

from __future__ import annotations

from collections.abc import Callable
from math import inf, isclose
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._interface._sampler import as_sampler

if TYPE_CHECKING:
    from rvgen_core._general._function import Density
    from rvgen_core._generator import Generator
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._package._typing import Array, Function

Advance = Callable[[int], tuple[Any, Any]]  # see `collect`


def together(
    target: Density, state: Array, logs: Array, moves: Array, thresholds: Array, offsets: Any
) -> tuple[Array, Array]:
    """Without `offsets` a move is a step; with them it is a candidate, of that log density."""
    states = np.empty((len(moves), *state.shape), state.dtype)
    moved = np.empty(thresholds.shape, bool)
    for i, move in enumerate(moves):
        candidate = state + move if offsets is None else move
        new = target.logs(candidate) - (0 if offsets is None else offsets[i])
        moved[i] = accepted = new - logs > thresholds[i]
        state[accepted], logs[accepted] = candidate[accepted], new[accepted]
        states[i] = state
    return states, moved


def alone(target: Density, state: Array) -> Function:
    """The same for one chain, without that axis, if the function does without it too."""
    try:
        with np.errstate(all="ignore"):
            value = target.function(state[0].copy() if state.ndim > 1 else state.item())
        agrees = np.ndim(value) == 0 and isclose(value, target.logs(state)[0], rel_tol=1e-9)
    except Exception:
        agrees = False
    return _one_chain if agrees else together


def _one_chain(
    target: Density, state: Array, logs: Array, moves: Array, thresholds: Array, offsets: Any
) -> tuple[Array, Array]:
    is_number, logpdf, walks = state.ndim == 1, target.function, offsets is None
    x, height = state.item() if is_number else state[0].copy(), logs.item()
    steps = moves[:, 0].tolist() if is_number else moves[:, 0]
    limits = (thresholds if walks else thresholds + offsets)[:, 0].tolist()
    call: Function = logpdf if is_number else lambda y: logpdf(y.copy())
    visited, times = [x], []
    with np.errstate(all="ignore"):
        for i, move in enumerate(steps):
            y = x + move if walks else move
            try:
                new = call(y)
                if new - height <= limits[i]:
                    continue
            except (ArithmeticError, TypeError, ValueError):  # NumPy's arithmetic may yet succeed
                new = inf
            if not new < inf:
                new = target.logs(np.array([y]))[0]
                if new - height <= limits[i]:
                    continue
            x, height = y, new if walks else new - offsets[i, 0]
            visited.append(y)
            times.append(i)
    state[0], logs[0], moved = x, height, np.zeros(thresholds.shape, bool)
    moved[times] = True
    return np.array(visited, state.dtype)[moved.cumsum(axis=0)], moved


class Proposals:
    """The laws that a function gives for the chains' states, whether or not it is vectorised."""

    def __init__(self, function: Function, state: Array) -> None:
        self.function = function
        try:
            more = np.resize(state, (max(state.shape) + 1, *state.shape[1:]))
            law = self._law(more)
            self.is_vectorised = (law.batch_shape + law.event_shape) in (more.shape, more.shape[1:])
            self.is_vectorised &= law.batch_shape[:1] == more.shape[:1]
        except Exception:
            self.is_vectorised = False

    def _law(self, state: Array) -> Sampler:
        given = self.function(state.copy() if state.ndim else state.item())
        law = as_sampler("what proposal returns", given)
        if not (hasattr(law, "logpdf") or hasattr(law, "logpmf")):
            raise TypeError(f"proposal must give a law with a pdf or a pmf, got {law!r}")
        return law

    def at(self, state: Array) -> list[Sampler]:
        parts = [state] if self.is_vectorised else map(np.asarray, state)
        return [self._law(x) for x in parts]

    def draw(self, laws: list[Sampler], state: Array, rng: Generator) -> Array:
        shape = state.shape[0 if self.is_vectorised else 1 :]
        drawn = [law.sample(shape[: len(shape) - len(law.event_shape)], rng=rng) for law in laws]
        return np.reshape(drawn, state.shape)

    def log_density(self, laws: list[Sampler], x: Array) -> Array:
        pairs = zip(laws, [x] if self.is_vectorised else x, strict=True)
        logs = [
            getattr(law, "logpmf" if hasattr(law, "logpmf") else "logpdf")(y) for law, y in pairs
        ]
        return np.reshape(logs, (len(x), -1)).sum(axis=-1)


def following_steps(
    target: Density, function: Function, state: Array, logs: Array, rng: Generator
) -> Advance:
    """For proposals that depend on the state. The function sees only states in the support."""
    proposals = Proposals(function, state)

    def advance(most: int) -> tuple[Array, Array]:
        nonlocal state, logs
        laws = proposals.at(state)
        candidate = proposals.draw(laws, state, rng)
        new, column = target.logs(candidate), (-1, *[1] * (state.ndim - 1))
        back = proposals.at(np.where((new > -inf).reshape(column), candidate, state))
        with np.errstate(invalid="ignore"):
            ratio = new - logs + proposals.log_density(back, state)
            ratio -= proposals.log_density(laws, candidate)
        accepted = ratio > -rng.standard_exponential(len(state))
        state = np.where(accepted.reshape(column), candidate, state)
        logs = np.where(accepted, new, logs)
        return state[None], accepted[None]

    return advance
