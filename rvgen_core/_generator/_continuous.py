"""The generator's methods for continuous laws."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._config import FAMILIES
from rvgen_core._generator._base import Base

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike, DType, Out, Size

# Bound once: a single draw takes little longer than these look-ups would.
_beta = FAMILIES["beta"].draw
_cauchy = FAMILIES["cauchy"].draw
_chisquare = FAMILIES["chisquare"].draw
_exponential = FAMILIES["exponential"].draw
_exponential_by_inversion = FAMILIES["exponential/inversion"].draw
_f = FAMILIES["f"].draw
_gamma = FAMILIES["gamma"].draw
_gumbel = FAMILIES["gumbel"].draw
_laplace = FAMILIES["laplace"].draw
_logistic = FAMILIES["logistic"].draw
_lognormal = FAMILIES["lognormal"].draw
_lomax = FAMILIES["lomax"].draw
_noncentral_chisquare = FAMILIES["noncentral_chisquare"].draw
_noncentral_f = FAMILIES["noncentral_f"].draw
_normal = FAMILIES["normal"].draw
_power = FAMILIES["power"].draw
_random = FAMILIES["random"].draw
_rayleigh = FAMILIES["rayleigh"].draw
_student_t = FAMILIES["student_t"].draw
_triangular = FAMILIES["triangular"].draw
_truncated_normal = FAMILIES["truncated_normal"].draw
_uniform = FAMILIES["uniform"].draw
_vonmises = FAMILIES["vonmises"].draw
_wald = FAMILIES["wald"].draw
_weibull = FAMILIES["weibull"].draw


class ContinuousMethods(Base):
    def random(self, size: Size = None, dtype: DType = np.float64, out: Out = None) -> Any:
        """Uniform on [0, 1), with 53 random bits, or 24 in float32.

        Examples
        --------
        >>> rv.default_rng(1).random(3, dtype=np.float32).dtype
        dtype('float32')
        """
        return _random(self._stream, size, dtype, out)

    def standard_normal(self, size: Size = None, dtype: DType = np.float64, out: Out = None) -> Any:
        """Normal with mean 0 and standard deviation 1.

        Examples
        --------
        >>> rv.default_rng(1).standard_normal(3, dtype=np.float32).dtype
        dtype('float32')
        """
        return _normal(self._stream, size, dtype, out, 0.0, 1.0)

    def standard_exponential(
        self, size: Size = None, dtype: DType = np.float64, method: str = "zig", out: Out = None
    ) -> Any:
        """Exponential with mean 1: by the ziggurat for ``method="zig"``, else by inversion.

        Examples
        --------
        >>> rv.default_rng(1).standard_exponential(3, dtype=np.float32).dtype
        dtype('float32')
        """
        draw = _exponential if method == "zig" else _exponential_by_inversion
        return draw(self._stream, size, dtype, out, 1.0, 0.0)

    def standard_gamma(
        self, shape: ArrayLike, size: Size = None, dtype: DType = np.float64, out: Out = None
    ) -> Any:
        """Gamma with scale 1. See `Gamma`.

        Examples
        --------
        >>> rv.default_rng(1).standard_gamma(2.5, 3, dtype=np.float32).dtype
        dtype('float32')
        """
        return _gamma(self._stream, size, dtype, out, shape, 1.0)

    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Uniform on [low, high). See `Uniform`.

        Examples
        --------
        >>> rv.default_rng(1).uniform(-1, 1, size=3).shape
        (3,)
        """
        return _uniform(self._stream, size, dtype, out, low, high)

    def normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Normal with mean `loc` and standard deviation `scale`. See `Normal`.

        Examples
        --------
        >>> rv.default_rng(1).normal(170, 7, size=3).shape
        (3,)
        """
        return _normal(self._stream, size, dtype, out, loc, scale)

    def truncated_normal(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        low: ArrayLike = -np.inf,
        high: ArrayLike = np.inf,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Normal restricted to [low, high], in data units. See `TruncatedNormal`.

        Examples
        --------
        >>> rv.default_rng(1).truncated_normal(0, 1, 38, np.inf, size=3).shape
        (3,)
        """
        return _truncated_normal(self._stream, size, dtype, out, loc, scale, low, high)

    def lognormal(
        self,
        mean: ArrayLike = 0.0,
        sigma: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """The exponential of a normal with this mean and standard deviation. See `LogNormal`.

        Examples
        --------
        >>> rv.default_rng(1).lognormal(0, 0.5, size=3).shape
        (3,)
        """
        return _lognormal(self._stream, size, dtype, out, mean, sigma)

    def exponential(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Exponential with mean `scale`. See `Exponential`.

        Examples
        --------
        >>> rv.default_rng(1).exponential(2, size=3).shape
        (3,)
        """
        return _exponential(self._stream, size, dtype, out, scale, 0.0)

    def gamma(
        self,
        shape: ArrayLike,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Gamma with mean ``shape * scale``. See `Gamma`.

        Examples
        --------
        >>> rv.default_rng(1).gamma(2.5, 2, size=3).shape
        (3,)
        """
        return _gamma(self._stream, size, dtype, out, shape, scale)

    def beta(
        self, a: ArrayLike, b: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Beta on [0, 1]. See `Beta`.

        Examples
        --------
        >>> rv.default_rng(1).beta(5, 3, size=3).shape
        (3,)
        """
        return _beta(self._stream, size, dtype, out, a, b)

    def chisquare(
        self, df: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Chi-square with `df` degrees of freedom. See `ChiSquare`.

        Examples
        --------
        >>> rv.default_rng(1).chisquare(4, size=3).shape
        (3,)
        """
        return _chisquare(self._stream, size, dtype, out, df)

    def noncentral_chisquare(
        self,
        df: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Chi-square with noncentrality `nonc`. See `NoncentralChiSquare`.

        Examples
        --------
        >>> rv.default_rng(1).noncentral_chisquare(4, 2, size=3).shape
        (3,)
        """
        return _noncentral_chisquare(self._stream, size, dtype, out, df, nonc)

    def f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Snedecor's F. See `F`.

        Examples
        --------
        >>> rv.default_rng(1).f(2, 4, size=3).shape
        (3,)
        """
        return _f(self._stream, size, dtype, out, dfnum, dfden)

    def noncentral_f(
        self,
        dfnum: ArrayLike,
        dfden: ArrayLike,
        nonc: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """F with noncentrality `nonc` in its numerator. See `NoncentralF`.

        Examples
        --------
        >>> rv.default_rng(1).noncentral_f(2, 4, 1, size=3).shape
        (3,)
        """
        return _noncentral_f(self._stream, size, dtype, out, dfnum, dfden, nonc)

    def standard_t(
        self, df: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Student's t with `df` degrees of freedom. See `StudentT`.

        Examples
        --------
        >>> rv.default_rng(1).standard_t(5, size=3).shape
        (3,)
        """
        return _student_t(self._stream, size, dtype, out, df, 0.0, 1.0)

    def standard_cauchy(self, size: Size = None, *, dtype: DType = None, out: Out = None) -> Any:
        """Cauchy with median 0 and scale 1. See `Cauchy`.

        Examples
        --------
        >>> rv.default_rng(1).standard_cauchy(size=3).shape
        (3,)
        """
        return _cauchy(self._stream, size, dtype, out, 0.0, 1.0)

    def laplace(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Laplace, the double exponential. See `Laplace`.

        Examples
        --------
        >>> rv.default_rng(1).laplace(0, 2, size=3).shape
        (3,)
        """
        return _laplace(self._stream, size, dtype, out, loc, scale)

    def logistic(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Logistic. See `Logistic`.

        Examples
        --------
        >>> rv.default_rng(1).logistic(0, 2, size=3).shape
        (3,)
        """
        return _logistic(self._stream, size, dtype, out, loc, scale)

    def gumbel(
        self,
        loc: ArrayLike = 0.0,
        scale: ArrayLike = 1.0,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Gumbel, the limit law of maxima. See `Gumbel`.

        Examples
        --------
        >>> rv.default_rng(1).gumbel(0, 2, size=3).shape
        (3,)
        """
        return _gumbel(self._stream, size, dtype, out, loc, scale)

    def weibull(
        self, a: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Weibull with shape `a` and scale 1. See `Weibull`.

        Examples
        --------
        >>> rv.default_rng(1).weibull(1.5, size=3).shape
        (3,)
        """
        return _weibull(self._stream, size, dtype, out, a, 1.0)

    def pareto(
        self, a: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Pareto of the second kind, which starts at 0. See `Lomax`.

        Examples
        --------
        >>> rv.default_rng(1).pareto(3, size=3).shape
        (3,)
        """
        return _lomax(self._stream, size, dtype, out, a, 1.0)

    def power(
        self, a: ArrayLike, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """The density ``a * x**(a - 1)`` on [0, 1]. See `Power`.

        Examples
        --------
        >>> rv.default_rng(1).power(3, size=3).shape
        (3,)
        """
        return _power(self._stream, size, dtype, out, a)

    def rayleigh(
        self, scale: ArrayLike = 1.0, size: Size = None, *, dtype: DType = None, out: Out = None
    ) -> Any:
        """Rayleigh with mode `scale`. See `Rayleigh`.

        Examples
        --------
        >>> rv.default_rng(1).rayleigh(2, size=3).shape
        (3,)
        """
        return _rayleigh(self._stream, size, dtype, out, scale)

    def triangular(
        self,
        left: ArrayLike,
        mode: ArrayLike,
        right: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Triangular on [left, right]. See `Triangular`.

        Examples
        --------
        >>> rv.default_rng(1).triangular(0, 1, 4, size=3).shape
        (3,)
        """
        return _triangular(self._stream, size, dtype, out, left, mode, right)

    def vonmises(
        self,
        mu: ArrayLike,
        kappa: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Von Mises angles in [-pi, pi]. See `VonMises`.

        Examples
        --------
        >>> rv.default_rng(1).vonmises(0, 4, size=3).shape
        (3,)
        """
        return _vonmises(self._stream, size, dtype, out, mu, kappa)

    def wald(
        self,
        mean: ArrayLike,
        scale: ArrayLike,
        size: Size = None,
        *,
        dtype: DType = None,
        out: Out = None,
    ) -> Any:
        """Wald, the inverse Gaussian. See `Wald`.

        Examples
        --------
        >>> rv.default_rng(1).wald(1, 3, size=3).shape
        (3,)
        """
        return _wald(self._stream, size, dtype, out, mean, scale)
