"""Finite mixtures."""

from __future__ import annotations

from functools import cached_property, reduce
from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _blocks, _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._quantile import invert
from rvgen_core._compiled._driver import draws_shape
from rvgen_core._compose._parts import common_event, draw_for, parts_of, stacked
from rvgen_core._general._discrete import Discrete
from rvgen_core._generator import resolve
from rvgen_core._interface._coercion import as_sampler, is_law
from rvgen_core._interface._composed import Composed, composed_plan
from rvgen_core._interface._sampler import Sampler, common_batch, draw_checked, only_if, take

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Index, Seed, Size, Values
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator


def _all_have(name: str) -> Callable[[Mixture], bool]:
    return lambda self: all(hasattr(part, name) for part in self._parts)


def _has_order(self: Mixture) -> bool:
    return not self.event_shape and _all_have("cdf")(self)


@public
class Mixture(Composed):
    """Each value comes from one component, chosen at random by weight.

    It has the functions that all of its components have.

    Parameters
    ----------
    components : list, or one sampler
        Samplers or SciPy laws, univariate or all of one shape. A plain number is a point mass.
        One sampler holds the components along its last batch axis, which is the quickest way to
        give many.
    weights : array_like, optional
        At least 0, at any scale; equal by default. Leading axes broadcast, as parameters do.

    Examples
    --------
    >>> heights = rv.Mixture(rv.Normal([175, 160], 7))
    >>> print(f"{heights.sample(10**6, rng=1).std():.0f}")
    10
    >>> zero_inflated = rv.Mixture([0, rv.Poisson(4)], weights=[0.3, 0.7])
    >>> print(f"{zero_inflated.pmf(0):.4f}")
    0.3128
    """

    _event_axes: ClassVar[dict[str, int]] = {"weights": 1}
    components: Any
    weights: Array
    _parts: list[Any]
    _is_stacked: bool  # the one part holds the components
    _kinds: int
    _chooser: Discrete

    def __init__(self, components: Any, weights: ArrayLike | None = None) -> None:
        recorded: Any
        stack: Sampler | None
        if is_law(components):
            recorded = stack = as_sampler("components", components)
            if not stack.batch_shape or not stack.batch_shape[-1]:
                raise TypeError(
                    f"components must be a list, or a sampler with array parameters, got {stack!r}"
                )
        else:
            recorded, parts = parts_of("components", components)
            stack = stacked(parts)
        parts = parts if stack is None else [stack]
        kinds = len(parts) if stack is None else stack.batch_shape[-1]
        chooser = Discrete(np.ones(kinds) if weights is None else weights)
        given = chooser._arguments["weights"]
        if given.shape[-1] != kinds:
            raise ValueError(
                f"weights must have one entry for each of the {kinds} components, "
                f"got shape {given.shape}"
            )
        batches = (part.batch_shape[: None if stack is None else -1] for part in parts)
        self._record(components=recorded, weights=None if weights is None else given)
        self._set(
            weights=chooser.weights,
            _parts=parts,
            _is_stacked=stack is not None,
            _kinds=kinds,
            _chooser=chooser,
            batch_shape=common_batch(chooser.batch_shape, *batches),
            event_shape=common_event("components", parts),
            dtype=reduce(np.result_type, {part.dtype for part in parts}),
        )
        self._nest(parts)
        self._set(_plan=self._compile(labelled=False))

    def _compile(self, labelled: bool) -> Plan | None:
        plans, chooser = self._plans_of(self._parts), self._chooser
        if plans is None:
            return None
        if self._is_stacked and chooser.batch_shape:
            chooser = Discrete(self.weights[..., None, :])
        return composed_plan(
            "mixture", self.dtype, self.batch_shape, [chooser._plan, *plans],
            self._kinds, int(self._is_stacked), int(labelled),
            inner_axes=(self._kinds,) * self._is_stacked, event=(2,) * labelled,
        )  # fmt: skip

    @cached_property
    def _labelled(self) -> Plan | None:
        return self._compile(labelled=True)

    def _take(self, index: Index) -> Sampler:
        if not isinstance(self.components, Sampler):
            return super()._take(index)
        across = np.broadcast_arrays(*(i[:, None] for i in index), np.arange(self._kinds))
        return Mixture(self.components._take(tuple(across)), take(self.weights, index, 1))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._draw_labelled(count, rng)[0]

    def _draw_labelled(self, count: int, rng: Generator) -> tuple[Array, Array]:
        labels = self._chooser.draw(count, rng)
        if self._is_stacked:
            rows = (np.arange(count),) * len(self.batch_shape)
            return draw_checked(self._parts[0]._take((*rows, labels)), count, rng), labels
        order = labels.astype(np.min_scalar_type(self._kinds)).argsort(kind="stable")
        values, counts = np.empty((count, *self.event_shape), self.dtype), np.bincount(labels)
        for label, stop in zip(np.flatnonzero(counts), counts[counts > 0].cumsum(), strict=True):
            where = order[stop - counts[label] : stop]
            drawn = draw_for(self._parts[label], where, rng)
            values = values.astype(np.result_type(values, drawn), copy=False)
            values[where] = drawn.reshape(drawn.shape + (1,) * (values.ndim - drawn.ndim))
        return values, labels

    def sample_with_labels(self, size: Size = None, *, rng: Seed = None) -> tuple[Any, Any]:
        """The values that `sample` gives, and the number of the component that each came from.

        Examples
        --------
        >>> x, labels = rv.Mixture(rv.Normal([-9, 9])).sample_with_labels(1000, rng=1)
        >>> bool(((x > 0) == labels).all())
        True
        """
        generator = resolve(rng)
        if self._labelled is not None:
            pairs = self._labelled.draw(generator._stream, size)
            values, labels = pairs[..., 0].copy(), pairs[..., 1].copy().view(np.int64)
        else:
            found = [np.empty(0, np.int64)]

            def block(count: int, index: Index) -> Array:
                law: Any = self._take(index) if index else self
                values, labels = law._draw_labelled(count, generator)
                found.append(labels)
                return values

            shape = draws_shape(size, None, self.batch_shape, ())
            shapes = self.batch_shape, self.event_shape
            values = _blocks.fill(block, self.dtype, *shapes, shape, None, None)
            labels = np.concatenate(found).reshape(shape)
        return (_inputs.plain(values), _inputs.plain(labels)) if size is None else (values, labels)

    @property
    def _tail_error(self) -> float:
        return max(part._tail_error for part in self._parts)

    @cached_property
    def _log_shares(self) -> Array:
        return self._chooser._steps.logs

    def _each(self, name: str, x: Any) -> Array:
        """A function of every component, along a new last axis."""
        if self._is_stacked:
            return getattr(self._parts[0], name)(np.expand_dims(x, -1 - len(self.event_shape)))
        return np.stack(np.broadcast_arrays(*(getattr(p, name)(x) for p in self._parts)), axis=-1)

    def _average(self, name: str, given: ArrayLike) -> Values:
        numeric = self.dtype.kind in "biuf"
        x = _inputs.points("x", given, self.dtype.kind != "f") if numeric else np.asarray(given)
        step = _blocks.MAX_BLOCK_ITEMS // self._kinds + 1
        if x.size > step and not (self.batch_shape or self.event_shape):
            blocks = [self._average(name, x.flat[i : i + step]) for i in range(0, x.size, step)]
            return np.concatenate(blocks).reshape(x.shape)
        values, logs = self._each(name, x), self._log_shares
        with np.errstate(all="ignore"):
            if not name.startswith("log"):
                shares = self._chooser._steps.scaled
                return np.where(shares > 0, shares * values, 0).sum(-1) / shares.sum(-1)
            terms = np.where(logs > -inf, logs + values, -inf)
            most = np.nan_to_num(terms.max(axis=-1, keepdims=True), posinf=0, neginf=0)
            return np.log(np.exp(terms - most).sum(axis=-1)) + most[..., 0]

    def _log_tail(self, x: ArrayLike, own: str, other: str) -> Values:
        rest = self._average(other, x)
        with np.errstate(all="ignore"):
            return np.where(rest < 0.5, np.log1p(-rest) + 0.0, self._average(own, x))[()]

    @only_if(_all_have("pdf"))
    def pdf(self, x: ArrayLike) -> Values:
        """The density."""
        return self._average("pdf", x)

    @only_if(_all_have("logpdf"))
    def logpdf(self, x: ArrayLike) -> Values:
        """The logarithm of the density."""
        return self._average("logpdf", x)

    @only_if(_all_have("pmf"))
    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x)."""
        return self._average("pmf", x)

    @only_if(_all_have("logpmf"))
    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x)."""
        return self._average("logpmf", x)

    @only_if(_has_order)
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return np.minimum(self._average("cdf", x), 1)

    @only_if(_has_order)
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x)."""
        return np.minimum(self._average("sf", x), 1)

    @only_if(_has_order)
    def logcdf(self, x: ArrayLike) -> Values:
        """The logarithm of `cdf`."""
        return self._log_tail(x, "logcdf", "sf")

    @only_if(_has_order)
    def logsf(self, x: ArrayLike) -> Values:
        """The logarithm of `sf`."""
        return self._log_tail(x, "logsf", "cdf")

    def _quantile(self, given: ArrayLike, upper: bool) -> Values:
        u, possible = _inputs.reals("u", given), self._log_shares > -inf
        tails = (self.sf, self.cdf) if upper else (self.cdf, self.sf)
        x = invert(tails[0], u, falling=upper)
        far = u > (0.5 if hasattr(self, "pdf") else 1 - 1e-9)  # counts must undo their own cdf
        if far.any():
            x = np.where(far, invert(tails[1], 1 - u, falling=not upper), x)
        if ((u == 0) | (u == 1)).any():
            low = np.where(possible, self._each("ppf", 0.0), inf).min(axis=-1)
            high = np.where(possible, self._each("ppf", 1.0), -inf).max(axis=-1)
            x = np.select([u == upper, u == (not upper)], [low, high], x)
        return x[()]

    @only_if(_has_order)
    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``, by bisection."""
        return self._quantile(u, False)

    @only_if(_has_order)
    def isf(self, u: ArrayLike) -> Values:
        """The least x with ``sf(x) <= u``, by bisection."""
        return self._quantile(u, True)
