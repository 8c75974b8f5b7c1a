"""Finite mixtures."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._containers import is_table
from rvgen_core._arguments._labels import EVENT, Pairing
from rvgen_core._compiled._driver import draws_shape
from rvgen_core._compose._mixture_quantiles import Kept, MixtureQuantiles
from rvgen_core._compose._parts import common_event, moments_of, parts_of
from rvgen_core._drawing import _blocks, _categorical
from rvgen_core._generator import resolve
from rvgen_core._interface._abilities import DENSITIES, OF_NUMBERS, QUANTILES, lacking, needing_cdf
from rvgen_core._interface._built_in import common_batch
from rvgen_core._interface._composed import Composed, composed_plan
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._interval import cut_if_possible
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law
from rvgen_core._interface._selected import Selected, is_heavy
from rvgen_core._numerics._cumulants import Four, of_listed
from rvgen_core._numerics._elementary import exp, log1p, logsumexp
from rvgen_core._numerics._rows import rows_at, within
from rvgen_core._numerics._steps import Steps
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._abilities import Lack
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Index, Labelled, Seed, Size, Values

MIN_STACKED = 13  # measured: fewer components are as quick one by one
MIN_SUMMED = 8  # NumPy is slow to sum a shorter axis, and does so in order


def _is_weighted(components: Any) -> bool:
    """Whether it is a mapping from components to their weights, and not from names to them."""
    return (
        isinstance(components, Mapping)
        and not any(map(is_law, components.values()))
        and all(is_law(key) or np.asarray(key).dtype.kind in "biuf" for key in components)
    )


@public
class Mixture(Composed, AnyFunctions):
    """Each value comes from one component, chosen at random by weight.

    It has the functions that all of its components have.

    Parameters
    ----------
    components : list, mapping, or one sampler
        Samplers or SciPy laws, univariate or all of one shape. A plain number is a point mass,
        and may be infinite. A mapping goes from names to components, or from components to their
        weights. One sampler holds the components along its last batch axis, which is the quickest
        way to give many.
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

    _argument_axes: ClassVar[dict[str, Core]] = {
        "components": ("components", ...),
        "weights": ("components",),
    }
    components: Any
    weights: Array
    _is_stacked: bool  # the one part holds the components
    _kinds: int
    _chooser: Plan

    def __init__(self, components: Any, weights: Labelled | None = None) -> None:
        if is_table(components) and any(map(is_law, getattr(components, "index", ()))):
            components = dict(components.items())
        if _is_weighted(components):
            if weights is not None:
                raise TypeError("this mapping's values are the weights: do not give them again")
            components, weights = list(components), list(components.values())
        pairing = Pairing()
        recorded, parts, is_stacked = self._components_of(components, pairing)
        kinds = parts[0].batch_shape[-1] if is_stacked else len(parts)
        given = np.ones(kinds) if weights is None else self._paired(pairing, "weights", weights)
        given = _categorical.checked("weights", given)
        if given.shape[-1] != kinds:
            raise ValueError(
                f"weights must have one entry for each of the {kinds} components, "
                f"got shape {given.shape}"
            )
        batches = (part.batch_shape[: -1 if is_stacked else None] for part in parts)
        self._record(components=recorded, weights=None if weights is None else given)
        self._remember(pairing.known)
        self._set(
            weights=_inputs.read_only(given.astype(np.float64, copy=False)),
            _is_stacked=is_stacked,
            _kinds=kinds,
            _chooser=_categorical.lasting_plan(given),
            batch_shape=common_batch(given.shape[:-1], *batches),
            event_shape=common_event("components", parts),
            dtype=reduce(np.result_type, {part.dtype for part in parts}),
        )
        self._hold(parts, draws_all=False)
        rows = self._row_items * kinds if is_stacked else max(self._row_items, kinds)
        self._set(_row_items=rows, _lacks=self._lacks_of_parts(), _plan=self._compile(False))

    def _components_of(self, given: Any, pairing: Pairing) -> tuple[Any, list[BuiltIn], bool]:
        """As they are recorded, as parts, and whether one part holds them all."""
        if not is_law(given):
            recorded, parts = parts_of("components", given, pairing, finite=False)
            stack = parts[0]._stacked_with(parts[1:]) if len(parts) >= MIN_STACKED else None
            return recorded, [stack] if stack else parts, bool(stack)
        law = as_sampler("components", given)
        if not law.batch_shape or not law.batch_shape[-1]:
            raise TypeError(
                f"components must be a list, or a sampler with array parameters, got {law!r}"
            )
        law = pairing.admit("components", law, ("components", *[EVENT] * len(law.event_shape)))
        return law, [as_part(law)], True

    def _core_of(self, name: str, value: Any) -> Core:
        core = super()._core_of(name, value)
        is_stack = isinstance(value, Sampler) and value is self.components
        return ("components", *core) if is_stack else core

    def _lacks_of_parts(self) -> Mapping[str, Lack]:
        lacks: dict[str, Lack] = {}
        for part in reversed(self._parts):
            lacks.update(part._lacks)
        if self.event_shape:
            lacks |= lacking(self, OF_NUMBERS, "its draws are not single numbers")
            lost = [np.ravel(part._lost_dims) for part in self._parts]
            if "pdf" not in lacks and len(np.unique(np.concatenate(lost))) > 1:
                lacks |= lacking(self, DENSITIES, "its components fill different dimensions")
            self._set(_lost_dims=max(np.concatenate(lost), default=0))
        return needing_cdf({**lacks, **type(self)._lacks})

    # Drawing

    def _compile(self, labelled: bool) -> Plan | None:
        plans, chooser = self._plans_of(self._parts), self._chooser
        if plans is None:
            return None
        if self._is_stacked and self.weights.ndim > 1:
            chooser = _categorical.lasting_plan(self.weights[..., None, :])
        return composed_plan(
            "mixture", self.dtype, self.batch_shape, [chooser, *plans],
            self._kinds, int(self._is_stacked), int(labelled),
            inner_axes=(self._kinds,) * self._is_stacked, event=(2,) * labelled,
        )  # fmt: skip

    @lazy
    def _labelled(self) -> Plan | None:
        return self._compile(True)

    def _take(self, index: Index) -> BuiltIn:
        return Selected(self, index) if is_heavy(self, index) else super()._take(index)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        rows = (np.arange(count),) * len(self.batch_shape)
        return self._draw_labelled(count, rows, rng)[0]

    def _draw_at(self, index: Index, rng: Generator) -> Array:
        return self._draw_labelled(len(index[0]), index, rng)[0]

    def _draw_labelled(self, count: int, index: Index, rng: Generator) -> tuple[Array, Array]:
        chooser, batch = self._chooser, self.weights.shape[:-1]
        if batch:
            chooser = _categorical.selected(chooser, rows_at(batch, index), batch)
        labels = chooser.draw(rng._feed, count)
        if self._is_stacked:
            return self._parts[0]._take((*index, labels)).draw(count, rng), labels
        order = labels.astype(np.min_scalar_type(self._kinds)).argsort(kind="stable")
        values, counts = np.empty((count, *self.event_shape), self.dtype), np.bincount(labels)
        for label, stop in zip(np.flatnonzero(counts), counts[counts > 0].cumsum(), strict=True):
            where, part = order[stop - counts[label] : stop], self._parts[int(label)]
            if part.batch_shape:
                part = part._take(tuple(i[where] for i in within(part.batch_shape, index)))
            drawn = part.draw(len(where), rng)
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
            pairs = self._labelled.draw(generator._feed, size)
            values, labels = pairs[..., 0].copy(), pairs[..., 1].copy().view(np.int64)
        else:
            found = [np.empty(0, np.int64)]

            def block(count: int, index: Index) -> Array:
                values, labels = self._draw_labelled(count, index, generator)
                found.append(labels)
                return values

            shape = draws_shape(size, None, self.batch_shape, ())
            shapes = self.batch_shape, self.event_shape
            values = _blocks.fill(block, self.dtype, *shapes, shape, None, None, self._widest_draw)
            labels = np.concatenate(found).reshape(shape)
        return (_inputs.plain(values), _inputs.plain(labels)) if size is None else (values, labels)

    # As a part

    @lazy
    @once_per_part
    def _tail_error(self) -> float:  # type: ignore[override]
        return max([part._tail_error for part in self._parts])

    @once_per_part
    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        """Of the truncated components, each with its weight times the mass that is left to it."""
        low, high = within.given
        bounds = (low[..., None], high[..., None]) if self._is_stacked else (low, high)
        parts, logs = zip(
            *[cut_if_possible(part, *bounds, cut) for part in self._parts], strict=True
        )
        masses = logs[0] if self._is_stacked else np.stack(np.broadcast_arrays(*logs), -1)
        shares = self._shares.logs + masses
        if "pdf" not in self._lacks and np.any(is_point := np.equal(low, high)):
            dense = self._shares.logs + np.minimum(self._each("logpdf", low), 0)
            shares = np.where(is_point[..., None], dense, shares)
        most = shares.max(axis=-1, keepdims=True)
        within.require_mass(most[..., 0] > -inf)
        return Mixture(parts[0] if self._is_stacked else parts, exp(shares - most))

    def _find_moments(self) -> Four:
        return of_listed(self.weights, moments_of(self._parts), self.batch_shape, self._is_stacked)

    def _components(self, most: int) -> tuple[Array, list[BuiltIn]] | None:
        if self._kinds > most:
            return None
        if not self._is_stacked:
            return self.weights, list(self._parts)
        part = self._parts[0]
        rows = np.indices(part.batch_shape[:-1])
        each = (np.full(rows.shape[1:], k) for k in range(self._kinds))
        return self.weights, [part._take((*rows, k)) for k in each]

    # Functions

    @lazy
    def _shares(self) -> Steps:
        return Steps(self.weights, None, None)

    @property
    def _items_per_point(self) -> int:
        """Sums over the components are quick, and repay larger blocks than other functions do."""
        return max(super()._items_per_point * self._kinds // 8, 1)

    def _from_parts(self, name: str, x: Array) -> Values:
        if name in QUANTILES:
            return MixtureQuantiles(self).at(x, name == "isf")
        if name in ("logcdf", "logsf"):
            rest = self._average("sf" if name == "logcdf" else "cdf", x)
            return np.where(rest < 0.5, log1p(-rest) + 0.0, self._average(name, x))[()]
        average = self._average(name, x)
        return np.minimum(average, 1) if name in ("cdf", "sf") else average

    def _each(self, name: str, x: Array) -> Array:
        """A function of every component, along a new last axis."""
        if self._is_stacked:
            return self._parts[0]._call(name, np.expand_dims(x, -1 - len(self.event_shape)))
        return np.stack(np.broadcast_arrays(*self._listed(name, x)), axis=-1)

    def _listed(self, name: str, x: Array) -> list[Any]:
        """The same as a list, which is quicker for a few components."""
        if self._is_stacked:
            values = self._each(name, x)
            return [values[..., k] for k in range(self._kinds)]
        found, axes = [], len(self.event_shape)
        for part in self._parts:
            values = part._call(name, x)
            if len(part.event_shape) < axes:  # a plain number stands for a vector of it
                join = np.sum if name.startswith("log") else np.prod
                values = join(values, axis=tuple(range(-axes, 0)))
            found.append(values)
        return found

    def _average(self, name: str, x: Array) -> Values:
        steps = self._shares
        if self._kinds < MIN_SUMMED and not name.startswith("log") and steps.scaled.all():
            each = (steps.scaled[..., k] * own for k, own in enumerate(self._listed(name, x)))
            return reduce(np.add, each) / steps.totals
        values = self._each(name, x)
        with np.errstate(all="ignore"):
            if name.startswith("log"):
                return logsumexp(np.where(steps.logs > -inf, steps.logs + values, -inf))
            terms = steps.scaled * values
            if not steps.scaled.all():
                terms = np.where(steps.scaled > 0, terms, 0)
            return terms.sum(-1) / steps.totals

    @lazy
    def _for_quantiles(self) -> Kept:
        return Kept({}, {})
