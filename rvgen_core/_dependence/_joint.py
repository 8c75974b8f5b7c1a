"""Vectors with given margins."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _covariance, _inputs
from rvgen_core._base._exports import public
from rvgen_core._compiled._registry import kernels
from rvgen_core._dependence._copula import Copula, unit_points
from rvgen_core._dependence._elliptical_copulas import GaussianCopula, correlation_matrix
from rvgen_core._dependence._quantiles import require_ppf, values_at
from rvgen_core._interface._coercion import as_sampler, is_law
from rvgen_core._interface._sampler import BuiltIn, Sampler, common_batch, draw_checked, take

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._base._typing import Array, ArrayLike, Index, Shape
    from rvgen_core._generator import Generator


def gaussian_with(rank_corr: Array) -> GaussianCopula:
    _covariance.factor("rank_corr", rank_corr, "cholesky")
    corr = np.where(
        abs(rank_corr) < 1, 2 * kernels.apply("sinpi", rank_corr / 6), np.sign(rank_corr)
    )
    try:
        return GaussianCopula(corr)
    except ValueError:
        raise ValueError(
            "no Gaussian copula has this rank_corr: the correlations that it would need, "
            "2 sin(pi rank_corr / 6), are not positive semi-definite. Their least eigenvalue is "
            f"{np.linalg.eigvalsh(corr).min():.3g}"
        ) from None


def in_order_of(names: list[Any], copula: Any, rank_corr: Any) -> tuple[Any, Any]:
    """With a labelled matrix put in the order of the marginals' names."""
    is_table = hasattr(rank_corr, "columns")
    labels = list(rank_corr.index) if is_table else getattr(copula, "_labels", [])
    if labels in ([], names, list(range(len(names)))):
        return copula, rank_corr
    if set(labels) != set(names):
        raise ValueError(
            f"the correlations must be labelled {names}, as marginals is, got {labels}"
        )
    if is_table:
        return copula, rank_corr.loc[names, names]
    order = [labels.index(name) for name in names]
    return type(copula)(**copula._arguments | {"corr": copula.corr[np.ix_(order, order)]}), None


@public
class Joint(BuiltIn):
    """Vectors with given margins, which are independent or tied by a copula.

    Coordinate k is the quantile of margin k at the copula's coordinate k, so every margin is exact.
    A discrete margin has ties, so the dependence that you give is that of the uniforms behind
    it, and the rank correlations of its values are usually weaker.

    Parameters
    ----------
    marginals : sequence or mapping of samplers or SciPy laws
        One for each coordinate, in order. With dependence, each needs a `ppf`. The names of a
        mapping are matched with the labels of a DataFrame of correlations.
    copula : Sampler, optional
        A law of vectors with uniform margins, such as `ClaytonCopula`.
    rank_corr : array_like, shape (..., d, d), optional
        Instead, Spearman's rank correlations. They are met through a Gaussian copula.

    Raises
    ------
    ValueError
        If no Gaussian copula has these rank correlations.

    Examples
    --------
    >>> law = rv.Joint([rv.Gamma(2), rv.Poisson(3)], rank_corr=[[1, 0.7], [0.7, 1]])
    >>> law.sample(10**6, rng=1).mean(axis=0).round(1).tolist()
    [2.0, 3.0]
    """

    marginals: tuple[Sampler, ...]
    copula: Sampler | None
    rank_corr: Array | None

    def __init__(
        self, marginals: Any, copula: Sampler | None = None, *, rank_corr: ArrayLike | None = None
    ) -> None:
        if copula is not None and rank_corr is not None:
            raise TypeError("give copula or rank_corr, not both")
        if is_law(marginals):
            raise TypeError(f"marginals must be a list of laws, got {marginals!r}")
        if isinstance(marginals, Mapping):
            copula, rank_corr = in_order_of(list(marginals), copula, rank_corr)
            marginals = marginals.values()
        laws = tuple(as_sampler(f"marginals[{k}]", law) for k, law in enumerate(marginals))
        _inputs.require("the number of marginals", ">= 1", len(laws), len(laws) >= 1)
        ranks = None if rank_corr is None else correlation_matrix("rank_corr", rank_corr)
        self._record(marginals=laws, copula=copula, rank_corr=ranks)
        if ranks is not None:
            copula = gaussian_with(ranks)
        elif copula is not None and not isinstance(copula, Sampler):
            raise TypeError(f"copula must be a sampler, got {copula!r}. A matrix is a rank_corr")
        if copula is not None and copula.event_shape != (len(laws),):
            raise ValueError(
                f"{'copula' if ranks is None else 'rank_corr'} must have the dimension "
                f"{len(laws)}, the number of marginals, got shape {copula.event_shape}"
            )
        for k, law in enumerate(laws):
            if law.event_shape or law.dtype.kind not in "biuf":
                raise TypeError(f"marginals[{k}] must draw single numbers, got {law!r}")
            if copula is not None:
                require_ppf(f"marginals[{k}]", law)
        counts = all(law.dtype.kind != "f" for law in laws)
        self._set(
            copula=copula,
            batch_shape=common_batch(*(law.batch_shape for law in (*laws, copula) if law)),
            event_shape=(len(laws),),
            dtype=np.dtype(np.int64 if counts else np.float64),
        )

    def _take(self, index: Index) -> Sampler:
        return Joint(take(self.marginals, index), take(self.copula, index))

    def _stacked(self, shape: Shape, columns: Iterable[Array]) -> Array:
        x = np.empty(shape + self.event_shape, self.dtype)
        for k, column in enumerate(columns):
            x[..., k] = column
        return x

    def _quantiles(self, u: Array) -> Array:
        shape = common_batch(u.shape[:-1], self.batch_shape)
        return self._stacked(shape, map(values_at, self.marginals, np.moveaxis(u, -1, 0)))

    def draw(self, count: int, rng: Generator) -> Array:
        if self.copula is None:
            return self._stacked((count,), (draw_checked(x, count, rng) for x in self.marginals))
        u = draw_checked(self.copula, count, rng)
        return self._quantiles(
            u if isinstance(self.copula, Copula) else unit_points(u, u.shape[-1])
        )

    def from_uniforms(self, u: ArrayLike) -> Array:
        """Points of the law from independent uniforms, such as a Sobol sequence.

        Parameters
        ----------
        u : array_like, shape (..., d)
            In [0, 1]. The ends are moved just inside, so that the values are finite.

        Examples
        --------
        >>> rv.Joint([rv.Normal(), rv.Uniform(0, 8)]).from_uniforms([0.5, 0.25]).tolist()
        [0.0, 2.0]
        """
        if self.copula is None:
            for k, law in enumerate(self.marginals):
                require_ppf(f"marginals[{k}]", law)
            return self._quantiles(unit_points(u, len(self.marginals)))
        if not hasattr(self.copula, "from_uniforms"):
            raise TypeError(f"the copula must have from_uniforms too, got {self.copula!r}")
        return self._quantiles(self.copula.from_uniforms(u))
