"""A multivariate normal within a box."""

from __future__ import annotations

from math import inf, prod
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX, VECTOR
from rvgen_core._compiled._registry import FAMILIES, kernels
from rvgen_core._generator import default_rng
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._multivariate import _tilting
from rvgen_core._multivariate._box_density import BoxDensity, box_density
from rvgen_core._multivariate._points import (
    DensityAtPoints,
    rounding,
)
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy
from rvgen_core._package._warnings import warn

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import (
        Array,
        DType,
        Index,
        Labelled,
        Out,
        Parameter,
        Shape,
        Size,
        Values,
    )


MAX_DIM = FAMILIES["tilted_normal"].greatest("dim")
MIN_RATE = 1e-4  # time: a draw of 100 coordinates takes about 50 ms there
# A law's rate is estimated from more and more private candidates, until it is clearly enough.
PILOTS = ((16, 0.03), (512, 3e-3), (2**14, MIN_RATE))
RATE_TRIALS = 2**15
MAX_ITEMS = 2**18  # memory: of the matrices, or the candidates, that are set up at once
MAX_MASS_ERROR = 1e-3  # relative: a density whose constant may be worse comes with a warning


@public
class TruncatedMultivariateNormal(DensityAtPoints):
    """A multivariate normal, given that each coordinate lies within its bounds.

    The draws are exact and independent: they come by rejection from Botev's minimax tilting (2017),
    whose rate stays high even where the box has a tiny probability. Set-up takes a time of the
    order of d**3, and a candidate d**2.

    `pdf` is with respect to volume in the coordinates whose bounds differ. Its first call finds
    the box's probability by a fixed rule, which may take seconds for each law with five or more
    bounded coordinates that are linked by correlations. The relative error is about 1e-12 for up
    to four of them, or for any number with equal positive correlations, however far out the box
    is. Otherwise it is below 1e-3 by the rule's own estimate, or else a warning gives its size.

    Parameters
    ----------
    mean : array_like, shape (..., d)
        Of the normal law before truncation. Leading axes of any parameter are a batch of laws.
    cov : array_like, shape (..., d, d)
        Likewise. Symmetric and positive definite, with up to 2,048 rows.
    low, high : array_like
        The bounds, which broadcast with `mean`. They may be infinite. Where they are equal, the
        coordinate is that point.

    Raises
    ------
    ValueError
        If fewer than one candidate in 10,000 would be accepted, or if rounding would spoil the
        law. Both need strong correlations.

    Examples
    --------
    >>> law = rv.TruncatedMultivariateNormal([0, 0], [[1, 0.5], [0.5, 1]], low=0, high=np.inf)
    >>> print(f"{law.sample(10**6, rng=1).mean():.2f}, {law.acceptance_rate > 0.9}")
    0.90, True
    """

    _argument_axes: ClassVar[dict[str, Core]] = {
        "mean": VECTOR,
        "cov": MATRIX,
        "low": VECTOR,
        "high": VECTOR,
    }

    mean: Array
    cov: Array
    low: Parameter
    high: Parameter
    _tables: tuple[Array, Array]
    _rows: Any

    def __init__(
        self, mean: Labelled, cov: Labelled, low: Labelled = -inf, high: Labelled = inf
    ) -> None:
        mean, cov, low, high = self._admit(mean=mean, cov=cov, low=low, high=high)
        mean, cov = _covariance.mean_and_matrix(mean, "cov", cov)
        low, high, dim = _inputs.reals("low", low), _inputs.reals("high", high), mean.shape[-1]
        _inputs.require("the length of mean", f"at most {MAX_DIM}", dim, dim <= MAX_DIM)
        for name, bound, is_open in (("low", low, low < inf), ("high", high, high > -inf)):
            if bound.shape[-1:] not in ((), (1,), (dim,)):
                raise ValueError(f"{name} must have {dim} entries, or one, got shape {bound.shape}")
            _inputs.require(
                name, f"a number or {'-inf' if name == 'low' else 'inf'}", bound, is_open
            )
        batch = common_batch(mean.shape[:-1], cov.shape[:-2], low.shape[:-1], high.shape[:-1])
        _inputs.require("low", "<= high", low, low <= high)
        self._record(mean=mean, cov=cov, low=_inputs.plain(low), high=_inputs.plain(high))
        self._set(_tables=self._tilted(batch, dim))
        self._draw_rows(row_numbers(batch))
        self._require_hope()

    def _tilted(self, batch: Shape, dim: int) -> tuple[Array, Array]:
        deviations, corr = _covariance.correlations("cov", self.cov)
        if _covariance.definite_root(corr) is None:
            _covariance.factor("cov", self.cov, "cholesky")  # it names the cause, if indefinite
        vectors = (self.mean, deviations[..., 0], self.low, self.high)
        mean, scale, low, high = (
            np.broadcast_to(x, (*batch, dim)).reshape(-1, dim) for x in vectors
        )
        _inputs.require("the diagonal of cov", "> 0", deviations[..., 0], deviations[..., 0] > 0)
        given = (
            mean,
            scale,
            np.broadcast_to(corr, (*batch, dim, dim)).reshape(-1, dim, dim),
            low,
            high,
        )
        step = max(1, MAX_ITEMS // (dim * max(dim, 256)))
        with np.errstate(all="ignore"):
            found = [
                _tilting.tables(*(x[start : start + step] for x in given))
                for start in range(0, max(len(mean), 1), step)
            ]
        steps, weights = map(np.concatenate, zip(*found, strict=True))
        return steps, weights

    def _draw_rows(self, rows: Any) -> None:
        """Each law of the batch is one of the rows of the tables."""
        dim = self._tables[0].shape[1]
        self._set(_rows=rows)
        self._use(FAMILIES["tilted_normal"].plan(rows, *self._tables, dim, event=(dim,)))

    def _rates(self, laws: Array, trials: int) -> Array:
        rates, feed, step = np.empty(len(laws)), default_rng(0)._feed, MAX_ITEMS // trials
        for start in range(0, len(laws), step):
            steps, weights = (table[laws[start : start + step]] for table in self._tables)
            plan = FAMILIES["tilted_chance"].plan(
                row_numbers((len(steps), 1)), steps, weights, steps.shape[1]
            )
            logs = plan.draw(feed, (len(steps), trials))
            rates[start : start + step] = kernels.apply("exp", np.minimum(logs, 0)).mean(axis=1)
        return rates

    def _require_hope(self) -> None:
        laws = np.arange(prod(self.batch_shape))
        for trials, enough in PILOTS:
            rates = self._rates(laws, trials)
            laws, rates = laws[~(rates >= enough)], rates[~(rates >= enough)]
        if len(laws):
            place = _inputs.at_index(laws[0], self.batch_shape)
            raise ValueError(
                f"the acceptance rate must be at least {MIN_RATE}, got about {rates[0]:.1g}"
                f"{place}: the correlations are too strong for so many bounds. Use a Gibbs sampler"
            )

    @lazy
    def acceptance_rate(self) -> Values:
        """The share of candidates that are accepted, as estimated from 32,768 private ones."""
        rates = self._rates(np.arange(prod(self.batch_shape)), RATE_TRIALS)
        return _inputs.plain(_inputs.read_only(rates.reshape(self.batch_shape)))

    def _take(self, index: Index) -> BuiltIn:
        law = self._with(low=pick(self.low, index, 1), high=pick(self.high, index, 1))
        law._draw_rows(pick(self._rows, index))
        return law

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        x = super()._sample_in_full(size, rng, dtype, out)
        if x.dtype == np.float32:  # rounding may have crossed a bound
            np.nextafter(x, inf, out=x, where=x < np.float64(self.low))
            np.nextafter(x, -inf, out=x, where=x > np.float64(self.high))
        return x

    @lazy
    def _density(self) -> BoxDensity:
        batch, event = self.batch_shape, self.event_shape
        mean, low, high = (
            np.broadcast_to(x, batch + event) for x in (self.mean, self.low, self.high)
        )
        cov = np.broadcast_to(self.cov, batch + 2 * event)
        found = BoxDensity(*(np.empty(batch + axes * event) for axes in (1, 1, 2, 0, 0)))
        for law in np.ndindex(batch):
            own = box_density(mean[law], cov[law], low[law], high[law])
            for field, value in zip(found, own, strict=True):
                field[law] = value
        if found.error.max(initial=0) > MAX_MASS_ERROR:
            warn(
                f"the density may be off by a constant factor within {found.error.max():.1g} of 1"
                f"{_inputs.at_index(found.error.argmax(), batch)}: with so many bounds on "
                "correlated coordinates, the box's probability is known no better"
            )
        return found

    @property
    def _lost_dims(self) -> Any:
        return (np.equal(self.low, self.high) & np.ones(self.event_shape, bool)).sum(axis=-1)

    def _logpdf(self, x: Array) -> Values:
        errors = rounding(x)[..., None] * abs(x) * np.equal(self.low, self.high)
        is_inside = ((x >= self.low - errors) & (x <= self.high + errors)).all(axis=-1)
        return np.where(is_inside, self._density.logs_at(x), -inf)
