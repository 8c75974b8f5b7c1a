"""Acceptance-rejection under a multiple of a proposal's density."""

from __future__ import annotations

from math import inf, log
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import kernels
from rvgen_core._general import _search
from rvgen_core._general._function import Density, density_of
from rvgen_core._general._rejection import SLACK, Rejection
from rvgen_core._interface._abilities import lacking, varying
from rvgen_core._interface._composed import Composed
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import as_sampler
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics._integrated_moments import first_sound
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._interface._sampler import Sampler
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, Function, Index

PILOT_DRAWS = 4096
SHOWN_DRAWS = 256  # to a quadrature, as places at which there is mass
# Rounding: where the proposal's density is this far down, a ratio of densities has no digits left.
LOG_DEPTH = 600.0
SUBNORMAL_LOG = -690.0


def _proposal_density(proposal: BuiltIn, given: Function | None, whole: bool) -> Density:
    if given is not None:
        return Density("proposal_pdf", given, whole=whole)
    if quick := proposal._log_density_of_draws():
        return Density("pdf", None, quick)
    if (own := density_of(proposal)) is None:
        raise TypeError(f"give proposal_pdf, because {proposal!r} has no pdf or pmf")
    own.name = f"the proposal's {own.name}"
    return own


@public
@varying
class AcceptReject(Rejection, Composed, WithMoments):
    """Any law whose density is at most `c` times a proposal's.

    A proposal x is accepted with probability ``pdf(x) / (c * proposal_pdf(x))`` (von Neumann,
    1951). The law is `pdf` restricted to where the proposal can fall. Every proposal is also a
    check on `c`, and raises ValueError if it shows `c` to be too small.

    Parameters
    ----------
    pdf, logpdf : callable
        Give one: the target's density, or its pmf if the proposal is discrete. Vectorised,
        scalar-only or a `scipy.LowLevelCallable`. It need not be normalised.
    proposal : Sampler or SciPy law
        Its tails must be at least as heavy as the target's.
    c : float, optional
        The bound on the ratio. By default the least one is searched for, which needs a
        univariate proposal.
    proposal_pdf : callable, optional
        The proposal's density, if it has none of its own.

    Attributes
    ----------
    c : float
        The bound in use.
    acceptance_rate : float
        An estimate. A rate below 1e-6 raises ValueError.

    Examples
    --------
    >>> law = rv.AcceptReject(lambda x: 105 * x**4 * (1 - x) ** 2, proposal=rv.Uniform())
    >>> print(f"{law.c:.6f}, {law.sample(10**5, rng=1).mean():.1f}")
    2.304527, 0.6
    """

    proposal: Sampler
    c: float
    _log_c: float
    _peak: Any  # where the ratio is largest
    _target: Density
    _hat: Density

    def __init__(
        self,
        pdf: Function | None = None,
        *,
        proposal: Any,
        c: float | None = None,
        logpdf: Function | None = None,
        proposal_pdf: Function | None = None,
    ) -> None:
        proposal = as_sampler("proposal", proposal)
        if proposal.batch_shape:
            raise ValueError(f"proposal must be one law, got a batch of {proposal.batch_shape}")
        if c is not None:
            c = _inputs.real("c", c)
            _inputs.require("c", "finite and > 0", c, 0 < c < inf)
        elif proposal.event_shape:
            raise TypeError("give c, because the proposal is multivariate")
        part = as_part(proposal)
        whole = part.dtype.kind in "iu"
        self._hold([part])
        self._record(proposal=proposal, c=c, proposal_pdf=proposal_pdf)
        self._set(
            _arguments=({"logpdf": logpdf} if pdf is None else {"pdf": pdf}) | self._arguments,
            _target=Density("pdf", pdf, logpdf, whole=whole),
            _hat=_proposal_density(part, proposal_pdf, whole),
            event_shape=part.event_shape,
            dtype=part.dtype,
        )
        if part.event_shape or part.dtype.kind not in "iuf" or "ppf" in part._lacks:
            reason = "its proposal has no quantiles of numbers to integrate over"
            self._set(_lacks={**self._lacks, **lacking(self, ["moments"], reason)})
        pilot = proposal.sample(PILOT_DRAWS, rng=0)
        logs = self._log_ratios(pilot)
        self._target.check_pointwise(pilot, self._target.reals(pilot, lenient=True))
        point, peak = pilot[logs.argmax()], float(logs.max())
        log_mean = _log_mean(logs, np.zeros(len(logs)))
        if not proposal.event_shape and proposal.dtype.kind in "iuf":
            point, peak, log_mean = self._search(pilot)
        if peak == -inf:
            raise ValueError("the density is zero wherever the proposal was seen to fall")
        if peak == inf:
            raise ValueError(
                f"pdf / proposal_pdf is unbounded: it is still growing at x = {point}. "
                "Use a proposal with heavier tails, or with the same pole"
            )
        log_c = peak + SLACK if c is None else log(c)
        self._set(_log_c=log_c, c=c or float(kernels.apply("exp", log_c)))
        self._check(point, peak)
        self._set(_peak=point)
        self._expect(np.exp(log_mean - log_c), "c is too large, or the proposal misses the target")

    def _log_ratios(self, x: Array) -> Array:
        hat = self._hat.reals(x)
        if not (hat < inf).all():
            self._hat.refuse(x[np.isnan(hat)])
            x = self._off_the_poles(x, hat == inf)
            hat = self._hat.reals(x)
        values = self._target.reals(x)
        if (values == inf).any() and x.dtype.kind == "f":  # it has overflowed beside the pole
            x = np.where((values == inf).T & (abs(x.T) < 1e-280), 1e-280, x.T).T
            hat, values = self._hat.reals(x), self._target.reals(x)
        target, hat = self._target.to_logs(values), self._hat.to_logs(hat)
        self._target.refuse(x[np.isnan(target)])
        self._hat.refuse(x[np.isnan(hat)])
        return target - np.where(target > -inf, hat, 0)

    def _off_the_poles(self, x: Array, on_pole: Array) -> Array:
        """A draw that has rounded onto a pole is judged by the ratio next to it."""
        poles, x = x[on_pole], x.copy()
        step = np.maximum(np.spacing(abs(poles)), 1e-280)
        x[on_pole] = np.where(
            (self._hat.probe(poles + step) > -inf).reshape(-1, *[1] * (x.ndim - 1)),
            poles + step,
            poles - np.maximum(abs(poles - np.nextafter(poles, -inf)), 1e-280),
        )
        return x

    def _search(self, pilot: Array) -> tuple[float, float, float]:
        """Where the ratio is largest, its logarithm there, and that of its mean."""
        support = self._parts[0]._known_support()
        anchors = _search.anchors_of(support, [float(np.median(pilot))])
        x = np.append(pilot, anchors[-1:] if support[0] == support[1] else [])
        if pilot.dtype.kind in "iu" or not self._parts[0]._is_discrete:
            x = np.append(x, _search.first_points(anchors, support))
            if self._target.form != "scalars":
                x = np.append(x, _search.fine_points(anchors, support))
        if pilot.dtype.kind in "iu":
            x = np.append(x, anchors).round()
            x = x[abs(x) < 2.0**62].astype(np.int64)
        elif self._parts[0]._is_discrete:
            x = np.append(
                x, [] if (values := getattr(self.proposal, "values", None)) is None else values
            )
        else:
            x = x[~np.isin(x, anchors)]
        x = np.unique(x)
        deepest = np.nanmedian(self._hat.probe(pilot)) - LOG_DEPTH

        def log_ratios(points: Array) -> Array:
            hat, logs = self._hat.probe(points), np.full(len(points), np.nan)
            logs[hat == -inf] = -inf
            reached = hat > deepest
            target = self._target.probe(points[reached])
            coarse = (target < SUBNORMAL_LOG) & (target > -inf) & (not self._target.is_log)
            logs[reached] = np.where(coarse, np.nan, target - hat[reached])
            return logs

        weights = self._hat.probe(x)
        if not self._parts[0]._is_discrete or (pilot.dtype.kind in "iu" and len(x) > 1):
            weights += kernels.apply("log", np.gradient(x))
        logs = log_ratios(x)
        return *_search.highest(log_ratios, x, logs, anchors, support), _log_mean(logs, weights)

    def _check(self, point: Any, log_ratio: float) -> None:
        if log_ratio > self._log_c + SLACK:
            raise ValueError(
                f"c = {self.c} is too small: pdf / proposal_pdf is "
                f"{kernels.apply('exp', log_ratio):.12g} at x = {point}"
            )

    def _curves(self, x: Array) -> tuple[Array, Array]:
        """The target's density, and `c` times the proposal's."""
        return np.exp(self._target.logs(x)), np.exp(self._hat.probe(x) + self._log_c)

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        """The proposal's law, weighted by the ratio. A few private draws show where that is."""
        base = first_sound(self._parts[0]._measures(index, count))[0]

        def at(rows: Array, t: Array) -> tuple[Array, Array]:
            logs, offsets = base.at(rows, t)
            x = (base.origin[0] + offsets.astype(base.origin.dtype)).astype(self.dtype).ravel()
            hat, target = (f.probe(x).reshape(t.shape) for f in (self._hat, self._target))
            return np.where((hat > -inf) & (logs > -inf), (logs - hat) + target, -inf), offsets

        draws = int(np.clip(PILOT_DRAWS * self.acceptance_rate, 5, SHOWN_DRAWS))
        x = np.sort(self.sample(draws, rng=0) - base.origin[0]).astype(float)
        typical = x[None, np.linspace(0, len(x) - 1, 5).astype(int)]
        measure = base._replace(at=at, typical=typical)
        if np.ndim(base.log_mass):  # it runs over the values themselves
            steps = np.ldexp(np.ptp(x), np.arange(-4, 4))
            around = [x, [self._peak - base.origin[0]], x[0] - steps, x[-1] + steps]
            marks = np.concatenate([typical[0], base.marks[0], *around])
            measure = measure._replace(marks=marks[None], log_mass=np.full(1, np.nan))
            overflows = self._target.leaves_floats_at
            measure = measure._replace(overflows=lambda x: overflows(x.astype(self.dtype)))
        yield measure

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        x = self._parts[0].draw(count, rng)
        logs = self._log_ratios(x)
        self._check(x[logs.argmax()], logs.max())
        logs += rng.standard_exponential(count)
        return x, logs > self._log_c


def _log_mean(logs: Array, log_weights: Array) -> float:
    def log_sum(terms: Array) -> float:
        top = np.nanmax(terms, initial=-1e300)
        return float(top + kernels.apply("log", np.nansum(kernels.apply("exp", terms - top))))

    with np.errstate(invalid="ignore"):
        return log_sum(logs + log_weights) - log_sum(log_weights)
