"""What every sampler of this package is: how it draws, and what a composition may ask of it."""

from __future__ import annotations

from contextvars import ContextVar
from functools import partial, reduce, update_wrapper
from math import inf, prod
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT, Pairing, is_plain
from rvgen_core._compiled._driver import broadcast, with_quick_draws
from rvgen_core._drawing import _blocks
from rvgen_core._generator import Generator, resolve
from rvgen_core._interface import _derived
from rvgen_core._interface._abilities import (
    ABILITIES,
    DENSITIES,
    MASSES,
    QUANTILES,
    lacking,
    missing,
)
from rvgen_core._interface._by_functions import Rows, name_of_weights
from rvgen_core._interface._messages import (
    naming_its_parameters,
    refuse_misplaced,
)
from rvgen_core._interface._sampler import Sampler, draw_checked, probe
from rvgen_core._interface._streams import Lent
from rvgen_core._interface._value import Value
from rvgen_core._numerics._row_blocks import blocks_of_rows
from rvgen_core._numerics._rows import in_blocks
from rvgen_core._numerics._walk import on_its_own
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._abilities import Lacks
    from rvgen_core._interface._interval import Interval
    from rvgen_core._interface._terms import Term
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import (
        Array,
        DType,
        Function,
        Index,
        Out,
        Seed,
        Shape,
        Size,
        Values,
    )

    Cut = Callable[["BuiltIn", Any, Any], "BuiltIn"]  # a law, low and high, to its truncation

REALS, COUNTS = np.dtype(np.float64), np.dtype(np.int64)
POINTS_AT_ONCE = 2**15  # memory: a function in Python holds a dozen arrays of this many items
ROWS_TO_SEARCH = 2**13  # memory: a search for quantiles holds 300 bytes for each row

# The samplers whose overridden `draw` is running. It may call the parent's `sample`.
_drawing: ContextVar[tuple[int, ...]] = ContextVar("drawing", default=())


class BuiltIn(Value):
    """A subclass sets `_plan` or defines `_draw_in_python`. All else has a default."""

    _plan: Plan | None = None  # it draws the law's values without Python
    _lacks: Lacks = MappingProxyType({})
    _why_no_functions: ClassVar[str] = "there is no formula for it here"

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if not cls._is_stock:
            return
        if "__init__" in vars(cls):
            cls.__init__ = naming_its_parameters(cls.__init__)  # type: ignore[method-assign]
        lacks = lacking(cls, ABILITIES, cls._why_no_functions)
        if hasattr(cls, "pdf") or hasattr(cls, "pmf"):
            lacks |= lacking(cls, DENSITIES, "it is discrete")
            lacks |= lacking(cls, MASSES, "it is continuous")
        lacks = {name: lack for name, lack in lacks.items() if not hasattr(cls, name)}
        cls._lacks = lacks | vars(cls).get("_lacks", {})  # it may keep a function from compositions

    # Drawing

    def _use(self, plan: Plan) -> None:
        shapes = {"batch_shape": plan.batch_shape, "event_shape": plan.event_shape}
        self._set(_plan=plan, dtype=COUNTS if plan.discrete else REALS, **shapes)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        """The batch is empty, or has a law for each draw."""
        raise NotImplementedError

    def draw(self, count: int, rng: Generator) -> Array:
        if self._plan is None:
            return self._draw_in_python(count, rng)
        return self._plan.draw(rng._feed, count)

    def _sample(
        self, size: Size, *misplaced: Any, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if misplaced:
            refuse_misplaced()
        if type(self).draw is not STOCK_DRAW and id(self) not in _drawing.get():
            return self._sample_by_subclass(size, resolve(rng), dtype, out)
        return self._sample_in_full(size, resolve(rng), dtype, out)

    if not TYPE_CHECKING:
        sample = update_wrapper(with_quick_draws(_sample, draw, Generator, resolve), Sampler.sample)

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        if self._plan is not None:
            return self._plan.draw(rng._feed, size, dtype, out)

        def block(count: int, index: Index) -> Array:
            return STOCK_DRAW(self._take(index) if index else self, count, rng)

        shapes = self.batch_shape, self.event_shape
        return _blocks.fill(block, self.dtype, *shapes, size, dtype, out, self._widest_draw)

    def _sample_by_subclass(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        def block(count: int, index: Index) -> Array:
            return draw_as_overridden(self._take(index) if index else self, count, rng)

        shapes = self.batch_shape, self._probe.shape[1:]
        return _blocks.fill(block, self._probe.dtype, *shapes, size, dtype, out)

    @lazy
    def _probe(self) -> Array:
        return probe(self, draw_as_overridden)

    def _take(self, index: Index) -> BuiltIn:
        return self._copy_rows(index)

    def _draw_at(self, index: Index, rng: Generator) -> Array:
        """One draw for each of these positions in the batch. `Selected` asks, if it has no plan."""
        raise NotImplementedError

    @property
    def _items_per_draw(self) -> int:
        return prod(self.event_shape)

    @lazy
    def _widest_draw(self) -> int:
        """Of those that go into one of its own."""
        return max(part._items_per_draw for part in (*self._all_parts(), self))  # type: ignore[attr-defined]

    # Functions

    def _call(self, name: str, given: Any, workers: int = 1) -> Values:
        """Every function of every sampler comes through here."""
        if workers != 1:
            _inputs.thread_count(workers)
        if name in self._lacks:
            raise missing(self, name)
        x, limit = self._argument(name, given), POINTS_AT_ONCE // self._items_per_point
        if name in QUANTILES and not self.batch_shape:  # its tails are asked in their own blocks
            limit = POINTS_AT_ONCE
        if x.size * prod(self.batch_shape) <= limit:
            return self._function_at(name, x)
        axes = 0 if name in QUANTILES else len(self.event_shape)
        return in_blocks(
            lambda x: self._function_at(name, x), x, self.batch_shape, axes, limit or 1
        )

    def _argument(self, name: str, given: Any) -> Array:
        """Paired with the law's labels. Integers stay so for a law of integers."""
        label, kind = ("u", "f") if name in QUANTILES else ("x", self.dtype.kind)
        if kind not in "biuf":
            is_list = isinstance(given, list | tuple | dict)  # its items may be anything
            return np.asarray(given if is_list else self._in_own_order(label, given, 0))
        if not is_plain(given):
            given = self._in_own_order(label, given, 0 if label == "u" else len(self.event_shape))
        return _inputs.points(label, given, kind != "f")

    def _in_own_order(self, name: str, given: Any, event_axes: int) -> Any:
        return Pairing(self._axis_labels).admit(name, given, (EVENT,) * event_axes)

    def _function_at(self, name: str, x: Array) -> Values:
        """By the method of that name with an underscore, or else from the other functions."""
        return (getattr(type(self), "_" + name, None) or _derived.RULES[name])(self, x)

    def _quantile_of_log(self, logs: Any, upper: bool) -> Values:
        return _derived.quantile_of_log(self, logs, upper)

    @property
    def _items_per_point(self) -> int:
        """In the largest array that a function holds."""
        return max(prod(self.event_shape), 1)

    # What a composition asks of its part. A law that has a better answer gives it in its own file.

    _tail_error: float = 0.0  # what may be wrong with a tail, beyond a small relative error
    _least_draws = 1  # of laws that hold no others, for one value
    _row_items = 1  # of the parameters that `_copy_rows` copies for each position
    _least_copies = 1  # that nested sums with fixed counts draw of one term, for one value
    _is_point_somewhere = False  # it has a density, but in some row that is all at one point
    _only_value: float | None = None  # if it is a plain number
    _has_no_ties = False  # its cdf has no jump, and rises all through its support
    _has_smooth_masses = False  # those of neighbouring counts
    _has_whole_density = True  # if it has one: it is not that of a table whose tails are cut
    _restricts_cheaply = False  # so that `_restricted` is better even than rejection

    @lazy
    def _lost_dims(self) -> Any:
        """How many fewer dimensions the measure of its density has than a draw has entries."""
        return 0

    @property
    def _as_given(self) -> Sampler:
        return self

    def _as_part(self) -> Plan | None:
        """A plan that a composition can hold: it draws this law's values as single numbers."""
        return None if self._plan is None or self._plan.event_shape else self._plan

    def _for_handle(self) -> tuple[Plan | None, Array | None]:
        """A plan, and the values that its draws stand for if they are indices."""
        return self._plan, None

    def _family_of_functions(self) -> str | None:
        """The kernel whose compiled functions are this law's, with the parameters of `_plan`."""
        return None

    @lazy
    def _lent(self) -> Lent:
        return Lent(self)

    def _truncated_plan(self, within: Interval) -> Plan | None:
        """A kernel that draws the law on an interval."""
        return None

    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        """The law on an interval, as another sampler. `cut` truncates its parts."""
        return None

    def _moments_within(self, within: Interval) -> Four | None:
        """Those of the law on an interval, if it has a better way than a quadrature."""
        return None

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        """So many of its laws, in the forms that a quadrature takes. The best is first."""
        weights = name_of_weights(self) if self._has_whole_density else None
        return Rows(self, index, count).measures(weights, self._tail_error)

    def _components(self, most: int) -> tuple[Array, list[BuiltIn]] | None:
        """Weights along a last axis, and laws, if it is a mixture of at most so many."""
        return None

    def _landmarks(self) -> dict[str, Any]:
        """The `marks` and the `poles` of its density that its quantiles may not show."""
        return {}

    def _has_density_on(self, low: Array, high: Array) -> bool:
        """Whether `logpdf` holds all its mass between the bounds."""
        return "logpdf" not in self._lacks

    def _in_box(self, low: Any, high: Any) -> Sampler | None:
        """A law of vectors, with bounds on each coordinate."""
        return None

    def _summands(self) -> list[Term] | None:
        """The law as a sum of independent terms whose own sums have a closed form."""
        return None

    def _stacked_with(self, others: list[BuiltIn]) -> BuiltIn | None:
        """This law and the others, as one sampler with a batch axis."""
        return None

    @classmethod
    def _compound_plan(cls, arguments: dict[str, Any]) -> tuple[Plan, list[int], list[str]] | None:
        """For parameters of which some are samplers: see `Named`."""
        return None

    @classmethod
    def _fixed_argument(cls, name: str, given: Any) -> Array:
        """A constructor's argument as a plain array that means the same."""
        return _inputs.unadorned(name, given)

    def _log_density_of_draws(self) -> Function | None:
        """Something quicker than `logpdf`, for points at which the law has mass."""
        return None

    def _known_support(self) -> tuple[float, float]:
        """An interval that holds the law, as tight as it can tell."""
        if "ppf" in self._lacks:
            return -inf, inf
        with np.errstate(all="ignore"):
            low, high = np.asarray(self._call("ppf", np.array([0.0, 1.0])), np.float64).tolist()
        return (low if low > -inf else -inf), (high if high < inf else inf)

    @property
    def _is_discrete(self) -> bool:
        return self.dtype.kind in "biu" or "pmf" not in self._lacks


STOCK_DRAW = BuiltIn.draw


def draw_as_overridden(law: Sampler, count: int, rng: Generator) -> Array:
    token = _drawing.set((*_drawing.get(), id(law)))
    try:
        return draw_checked(law, count, rng)
    finally:
        _drawing.reset(token)


def at_rows(part: BuiltIn, rows: Array) -> BuiltIn:
    """The part for some rows of a block, if its laws differ from row to row."""
    is_all = part.batch_shape == rows.shape and np.array_equal(rows, np.arange(len(rows)))
    return part._take((rows,)) if part.batch_shape and not is_all else part


def in_row_blocks(law: BuiltIn, name: str, u: Array) -> Array:
    """Quantiles of a large batch, for a few of its laws at a time."""
    u = np.broadcast_to(u, np.broadcast_shapes(u.shape, law.batch_shape))
    x = np.empty(u.size)
    with on_its_own():
        for places, index in blocks_of_rows(u.shape, ROWS_TO_SEARCH):
            x[places] = law._take(index)._call(name, u[index])
    return x.reshape(u.shape)


def tails_of(law: BuiltIn) -> tuple[Function, Function]:
    return partial(law._call, "cdf"), partial(law._call, "sf")


def common_batch(*shapes: Shape) -> Shape:
    try:
        return reduce(broadcast, shapes, ())
    except ValueError:
        raise ValueError(f"the parts' parameters must broadcast, got shapes {shapes}") from None
