"""The gamma law, and the laws that are made of gammas and normals."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core import _checks
from rvgen_core._laws._named import Continuous, InScipy, scale_or_rate

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike


class Gamma(Continuous):
    """Gamma: density proportional to x**(shape - 1) exp(-x / scale).

    Drawn by the rejection of Marsaglia and Tsang (2000). For a tiny shape much of the mass lies
    below the smallest float; those values are 0, and are not drawn again.

    Parameters
    ----------
    shape : array_like
        At least 0.
    scale : array_like
        At least 0. The default is 1.
    rate : array_like
        1 / scale. Give one of the two.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Gamma(4, rate=2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "gamma"
    _methods = ("table", "marsaglia-tsang")

    shape: Any
    scale: Any
    rate: Any

    def __init__(
        self,
        shape: ArrayLike,
        scale: ArrayLike | None = None,
        *,
        rate: ArrayLike | None = None,
        method: str = "auto",
    ) -> None:
        scale, rate, spelling = scale_or_rate(scale, rate)
        shape = _checks.plain(_checks.reals("shape", shape))
        self._set_up(method, {"shape": shape, **spelling}, shape=shape, scale=scale)
        self._set(rate=rate)

    def _in_scipy(self) -> InScipy:
        return "gamma", self.shape, 0, self.scale

    def _point(self) -> tuple[Any, Any]:
        return (self.shape == 0) | (self.scale == 0), 0.0


class InverseGamma(Continuous):
    """Inverse gamma: density proportional to x**(-shape - 1) exp(-scale / x).

    Drawn as scale / G for a standard gamma G. Values beyond the largest float are inf.

    Parameters
    ----------
    shape, scale : array_like
        Greater than 0.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.InverseGamma(5, 8).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.0
    """

    _family = "inverse_gamma"
    _methods = ("table", "marsaglia-tsang")

    shape: Any
    scale: Any

    def __init__(self, shape: ArrayLike, scale: ArrayLike = 1.0, *, method: str = "auto") -> None:
        self._set_up(method, shape=shape, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "invgamma", self.shape, 0, self.scale


class Beta(Continuous):
    """Beta: density proportional to x**(a - 1) (1 - x)**(b - 1) on [0, 1].

    The ratio of gammas is formed so that tiny shapes give no NaN. Rejection is Cheng's (1978),
    and inversion is Newton's method on the cdf; these two take shapes in [1e-6, 1e6].

    Parameters
    ----------
    a, b : array_like
        Greater than 0.
    method : {"auto", "table", "gamma-ratio", "rejection", "inversion"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.Beta(6, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    _family = "beta"
    _methods = ("table", "gamma-ratio", "rejection", "inversion")

    a: Any
    b: Any

    def __init__(self, a: ArrayLike, b: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, a=a, b=b)

    def _in_scipy(self) -> InScipy:
        return "beta", self.a, self.b


class ChiSquare(Continuous):
    """Chi-square: a gamma with shape df / 2 and scale 2.

    The degrees of freedom need not be whole.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0.
    method : {"auto", "table", "marsaglia-tsang"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.ChiSquare(4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    4.0
    """

    _family = "chisquare"
    _methods = ("table", "marsaglia-tsang")

    df: Any

    def __init__(self, df: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, df=df)

    def _in_scipy(self) -> InScipy:
        return "chi2", self.df


class StudentT(Continuous):
    """Student's t: loc + scale Z / sqrt(V / df), for a normal Z and a chi-square V.

    For a tiny `df` much of the mass lies beyond the largest float; those values are infinite.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0. Infinity gives the normal law.
    loc, scale : array_like
        The centre, and a scale > 0.
    method : {"auto", "table", "gamma-ratio"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.StudentT(5, loc=3).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    3.0
    """

    _family = "student_t"
    _methods = ("table", "gamma-ratio")

    df: Any
    loc: Any
    scale: Any

    def __init__(
        self, df: ArrayLike, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, df=df, loc=loc, scale=scale)

    def _in_scipy(self) -> InScipy:
        return "t", self.df, self.loc, self.scale


class F(Continuous):
    """Snedecor's F: the ratio of two chi-squares, each over its degrees of freedom.

    Tiny degrees of freedom give zeros and infinities in the right proportions, and no NaN.

    Parameters
    ----------
    dfnum, dfden : array_like
        Greater than 0.
    method : {"auto", "table", "gamma-ratio"}
        The algorithm. "table" is a ziggurat made for the law, which serves large fills.

    Examples
    --------
    >>> x = rv.F(4, 4).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    1.0
    """

    _family = "f"
    _methods = ("table", "gamma-ratio")

    dfnum: Any
    dfden: Any

    def __init__(self, dfnum: ArrayLike, dfden: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden)

    def _in_scipy(self) -> InScipy:
        return "f", self.dfnum, self.dfden


class NoncentralChiSquare(Continuous):
    """Noncentral chi-square: a sum of `df` squared normals whose squared means add up to `nonc`.

    Below one degree of freedom it is drawn as a Poisson mixture of chi-squares.

    Parameters
    ----------
    df : array_like
        Degrees of freedom, > 0.
    nonc : array_like
        At least 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NoncentralChiSquare(4, 2).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    6.0
    """

    _family = "noncentral_chisquare"
    _methods = ("mixture",)

    df: Any
    nonc: Any

    def __init__(self, df: ArrayLike, nonc: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(method, df=df, nonc=nonc)

    def _in_scipy(self) -> InScipy:
        return "ncx2", self.df, self.nonc


class NoncentralF(Continuous):
    """Noncentral F: an F whose numerator is a noncentral chi-square.

    The numerator is drawn as a Poisson mixture of chi-squares.

    Parameters
    ----------
    dfnum, dfden : array_like
        Greater than 0.
    nonc : array_like
        At least 0.
    method : {"auto", "mixture"}
        The algorithm.

    Examples
    --------
    >>> x = rv.NoncentralF(4, 10, 4).sample(10**6, rng=1)
    >>> print(f"{x.mean():.1f}")
    2.5
    """

    _family = "noncentral_f"
    _methods = ("mixture",)

    dfnum: Any
    dfden: Any
    nonc: Any

    def __init__(
        self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._set_up(method, dfnum=dfnum, dfden=dfden, nonc=nonc)

    def _in_scipy(self) -> InScipy:
        return "ncf", self.dfnum, self.dfden, self.nonc
