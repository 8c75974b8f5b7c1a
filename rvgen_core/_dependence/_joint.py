"""Vectors with given margins."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT, MATRIX, Pairing
from rvgen_core._dependence._cells import Cells
from rvgen_core._dependence._copula import NO_CDF, Copula, inside, unit_points
from rvgen_core._dependence._correlations import correlation_matrix, from_ranks, offering_repair
from rvgen_core._dependence._elliptical_copulas import GaussianCopula
from rvgen_core._dependence._levels import Levels
from rvgen_core._dependence._quantiles import require_ppf, values_at
from rvgen_core._interface._abilities import DENSITIES, MASSES, Lack, varying
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._interface._composed import Composed
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._functions import Density, Mass
from rvgen_core._interface._sampler import Sampler, as_sampler, is_law
from rvgen_core._interface._value import as_value
from rvgen_core._multivariate._points import (
    require_points,
    settled,
)
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._elementary import exp
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterable

    from rvgen_core._arguments._labels import Core, Role
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, ArrayLike, Index, Labelled, Shape, Values


def gaussian_with(rank_corr: Array) -> GaussianCopula:
    _covariance.factor("rank_corr", rank_corr, "cholesky")
    corr = from_ranks(rank_corr.clip(-1, 1))
    try:
        return GaussianCopula(corr)
    except ValueError:
        raise ValueError(
            "no Gaussian copula has this rank_corr: the correlations that it would need, "
            "2 sin(pi rank_corr / 6), are not positive semi-definite. Their least eigenvalue is "
            f"{np.linalg.eigvalsh(corr).min():.3g}"
        ) from None


def _just_below(law: BuiltIn, x: Array) -> Array:
    """Where a discrete law's cdf is P(X < x), if x is one of its values."""
    if x.dtype.kind != "f":
        return np.where(x > -_inputs.INT64_MAX - 1, x - 1, x)
    before = np.nextafter(x, -inf)
    return before if law.dtype.kind == "f" else np.minimum(x - 1, before)


@public
@varying
class Joint(Composed, Density[Any], Mass):
    """Vectors with given margins, which are independent or tied by a copula.

    Coordinate k is the quantile of margin k at the copula's coordinate k, so every margin is exact.
    A discrete margin has ties, so the dependence that you give is that of the uniforms behind
    it, and the rank correlations of its values are usually weaker.

    If all the margins have densities, `pdf` is their product times the copula's, with respect to
    volume. If all are discrete there is `pmf` instead, provided that they are independent, or that
    at most 12 are tied by Clayton's, Gumbel's or Frank's copula. With such a copula `logpmf` may
    give -inf for a probability below 1e-1280.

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
        If no Gaussian copula has these rank correlations. `nearest_correlation` repairs them.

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
        with offering_repair("rank_corr", rank_corr, rank=True):
            ranks = None if rank_corr is None else correlation_matrix("rank_corr", rank_corr)
            gaussian = None if ranks is None else gaussian_with(ranks)
        self._record(marginals=laws, copula=copula, rank_corr=ranks)
        if gaussian is not None:
            copula = gaussian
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
        lacks = dict(self._lacks)
        for names, lack in ((DENSITIES, self._why_no_pdf()), (MASSES, self._why_no_pmf())):
            lacks |= dict.fromkeys(names, lack) if lack else {}
        self._set(_lacks=lacks)

    def _lack_of_margins(self, name: str) -> Lack | None:
        """Why the margins cannot give a "pdf" or a "pmf"."""
        lacks = [law._lacks for law in self._margins]
        if neither := next((x for x in lacks if "pdf" in x and "pmf" in x), None):
            return neither[name]
        if any("pdf" in x for x in lacks) and any("pmf" in x for x in lacks):
            return Lack(type(self).__name__, "some margins are discrete and some continuous")
        if name in lacks[0]:
            kind = "discrete" if name == "pdf" else "continuous"
            return Lack(type(self).__name__, f"its margins are {kind}")
        return next((x["cdf"] for x in lacks if "cdf" in x), None) if self._ties else None

    def _why_no_pdf(self) -> Lack | None:
        return self._lack_of_margins("pdf") or (
            self._ties._lacks.get("pdf") if self._ties else None
        )

    def _why_no_pmf(self) -> Lack | None:
        if (lack := self._lack_of_margins("pmf")) or self._ties is None:
            return lack
        reason = self._ties._why_no_cells if isinstance(self._ties, Copula) else NO_CDF
        return Lack(type(self).__name__, reason) if reason else None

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

    def _argument(self, name: str, given: Any) -> Array:
        return require_points(super()._argument(name, given), self.event_shape, self.batch_shape)

    def _from_parts(self, name: str, x: Array) -> Values:
        with np.errstate(all="ignore"):
            logs = settled(self._logpdf(x) if name in DENSITIES else self._logpmf(x), x, 1)
        return logs if name.startswith("log") else exp(logs)

    def _of_margins(self, name: str, columns: Iterable[Array]) -> Array:
        """A function of each margin at its own coordinate, along the last axis."""
        found = [law._call(name, x) for law, x in zip(self._margins, columns, strict=True)]
        return np.stack(np.broadcast_arrays(*found), axis=-1)

    def _levels(self, columns: list[Array]) -> Levels:
        return Levels.of_logs(*(self._of_margins(name, columns) for name in ("logcdf", "logsf")))

    def _logpdf(self, x: Array) -> Array:
        columns = list(np.moveaxis(x, -1, 0))
        logs = self._of_margins("logpdf", columns).sum(axis=-1)
        if self._ties is None:
            return logs
        if isinstance(self._ties, Copula):
            return logs + self._ties._log_density(self._levels(columns), x)
        return logs + self._ties._call("logpdf", inside(self._of_margins("cdf", columns)))

    def _logpmf(self, x: Array) -> Array:
        columns = list(np.moveaxis(x, -1, 0))
        logs = self._of_margins("logpmf", columns)
        if not isinstance(self._ties, Copula):
            return logs.sum(axis=-1)
        below = self._levels(list(map(_just_below, self._margins, columns)))
        return self._ties._log_masses(Cells(below, self._levels(columns), logs))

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
