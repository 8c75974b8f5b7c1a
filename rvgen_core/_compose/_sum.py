"""Sums of independent draws."""

from __future__ import annotations

from math import nan
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import Pairing
from rvgen_core._compiled._registry import kernels
from rvgen_core._compose._parts import common_event, moments_of, parts_of
from rvgen_core._compose._point_mass import PointMass
from rvgen_core._drawing import _blocks
from rvgen_core._interface._abilities import FUNCTIONS, Lack, varying
from rvgen_core._interface._built_in import at_rows, common_batch
from rvgen_core._interface._composed import Composed, composed_plan, constant
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._sampler import as_sampler, is_law
from rvgen_core._interface._stands_for import StandsFor
from rvgen_core._interface._terms import merged
from rvgen_core._numerics._cumulants import of_copies, of_sum
from rvgen_core._numerics._walk import once_per_part
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._interface._terms import Term
    from rvgen_core._numerics._cumulants import Four, Moments
    from rvgen_core._package._typing import Array

MAX_COPIES = kernels.constants["MAX_COPIES"]
NOT_CLOSED = dict.fromkeys(
    (*FUNCTIONS, "support"), Lack("Sum", "the sum of its terms has no closed form")
)
OF_VECTORS = Lack("Sum", "its draws are not single numbers")


class Totals:
    """Running sums. Integers are also summed as floats, which tell if they have wrapped."""

    def __init__(self, shape: tuple[int, ...], dtype: np.dtype[Any]) -> None:
        self.exact, self.rough = np.zeros(shape, dtype), np.zeros(shape)

    def add(self, values: Array, rows: Any = ..., starts: Array | None = None) -> None:
        """Add the values to the rows, or the runs of them that begin at `starts`."""
        self.exact = self.exact.astype(np.result_type(self.exact, values), copy=False)
        values = values.reshape(values.shape + (1,) * (self.exact.ndim - values.ndim))
        for sums in (self.exact, self.rough)[: 2 if self.exact.dtype.kind == "i" else 1]:
            with np.errstate(over="ignore", invalid="call", call=_refuse_opposite_infinities):
                sums[rows] += (
                    values if starts is None else np.add.reduceat(values, starts, 0, sums.dtype)
                )

    def result(self) -> Array:
        if self.exact.dtype.kind == "i" and (abs(self.exact - self.rough) > 2.0**62).any():
            raise OverflowError("a sum does not fit in an int64")
        return self.exact


def _refuse_opposite_infinities(*_: Any) -> None:
    raise OverflowError("the terms of a sum overflow in both directions")


@public
@varying
class Sum(StandsFor, Composed, AnyFunctions):
    """The sum of independent draws. This is not a mixture: every term is in every value.

    A sum that is a named law, or one law and a shift, has that law's functions. Any sum of
    numbers has `moments`, if its terms and its count do.

    Parameters
    ----------
    terms : sampler, list or mapping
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
    >>> print(f"{rv.Sum(rv.Poisson(2), count=3).pmf(4):.5f}")
    0.13385
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"terms": ("terms", ...)}
    terms: tuple[Any, ...]
    count: Any
    _terms: list[BuiltIn]
    _counter: BuiltIn | None  # if the count is drawn
    _closed: list[Term] | None = None  # the whole sum, if it is made of closed terms alone

    def __init__(self, terms: Any, count: Any = None) -> None:
        pairing, counter = Pairing(), None
        recorded, parts = parts_of("terms", [terms] if is_law(terms) else terms, pairing)
        if count is not None and is_law(count):
            count = self._paired(pairing, "count", as_sampler("count", count))
            counter = as_part(count)
            if counter.dtype.kind not in "biu" or counter.event_shape:
                raise TypeError(f"count must draw single integers, got {count!r}")
        elif count is not None:
            count = _inputs.plain(_inputs.integers("count", pairing.admit("count", count)))
            _inputs.require("count", ">= 0", count, count >= 0)
        batch = counter.batch_shape if counter else np.shape(count)
        self._record(terms=recorded, count=count)
        self._remember(pairing.known)
        self._set(
            _terms=parts,
            _counter=counter,
            _lacks=NOT_CLOSED,
            batch_shape=common_batch(batch, *(part.batch_shape for part in parts)),
            event_shape=common_event("terms", parts),
            dtype=np.result_type(np.int64, *{part.dtype for part in parts}),
        )
        found = [None if self.event_shape else part._summands() for part in parts]
        closed = list(merged([term for own in found for term in own or ()]))
        others = [part for part, own in zip(parts, found, strict=True) if own is None]
        self._hold([*parts, counter] if counter else parts)
        lacks = (part._lacks.get("moments") for part in self._parts)
        if lack := OF_VECTORS if self.event_shape else next(filter(None, lacks), None):
            self._set(_lacks={**NOT_CLOSED, "moments": lack})
        if others and count is not None and not counter:
            self._count_copies(int(np.min(count)) if np.size(count) else 0)
        if not others and not counter:
            self._close(closed)
        elif len(others) == 1 and count is None and not any(term.closure.law for term in closed):
            self._stand_for_sum(others[0], closed)
        if self._closed is not None and np.ndim(count) == 0 and count != 0:
            self._set(_plan=self._compile(self._closed, [], 1), _least_draws=len(closed))
        elif self._plans_of([*others, counter] if counter else others) is not None:
            self._set(_plan=self._compile(closed, others, 1 if count is None else count))

    def _count_copies(self, count: int) -> None:
        copies = count * self._least_copies
        if copies >= MAX_COPIES > count:
            raise ValueError(
                f"the counts of nested sums must multiply to under 2**47, got {copies}"
            )
        self._set(_least_copies=copies)

    def _close(self, terms: list[Term]) -> None:
        if self.count is not None:
            grown = [term.times(self.count) for term in terms]
            if None in grown:
                return
            terms = [term for term in grown if term]
        self._set(_closed=terms)
        laws = [term.closure.law(*term.parameters) for term in terms if term.closure.law]
        if len(laws) <= 1:
            self._stand_for_sum(laws[0] if laws else PointMass(np.array(0)), terms)

    def _stand_for_sum(self, law: BuiltIn, terms: list[Term]) -> None:
        """For one law, and the constants among the terms."""
        shifts = [term.parameters[0] for term in terms if not term.closure.law]
        if len(shifts) > len({term.closure for term in terms if not term.closure.law}):
            return  # they were not merged, since their sum overflows
        if shifts or law.batch_shape != self.batch_shape:
            law = law + sum(shifts, np.zeros(self.batch_shape, np.int64))
        self._stand_for(law)

    def _compile(self, terms: list[Term], others: list[BuiltIn], count: Any) -> Plan:
        plans = [term.plan() for term in terms]
        for plan in plans if type(count) is int and count == 1 else ():
            plan.prefer_table()
        counter = self._counter._as_part() if self._counter else constant(count)
        codes = np.array([term.code for term in terms] + [0] * len(others), np.int64)
        held: list[Any] = [counter, *plans, *(part._as_part() for part in others)]
        return composed_plan("sum", self.dtype, self.batch_shape, held, len(codes), codes)

    def _summands(self) -> list[Term] | None:
        """Only if they have merged, or their number could double at each level."""
        return None if "cdf" in self._lacks else self._closed

    @once_per_part
    def moments(self) -> Moments:
        """The mean, variance, skewness and excess kurtosis.

        Examples
        --------
        >>> print(*rv.Sum(rv.Exponential(5), count=rv.Poisson(2)).moments()[:2])
        10.0 100.0
        """
        return self._same_law.moments() if "_same_law" in vars(self) else super().moments()  # type: ignore[attr-defined]

    def _find_moments(self) -> Four:
        found = moments_of(self._parts)
        if self._counter:
            return of_copies(of_sum(found[:-1]), found[-1])
        once = of_sum(found)
        return once if self.count is None else of_copies(once, (1.0 * self.count, 0.0, nan, nan))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        totals = Totals((count, *self.event_shape), self.dtype)
        if self.count is None:
            for part in self._terms:
                totals.add(part.draw(count, rng))
            return totals.result()
        copies = self._counter.draw(count, rng) if self._counter else np.full(count, self.count)
        rule = f"in [0, 2**{MAX_COPIES.bit_length() - 1})"
        _inputs.require("count", rule, copies, (copies >= 0) & (copies < MAX_COPIES))
        copies = copies.astype(np.int64)
        rows = np.flatnonzero(copies)
        edges = np.append(0, copies[rows].cumsum())
        step = _blocks.block_rows(self.event_shape, self._widest_draw)
        for start in range(0, edges[-1], step):
            stop = min(start + step, edges[-1])
            first, last = edges.searchsorted(start, side="right") - 1, edges.searchsorted(stop)
            cuts = np.clip(edges[first : last + 1], start, stop) - start
            for part in self._terms:
                if part.batch_shape:
                    part = at_rows(part, rows[first:last].repeat(np.diff(cuts)))
                totals.add(part.draw(int(cuts[-1]), rng), rows[first:last], cuts[:-1])
        return totals.result()
