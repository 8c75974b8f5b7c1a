"""Finite mixtures."""

from __future__ import annotations

from functools import partial, reduce
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._quantile import invert
from rvgen_core._compiled._vectors import relative
from rvgen_core._compose import _labels
from rvgen_core._compose._parts import PointMass, common_event, draw_for, parts_of
from rvgen_core._general._discrete import Discrete
from rvgen_core._interface._abilities import (
    HasCdf,
    HasPdf,
    HasPmf,
    HasPpf,
    can,
    upper_tail,
)
from rvgen_core._interface._sampler import (
    BuiltIn,
    Compiled,
    Sampler,
    common_batch,
    draw_checked,
    only_if,
)

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._base._typing import Array, ArrayLike, Values
    from rvgen_core._generator import Generator

# Measured: each component gets only a share of a block, and compiled ones need no memory of their
# own, so for them longer blocks are quicker. Part of the streams.
COMPILED_BLOCKS = 4


def _all_have(ability: Callable[..., object]) -> Callable[[Mixture], bool]:
    return lambda self: all(can(part, ability) for part in self._parts)


def _has_order(self: Mixture) -> bool:
    return not self.event_shape and _all_have(HasCdf)(self)


def _reaches(end: float, infinity: float, part: Any) -> Any:
    return can(part, HasPpf) and part.ppf(end) == infinity


@public
class Mixture(BuiltIn):
    """Each value comes from one component, chosen at random by weight.

    It has `pdf` or `pmf`, and `cdf`, if all of its components do.

    Parameters
    ----------
    components : list
        Samplers or SciPy laws, univariate or all of one shape. A plain number is a point mass.
    weights : array_like, optional
        At least 0, at any scale; equal by default. Leading axes broadcast, as parameters do.

    Examples
    --------
    >>> heights = rv.Mixture([rv.Normal(175, 7), rv.Normal(160, 7)])
    >>> print(f"{heights.sample(10**6, rng=1).std():.0f}")
    10
    >>> zero_inflated = rv.Mixture([0, rv.Poisson(4)], weights=[0.3, 0.7])
    >>> print(f"{zero_inflated.pmf(0):.4f}")
    0.3128
    """

    _event_axes: ClassVar[dict[str, int]] = {"weights": 1}

    components: tuple[Any, ...]
    weights: Array
    _parts: list[Sampler]
    _chooser: Discrete

    def __init__(self, components: Iterable[Any], weights: ArrayLike | None = None) -> None:
        recorded, parts = parts_of("components", components)
        given = None if weights is None else _inputs.weights("weights", weights)
        chooser = Discrete(np.ones(len(parts)) if given is None else given)
        if chooser.weights.shape[-1] != len(parts):
            raise ValueError(
                f"weights must have one entry for each of the {len(parts)} components, "
                f"got shape {chooser.weights.shape}"
            )
        self._record(components=recorded, weights=given)
        self._set(
            weights=chooser.weights,
            _parts=parts,
            _chooser=chooser,
            batch_shape=common_batch(chooser.batch_shape, *(part.batch_shape for part in parts)),
            event_shape=common_event("components", parts),
            dtype=reduce(np.result_type, {part.dtype for part in parts}),
        )
        compiled = all(isinstance(part, Compiled | PointMass) for part in parts)
        if compiled and not (self.batch_shape or self.event_shape):
            self._set(_blocks_at_once=COMPILED_BLOCKS)

    def draw(self, count: int, rng: Generator) -> Array:
        labels = self._chooser.draw(count, rng)
        counts = _labels.tally(labels, len(self._parts))
        pool, start = np.empty((count, *self.event_shape), self.dtype), 0
        for label in np.flatnonzero(counts).tolist():
            part, rows = self._parts[label], slice(start, start := start + int(counts[label]))
            if part.batch_shape:
                values = draw_for(part, np.flatnonzero(labels == label), rng)
            elif isinstance(part, Compiled) and part.dtype == pool.dtype:
                part.sample(rng=rng, out=pool[rows])
                continue
            else:
                values = draw_checked(part, int(counts[label]), rng)
            pool = pool.astype(np.result_type(pool, values), copy=False)
            pool[rows].T[...] = values.T  # a plain number fills its rows
        if pool.ndim == 1 and pool.dtype in (np.float64, np.int64):
            _labels.deal(pool.view(np.int64), labels, counts)
            return labels.view(pool.dtype)
        _labels.deal(np.arange(count, dtype=np.int64), labels, counts)
        return pool.take(labels, axis=0)

    def _shares(self) -> Array:
        """The normalised weights, with the components along the first axis."""
        scaled = relative(self.weights)
        return np.moveaxis(scaled / scaled.sum(axis=-1, keepdims=True), -1, 0)

    def _average(self, function: Callable[[Any], Any]) -> Any:
        pairs = zip(self._shares(), self._parts, strict=True)
        return sum(share * np.where(share > 0, function(part), 0) for share, part in pairs)

    @only_if(_all_have(HasPdf))
    def pdf(self, x: ArrayLike) -> Values:
        """The density."""
        return self._average(lambda part: part.pdf(x))

    @only_if(_all_have(HasPmf))
    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x)."""
        return self._average(lambda part: part.pmf(x))

    @only_if(_has_order)
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return np.minimum(self._average(lambda part: part.cdf(x)), 1)

    @only_if(_has_order)
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x)."""
        return np.minimum(self._average(lambda part: upper_tail(part, x)), 1)

    @only_if(_has_order)
    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``, by bisection."""
        u = _inputs.reals("u", u)
        x = np.where(u > 0.999, invert(self.sf, 1 - u, falling=True), invert(self.cdf, u))
        for end, infinity in ((0.0, -np.inf), (1.0, np.inf)):  # a tail underflows before it ends
            if np.any(u == end):
                endless = self._average(partial(_reaches, end, infinity)) > 0
                x = np.where((u == end) & endless, infinity, x)
        return x[()]
