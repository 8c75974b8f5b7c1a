"""What the named laws share: parameters for a compiled family, and its functions."""

from __future__ import annotations

from functools import cache, update_wrapper
from inspect import signature
from math import nan, prod
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._driver import with_quick_init, with_quick_set_up
from rvgen_core._compiled._registry import FAMILIES, function_of, functions, kernels, new_function
from rvgen_core._interface._abilities import QUANTILES
from rvgen_core._interface._built_in import COUNTS, REALS, BuiltIn
from rvgen_core._interface._functions import Density, NamedCounts, NamedReals, Tails
from rvgen_core._interface._terms import Closure, Term
from rvgen_core._laws._moments import Four, Moments
from rvgen_core._laws._truncation import levels_to_fit, truncated_plan
from rvgen_core._numerics._tail_fit import unfitted_quantiles
from rvgen_core._package._batch import Batch
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._compiled._driver import Plan
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import Array, Values

GIVEN, DRAWN, DRAWN_AS_RATE = (kernels.constants[x] for x in ("GIVEN", "DRAWN", "DRAWN_AS_RATE"))
ROWS_TO_INTEGRATE = 64  # memory: a quadrature holds up to 2,400 nodes for each row, a dozen times
FIT_MIN_SIZE = 2048  # measured: twice the length at which the fit repays itself


class ScipyLaw(NamedTuple):
    """The laws of `scipy.stats` that a class stands for."""

    names: str  # separated by spaces
    # Takes SciPy's shape parameters by name, and its `loc` and `scale` if the class has them too.
    make: Callable[..., Named]


def _plain_defaults(init: Any) -> dict[str, Any]:
    """By position; None where there is none. It is empty if a keyword has to be remembered."""
    names, defaults = init.__code__.co_varnames[1 : init.__code__.co_argcount], init.__defaults__
    if (init.__kwdefaults__ or {}).keys() - {"method", "rate"}:
        return {}
    given = [1.0 if x is None else x for x in defaults or ()]  # a scale that may be a rate
    return dict(zip(names, [None] * (len(names) - len(given)) + given, strict=True))


class Named(BuiltIn):
    """A subclass names its family and methods, gives its moments, and says how SciPy spells it."""

    _family: ClassVar[str]
    _plan: Plan
    event_shape = ()
    dtype: np.dtype[Any] = REALS
    _fits: ClassVar[bool] = False  # its quantiles are costly, so a long array of them is fitted
    _inversion_cost = 0  # measured: of a quantile in plain draws, if that is many
    _integrates_moments: ClassVar[bool] = False  # so they are found a few rows at a time
    _scipy: ClassVar[ScipyLaw | None] = None
    # The first is the default. "table" is tried first if listed; "name/method" is a kernel's name.
    _methods: ClassVar[tuple[str, ...]]
    _method_by_row: ClassVar[str] = ""  # the default with array parameters, if that is another
    # If its sums are in its own family: how its parameters grow, and are scaled. See `Closure`.
    _growth: ClassVar[tuple[int, ...]] = ()
    _scaled: ClassVar[Callable[..., tuple[Any, ...]] | None] = None

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if not cls._is_stock or "__init__" not in vars(cls):
            return
        init: Any = cls.__init__
        family, defaults = FAMILIES[cls._family], _plain_defaults(init.__wrapped__)
        if list(defaults) == list(family.parameters):
            quick = with_quick_init(init, family, defaults, "table" in cls._methods)
            cls.__init__ = update_wrapper(quick, init)  # type: ignore[method-assign]

    def _set_up_in_full(self, method: str, **given: Any) -> None:
        """`given` holds the kernel's parameters, in its order."""
        _inputs.one_of("method", method, ("auto", *self._methods))
        family = FAMILIES.get(f"{self._family}/{method}") or FAMILIES[self._family]
        clean = {
            name: _inputs.plain((_inputs.integers if whole else _inputs.reals)(name, value))
            for (name, whole), value in zip(
                family.parameters.items(), self._admit(**given), strict=True
            )
        }
        plan = family.plan(*clean.values())
        if method in ("auto", "table") and "table" in self._methods:
            plan.prefer_table(method == "table")
        self._set(**clean, _arguments=clean if method == "auto" else clean | {"method": method})
        self._use(plan)

    _set_up = with_quick_set_up(_set_up_in_full, FAMILIES)

    @lazy
    def method(self) -> str:
        """The algorithm that runs."""
        asked = self._arguments.get("method", "table")
        if asked != "table" or self._plan.has_table:
            return asked
        if self._method_by_row and prod(self.batch_shape) > 1:
            return self._method_by_row
        return next(name for name in self._methods if name != "table")

    _moments: Callable[..., Four]  # from the kernel's parameters, as arrays

    def moments(self) -> Moments:
        """The mean, variance, skewness and excess kurtosis.

        A mean or a variance that diverges is infinite. Any other that does not exist is NaN.
        """
        names = FAMILIES[self._family].parameters
        with np.errstate(all="ignore"):
            found = self._all_moments(
                [np.asarray(getattr(self, name, nan), float) for name in names]
            )
        mean, variance, *shape = (np.broadcast_to(x, self.batch_shape) + 0.0 for x in found)
        has_ends = self.dtype == REALS and "support" not in self._lacks
        is_point = np.equal(*self.support) if has_ends else variance == 0  # type: ignore[attr-defined]
        return Moments(mean, variance, *(np.where(is_point, nan, x)[()] for x in shape))

    def _all_moments(self, parameters: list[Array]) -> Any:
        if not self._integrates_moments or prod(self.batch_shape) <= ROWS_TO_INTEGRATE:
            return self._moments(*parameters)
        rows = [np.broadcast_to(x, self.batch_shape).flat for x in parameters]
        found = np.empty((4, prod(self.batch_shape)))
        for start in range(0, found.shape[1], ROWS_TO_INTEGRATE):
            some = slice(start, start + ROWS_TO_INTEGRATE)
            found[:, some] = np.broadcast_arrays(*self._moments(*(x[some] for x in rows)))
        return found.reshape(4, *self.batch_shape)

    # As a part

    @classmethod
    def _term(cls, *parameters: Any) -> Term:
        return Term(_closure_of(cls), parameters)

    def _summands(self) -> list[Term] | None:
        if not self._growth:
            return None
        return [self._term(*(getattr(self, name) for name in FAMILIES[self._family].parameters))]

    def _stacked_with(self, others: list[BuiltIn]) -> BuiltIn | None:
        """Laws of one class whose arguments are all single numbers."""
        laws, names = [self, *others], self._arguments.keys()
        if not self._is_stock or any(type(x) not in (int, float) for x in self._arguments.values()):
            return None
        if any(
            type(x) is not type(self) or x.batch_shape or x._arguments.keys() != names for x in laws
        ):
            return None
        return type(self)(**{name: [law._arguments[name] for law in laws] for name in names})

    @classmethod
    def _compound_plan(cls, arguments: dict[str, Any]) -> tuple[Plan, list[int], list[str]] | None:
        """Its plan, where each of its parameters comes from, and the names of those that are drawn.

        None unless the arguments are the kernel's parameters. That leaves out any option.
        """
        if not cls._is_stock:
            return None
        family = FAMILIES.get(f"{cls._family}/{arguments.get('method')}") or FAMILIES[cls._family]
        parameters, defaults = family.parameters, _defaults_of(cls)
        if (
            arguments.keys() - {"method", "rate", *parameters}
            or parameters.keys() - defaults.keys()
        ):
            return None
        values: list[Any] = []
        origins, drawn = [], []
        for name, whole in parameters.items():
            as_rate = name == "scale" and arguments.get("rate") is not None
            value = arguments.get(name := "rate" if as_rate else name, defaults[name])
            if isinstance(value, BuiltIn):
                if whole and value.dtype.kind == "f":
                    return None
                drawn.append(name)
                origins.append(DRAWN_AS_RATE if as_rate else DRAWN)
                values.append(0)
            else:
                value = (_inputs.integers if whole else _inputs.reals)(
                    name, 1 if value is None else value
                )
                origins.append(GIVEN)
                values.append(1 / value if as_rate else value)
        return family.unchecked_plan(*values), origins, drawn


@cache
def _closure_of(kind: type[Named]) -> Closure:
    stock = next(base for base in kind.__mro__ if vars(base).get("_is_stock"))
    return Closure(kind._family, kind._growth, stock, kind._scaled)


@cache
def _defaults_of(kind: type) -> dict[str, Any]:
    return {name: p.default for name, p in signature(kind).parameters.items()}


class WithFunctions(Named):
    """Its functions are compiled."""

    def _call(self, name: str, given: Any, workers: int = 1) -> Values:
        if workers != 1:
            workers = _inputs.thread_count(workers)
        if type(given) is float:
            return function_of(self._family, name)(self._plan, given, workers)
        is_ready = type(given) is np.ndarray and given.dtype is REALS and given.flags.aligned
        x = given if is_ready else self._argument(name, given)
        is_long = x.size >= FIT_MIN_SIZE and name in QUANTILES and self._fits
        if is_long and not (self.batch_shape or unfitted_quantiles.get()):
            return self._fitted[name](self._plan, x, workers)
        return function_of(self._family, name)(self._plan, x, workers)

    def _family_of_functions(self) -> str:
        return self._family

    @lazy
    def _fitted(self) -> dict[str, Any]:
        levels = levels_to_fit()
        x = [function_of(self._family, name)(self._plan, levels, 1) for name in ("ppf", "isf")]
        table = functions().fit_quantiles(levels, np.concatenate(x))
        return {name: new_function(self._family, name, table) for name in ("ppf", "isf")}

    def _quantile_of_log(self, logs: Any, upper: bool) -> Values:
        name = "isf_of_log" if upper else "ppf_of_log"
        return function_of(self._family, name)(self._plan, _inputs.points("logs", logs), 1)

    @lazy
    def _is_point_somewhere(self) -> bool:  # type: ignore[override]
        return bool(np.any(self._call("ppf", 0.0) == self._call("ppf", 1.0)))

    def _truncated_plan(self, within: Interval) -> Plan | None:
        return self._own_truncation(within.low, within.high) or truncated_plan(within)

    def _own_truncation(self, low: Array, high: Array) -> Plan | None:
        """A kernel for this family alone, where it is plain that every row has mass."""
        return None

    def _has_rows(self, low: Array, high: Array) -> bool:
        """Without them a table is quicker than any such kernel."""
        return bool(self.batch_shape or low.ndim or high.ndim)


class Continuous(WithFunctions, NamedReals[Batch], Tails[Batch], Density[Batch]):
    @property
    def _has_no_ties(self) -> bool:  # type: ignore[override]
        return "pdf" not in self._lacks and not self._is_point_somewhere


class Counting(WithFunctions, NamedCounts[Batch]):
    dtype, _has_smooth_masses = COUNTS, True


class WithRate(Continuous[Batch]):
    """Its scale may be given as a rate."""

    scale: Any

    @lazy
    def rate(self) -> Any:
        """1 / scale."""
        with np.errstate(divide="ignore", over="ignore"):
            return _inputs.plain(_inputs.reals("rate", np.divide(1, self.scale)))

    def _scale_for(self, scale: Any, rate: Any) -> Any:
        """Call `_spell_by_rate` once the law is set up."""
        if scale is not None:
            raise TypeError("give scale or rate, not both")
        if type(rate) is not float or not 1e-300 < rate < 1e300:
            rate = _inputs.parameter("rate", rate)
            is_usable = (rate >= 1e-308) & (rate < np.inf)
            _inputs.require("rate", "finite and >= 1e-308", rate, is_usable)
        self.__dict__["rate"] = rate
        return 1 / rate

    def _spell_by_rate(self) -> None:
        attributes = self.__dict__
        attributes["_arguments"] = {
            "rate" if name == "scale" else name: attributes["rate"] if name == "scale" else value
            for name, value in attributes["_arguments"].items()
        }
