"""A finite law given by weights."""

from __future__ import annotations

from collections.abc import Mapping
from math import inf, prod
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._containers import is_table
from rvgen_core._arguments._labels import Pairing, is_plain
from rvgen_core._arguments._values import as_values
from rvgen_core._compiled._driver import draws_shape
from rvgen_core._drawing import _categorical
from rvgen_core._general import _from_pmf
from rvgen_core._general._function import Density
from rvgen_core._general._table_moments import moments_between
from rvgen_core._generator import Generator, resolve
from rvgen_core._interface._abilities import MASSES, OF_NUMBERS, QUANTILES, lacking, varying
from rvgen_core._interface._by_functions import Rows
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._functions import Mass, Tails
from rvgen_core._interface._selected import Selected, is_heavy
from rvgen_core._interface._value import PICKLE_FORMAT
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics import _measures
from rvgen_core._numerics._elementary import log
from rvgen_core._numerics._integrated_moments import Estimate
from rvgen_core._numerics._rows import rows_at
from rvgen_core._numerics._steps import Steps
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import (
        Array,
        ArrayLike,
        Function,
        Index,
        Seed,
        Shape,
        Size,
        Values,
    )

MAX_RESTRICTED = 2**21  # memory: weights in a truncation, which has a row for each pair of bounds


def _as_values(values: Any, outcomes: int) -> Array:
    if hasattr(values, "mask") and isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise ValueError("values must not be masked: mask the weights instead")
    if (hasattr(values, "units") or hasattr(values, "unit")) and not is_table(values):
        _inputs.unadorned("values", values)  # it refuses them
    array = as_values(values)
    if array.shape[:1] != (outcomes,):
        raise ValueError(
            f"values must have an entry for each of the {outcomes} weights, got shape {array.shape}"
        )
    return _inputs.read_only(array)


def _keys_of(mapping: Any) -> Array:
    """A key that is a tuple stays one."""
    keys = list(mapping.keys())
    return np.fromiter(keys, object) if any(isinstance(k, tuple) for k in keys) else as_values(keys)


@public
@varying
class Discrete(Tails[Any], Mass, WithMoments):
    """A finite law: each value has a probability in proportion to its weight.

    A weight of zero is never drawn. The alias table (Walker, 1977) resolves probabilities to
    2**-63, and inversion, with a guide table (Chen and Asau, 1974), to 2**-53.

    Parameters
    ----------
    weights : array_like or mapping
        Finite and at least 0, at any scale. With more than one axis, each row is a law, and
        ``sample()`` gives one draw for each. A masked weight is 0. A mapping gives the values too.
        The index of a Series does not: see `from_mapping`.
    values : array_like, optional
        What to draw, one entry for each weight: numbers, strings, objects or rows of an array.
        The default is 0, 1, 2, ... For `ppf`, values that are no numbers keep their order.
    method : {"auto", "alias", "inversion"}
        "auto" is the alias table for one law, and inversion for rows.

    Examples
    --------
    >>> rv.Discrete([0, 1, 0], values=["a", "b", "c"]).sample(3, rng=1).tolist()
    ['b', 'b', 'b']
    >>> rv.Discrete([[1, 0, 0], [0, 0, 5]]).sample(rng=1).tolist()
    [0, 2]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {
        "weights": ("outcome",), "logits": ("outcome",), "values": ("outcome", ...),
    }  # fmt: skip
    _restricts_cheaply = True
    values: Array | None
    method: str
    _chooser: Plan  # it draws the positions of the values
    _uncut: list[Any] | None = None  # if it is a pmf's table: an estimate with the tails beyond it

    def __init__(self, weights: Any, values: Any = None, *, method: str = "auto") -> None:
        if isinstance(weights, Mapping):
            if values is not None:
                raise TypeError("a mapping's keys are the values: do not give them again")
            weights, values = list(weights.values()), _keys_of(weights)
        self._set_up("weights", weights, values, method)

    def _set_up(self, name: str, given: Any, values: Any, method: str) -> None:
        """From weights or logits, as `name` says."""
        _inputs.one_of("method", method, ("auto", "alias", "inversion"))
        if values is not None and (
            is_table(values) or (isinstance(values, Mapping) and is_table(given))
        ):
            given, values = self._admit(**{name: given}, values=values)
        elif not is_plain(given):
            given = self._without_labels(name, given, values is None)
        items = _categorical.checked(name, given)
        values = None if values is None else _as_values(values, items.shape[-1])
        self._record(values=values, method=None if method == "auto" else method)
        self._set(_arguments={name: items, **self._arguments})
        if name == "logits":
            self._set(logits=items)
        if method == "auto":
            method = "alias" if items.ndim == 1 else "inversion"
        if method == "inversion" and items.ndim > 1:
            plan = _categorical.rows_plan(items, name == "logits")
        else:
            make = _categorical.alias_plan if method == "alias" else _categorical.inversion_plan
            plan = make(self.weights)
        self._set(
            _chooser=plan,
            _plan=plan if values is None else None,
            _row_items=items.shape[-1],
            method=method,
            batch_shape=items.shape[:-1],
            event_shape=() if values is None else values.shape[1:],
            dtype=np.dtype(np.int64) if values is None else values.dtype,
        )
        if self.event_shape or self.dtype.kind not in "biuf":
            lacks = lacking(self, OF_NUMBERS, "its values are not single numbers")
            if self.event_shape or self.dtype.kind == "O":
                lacks |= lacking(self, MASSES, "its values are not single numbers or strings")
            if not self.event_shape:
                del lacks["ppf"]
            self._set(_lacks={**self._lacks, **lacks})

    def _without_labels(self, name: str, given: Any, draws_positions: bool) -> Any:
        pairing = Pairing()
        given = self._paired(pairing, name, given)
        self._remember(pairing.known)
        axis = pairing.known.get("outcome")
        if draws_positions and axis and isinstance(axis.labels, np.ndarray):
            warn(
                f"Discrete draws the positions 0, 1, 2, ... of {name}, not their labels. For the "
                "labels use Discrete.from_mapping, or give them as values; for positions, pass "
                f"np.asarray({name})"
            )
        return given

    def _initialise(self, *positional: Any, **arguments: Any) -> None:
        name = "logits" if "logits" in arguments else "weights"
        self._set_up(
            name, arguments[name], arguments.get("values"), arguments.get("method", "auto")
        )

    @classmethod
    def _fixed_argument(cls, name: str, given: Any) -> Array:
        return _inputs.unadorned(name, _inputs.unmasked(given, 0.0))

    @lazy
    def weights(self) -> Array:
        """As float64. From logits, the largest in each row is 1."""
        if "logits" in self._arguments:
            return _inputs.read_only(_categorical.weights_of(self._arguments["logits"]))
        return _inputs.read_only(self._arguments["weights"].astype(np.float64, copy=False))

    @classmethod
    def from_mapping(cls, mapping: Any, *, method: str = "auto") -> Discrete:
        """The keys of a mapping, or the index of a pandas Series, by their weights.

        Examples
        --------
        >>> rv.Discrete.from_mapping({"heads": 1, "edge": 0}).sample(rng=1)
        'heads'
        """
        if not hasattr(mapping, "items"):
            raise TypeError(f"mapping must be a mapping or a Series, got {mapping!r}")
        weights = list(mapping.values()) if isinstance(mapping, Mapping) else mapping
        return cls(weights, _keys_of(mapping), method=method)

    @classmethod
    def from_logits(
        cls, logits: ArrayLike, values: Any = None, *, method: str = "auto"
    ) -> Discrete:
        """The law with weights ``exp(logits)``. A logit of -inf is never drawn.

        Examples
        --------
        >>> rv.Discrete.from_logits([1000, 1000, -np.inf]).pmf([0, 1, 2]).tolist()
        [0.5, 0.5, 0.0]
        """
        law = cls.__new__(cls)
        law._set_up("logits", logits, values, method)
        return law

    @classmethod
    def from_pmf(
        cls,
        pmf: Function | None = None,
        support: tuple[float, float] = (0, inf),
        *,
        logpmf: Function | None = None,
    ) -> Sampler:
        """The law on the integers whose probabilities are in proportion to `pmf`.

        If its mass lies within about a million integers the result is a `Discrete`. A wider law,
        such as one with a power tail, is drawn exactly by rejection from a staircase, and calls
        `pmf` now and then; there the pmf must be smooth, or sampling raises ValueError.

        Parameters
        ----------
        pmf, logpmf : callable
            Give one. It takes whole numbers, as an array or one at a time, and need not be
            normalised. The logarithm serves where powers and factorials would overflow.
        support : pair, default (0, inf)
            Both ends are included, and either may be infinite. Draws stay within 2**62 of zero.

        Examples
        --------
        >>> law = rv.Discrete.from_pmf(lambda k: 1 / k**2, support=(1, np.inf))
        >>> print(f"{(law.sample(10**6, rng=1) == 1).mean():.2f}")
        0.61
        """
        function, ends = Density("pmf", pmf, logpmf, whole=True), _from_pmf.integer_ends(support)
        law = on_integers(function, *ends)
        if isinstance(law, Discrete):
            law._set(_uncut=_from_pmf.beyond_table(function, ends, law.weights, law.values))
        if isinstance(law, _from_pmf.Staircase):
            if pmf is None:
                law._set(_arguments={"support": tuple(support), "logpmf": logpmf})
            else:
                law._record(pmf, support=tuple(support))
            law._set(_maker=Discrete.from_pmf)
        return law

    def _constructor(self) -> Callable[..., Sampler]:
        return type(self).from_logits if "logits" in self._arguments else type(self)

    def _take(self, index: Index) -> BuiltIn:
        return Selected(self, index) if is_heavy(self, index) else self._copy_rows(index)

    def _as_part(self) -> Plan | None:
        return self._plan or self._plan_of_values

    @lazy
    def _plan_of_values(self) -> Plan | None:
        if "cdf" in self._lacks or not np.can_cast(self.dtype, np.float64) or self.dtype == "u8":
            return None
        values = np.array(
            self.values, np.float64 if self.dtype.kind == "f" else np.int64, order="C"
        )
        return composed_plan("outcome", values.dtype, self.batch_shape, [self._chooser], values)

    def _for_handle(self) -> tuple[Plan | None, Array | None]:
        return self._chooser, self.values

    def _restricted(self, within: Interval, cut: Cut) -> BuiltIn | None:
        values = self._steps.values
        if prod(within.batch) * len(values) > max(MAX_RESTRICTED, self.weights.size):
            return None
        inside = (values >= within.low[..., None]) & (values <= within.high[..., None])
        logs = np.where(inside, self._steps.logs, -inf)
        within.require_mass(logs.max(axis=-1) > -inf)
        return Discrete.from_logits(logs, values)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._uncut is None:
            return super().__reduce__()
        return *self._recipe(), {"format": PICKLE_FORMAT, "labels": [], "uncut": self._uncut}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if "uncut" in state:
            self._set(_uncut=state["uncut"])

    def _find_moments(self) -> Four:
        if self._uncut is not None:
            return Estimate(*np.array(self._uncut)).trusted()
        return self._moments_between(-inf, inf, self.batch_shape)

    def _moments_within(self, within: Interval) -> Four | None:
        return self._moments_between(within.low, within.high, within.batch)

    def _moments_between(self, low: Any, high: Any, batch: Shape) -> Four:
        is_log = "logits" in self._arguments
        items = self._arguments["logits" if is_log else "weights"]
        values = np.arange(items.shape[-1]) if self.values is None else self.values
        return moments_between(items, is_log, values, low, high, batch)

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        steps = self._steps
        logs = steps.logs.reshape(-1, len(steps.values))
        own = np.broadcast_to(rows_at(self.batch_shape, index), count)
        typical = Rows(self, index, count).quantiles()[:, _measures.BODY]
        values = steps.values.astype(float if self.dtype.kind == "f" else np.int64)
        yield _measures.of_values(lambda rows, k: logs[own[rows, None], k], values, typical)

    def _look_up(self, index: Array) -> Array:
        return index if self.values is None else self.values.take(index, axis=0)

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._look_up(self._chooser.draw(rng._feed, count))

    def _draw_at(self, index: Index, rng: Generator) -> Array:
        rows = rows_at(self.batch_shape, index)
        chooser = _categorical.selected(self._chooser, rows, self.batch_shape)
        return self._look_up(chooser.draw(rng._feed))

    def sample_without_replacement(self, k: int, size: Size = None, *, rng: Seed = None) -> Array:
        """Samples of `k` different outcomes each, in the order drawn.

        Each draw is in proportion to the weights that remain. The result has shape
        ``size + (k,) + event_shape``.

        Examples
        --------
        >>> hands = rv.Discrete([0.2, 0.3, 0.5]).sample_without_replacement(3, size=2, rng=1)
        >>> np.sort(hands).tolist()
        [[0, 1, 2], [0, 1, 2]]
        """
        k = _inputs.count("k", k)
        shape = draws_shape(size, None, self.batch_shape, ())
        logits = self._arguments.get("logits")
        possible = np.count_nonzero(self.weights if logits is None else logits > -inf, axis=-1)
        _inputs.require("the number of positive weights", f">= k = {k}", possible, possible >= k)
        feed = resolve(rng)._feed
        if logits is None and not self.batch_shape:
            index = _categorical.distinct(self.weights, k, prod(shape), feed).reshape(*shape, k)
        else:
            logits = log(self.weights) if logits is None else logits
            index = _categorical.race(_categorical.closed_up(logits), k, shape, feed)
        return self._look_up(index)

    @lazy
    def _steps(self) -> Steps:
        return Steps(self.weights, self._arguments.get("logits"), self.values)

    @lazy
    def _positions(self) -> Steps:
        return Steps(self.weights, None, None)

    def _function_at(self, name: str, x: Array) -> Values:
        logs, upper = name.startswith("log"), name.endswith("sf")
        if name in MASSES:
            return self._steps.mass(x, logs)
        if name not in QUANTILES:
            return (self._steps.log_tail if logs else self._steps.tail)(x, upper)
        if "cdf" not in self._lacks:
            return self._steps.quantile(x, upper)
        _inputs.require("u", "in [0, 1]", x, (x >= 0) & (x <= 1))
        return self._look_up(np.asarray(self._positions.quantile(x, False)))

    if TYPE_CHECKING:  # quantiles have the type of the values

        def ppf(self, u: Any, *, workers: int = 1) -> Values: ...
        def isf(self, u: Any, *, workers: int = 1) -> Values: ...


def on_integers(pmf: Density, low: int, high: int, hints: Iterable[int] = ()) -> BuiltIn:
    found = _from_pmf.explore(pmf, low, high, hints)
    return Discrete(*found) if isinstance(found, _from_pmf.Table) else found
