"""The sampler interface, and what the built-in samplers share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property, partial, reduce
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _blocks
from rvgen_core._base._exports import public
from rvgen_core._compiled._driver import broadcast
from rvgen_core._generator import Generator, default_rng, resolve
from rvgen_core._interface import _derived
from rvgen_core._interface._derived import Derived, is_own

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import (
        Array,
        ArrayLike,
        DType,
        Function,
        Index,
        Out,
        Seed,
        Shape,
        Size,
    )
    from rvgen_core._compiled._driver import Plan

PROBE_DRAWS = 7  # odd enough not to be mistaken for the length of one draw


@public
class Sampler(ABC):
    """A law that is set up once and sampled many times.

    To write your own, subclass this and define `draw`. The subclass then has `sample`, and can
    be a part of any composition. If you give it a `cdf`, it also has `sf`, `logcdf`, `logsf`,
    `ppf`, `isf` and `support`; and with a `pdf` or a `pmf` it has the logarithm. Define any of
    these yourself where you can do better than subtraction and bisection.

    ``a * sampler + b``, and likewise ``-`` and ``/``, is the sampler of the shifted and scaled
    law, for numbers or arrays a and b. It keeps the functions.

    Attributes
    ----------
    event_shape : tuple of int
        The shape of one draw: ``()`` for a univariate law.
    batch_shape : tuple of int
        The shape to which array parameters broadcast.
    dtype : numpy.dtype
        The type of the values, unless `sample` is told otherwise.

    Examples
    --------
    >>> class LargerOfTwo(rv.Sampler):
    ...     def draw(self, count, rng):
    ...         return np.maximum(rng.random(count), rng.random(count))
    >>> print(f"{LargerOfTwo().sample(10**5, rng=1).mean():.2f}")
    0.67
    """

    batch_shape: Shape = ()
    _depth = 0  # of the compositions within it
    __array_ufunc__ = None  # so that an array on the left of an operator leaves it to the sampler

    pdf: Any = Derived("logpdf", _derived.pdf)
    logpdf: Any = Derived("pdf", _derived.logpdf)
    pmf: Any = Derived("logpmf", _derived.pmf)
    logpmf: Any = Derived("pmf", _derived.logpmf)
    sf: Any = Derived("cdf", _derived.sf)
    logcdf: Any = Derived("cdf", _derived.logcdf)
    logsf: Any = Derived("cdf", _derived.logsf)
    ppf: Any = Derived("cdf", _derived.ppf)
    isf: Any = Derived("cdf", _derived.isf)
    support: Any = Derived("cdf", _derived.support)
    _quantile_of_log: Any = Derived("cdf", _derived.quantile_of_log)

    @abstractmethod
    def draw(self, count: int, rng: Generator) -> Array:
        """The method that a subclass defines; users call `sample`.

        Return an array of `count` independent draws along its first axis, and take all
        randomness from `rng`. A large sample is made from several calls. To learn `event_shape`
        and `dtype`, unless the subclass sets them, it is called once with a private generator.
        """

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        """Draw from the law.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The result has shape ``size + event_shape``. By default there is one draw, or one for
            each entry of the array parameters, or as many as fill `out`.
        rng : None, seed, SeedSequence, BitGenerator or Generator, optional
            The source of randomness. None draws unpredictable values.
        dtype : dtype, optional
            float32 or float64 for a continuous law; any integer type, or bool, for counts. A
            count that does not fit raises OverflowError.
        out : ndarray, optional
            A writable, C-contiguous array to fill and return.

        Examples
        --------
        >>> rv.Normal([0, 10], 1).sample((3, 2), rng=1).shape
        (3, 2)
        """
        generator = resolve(rng)

        def block(count: int, index: Index) -> Array:
            return draw_checked(self._take(index) if index else self, count, generator)

        natural, shapes = np.dtype(self.dtype), (self.batch_shape, self.event_shape)
        return _blocks.fill(block, natural, *shapes, size, dtype, out)

    @cached_property
    def _probe(self) -> Array:
        index = tuple(np.zeros(PROBE_DRAWS, np.intp) for _ in self.batch_shape)
        return draw_checked(self._take(index) if index else self, PROBE_DRAWS, default_rng(0))

    @cached_property
    def event_shape(self) -> Shape:
        return self._probe.shape[1:]

    @cached_property
    def dtype(self) -> np.dtype[Any]:
        return self._probe.dtype

    def _take(self, index: Index) -> Sampler:
        """The laws at these positions of the output, as a sampler with one batch axis."""
        raise NotImplementedError(f"{type(self).__name__} cannot have a batch_shape")

    def _as_part(self) -> Plan | None:
        """A plan that a composition can hold: it draws this law's values as single numbers."""
        return None

    @property
    def _tail_error(self) -> float:
        """What may be wrong with a tail probability, beyond a small relative error."""
        return 1e-300 if is_own(self, "sf") else 2.0**-53

    def _affine(self, operator: str, other: ArrayLike) -> Sampler:
        from rvgen_core._interface._affine import operate  # it is a subclass

        return operate(self, operator, other)

    def __add__(self, shift: ArrayLike) -> Sampler:
        return self._affine("+", shift)

    def __sub__(self, shift: ArrayLike) -> Sampler:
        return self._affine("-", shift)

    def __mul__(self, factor: ArrayLike) -> Sampler:
        return self._affine("*", factor)

    def __truediv__(self, divisor: ArrayLike) -> Sampler:
        return self._affine("/", divisor)

    def __neg__(self) -> Sampler:
        return self * -1

    def __rsub__(self, shift: ArrayLike) -> Sampler:
        return -self + shift

    def __rtruediv__(self, other: object) -> Sampler:
        raise TypeError("dividing by a sampler is no shift or scale: use Transform")

    __radd__, __rmul__ = __add__, __mul__


def draw_checked(sampler: Sampler, count: int, rng: Generator) -> Array:
    values = np.asarray(sampler.draw(count, rng))
    if values.shape[:1] != (count,):
        raise ValueError(
            f"{type(sampler).__name__}.draw must return {count} draws along the first axis, "
            f"got shape {values.shape}"
        )
    return values


def take(value: Any, index: Index, event_axes: int = 0) -> Any:
    """As `Sampler._take`, for any argument of a constructor."""
    if isinstance(value, Sampler):
        return value._take(index) if value.batch_shape else value
    if isinstance(value, tuple):
        return tuple(take(item, index) for item in value)
    return _blocks.pick(value, index, event_axes) if isinstance(value, np.ndarray) else value


def show(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return repr(value.tolist()) if value.size <= 100 else " ".join(repr(value).split())
    if isinstance(value, tuple) and any(isinstance(item, np.ndarray) for item in value):
        return f"[{', '.join(map(show, value))}]"
    if isinstance(value, type):
        return value.__name__
    return repr(value)


class BuiltIn(Sampler):
    """An immutable sampler that prints, pickles and is sliced as its constructor's arguments."""

    _positional: tuple[Any, ...] = ()
    _arguments: dict[str, Any]
    _event_axes: ClassVar[dict[str, int]] = {}  # the trailing axes of an argument that are no batch

    def _set(self, **attributes: Any) -> None:
        vars(self).update(attributes)

    def _record(self, *positional: Any, **arguments: Any) -> None:
        """Remember the constructor's arguments, and make the named ones attributes."""
        given = {name: value for name, value in arguments.items() if value is not None}
        self._set(**arguments, _positional=positional, _arguments=given)

    def _constructor(self) -> Callable[..., Sampler]:
        return type(self)

    def __setattr__(self, name: str, value: Any) -> None:
        if is_own(self, name) or type(self).__module__.partition(".")[0] == "rvgen_core":
            raise AttributeError(f"a sampler is immutable: make a new one to change {name}")
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"a sampler is immutable: cannot delete {name}")

    def __repr__(self) -> str:
        parts = [show(value) for value in self._positional]
        parts += [f"{name}={show(value)}" for name, value in self._arguments.items()]
        return f"{self._constructor().__qualname__}({', '.join(parts)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(self._constructor(), **self._arguments), self._positional

    def _take(self, index: Index) -> Sampler:
        arguments = {
            name: take(value, index, self._event_axes.get(name, 0))
            for name, value in self._arguments.items()
        }
        return self._constructor()(*take(self._positional, index), **arguments)


class Compiled(BuiltIn):
    """A sampler that is one plan of the driver."""

    _plan: Plan

    def _use(self, plan: Plan) -> None:
        self._set(
            _plan=plan,
            batch_shape=plan.batch_shape,
            event_shape=plan.event_shape,
            dtype=np.dtype(np.int64 if plan.discrete else np.float64),
        )

    def _as_part(self) -> Plan | None:
        return None if self.event_shape else self._plan

    def draw(self, count: int, rng: Generator) -> Array:
        return self._plan.draw(rng._stream, count)

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        return self._plan.draw(resolve(rng)._stream, size, dtype, out)


def only_if(condition: Callable[[Any], bool]) -> Callable[[Function], Any]:
    """Make a method exist, for `hasattr` too, only on the samplers that meet a condition."""

    def decorate(method: Function) -> property:
        def bind(self: Sampler) -> Any:
            if not condition(self):
                raise AttributeError(f"this {type(self).__name__} has no {method.__name__}")
            return method.__get__(self)

        return property(bind, doc=method.__doc__)

    return decorate


def common_batch(*shapes: Shape) -> Shape:
    try:
        return reduce(broadcast, shapes, ())
    except ValueError:
        raise ValueError(f"the parts' parameters must broadcast, got shapes {shapes}") from None
