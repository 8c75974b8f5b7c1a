"""The sampler interface: all that a user's own subclass inherits."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar, overload

import numpy as np

from rvgen_core._arguments._inputs import refuse_class
from rvgen_core._drawing import _blocks
from rvgen_core._generator import Generator, default_rng, resolve
from rvgen_core._interface._abilities import Ability, lack_of, member_of, missing
from rvgen_core._interface._derived import Derived
from rvgen_core._interface._messages import hiding_misplaced, refuse_misplaced
from rvgen_core._interface._streams import Stream
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy
from rvgen_core._package._numba_types import remembered_type

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._interface._affine import Affine
    from rvgen_core._package._typing import (
        Array,
        DType,
        Index,
        Labelled,
        Out,
        Seed,
        Shape,
        Size,
        Sizes,
    )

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
    _is_stock: ClassVar[bool] = False  # whether the class is one of this package's
    __array_ufunc__ = None  # so that an array on the left of an operator leaves it to the sampler
    __pandas_priority__ = 5000  # likewise a Series or a DataFrame

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        cls._is_stock = cls.__module__.startswith("rvgen_core._")
        # Not a base of Sampler itself, or `help` and editors would offer a Wishart's `ppf`.
        if not cls._is_stock and Derived not in cls.__mro__:
            cls.__bases__ = (*(base for base in cls.__bases__ if base is not object), Derived)

    @abstractmethod
    def draw(self, count: int, rng: Generator) -> Array:
        """The method that a subclass defines; users call `sample`.

        Return an array of `count` independent draws along its first axis, and take all
        randomness from `rng`. A large sample is made from several calls. To learn `event_shape`
        and `dtype`, unless the subclass sets them, it is called once with a private generator.
        """

    @overload
    def sample(
        self, size: Sizes, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Array: ...
    @overload
    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any: ...
    @hiding_misplaced
    def sample(
        self,
        size: Size = None,
        *misplaced: Any,
        rng: Seed = None,
        dtype: DType = None,
        out: Out = None,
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
        if misplaced:
            refuse_misplaced()
        generator = resolve(rng)

        def block(count: int, index: Index) -> Array:
            return draw_checked(self._take(index) if index else self, count, generator)

        natural, shapes = np.dtype(self.dtype), (self.batch_shape, self.event_shape)
        return _blocks.fill(block, natural, *shapes, size, dtype, out)

    def stream(self, rng: Seed = None) -> Stream:
        """An endless iterator over draws of the law, for a loop that needs one at a time.

        Parameters
        ----------
        rng : None, seed, SeedSequence, BitGenerator or Generator, optional
            It gives the stream its key, once. See `Stream`.

        Examples
        --------
        >>> arrivals = rv.Poisson(3).stream(1)
        >>> type(next(arrivals)), arrivals.take(4).shape
        (<class 'int'>, (4,))
        """
        return Stream(self, rng)

    _numba_type_ = property(remembered_type)

    @lazy
    def _probe(self) -> Array:
        return probe(self, draw_checked)

    @lazy
    def event_shape(self) -> Shape:
        return self._probe.shape[1:]

    @lazy
    def dtype(self) -> np.dtype[Any]:
        return self._probe.dtype

    def _take(self, index: Index) -> Sampler:
        """The laws at these positions of the output, as a sampler whose batch has their shape."""
        raise NotImplementedError(f"{type(self).__name__} cannot have a batch_shape")

    if not TYPE_CHECKING:  # a type checker would then accept any name

        def __getattr__(self, name: str) -> Any:
            member = member_of(self, name) if hasattr(type(self), name) else None
            if isinstance(member, Ability) and member.lack_of(self, name):
                # A subclass may have given the cdf that its parent lacks.
                derived = vars(Derived).get(name) if isinstance(self, Derived) else None
                if derived and not derived.lack_of(self, name):
                    return derived.__get__(self)
            elif member is not None:
                return object.__getattribute__(self, name)  # a property: let its own error out
            raise missing(self, name)

    def __dir__(self) -> list[str]:
        return [
            name for name in super().__dir__() if not lack_of(self, name) or hasattr(self, name)
        ]

    def _affine(self, operator: str, other: Labelled, reflected: bool = False) -> Affine:
        from rvgen_core._interface._affine import operate  # it is a subclass

        return operate(self, operator, other, reflected)

    def __add__(self, shift: Labelled) -> Affine:
        return self._affine("+", shift)

    def __radd__(self, shift: Labelled) -> Affine:
        return self._affine("+", shift, True)

    def __sub__(self, shift: Labelled) -> Affine:
        return self._affine("-", shift)

    def __rsub__(self, shift: Labelled) -> Affine:
        return (-self)._affine("+", shift, True)

    def __mul__(self, factor: Labelled) -> Affine:
        return self._affine("*", factor)

    def __rmul__(self, factor: Labelled) -> Affine:
        return self._affine("*", factor, True)

    def __truediv__(self, divisor: Labelled) -> Affine:
        return self._affine("/", divisor)

    def __rtruediv__(self, other: object) -> Affine:
        raise TypeError("dividing by a sampler is no shift or scale: use Transform")

    def __neg__(self) -> Affine:
        return self * -1


def draw_checked(sampler: Sampler, count: int, rng: Generator) -> Array:
    values = np.asarray(sampler.draw(count, rng))
    if values.shape[:1] != (count,):
        raise ValueError(
            f"{type(sampler).__name__}.draw must return {count} draws along the first axis, "
            f"got shape {values.shape}"
        )
    return values


def probe(law: Sampler, draw: Callable[[Any, int, Generator], Any]) -> Any:
    """A few draws from a private generator, which show the shape and the type of all."""
    count = 0 if 0 in law.batch_shape else PROBE_DRAWS
    index = tuple(np.zeros(count, np.intp) for _ in law.batch_shape)
    return draw(law._take(index) if index else law, count, default_rng(0))


def is_law(given: object) -> bool:
    """A class of laws counts, so that `as_sampler` can say what is missing."""
    if isinstance(given, type):
        return issubclass(given, Sampler) or given.__module__.startswith("scipy.stats")
    return (
        isinstance(given, Sampler)
        or type(given).__module__.startswith("scipy.stats")
        or hasattr(given, "rvs")
        or (hasattr(given, "resample") and hasattr(given, "covariance"))
    )


def as_sampler(name: str, given: object) -> Sampler:
    if isinstance(given, Sampler):
        return given
    if not is_law(given):
        raise TypeError(f"{name} must be a sampler or a SciPy law, got {given!r}")
    if isinstance(given, type):
        refuse_class(name, given)
    # The one import that goes up: the adapter builds on every floor, and needs SciPy.
    from rvgen_core._adapters._from_scipy import from_scipy

    return from_scipy(given)
