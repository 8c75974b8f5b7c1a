"""Normal and t vectors."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core import _checks, _covariance
from rvgen_core._blocks import pick
from rvgen_core._config import FAMILIES
from rvgen_core._generator import resolve
from rvgen_core._sampler import BuiltIn, Sampler, common_batch, only_if

if TYPE_CHECKING:
    from rvgen_core._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._typing import Array, ArrayLike, DType, Index, Out, Seed, Size


class Elliptical(BuiltIn):
    """A mean, and a matrix that is factored once."""

    _event_axes: ClassVar[dict[str, int]] = {"mean": 1, "cov": 2, "shape": 2}

    mean: Array
    method: str
    _root: Array

    def _set_up(self, mean: Any, name: str, given: Any, method: str, **more: Any) -> None:
        _checks.one_of("method", method, ("auto", *_covariance.METHODS))
        mean = _checks.has_last_axis("mean", _checks.finite_reals("mean", mean))
        matrix = _checks.reals(name, given)
        _covariance.check_square(name, matrix)
        if matrix.shape[-1] != mean.shape[-1]:
            raise ValueError(
                f"{name} must have a row for each of the {mean.shape[-1]} entries of mean, "
                f"got shape {matrix.shape}"
            )
        chosen = None if method == "auto" else method
        self._record(mean=mean, **{name: matrix}, **more, method=chosen)
        self._set(
            method=chosen or "cholesky",
            _root=_covariance.factor(name, matrix, chosen or "cholesky"),
            batch_shape=common_batch(
                mean.shape[:-1], matrix.shape[:-2], *map(np.shape, more.values())
            ),
            event_shape=mean.shape[-1:],
            dtype=np.dtype(np.float64),
        )

    def _take(self, index: Index) -> Sampler:
        """Without factoring again."""
        law = object.__new__(type(self))
        law._set(**vars(self))
        law._set(mean=pick(self.mean, index, 1), _root=pick(self._root, index, 2))
        law._set(batch_shape=index[0].shape)
        return law

    def _whiten(self, x: ArrayLike) -> tuple[Array, Array]:
        """The squared Mahalanobis distance, and the logarithm of the factor's determinant."""
        scales = np.linalg.norm(self._root, axis=-1)
        root = self._root / np.where(scales > 0, scales, 1)[..., None]
        if np.any(np.linalg.matrix_rank(root) < root.shape[-1]):
            raise ValueError("the law has no density, because its matrix is singular")
        offsets = (_checks.reals("x", x) - self.mean) / scales
        z = (np.linalg.inv(root) @ offsets[..., None])[..., 0]
        return (z * z).sum(axis=-1), np.linalg.slogdet(root)[1] + np.log(scales).sum(axis=-1)


class MultivariateNormal(Elliptical):
    """Normal vectors: ``mean + F z``, for standard normals z and a factor with ``F F' = cov``.

    The covariance is factored once, by way of its correlation matrix, so it may be singular and
    its variables may differ in scale by any amount.

    Parameters
    ----------
    mean : array_like, shape (..., d)
        Leading axes are a batch of laws.
    cov : array_like, shape (..., d, d)
        Symmetric and positive semi-definite, up to 1e-8 in the correlations.
    method : {"auto", "cholesky", "eigh", "svd"}
        The factorisation. The default is Cholesky's, with pivoting if `cov` is singular.

    Examples
    --------
    >>> x = rv.MultivariateNormal([0, 0], [[1, 0.9], [0.9, 1]]).sample(10**6, rng=1)
    >>> print(f"{np.corrcoef(x.T)[0, 1]:.2f}")
    0.90
    """

    cov: Array
    _plan: Plan | None

    def __init__(self, mean: ArrayLike, cov: ArrayLike, *, method: str = "auto") -> None:
        self._set_up(mean, "cov", cov, method)
        self._set(_plan=_covariance.fused_plan(self.mean, self._root))

    def draw(self, count: int, rng: Generator) -> Array:
        return self.sample(count, rng=rng)

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        stream = resolve(rng)._stream
        if self._plan is not None:
            return self._plan.draw(stream, size, dtype, out)
        return _covariance.normal_rows(self.mean, self._root, stream, size, dtype, out)

    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density, at points along the last axis."""
        squares, log_volume = self._whiten(x)
        return -0.5 * (squares + self.event_shape[0] * np.log(2 * np.pi)) - log_volume

    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points along the last axis."""
        return np.exp(self.logpdf(x))


class MultivariateT(Elliptical):
    """Student's t vectors: a normal vector times ``sqrt(df / chi-square)``, around `mean`.

    Parameters
    ----------
    mean : array_like, shape (..., d)
        The centre.
    shape : array_like, shape (..., d, d)
        As `MultivariateNormal`'s `cov`. The covariance is ``shape * df / (df - 2)``.
    df : array_like
        The degrees of freedom, > 0. Infinity gives the normal law.
    method : {"auto", "cholesky", "eigh", "svd"}
        The factorisation.

    Examples
    --------
    >>> x = rv.MultivariateT([0, 0], np.eye(2), df=10).sample(10**6, rng=1)
    >>> print(f"{x.var():.2f}")
    1.25
    """

    shape: Array
    df: Any

    def __init__(
        self, mean: ArrayLike, shape: ArrayLike, df: ArrayLike, *, method: str = "auto"
    ) -> None:
        df = _checks.reals("df", df)
        _checks.require("df", "> 0", df, df > 0)
        self._set_up(mean, "shape", shape, method, df=_checks.plain(df))

    def _take(self, index: Index) -> Sampler:
        law = super()._take(index)
        vars(law)["df"] = pick(self.df, index)
        return law

    def draw(self, count: int, rng: Generator) -> Array:
        x = _covariance.centred_normals(self._root, count, rng._stream)
        stretch = FAMILIES["t_stretch"].draw(rng._stream, count, None, None, self.df)
        with np.errstate(over="ignore"):
            x *= stretch[:, None]
        x += self.mean
        return x

    @only_if(lambda self: np.isfinite(self.df).all())
    def logpdf(self, x: ArrayLike) -> Any:
        """The logarithm of the density, at points along the last axis."""
        from scipy.special import betaln, gammaln

        (squares, log_volume), half = self._whiten(x), self.event_shape[0] / 2
        constant = gammaln(half) - betaln(self.df / 2, half) - half * np.log(np.pi * self.df)
        return constant - log_volume - (self.df / 2 + half) * np.log1p(squares / self.df)

    @only_if(lambda self: np.isfinite(self.df).all())
    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points along the last axis."""
        return np.exp(self.logpdf(x))
