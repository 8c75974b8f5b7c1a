"""A finite law given by weights."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, ValuesView
from functools import cached_property
from math import inf, prod
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _categorical, _inputs
from rvgen_core._base._blocks import pick
from rvgen_core._base._exports import public
from rvgen_core._base._labels import aligned
from rvgen_core._base._steps import Steps
from rvgen_core._base._values import as_values
from rvgen_core._compiled._driver import draws_shape
from rvgen_core._compiled._registry import kernels
from rvgen_core._general import _from_pmf
from rvgen_core._general._function import Density
from rvgen_core._generator import Generator, resolve
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._sampler import BuiltIn, Sampler, only_if

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._base._typing import (
        Array,
        ArrayLike,
        DType,
        Function,
        Index,
        Out,
        Seed,
        Size,
        Values,
    )
    from rvgen_core._compiled._driver import Plan


def _as_values(values: Any, outcomes: int) -> Array:
    if hasattr(values, "mask") and isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise ValueError("values must not be masked: mask the weights instead")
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


def _is_comparable(law: Discrete) -> bool:
    return not law.event_shape and law.dtype.kind != "O"


def _is_ordered(law: Discrete) -> bool:
    return not law.event_shape and law.dtype.kind in "biuf"


@public
class Discrete(BuiltIn):
    """A finite law: each value has a probability in proportion to its weight.

    A weight of zero is never drawn. The alias table (Walker, 1977) resolves probabilities to
    2**-63, and inversion, with a guide table (Chen and Asau, 1974), to 2**-53.

    Parameters
    ----------
    weights : array_like or mapping
        Finite and at least 0, at any scale. With more than one axis, each row is a law, and
        ``sample()`` gives one draw for each. A masked weight is 0. A mapping gives the values too.
    values : array_like, optional
        What to draw, one entry for each weight: numbers, strings, objects or rows of an array.
        The default is 0, 1, 2, ...
    method : {"auto", "alias", "inversion"}
        "auto" is the alias table for one law, and inversion for rows.

    Examples
    --------
    >>> rv.Discrete([0, 1, 0], values=["a", "b", "c"]).sample(3, rng=1).tolist()
    ['b', 'b', 'b']
    >>> rv.Discrete([[1, 0, 0], [0, 0, 5]]).sample(rng=1).tolist()
    [0, 2]
    """

    _event_axes: ClassVar[dict[str, int]] = {"weights": 1}

    _tail_error = 0.0
    values: Array | None
    method: str
    _plan: Plan

    def __init__(self, weights: Any, values: Any = None, *, method: str = "auto") -> None:
        if isinstance(weights, Mapping):
            if values is not None:
                raise TypeError("a mapping's keys are the values: do not give them again")
            weights, values = list(weights.values()), _keys_of(weights)
        self._set_up("weights", weights, values, method)

    def _set_up(self, name: str, given: Any, values: Any, method: str) -> None:
        """From weights or logits, as `name` says."""
        _inputs.one_of("method", method, ("auto", "alias", "inversion"))
        given, values = aligned(given, values)
        if isinstance(given, Iterator | ValuesView):
            given = list(given)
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
            _plan=plan,
            method=method,
            batch_shape=items.shape[:-1],
            event_shape=() if values is None else values.shape[1:],
            dtype=np.dtype(np.int64) if values is None else values.dtype,
        )

    @cached_property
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
        law = on_integers(Density("pmf", pmf, logpmf, whole=True), *_from_pmf.integer_ends(support))
        if isinstance(law, _from_pmf.Staircase):
            if pmf is None:
                law._set(_arguments={"support": tuple(support), "logpmf": logpmf})
            else:
                law._record(pmf, support=tuple(support))
            law._set(_maker=Discrete.from_pmf)
        return law

    def _constructor(self) -> Callable[..., Sampler]:
        return type(self).from_logits if "logits" in self._arguments else type(self)

    def _take(self, index: Index) -> Sampler:
        items = next(iter(self._arguments.values()))
        return self._constructor()(pick(items, index, 1), self.values, method=self.method)

    def _as_part(self) -> Plan | None:
        if self.values is None:
            return self._plan
        if not _is_ordered(self) or not np.can_cast(self.dtype, np.float64) or self.dtype == "u8":
            return None
        values = self.values.astype(np.float64 if self.dtype.kind == "f" else np.int64, order="C")
        return composed_plan("outcome", values.dtype, self.batch_shape, [self._plan], values)

    def _look_up(self, index: Array) -> Array:
        return index if self.values is None else self.values.take(index, axis=0)

    def draw(self, count: int, rng: Generator) -> Array:
        return self._look_up(self._plan.draw(rng._stream, count))

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if self.values is None:
            return self._plan.draw(resolve(rng)._stream, size, dtype, out)
        return super().sample(size, rng=rng, dtype=dtype, out=out)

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
        stream = resolve(rng)._stream
        if logits is None and not self.batch_shape:
            index = _categorical.distinct(self.weights, k, prod(shape), stream).reshape(*shape, k)
        else:
            logits = kernels.apply("log", self.weights) if logits is None else logits
            index = _categorical.race(_categorical.closed_up(logits), k, shape, stream)
        return self._look_up(index)

    @cached_property
    def _steps(self) -> Steps:
        return Steps(self.weights, self._arguments.get("logits"), self.values)

    @only_if(_is_comparable)
    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x)."""
        return self._steps.mass(x, False)

    @only_if(_is_comparable)
    def logpmf(self, x: ArrayLike) -> Values:
        """The logarithm of P(X = x)."""
        return self._steps.mass(x, True)

    @only_if(_is_ordered)
    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        return self._steps.tail(x, False)

    @only_if(_is_ordered)
    def sf(self, x: ArrayLike) -> Values:
        """P(X > x), which keeps its digits in the upper tail."""
        return self._steps.tail(x, True)

    @only_if(_is_ordered)
    def logcdf(self, x: ArrayLike) -> Values:
        """The logarithm of `cdf`, even where that underflows."""
        return self._steps.log_tail(x, False)

    @only_if(_is_ordered)
    def logsf(self, x: ArrayLike) -> Values:
        """The logarithm of `sf`, even where that underflows."""
        return self._steps.log_tail(x, True)

    @only_if(lambda self: not self.event_shape)
    def ppf(self, u: ArrayLike) -> Values:
        """The least value with ``cdf(value) >= u``. Values that are no numbers keep their order."""
        if _is_ordered(self):
            return self._steps.quantile(u, False)
        u = _inputs.reals("u", u)
        _inputs.require("u", "in [0, 1]", u, (u >= 0) & (u <= 1))
        return self._look_up(np.asarray(Steps(self.weights, None, None).quantile(u, False)))

    @only_if(_is_ordered)
    def isf(self, u: ArrayLike) -> Values:
        """The least value with ``sf(value) <= u``."""
        return self._steps.quantile(u, True)


def on_integers(pmf: Density, low: int, high: int, hints: Iterable[int] = ()) -> Sampler:
    found = _from_pmf.explore(pmf, low, high, hints)
    return Discrete(*found) if isinstance(found, _from_pmf.Table) else found
