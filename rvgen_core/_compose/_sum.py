"""Sums of independent draws."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _blocks, _inputs
from rvgen_core._base._exports import public
from rvgen_core._compose._closed_sums import closed_terms, merged
from rvgen_core._compose._parts import common_event, draw_for, parts_of
from rvgen_core._interface._coercion import as_sampler, is_law
from rvgen_core._interface._composed import Composed, composed_plan, constant
from rvgen_core._interface._sampler import Sampler, common_batch, draw_checked

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator


class Totals:
    """Running sums. Integers are also summed as floats, which tell if they have wrapped."""

    def __init__(self, shape: tuple[int, ...], dtype: np.dtype[Any]) -> None:
        self.exact, self.rough = np.zeros(shape, dtype), np.zeros(shape)

    def add(self, values: Array, rows: Any = ..., starts: Array | None = None) -> None:
        """Add the values to the rows, or the runs of them that begin at `starts`."""
        self.exact = self.exact.astype(np.result_type(self.exact, values), copy=False)
        values = values.reshape(values.shape + (1,) * (self.exact.ndim - values.ndim))
        for sums in (self.exact, self.rough)[: 2 if self.exact.dtype.kind == "i" else 1]:
            sums[rows] += (
                values if starts is None else np.add.reduceat(values, starts, 0, sums.dtype)
            )

    def result(self) -> Array:
        if self.exact.dtype.kind == "i" and (abs(self.exact - self.rough) > 2.0**62).any():
            raise OverflowError("a sum does not fit in an int64")
        return self.exact


@public
class Sum(Composed):
    """The sum of independent draws. This is not a mixture: every term is in every value.

    Parameters
    ----------
    terms : sampler or list
        Samplers, SciPy laws or plain numbers, univariate or all of one shape.
    count : int, array_like or sampler, optional
        How many independent copies of `terms` to add: a number, or a law of counts that is drawn
        for each value. No copies sum to 0. Terms with a closed sum, such as normals, Poissons and
        gammas, take one draw whatever the count. For others the time grows with it.

    Examples
    --------
    >>> print(f"{rv.Sum([rv.Normal(0, 1), rv.Normal(3, 1)]).sample(10**6, rng=1).var():.1f}")
    2.0
    >>> claims = rv.Sum(rv.Exponential(5), count=rv.Poisson(2))
    >>> print(f"{claims.sample(10**6, rng=1).mean():.0f}")
    10
    """

    terms: tuple[Any, ...]
    count: Any
    _parts: list[Sampler]

    def __init__(self, terms: Any, count: Any = None) -> None:
        recorded, parts = parts_of("terms", [terms] if is_law(terms) else terms)
        if is_law(count):
            count = as_sampler("count", count)
            if count.dtype.kind not in "biu" or count.event_shape:
                raise TypeError(f"count must draw single integers, got {count!r}")
        elif count is not None:
            count = _inputs.plain(_inputs.integers("count", count))
            _inputs.require("count", ">= 0", count, count >= 0)
        batch = count.batch_shape if isinstance(count, Sampler) else np.shape(count)
        self._record(terms=recorded, count=count)
        self._set(
            _parts=parts,
            batch_shape=common_batch(batch, *(part.batch_shape for part in parts)),
            event_shape=common_event("terms", parts),
            dtype=np.result_type(np.int64, *{part.dtype for part in parts}),
        )
        counter = [count] if isinstance(count, Sampler) else []
        self._nest(parts + counter)
        if self._plans_of(parts + counter):
            self._set(_plan=self._compile())

    def _compile(self) -> Plan:
        found = [closed_terms(part) for part in self._parts]
        terms = list(merged([term for own in found for term in own or ()]))
        others = [part._as_part() for part, own in zip(self._parts, found, strict=True) if not own]
        count = 1 if self.count is None else self.count
        if type(count) is int and count and not others:
            whole = [term.times(count) for term in terms]
            if None not in whole:
                terms, count = [term for term in whole if term], 1
        plans = [term.plan() for term in terms]
        for plan in plans if type(count) is int and count == 1 else ():
            plan.prefer_table()
        counter = count._as_part() if isinstance(count, Sampler) else constant(count)
        codes = np.array([term.code for term in terms] + [0] * len(others), np.int64)
        held: list[Any] = [counter, *plans, *others]
        return composed_plan("sum", self.dtype, self.batch_shape, held, len(codes), codes)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        totals = Totals((count, *self.event_shape), self.dtype)
        if self.count is None:
            for part in self._parts:
                totals.add(draw_checked(part, count, rng))
            return totals.result()
        random = isinstance(self.count, Sampler)
        copies = draw_checked(self.count, count, rng) if random else np.full(count, self.count)
        _inputs.require("count", "in [0, 2**47)", copies, (copies >= 0) & (copies < 2**47))
        copies = copies.astype(np.int64)
        rows = np.flatnonzero(copies)
        edges = np.append(0, copies[rows].cumsum())
        step = _blocks.block_rows(self.event_shape)
        for start in range(0, edges[-1], step):
            stop = min(start + step, edges[-1])
            first, last = edges.searchsorted(start, side="right") - 1, edges.searchsorted(stop)
            cuts = np.clip(edges[first : last + 1], start, stop) - start
            for part in self._parts:
                if part.batch_shape:
                    values = draw_for(part, rows[first:last].repeat(np.diff(cuts)), rng)
                else:
                    values = draw_checked(part, int(cuts[-1]), rng)
                totals.add(values, rows[first:last], cuts[:-1])
        return totals.result()
