"""A law restricted to an interval."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from math import ceil, floor, inf
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._quantile import invert
from rvgen_core._compose._mixture import Mixture
from rvgen_core._compose._parts import PointMass, draw_for
from rvgen_core._general import _from_pmf
from rvgen_core._general._discrete import Discrete, on_integers
from rvgen_core._general._function import Density, density_of
from rvgen_core._general._inverse_transform import open_uniforms
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._general._rejection import accept
from rvgen_core._general._survey import NoMassError
from rvgen_core._interface._abilities import (
    HasCdf,
    HasIsf,
    HasPdf,
    HasPmf,
    HasPpf,
    HasSf,
    can,
    is_discrete,
    support_of,
    upper_tail,
)
from rvgen_core._interface._coercion import as_sampler
from rvgen_core._interface._sampler import (
    BuiltIn,
    Sampler,
    common_batch,
    draw_checked,
    only_if,
    take,
)
from rvgen_core._laws._normal import Normal
from rvgen_core._laws._truncated_normal import TruncatedNormal

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, Function, Parameter, Values
    from rvgen_core._generator import Generator

REJECTION_MIN_MASS = 0.25  # estimate: with less, a table is quicker
REJECTION_ROUNDS = 8  # for array parameters, before the slower inversion finishes the job
# Cancellation: the mass must be this share of the tail that it is subtracted from.
MIN_SHARE_OF_TAIL = 1e-6
RESOLUTIONS = (1e-12, 1e-10, 1e-8)  # the first that rounding in the density allows
SMALLEST_MASS = 1e-290  # underflow


@public
class Truncated(BuiltIn):
    """A univariate law, given that it lies in [low, high]. Both ends are included.

    With a quarter of the mass left or more, it draws and rejects. With less it works from the
    logarithm of the density, so the interval may be far out in a tail: exactly for normal and
    discrete laws, and otherwise by `NumericalInversion` with a resolution of 1e-12 (down to 1e-8
    if the density is noisy). Array parameters go through the law's own quantile function, and
    need a mass above 1e-290.

    Parameters
    ----------
    sampler : Sampler or SciPy law
        It must have a `cdf`.
    low, high : array_like
        The bounds. They may be infinite.

    Examples
    --------
    >>> positive = rv.Truncated(rv.Poisson(0.1), low=1)
    >>> print(f"{positive.pmf(1):.6f}, {positive.sample(1000, rng=1).min()}")
    0.950833, 1
    >>> print(f"{rv.Truncated(rv.Gamma(2), low=1000).sample(10**6, rng=1).mean():.1f}")
    1001.0
    """

    sampler: Any
    low: Parameter
    high: Parameter
    _equal: Sampler | None  # the same law as another sampler, or None

    def __init__(self, sampler: Any, low: ArrayLike = -inf, high: ArrayLike = inf) -> None:
        sampler = as_sampler("sampler", sampler)
        has_cdf = can(sampler, HasCdf)
        if sampler.event_shape or not has_cdf:
            raise TypeError(f"sampler must be univariate and have a cdf, got {sampler!r}")
        low, high = _inputs.reals("low", low), _inputs.reals("high", high)
        batch = common_batch(sampler.batch_shape, low.shape, high.shape)
        _inputs.require("low", "<= high", low, low <= high)
        self._record(sampler=sampler, low=_inputs.plain(low), high=_inputs.plain(high))
        self._set(batch_shape=batch, event_shape=(), dtype=sampler.dtype)
        self._set(_equal=self._rewritten())
        if self._equal is None and not np.all(self._mass_is_accurate):
            place = " for array parameters, or a law without a density" if self._mass.any() else ""
            raise NoMassError(f"{self!r} leaves too little mass{place}")

    @cached_property
    def _tails(self) -> tuple[Any, Any, Any]:
        """Whether the upper tail is the smaller one, and that tail at the two bounds."""
        law, before = self.sampler, np.nextafter(self.low, -inf)
        if law.dtype.kind in "biu":
            before = np.ceil(self.low) - 1
        below = np.where(np.isneginf(self.low), 0, law.cdf(before))
        upper = below > 0.5
        start, stop = below, np.where(np.isposinf(self.high), 1, law.cdf(self.high))
        if upper.any():
            start = np.where(upper, upper_tail(law, before), start)
            above = np.where(np.isposinf(self.high), 0, upper_tail(law, self.high))
            stop = np.where(upper, above, stop)
        return upper, start, stop

    @cached_property
    def _mass(self) -> Any:
        return abs(self._tails[2] - self._tails[1])

    @property
    def _mass_is_accurate(self) -> Any:
        upper, start, stop = self._tails
        tail = np.maximum(np.maximum(start, stop), upper & (not can(self.sampler, HasSf)))
        return self._mass > np.maximum(MIN_SHARE_OF_TAIL * tail, SMALLEST_MASS)

    def _rewritten(self) -> Sampler | None:
        law, low, high = self.sampler, self.low, self.high
        if type(law) is Normal and np.all((law.scale > 0) & (low < high)):
            return TruncatedNormal(law.loc, law.scale, low, high)
        if type(law) is Truncated:
            low, high = np.maximum(low, law.low), np.minimum(high, law.high)
            return Truncated(law.sampler, low, high) if np.all(low <= high) else None
        if self.batch_shape or isinstance(law, PointMass) or self._mass >= REJECTION_MIN_MASS:
            return None
        if isinstance(law, Discrete):
            values = np.arange(len(law.weights)) if law.values is None else law.values
            weights = law.weights * ((values >= low) & (values <= high))
            return Discrete(weights, law.values) if weights.any() else None
        if isinstance(law, Mixture):
            return self._mixture_of_parts(law)
        density = density_of(law)
        if density is None or (is_discrete(law) and law.dtype.kind not in "iu"):
            return None
        first, last = support_of(law)
        low, high = max(low, first), min(high, last)
        middle = self._quantile(0.5) if self._mass_is_accurate else np.nan
        hints = [float(middle)] if low < middle < high else []
        if is_discrete(law):
            return self._on_integers(density, low, high, hints)
        if not low < high:
            return None
        given: Any = np.ravel(law.center or []) if isinstance(law, NumericalInversion) else []
        return self._inverted(density, (low, high), hints + [x for x in given if low < x < high])

    def _on_integers(self, pmf: Density, low: float, high: float, hints: list[float]) -> Any:
        limit = _from_pmf.LIMIT
        low, high = ceil(min(max(low, -limit), limit)), floor(min(max(high, -limit), limit))
        if low > high or not (
            hints or self._mass or (pmf.probe(np.array([low, high])) > -inf).any()
        ):
            return None
        return on_integers(pmf, low, high, map(int, hints))

    def _inverted(self, density: Density, support: tuple[float, float], hints: list[float]) -> Any:
        arguments: dict[str, Any] = {density.name: density.function, "support": support}
        for resolution in RESOLUTIONS:
            try:
                return NumericalInversion(**arguments, center=hints, u_resolution=resolution)
            except ValueError as error:
                if isinstance(error, NoMassError) or self._mass_is_accurate:
                    return None
                cause = error
        raise ValueError(f"{self!r} cannot be inverted: its density has too few digits") from cause

    def _mixture_of_parts(self, law: Mixture) -> Mixture | None:
        parts, logs = [], []
        for weight, part in zip(law.weights, law._parts, strict=True):
            with suppress(NoMassError):
                if weight > 0:
                    parts.append(Truncated(part, self.low, self.high))
                    logs.append(np.log(weight) + parts[-1]._log_mass)
        return Mixture(parts, np.exp(np.subtract(logs, max(logs)))) if parts else None

    @cached_property
    def _log_mass(self) -> Any:
        """Where a difference of cdfs has no digits, the ratio of the two densities does."""
        if np.all(self._mass_is_accurate):
            return np.log(self._mass)
        assert self._equal is not None
        x = np.asarray(self._equal.sample(9, rng=0))
        before, after = density_of(self.sampler), density_of(self._equal)
        return (
            np.median(before.probe(x) - after.probe(x)) if before and after else np.log(self._mass)
        )

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        x = draw_checked(self.sampler, count, rng)
        return x, (x >= self.low) & (x <= self.high)

    def draw(self, count: int, rng: Generator) -> Array:
        if self._equal is not None:
            return draw_checked(self._equal, count, rng)
        if not self.batch_shape:
            if self._mass >= REJECTION_MIN_MASS:
                return accept(self._trial, float(self._mass), (), count, rng)[0]
            return self._quantile(open_uniforms(count, rng)).astype(self.dtype)
        x, rows = np.empty(count, self.dtype), np.arange(count)
        for _ in range(REJECTION_ROUNDS):
            low, high = take((self.low, self.high), (rows,))
            x[rows] = draw_for(self.sampler, rows, rng)
            rows = rows[(x[rows] < low) | (x[rows] > high)]
            if not len(rows):
                return x
        x[rows] = take(self, (rows,)).ppf(open_uniforms(len(rows), rng))
        return x

    def _quantile(self, u: Any) -> Any:
        law, (upper, start, stop) = self.sampler, self._tails
        level = start + (stop - start) * u
        x: Any = 0.0
        if not upper.all():
            x = law.ppf(level) if can(law, HasPpf) else invert(law.cdf, level)
        if upper.any():
            # SciPy's isf goes through 1 - level for most counts, which loses a far tail.
            if not is_discrete(law) and can(law, HasIsf):
                x = np.where(upper, law.isf(level), x)
            else:
                x = np.where(upper, invert(lambda x: upper_tail(law, x), level, falling=True), x)
        if law.dtype.kind in "biu":
            return np.clip(x, np.ceil(self.low), np.floor(self.high))
        return np.clip(x, self.low, self.high)

    def ppf(self, u: ArrayLike) -> Values:
        """The least x with ``cdf(x) >= u``."""
        u = _inputs.reals("u", u)
        if can(self._equal, HasPpf):
            return self._equal.ppf(u)
        return self._quantile(np.where((u >= 0) & (u <= 1), u, np.nan))

    def cdf(self, x: ArrayLike) -> Values:
        """P(X <= x)."""
        if can(self._equal, HasCdf):
            return self._equal.cdf(x)
        upper, start, stop = self._tails
        level = np.where(upper, upper_tail(self.sampler, x), self.sampler.cdf(x))
        return np.clip((level - start) / (stop - start), 0, 1) + 0.0

    def _restricted(self, density: Function, x: Array) -> Values:
        inside = (x >= self.low) & (x <= self.high)
        return np.where(inside, density(x) / self._mass, 0.0)[()]

    @only_if(lambda self: can(self.sampler, HasPdf))
    def pdf(self, x: ArrayLike) -> Values:
        """The density."""
        if can(self._equal, HasPdf):
            return self._equal.pdf(x)
        return self._restricted(self.sampler.pdf, np.asarray(x))

    @only_if(lambda self: can(self.sampler, HasPmf))
    def pmf(self, x: ArrayLike) -> Values:
        """P(X = x)."""
        if can(self._equal, HasPmf):
            return self._equal.pmf(x)
        return self._restricted(self.sampler.pmf, np.asarray(x))
