"""Vectors with given margins."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT, MATRIX, Pairing
from rvgen_core._compiled._registry import kernels
from rvgen_core._dependence._copula import Copula, unit_points
from rvgen_core._dependence._elliptical_copulas import GaussianCopula, correlation_matrix
from rvgen_core._dependence._quantiles import require_ppf, values_at
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._interface._composed import Composed
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law
from rvgen_core._interface._value import as_value
from rvgen_core._numerics import _covariance
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._arguments._labels import Core, Role
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, ArrayLike, Index, Labelled, Shape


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


@public
class Joint(Composed):
    """Vectors with given margins, which are independent or tied by a copula.

    Coordinate k is the quantile of margin k at the copula's coordinate k, so every margin is exact.
    A discrete margin has ties, so the dependence that you give is that of the uniforms behind
    it, and the rank correlations of its values are usually weaker.

    Parameters
    ----------
    marginals : sequence or mapping of samplers or SciPy laws
        One for each coordinate, in order. With dependence, each needs a `ppf`. The names of a
        mapping, or of a Series, are matched with the labels of the correlations.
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

    _argument_axes: ClassVar[dict[str, Core]] = {
        "marginals": ("marginals", ...),
        "rank_corr": MATRIX,
    }
    _why_no_functions = "its draws are vectors"
    _margins: list[BuiltIn]
    _ties: BuiltIn | None  # the copula
    marginals: tuple[Sampler, ...]
    copula: Sampler | None
    rank_corr: Array | None

    def __init__(
        self, marginals: Any, copula: Sampler | None = None, *, rank_corr: Labelled | None = None
    ) -> None:
        if copula is not None and rank_corr is not None:
            raise TypeError("give copula or rank_corr, not both")
        if is_law(marginals):
            raise TypeError(f"marginals must be a list of laws, got {marginals!r}")
        pairing = Pairing()
        named = (
            (f"marginals[{k}]", law)
            for k, law in enumerate(pairing.admit_items("marginals", marginals, EVENT))
        )
        laws = tuple(self._paired(pairing, name, as_sampler(name, law)) for name, law in named)
        copula = self._paired(pairing, "copula", copula) if isinstance(copula, Sampler) else copula
        rank_corr = self._paired(pairing, "rank_corr", rank_corr)
        self._remember(pairing.known)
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
        margins, ties = [as_part(law) for law in laws], None if copula is None else as_part(copula)
        for k, law in enumerate(margins):
            if law.event_shape or law.dtype.kind not in "biuf":
                raise TypeError(f"marginals[{k}] must draw single numbers, got {law!r}")
            if ties:
                require_ppf(f"marginals[{k}]", law)
        counts = all(law.dtype.kind != "f" for law in margins)
        self._hold([*margins, ties] if ties else margins)
        self._set(
            copula=copula,
            _margins=margins,
            _ties=ties,
            batch_shape=common_batch(*(part.batch_shape for part in self._parts)),
            event_shape=(len(laws),),
            dtype=np.dtype(np.int64 if counts else np.float64),
        )

    def _in_order(self, role: Role, order: Array) -> Self:
        if role != EVENT:
            return super()._in_order(role, order)
        arguments = self._arguments | {"marginals": tuple(self.marginals[k] for k in order)}
        if self.rank_corr is not None:
            arguments["rank_corr"] = self.rank_corr[..., order, :][..., order]
        elif self.copula is not None:
            arguments["copula"] = as_value(self.copula)._reordered(-1, order)
        return self._rebuilt((), arguments)

    def _copy_rows(self, index: Index) -> Self:
        """The copula of a `rank_corr` is not made again."""
        parts = [part._take(index) if part.batch_shape else part for part in self._parts]
        margins, ties = parts[: len(self._margins)], self._ties and parts[-1]
        return self._with(_parts=parts, _margins=margins, _ties=ties, batch_shape=index[0].shape)

    def _stacked(self, shape: Shape, columns: Iterable[Array]) -> Array:
        x = np.empty(shape + self.event_shape, self.dtype)
        for k, column in enumerate(columns):
            x[..., k] = column
        return x

    def _quantiles(self, u: Array) -> Array:
        shape = common_batch(u.shape[:-1], self.batch_shape)
        return self._stacked(shape, map(values_at, self._margins, np.moveaxis(u, -1, 0)))

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if self._ties is None:
            return self._stacked((count,), [law.draw(count, rng) for law in self._margins])
        u = self._ties.draw(count, rng)
        return self._quantiles(u if isinstance(self._ties, Copula) else unit_points(u, u.shape[-1]))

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
        u = self._in_own_order("u", u, 1)
        if self.copula is None:
            for k, law in enumerate(self._margins):
                require_ppf(f"marginals[{k}]", law)
            return self._quantiles(unit_points(u, len(self.marginals)))
        if not hasattr(self.copula, "from_uniforms"):
            raise TypeError(f"the copula must have from_uniforms too, got {self.copula!r}")
        return self._quantiles(self.copula.from_uniforms(u))
