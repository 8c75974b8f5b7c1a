# Written by tools/stubs.py. Do not edit.
# The overloads overlap on purpose, and are tested from a user's file.
# mypy: ignore-errors

import builtins
from collections.abc import MutableSequence, Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from rvgen_core._package._typing import Integer, Integers, Real, Reals, Size

_Item = TypeVar("_Item", bound=np.generic)
_Whole = TypeVar("_Whole", bound=np.integer[Any] | np.bool)
_Array = TypeVar("_Array", bound=NDArray[Any])
_Shape: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
_Float32: TypeAlias = type[np.float32] | np.dtype[np.float32] | Literal["float32", "single", "f", "f4", "=f4", "<f4"]
_Float64: TypeAlias = type[np.float64] | np.dtype[np.float64] | type[float] | Literal["float64", "double", "float", "d", "f8", "=f8", "<f8"]
_Bool: TypeAlias = Literal["bool", "?"]
_Int8: TypeAlias = Literal["int8", "i1", "<i1"]
_Int16: TypeAlias = Literal["int16", "i2", "<i2"]
_Int32: TypeAlias = Literal["int32", "i4", "<i4"]
_Int64: TypeAlias = Literal["int64", "i8", "<i8"]
_Uint8: TypeAlias = Literal["uint8", "u1", "<u1"]
_Uint16: TypeAlias = Literal["uint16", "u2", "<u2"]
_Uint32: TypeAlias = Literal["uint32", "u4", "<u4"]
_Uint64: TypeAlias = Literal["uint64", "u8", "<u8"]

class SharedLaws:
    @overload
    def normal(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Normal with mean `loc` and standard deviation `scale`. See `Normal`.

        Parameters
        ----------
        loc : float or array_like
            The mean.
        scale : float or array_like
            The standard deviation, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def normal(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def normal(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def normal(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def lognormal(self, mean: Real = ..., sigma: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """The exponential of a normal. See `LogNormal`.

        Parameters
        ----------
        mean : float or array_like
            The mean of the logarithm.
        sigma : float or array_like
            The standard deviation of the logarithm, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def lognormal(self, mean: Reals = ..., sigma: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def lognormal(self, mean: Reals = ..., sigma: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def lognormal(self, mean: Reals = ..., sigma: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def exponential(self, scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Exponential waiting times. See `Exponential`.

        Parameters
        ----------
        scale : float or array_like
            The mean, which is one over the rate. At least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def exponential(self, scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def exponential(self, scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def exponential(self, scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def gamma(self, shape: Real, scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Gamma with mean ``shape * scale``. See `Gamma`.

        Parameters
        ----------
        shape : float or array_like
            At least 0.
        scale : float or array_like
            One over the rate, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def gamma(self, shape: Reals, scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def gamma(self, shape: Reals, scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def gamma(self, shape: Reals, scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def beta(self, a: Real, b: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Beta on [0, 1], with mean ``a / (a + b)``. See `Beta`.

        Parameters
        ----------
        a, b : float or array_like
            The shapes at 0 and at 1, both above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def beta(self, a: Reals, b: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def beta(self, a: Reals, b: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def beta(self, a: Reals, b: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def chisquare(self, df: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Chi-square: a sum of `df` squared standard normals. See `ChiSquare`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0. They need not be whole.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def chisquare(self, df: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def chisquare(self, df: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def chisquare(self, df: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_chisquare(self, df: Real, nonc: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """A sum of squared normals whose means are not all zero. See `NoncentralChiSquare`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0.
        nonc : float or array_like
            The sum of the squared means, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def noncentral_chisquare(self, df: Reals, nonc: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def noncentral_chisquare(self, df: Reals, nonc: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_chisquare(self, df: Reals, nonc: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def f(self, dfnum: Real, dfden: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Snedecor's F: a ratio of two mean squares. See `F`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and of the denominator, above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def f(self, dfnum: Reals, dfden: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def f(self, dfnum: Reals, dfden: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def f(self, dfnum: Reals, dfden: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_f(self, dfnum: Real, dfden: Real, nonc: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """F with a noncentral numerator. See `NoncentralF`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and of the denominator, above 0.
        nonc : float or array_like
            The numerator's noncentrality, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def noncentral_f(self, dfnum: Reals, dfden: Reals, nonc: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def noncentral_f(self, dfnum: Reals, dfden: Reals, nonc: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_f(self, dfnum: Reals, dfden: Reals, nonc: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_t(self, df: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Student's t with centre 0 and scale 1. See `StudentT`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0. Infinity gives the normal.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_t(self, df: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def standard_t(self, df: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_t(self, df: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Cauchy with median 0 and quartiles -1 and 1. See `Cauchy`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def laplace(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Laplace, the double exponential. See `Laplace`.

        Parameters
        ----------
        loc : float or array_like
            The centre.
        scale : float or array_like
            The mean distance from the centre, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def laplace(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def laplace(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def laplace(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def logistic(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Logistic: the log-odds of a uniform, scaled and shifted. See `Logistic`.

        Parameters
        ----------
        loc : float or array_like
            The centre.
        scale : float or array_like
            At least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def logistic(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def logistic(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def logistic(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def gumbel(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Gumbel, the limit law of maxima. See `Gumbel`.

        Parameters
        ----------
        loc : float or array_like
            The mode.
        scale : float or array_like
            At least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def gumbel(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def gumbel(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def gumbel(self, loc: Reals = ..., scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def weibull(self, a: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Weibull with scale 1. See `Weibull`.

        Parameters
        ----------
        a : float or array_like
            The shape, at least 0. A shape of 0 gives 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def weibull(self, a: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def weibull(self, a: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def weibull(self, a: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def pareto(self, a: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Pareto of the second kind, which starts at 0. See `Lomax`.

        Parameters
        ----------
        a : float or array_like
            Above 0. The chance of exceeding x is ``(1 + x) ** -a``.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def pareto(self, a: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def pareto(self, a: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def pareto(self, a: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def power(self, a: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """The density ``a * x**(a - 1)`` on [0, 1]. See `Power`.

        Parameters
        ----------
        a : float or array_like
            The shape, above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def power(self, a: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def power(self, a: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def power(self, a: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def rayleigh(self, scale: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Rayleigh: the length of a centred normal vector in the plane. See `Rayleigh`.

        Parameters
        ----------
        scale : float or array_like
            The mode, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def rayleigh(self, scale: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def rayleigh(self, scale: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def rayleigh(self, scale: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def triangular(self, left: Real, mode: Real, right: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """A density that rises in a straight line, and falls in another. See `Triangular`.

        Parameters
        ----------
        left, mode, right : float or array_like
            The lower end, the peak and the upper end, in that order. The ends must differ.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def triangular(self, left: Reals, mode: Reals, right: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def triangular(self, left: Reals, mode: Reals, right: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def triangular(self, left: Reals, mode: Reals, right: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def vonmises(self, mu: Real, kappa: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Von Mises angles in [-pi, pi]. See `VonMises`.

        Parameters
        ----------
        mu : float or array_like
            The mean direction, in radians.
        kappa : float or array_like
            The concentration, at least 0. Zero gives the uniform law.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def vonmises(self, mu: Reals, kappa: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def vonmises(self, mu: Reals, kappa: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def vonmises(self, mu: Reals, kappa: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def wald(self, mean: Real, scale: Real, size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Wald, the inverse Gaussian. See `Wald`.

        Parameters
        ----------
        mean : float or array_like
            Above 0.
        scale : float or array_like
            Above 0. The variance is ``mean**3 / scale``.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def wald(self, mean: Reals, scale: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def wald(self, mean: Reals, scale: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def wald(self, mean: Reals, scale: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def binomial(self, n: Integer, p: Real, size: None = ..., *, out: None = ...) -> int:
        """Successes in independent trials. See `Binomial`.

        Parameters
        ----------
        n : int or array_like
            The number of trials, at least 0.
        p : float or array_like
            The chance of success, in [0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def binomial(self, n: Integers, p: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def negative_binomial(self, n: Real, p: Real, size: None = ..., *, out: None = ...) -> int:
        """Failures before the `n`-th success. See `NegativeBinomial`.

        Parameters
        ----------
        n : float or array_like
            Above 0. It need not be whole.
        p : float or array_like
            The chance of success, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def negative_binomial(self, n: Reals, p: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def poisson(self, lam: Real = ..., size: None = ..., *, out: None = ...) -> int:
        """Poisson counts. See `Poisson`.

        Parameters
        ----------
        lam : float or array_like
            The mean, from 0 to about 9.2e18.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def poisson(self, lam: Reals = ..., size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def geometric(self, p: Real, size: None = ..., *, out: None = ...) -> int:
        """Trials up to and including the first success. See `Geometric`.

        Parameters
        ----------
        p : float or array_like
            The chance of success, in (0, 1].
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def geometric(self, p: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def logseries(self, p: Real, size: None = ..., *, out: None = ...) -> int:
        """Counts from 1, with probabilities in proportion to ``p**k / k``. See `Logarithmic`.

        Parameters
        ----------
        p : float or array_like
            In [0, 1).
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def logseries(self, p: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def zipf(self, a: Real, size: None = ..., *, out: None = ...) -> int:
        """Counts from 1, with probabilities in proportion to ``k**-a``. See `Zipf`.

        Parameters
        ----------
        a : float or array_like
            Above 1. The law is cut at the largest int64.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def zipf(self, a: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...
    def bytes(self, length: SupportsIndex) -> builtins.bytes:
        """Random bytes. They are not fit for cryptography.

        Parameters
        ----------
        length : int
            How many.

        Returns
        -------
        bytes
            Each is uniform on 0 to 255.
        """

class GeneratorLaws:
    @overload
    def random(self, size: None = ..., dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Uniform on [0, 1), with 53 random bits, or 24 in float32.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def random(self, size: Size = ..., dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def random(self, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def random(self, size: Size, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_normal(self, size: None = ..., dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Normal with mean 0 and standard deviation 1.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_normal(self, size: Size = ..., dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_normal(self, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_normal(self, size: Size, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: _Float32 | _Float64 | None = ..., method: Literal["zig", "inv"] = ..., out: None = ...) -> float:
        """Exponential with mean 1.

        Parameters
        ----------
        method : {"zig", "inv"}
            The ziggurat, or inversion of one uniform for each value.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_exponential(self, size: Size = ..., dtype: _Float64 | None = ..., method: Literal["zig", "inv"] = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_exponential(self, size: Size = ..., *, dtype: _Float32, method: Literal["zig", "inv"] = ..., out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_exponential(self, size: Size, dtype: _Float32, method: Literal["zig", "inv"] = ..., out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_gamma(self, shape: Real, size: None = ..., dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Gamma with scale 1. See `Gamma`.

        Parameters
        ----------
        shape : float or array_like
            At least 0. It is also the mean.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_gamma(self, shape: Reals, size: Size = ..., dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_gamma(self, shape: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_gamma(self, shape: Reals, size: Size, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def uniform(self, low: Real = ..., high: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Uniform on [low, high). See `Uniform`.

        Parameters
        ----------
        low, high : float or array_like
            The ends, with ``low <= high``. Their difference must be finite.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def uniform(self, low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def uniform(self, low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def uniform(self, low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def truncated_normal(self, loc: Real = ..., scale: Real = ..., low: Real = ..., high: Real = ..., size: None = ..., *, dtype: _Float32 | _Float64 | None = ..., out: None = ...) -> float:
        """Normal restricted to [low, high]. See `TruncatedNormal`.

        Parameters
        ----------
        loc, scale : float or array_like
            The mean and the standard deviation before truncation. A scale of 0 gives `loc`.
        low, high : float or array_like
            The bounds in data units, with ``low < high``. They may be infinite.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def truncated_normal(self, loc: Reals = ..., scale: Reals = ..., low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array: ...
    @overload
    def truncated_normal(self, loc: Reals = ..., scale: Reals = ..., low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def truncated_normal(self, loc: Reals = ..., scale: Reals = ..., low: Reals = ..., high: Reals = ..., size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def hypergeometric(self, ngood: Integer, nbad: Integer, nsample: Integer, size: None = ..., *, out: None = ...) -> int:
        """Good items in a sample without replacement. See `Hypergeometric`.

        Parameters
        ----------
        ngood, nbad : int or array_like
            The good and the bad items in the population, each from 0 to below 10**9.
        nsample : int or array_like
            The items drawn, from 0 to all of them.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def hypergeometric(self, ngood: Integers, nbad: Integers, nsample: Integers, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]: ...

class GeneratorVectors:
    @overload
    def multivariate_normal(self, mean: Reals, cov: Reals, size: Size = ..., check_valid: Literal["warn", "raise", "ignore"] = ..., tol: float = ..., *, method: Literal["svd", "eigh", "cholesky"] = ..., dtype: None = ..., out: _Array) -> _Array:
        """Normal vectors. `MultivariateNormal` factors the covariance once for many calls.

        Parameters
        ----------
        mean : array_like, shape (d,)
            The centre.
        cov : array_like, shape (d, d)
            The covariance: symmetric and positive semi-definite.
        check_valid : {"warn", "raise", "ignore"}
            What to do about a covariance that is further than `tol` from being so.
        tol : float
            See `check_valid`.
        method : {"svd", "eigh", "cholesky"}
            How to factor the covariance. The last is quickest, and needs a definite one. The
            first takes it too, for a matrix of up to 32 rows that is far from singular.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
    @overload
    def multivariate_normal(self, mean: Reals, cov: Reals, size: Size = ..., check_valid: Literal["warn", "raise", "ignore"] = ..., tol: float = ..., *, method: Literal["svd", "eigh", "cholesky"] = ..., dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def multivariate_normal(self, mean: Reals, cov: Reals, size: Size = ..., check_valid: Literal["warn", "raise", "ignore"] = ..., tol: float = ..., *, method: Literal["svd", "eigh", "cholesky"] = ..., dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def dirichlet(self, alpha: Reals, size: Size = ..., *, dtype: None = ..., out: _Array) -> _Array:
        """Shares that sum to 1. See `Dirichlet`.

        Parameters
        ----------
        alpha : array_like, shape (d,)
            The concentrations, at least 0. The mean shares are in proportion to them.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
    @overload
    def dirichlet(self, alpha: Reals, size: Size = ..., *, dtype: _Float64 | None = ..., out: NDArray[np.float64] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def dirichlet(self, alpha: Reals, size: Size = ..., *, dtype: _Float32, out: NDArray[np.float32] | None = ...) -> NDArray[np.float32]: ...
    def multinomial(self, n: Integers, pvals: Reals, size: Size = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]:
        """How many of `n` independent trials fall in each category. See `Multinomial`.

        Parameters
        ----------
        n : int or array_like
            The number of trials, at least 0.
        pvals : array_like, shape (..., d)
            The categories' probabilities. The last takes whatever the others leave.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
    def multivariate_hypergeometric(self, colors: Integers, nsample: Integer, size: Size = ..., method: Literal["marginals", "count"] = ..., *, out: NDArray[np.int64] | None = ...) -> NDArray[np.int64]:
        """Counts of each colour in a sample without replacement. See `MultivariateHypergeometric`.

        Parameters
        ----------
        colors : array_like of ints, shape (d,)
            The items of each colour in the population.
        nsample : int
            The items drawn, from 0 to all of them.
        method : {"marginals", "count"}
            Both run one algorithm. As in NumPy, the first takes fewer than 10**9 items.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """

class GeneratorPopulation:
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, endpoint: bool = ..., out: None = ...) -> np.int64:
        """Uniform integers in [low, high), or in [0, low) if `high` is not given.

        Parameters
        ----------
        low, high : int or array_like
            The bounds. The range must not be empty, and must fit in `dtype`.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the bounds broadcast.
        dtype : dtype, default int64
            Any integer type, or bool.
        endpoint : bool, default False
            Whether the upper bound is included.
        out : ndarray, optional
            A writable, contiguous array of the result's shape and type, to fill and return.

        Returns
        -------
        scalar or ndarray
            One scalar of `dtype` if there is no `size`, `out` or array of bounds.
        """
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[bool], endpoint: bool = ..., out: None = ...) -> bool: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: type[bool], endpoint: bool = ..., *, out: None = ...) -> bool: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[int], endpoint: bool = ..., out: None = ...) -> int: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: type[int], endpoint: bool = ..., *, out: None = ...) -> int: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[_Whole] | np.dtype[_Whole], endpoint: bool = ..., out: None = ...) -> _Whole: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: type[_Whole] | np.dtype[_Whole], endpoint: bool = ..., *, out: None = ...) -> _Whole: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Bool, endpoint: bool = ..., out: None = ...) -> np.bool: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Bool, endpoint: bool = ..., *, out: None = ...) -> np.bool: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int8, endpoint: bool = ..., out: None = ...) -> np.int8: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Int8, endpoint: bool = ..., *, out: None = ...) -> np.int8: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int16, endpoint: bool = ..., out: None = ...) -> np.int16: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Int16, endpoint: bool = ..., *, out: None = ...) -> np.int16: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int32, endpoint: bool = ..., out: None = ...) -> np.int32: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Int32, endpoint: bool = ..., *, out: None = ...) -> np.int32: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int64, endpoint: bool = ..., out: None = ...) -> np.int64: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Int64, endpoint: bool = ..., *, out: None = ...) -> np.int64: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint8, endpoint: bool = ..., out: None = ...) -> np.uint8: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Uint8, endpoint: bool = ..., *, out: None = ...) -> np.uint8: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint16, endpoint: bool = ..., out: None = ...) -> np.uint16: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Uint16, endpoint: bool = ..., *, out: None = ...) -> np.uint16: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint32, endpoint: bool = ..., out: None = ...) -> np.uint32: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Uint32, endpoint: bool = ..., *, out: None = ...) -> np.uint32: ...
    @overload
    def integers(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint64, endpoint: bool = ..., out: None = ...) -> np.uint64: ...
    @overload
    def integers(self, low: Integer, high: Integer | None, size: None, dtype: _Uint64, endpoint: bool = ..., *, out: None = ...) -> np.uint64: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[bool], endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: type[bool], endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[int], endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: type[int], endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[_Whole] | np.dtype[_Whole], endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[_Whole]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: type[_Whole] | np.dtype[_Whole], endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[_Whole]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Bool, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Bool, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int8, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Int8, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int16, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Int16, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int32, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Int32, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int64, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Int64, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint8, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint8, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint16, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint16, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint32, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint32, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint64, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint64, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def integers(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: DTypeLike, endpoint: bool = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def integers(self, low: Integers, high: Integers | None, size: Size, dtype: DTypeLike, endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def choice(self, a: Integer, size: None = ..., replace: bool = ..., p: Reals | None = ..., axis: int = ..., shuffle: bool = ...) -> int:
        """A random sample from a population.

        Parameters
        ----------
        a : int or array_like
            The population. A number stands for ``range(a)``, and may be huge if there is no `p`.
        size : int or tuple of ints, optional
            The shape of the sample. By default there is one item.
        replace : bool, default True
            Whether an item may be drawn again.
        p : array_like, optional
            A probability for each item. They must sum to 1. By default they are equal.
        axis : int, default 0
            The axis of `a` along which the items lie.
        shuffle : bool
            Has no effect: the items always come in the order drawn.

        Returns
        -------
        item or ndarray
            An array in which `size` takes the place of the axis; without `size`, one item.
        """
    @overload
    def choice(self, a: Integer, size: _Shape, replace: bool = ..., p: Reals | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[Any], size: None = ..., replace: bool = ..., p: Reals | None = ..., axis: int = ..., shuffle: bool = ...) -> Any: ...
    @overload
    def choice(self, a: NDArray[_Item], size: _Shape, replace: bool = ..., p: Reals | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[_Item]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[Any], size: _Shape, replace: bool = ..., p: Reals | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[Any]: ...
    def shuffle(self, x: NDArray[Any] | MutableSequence[Any], axis: int = ...) -> None:
        """Put items in a random order, in place.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle.
        axis : int, default 0
            The axis of an array whose slices move, each as a whole.

        Returns
        -------
        None
            `permutation` returns a copy instead.
        """
    @overload
    def permutation(self, x: Integer, axis: int = ...) -> NDArray[np.int64]:
        """Items in a random order, as a new array.

        Parameters
        ----------
        x : int or array_like
            The items. A number stands for ``range(x)``.
        axis : int, default 0
            The axis whose slices move, each as a whole.

        Returns
        -------
        ndarray
            Of the shape of `x`, which is left as it was.
        """
    @overload
    def permutation(self, x: NDArray[_Item], axis: int = ...) -> NDArray[_Item]: ...
    @overload
    def permutation(self, x: ArrayLike, axis: int = ...) -> NDArray[Any]: ...
    @overload
    def permuted(self, x: NDArray[_Item], *, axis: int | None = ..., out: None = ...) -> NDArray[_Item]:
        """Shuffle each line of an array by itself.

        Parameters
        ----------
        x : array_like
            The items.
        axis : int, optional
            The axis along which the lines run. By default all the items are shuffled together.
        out : ndarray, optional
            Where to put the result. It may be `x` itself.

        Returns
        -------
        ndarray
            `out`, or a new array of the shape of `x`.
        """
    @overload
    def permuted(self, x: ArrayLike, *, axis: int | None = ..., out: _Array) -> _Array: ...
    @overload
    def permuted(self, x: ArrayLike, *, axis: int | None = ..., out: NDArray[Any] | None = ...) -> NDArray[Any]: ...

class LegacyMethods:
    @overload
    def random_sample(self, size: None = ...) -> float:
        """Uniform on [0, 1), with 53 random bits.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def random_sample(self, size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def random(self, size: None = ...) -> float:
        """The same as `random_sample`.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def random(self, size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def rand(self) -> float:
        """Uniform on [0, 1), with the shape as separate arguments.

        Parameters
        ----------
        *args : int
            The length of each axis.

        Returns
        -------
        float or ndarray
            One float if no length is given.
        """
    @overload
    def rand(self, length: SupportsIndex, /, *lengths: SupportsIndex) -> NDArray[np.float64]: ...
    @overload
    def randn(self) -> float:
        """Standard normal, with the shape as separate arguments.

        Parameters
        ----------
        *args : int
            The length of each axis.

        Returns
        -------
        float or ndarray
            One float if no length is given.
        """
    @overload
    def randn(self, length: SupportsIndex, /, *lengths: SupportsIndex) -> NDArray[np.float64]: ...
    @overload
    def standard_normal(self, size: None = ...) -> float:
        """Normal with mean 0 and standard deviation 1.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_normal(self, size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_exponential(self, size: None = ...) -> float:
        """Exponential with mean 1.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_exponential(self, size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_gamma(self, shape: Real, size: None = ...) -> float:
        """Gamma with scale 1.

        Parameters
        ----------
        shape : float or array_like
            At least 0. It is also the mean.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def standard_gamma(self, shape: Reals, size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def uniform(self, low: Real = ..., high: Real = ..., size: None = ...) -> float:
        """Uniform between `low`, which may be drawn, and `high`, which is not.

        Parameters
        ----------
        low, high : float or array_like
            The ends, in either order. Their difference must be finite.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        float or ndarray
            One float if there is no `size`, `out` or array parameter.
        """
    @overload
    def uniform(self, low: Reals = ..., high: Reals = ..., size: Size = ...) -> NDArray[np.float64]: ...
    @overload
    def hypergeometric(self, ngood: Integer, nbad: Integer, nsample: Integer, size: None = ...) -> int:
        """Good items in a sample without replacement.

        Parameters
        ----------
        ngood, nbad : int or array_like
            The good and the bad items in the population, at least 0.
        nsample : int or array_like
            The items drawn, from 1 to all of them.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def hypergeometric(self, ngood: Integers, nbad: Integers, nsample: Integers, size: Size = ...) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ...) -> int:
        """Uniform integers in [low, high), or in [0, low) if `high` is not given.

        Parameters
        ----------
        low, high : int or array_like
            The bounds. The range must not be empty, and must fit in `dtype`.
        dtype : dtype, default int
            Any integer type, or bool.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        scalar or ndarray
            Of type `dtype`.
        """
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[bool]) -> bool: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: type[bool]) -> bool: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[int]) -> int: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: type[int]) -> int: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: type[_Whole] | np.dtype[_Whole]) -> _Whole: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: type[_Whole] | np.dtype[_Whole]) -> _Whole: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Bool) -> np.bool: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Bool) -> np.bool: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int8) -> np.int8: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Int8) -> np.int8: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int16) -> np.int16: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Int16) -> np.int16: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int32) -> np.int32: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Int32) -> np.int32: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Int64) -> np.int64: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Int64) -> np.int64: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint8) -> np.uint8: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Uint8) -> np.uint8: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint16) -> np.uint16: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Uint16) -> np.uint16: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint32) -> np.uint32: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Uint32) -> np.uint32: ...
    @overload
    def randint(self, low: Integer, high: Integer | None = ..., size: None = ..., *, dtype: _Uint64) -> np.uint64: ...
    @overload
    def randint(self, low: Integer, high: Integer | None, size: None, dtype: _Uint64) -> np.uint64: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ...) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[bool]) -> NDArray[np.bool]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: type[bool]) -> NDArray[np.bool]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[int]) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: type[int]) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: type[_Whole] | np.dtype[_Whole]) -> NDArray[_Whole]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: type[_Whole] | np.dtype[_Whole]) -> NDArray[_Whole]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Bool) -> NDArray[np.bool]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Bool) -> NDArray[np.bool]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int8) -> NDArray[np.int8]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Int8) -> NDArray[np.int8]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int16) -> NDArray[np.int16]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Int16) -> NDArray[np.int16]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int32) -> NDArray[np.int32]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Int32) -> NDArray[np.int32]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Int64) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Int64) -> NDArray[np.int64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint8) -> NDArray[np.uint8]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint8) -> NDArray[np.uint8]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint16) -> NDArray[np.uint16]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint16) -> NDArray[np.uint16]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint32) -> NDArray[np.uint32]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint32) -> NDArray[np.uint32]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: _Uint64) -> NDArray[np.uint64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: _Uint64) -> NDArray[np.uint64]: ...
    @overload
    def randint(self, low: Integers, high: Integers | None = ..., size: Size = ..., *, dtype: DTypeLike) -> Any: ...
    @overload
    def randint(self, low: Integers, high: Integers | None, size: Size, dtype: DTypeLike) -> Any: ...
    @overload
    def random_integers(self, low: Integer, high: Integer | None = ..., size: None = ...) -> int:
        """Uniform integers in [low, high], or in [1, low]. Deprecated, as in NumPy.

        Parameters
        ----------
        low, high : int
            The bounds, both included.
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def random_integers(self, low: Integers, high: Integers | None = ..., size: Size = ...) -> NDArray[np.int64]: ...
    @overload
    def tomaxint(self, size: None = ...) -> int:
        """Uniform integers from 0 to the largest int64.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, the shape to which the parameters broadcast.

        Returns
        -------
        int or ndarray of int64
            One int if there is no `size`, `out` or array parameter.
        """
    @overload
    def tomaxint(self, size: Size = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: Integer, size: None = ..., replace: bool = ..., p: Reals | None = ...) -> int:
        """A random sample from a population.

        Parameters
        ----------
        a : int or 1-D array_like
            The population. A number stands for ``range(a)``.
        size : int or tuple of ints, optional
            The shape of the sample. By default there is one item.
        replace : bool, default True
            Whether an item may be drawn again.
        p : array_like, optional
            A probability for each item. They must sum to 1. By default they are equal.

        Returns
        -------
        item or ndarray
            The items, in the order drawn.
        """
    @overload
    def choice(self, a: Integer, size: _Shape, replace: bool = ..., p: Reals | None = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[Any], size: None = ..., replace: bool = ..., p: Reals | None = ...) -> Any: ...
    @overload
    def choice(self, a: NDArray[_Item], size: _Shape, replace: bool = ..., p: Reals | None = ...) -> NDArray[_Item]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[Any], size: _Shape, replace: bool = ..., p: Reals | None = ...) -> NDArray[Any]: ...
    def shuffle(self, x: NDArray[Any] | MutableSequence[Any]) -> None:
        """Put items in a random order, in place.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle. The rows of an array move, each as a whole.

        Returns
        -------
        None
            `permutation` returns a copy instead.
        """
    @overload
    def permutation(self, x: Integer) -> NDArray[np.int64]:
        """Items in a random order, as a new array.

        Parameters
        ----------
        x : int or array_like
            The items, along the first axis. A number stands for ``range(x)``.

        Returns
        -------
        ndarray
            Of the shape of `x`, which is left as it was.
        """
    @overload
    def permutation(self, x: NDArray[_Item]) -> NDArray[_Item]: ...
    @overload
    def permutation(self, x: ArrayLike) -> NDArray[Any]: ...
    def multivariate_normal(self, mean: Reals, cov: Reals, size: Size = ..., check_valid: Literal["warn", "raise", "ignore"] = ..., tol: float = ...) -> NDArray[np.float64]:
        """Normal vectors.

        Parameters
        ----------
        mean : array_like, shape (d,)
            The centre.
        cov : array_like, shape (d, d)
            The covariance: symmetric and positive semi-definite.
        check_valid : {"warn", "raise", "ignore"}
            What to do about a covariance that is further than `tol` from being so.
        tol : float
            See `check_valid`.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
    def dirichlet(self, alpha: Reals, size: Size = ...) -> NDArray[np.float64]:
        """Shares that sum to 1.

        Parameters
        ----------
        alpha : array_like, shape (d,)
            The concentrations, above 0.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
    def multinomial(self, n: Integers, pvals: Reals, size: Size = ...) -> NDArray[np.int64]:
        """How many of `n` independent trials fall in each category.

        Parameters
        ----------
        n : int
            The number of trials, at least 0. A float is cut to a whole number.
        pvals : array_like, shape (d,)
            The categories' probabilities. The last takes whatever the others leave.
        size : int or tuple of ints, optional
            The shape of the result, less the last axis, along which each vector runs.

        Returns
        -------
        ndarray
            One vector, or one for each place in `size`.
        """
