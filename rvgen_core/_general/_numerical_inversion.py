"""Inversion of a law that is known only by its density or its cdf."""

from __future__ import annotations

import copyreg
import pickle
import sys
from contextlib import suppress
from math import inf, log
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._general import _pieces
from rvgen_core._general._function import Density, Vectorised
from rvgen_core._general._polynomial_table import PolynomialTable, summarise
from rvgen_core._general._search import LN2
from rvgen_core._general._survey import Survey
from rvgen_core._interface import _derived, _functions
from rvgen_core._interface._by_functions import LEAST_LEVEL, Rows
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._numerics import _elementary, _measures
from rvgen_core._numerics._integrated_moments import Estimate, first_sound, in_rows
from rvgen_core._numerics._quantile import invert
from rvgen_core._numerics._rows import pick
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rvgen_core._interface._interval import Interval
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._numerics._expectation import Measure
    from rvgen_core._package._typing import Array, ArrayLike, Function, Index, Values

PICKLE_FORMAT = 1
FUNCTIONS = ("pdf", "logpdf", "cdf")
CLOUDPICKLES = ("cloudpickle", "joblib.externals.cloudpickle", "ray.cloudpickle")
MAX_POLES = 16  # time: of the hints, those that a quadrature treats as poles
NEGLIGIBLE = 1e-4  # of the resolution: less mass than this is not looked for


def _from_density(
    density: Density, support: tuple[float, float], resolution: float, hints: list[float]
) -> tuple[_pieces.Pieces, float, list[float]]:
    """With the exponent of the density's scale, and the hints. A pole that is met becomes one."""
    for _ in range(2):
        survey = Survey(density, support, NEGLIGIBLE * resolution, hints)
        pieces = _pieces.from_density(survey, resolution)
        if set(pieces.spikes) <= set(survey.anchors):
            break
        hints = [*hints, *pieces.spikes]
    return pieces, survey.exponent, survey.anchors.tolist()


def _packed(function: Function) -> bytes:
    """By value if the program sends its own functions so, as joblib and Dask do."""
    by_value = next(filter(None, map(sys.modules.get, CLOUDPICKLES)), None)
    if by_value is None:
        return pickle.dumps(function)
    packed: bytes = by_value.dumps(function)
    return packed


@public
class NumericalInversion(_functions.Tails[Any], _functions.Density[Any], WithMoments):
    """Any continuous law, from its density or its cdf.

    Set-up finds the mass and fits a piecewise polynomial to the quantile function (after
    Derflinger, Hörmann and Leydold, 2010). Drawing is then compiled, and never calls your
    function. Several modes, kinks, jumps, gaps, poles at the ends and heavy tails are all fine.

    No search can promise to find a narrow, distant mode. This one looks at steps of 2% of the
    distance from 0, from each finite end and from each `center`, out to 1e9; and for a vectorised
    function, at every 1/20,000 of a finite support. Name any mode that could fall between such
    steps in `center`.

    Its `cdf` and `ppf` are those of the table. Its `pdf` is your density, normalised; without that
    (from a cdf, or after pickling a lambda) it is the table's. Where a cdf jumps, `pdf` is the
    density of the rest of the mass. Its `moments` are those of your function, tails and all.

    Parameters
    ----------
    pdf, logpdf, cdf : callable
        Give one: vectorised, scalar-only or a `scipy.LowLevelCallable`. It need not be
        normalised. A `cdf` may come with a density, and is then the one that is inverted.
    support : pair, default (-inf, inf)
        The law is restricted to this interval. A `cdf` that is above 0 at the lower end has an
        atom there instead, if it is no cdf below that end: see the manual.
    center : float or sequence of floats, optional
        Points around which to look closely: modes, and poles inside the support.
    u_resolution : float, default 1e-10
        The largest error in probability, ``abs(u - F(ppf(u)))``, apart from rounding the result
        to a float. In [1e-14, 1e-3]. Each tail is cut where a hundredth of it is left.

    Attributes
    ----------
    u_error : float
        That error as measured during set-up and checked by a second quadrature. It includes the
        cut tails, and any mass that floats cannot resolve.

    Raises
    ------
    ValueError
        If the function is not a density, or the resolution cannot be met.

    Examples
    --------
    >>> law = rv.NumericalInversion(lambda x: x**4 * (1 - x) ** 2, support=(0, 1))
    >>> print(f"{law.sample(10**6, rng=1).mean():.3f}")
    0.625
    >>> law.u_error <= 1e-10
    True
    """

    support: tuple[float, float]
    center: Any
    u_resolution: float
    u_error: float
    _table: PolynomialTable
    _density: Density | None
    _log_mass: float
    _stored: dict[str, Any]

    def __init__(
        self,
        pdf: Function | None = None,
        *,
        logpdf: Function | None = None,
        cdf: Function | None = None,
        support: tuple[float, float] = (-inf, inf),
        center: ArrayLike | None = None,
        u_resolution: float = 1e-10,
    ) -> None:
        support = _inputs.interval("support", support)
        resolution = _inputs.real("u_resolution", u_resolution)
        _inputs.require("u_resolution", "in [1e-14, 1e-3]", resolution, 1e-14 <= resolution <= 1e-3)
        hints = _inputs.finite_reals("center", [] if center is None else center)
        inside = (hints >= support[0]) & (hints <= support[1])
        _inputs.require("center", f"within the support {support}", hints, inside)
        known: dict[str, Any]
        if cdf is not None:
            pieces, levels = _pieces.from_cdf(Vectorised("cdf", cdf), support, resolution)
            exponent, known = None, {"levels": levels}
        elif pdf is None and logpdf is None:
            raise TypeError("give pdf, logpdf or cdf")
        else:
            density = Density("pdf", pdf, logpdf)
            pieces, exponent, anchors = _from_density(
                density, support, resolution, hints.ravel().tolist()
            )
            known = {"anchors": anchors}
        summary = summarise(pieces)
        if not summary.error <= resolution:
            raise ValueError(
                f"u_resolution={resolution} cannot be met: the error is {summary.error:.2g}, "
                "because the function is noisy, or irregular beside a pole. Ask for a larger one, "
                "or if it interpolates a table, use Tabulated"
            )
        self._assemble(
            {"pdf": pdf, "logpdf": logpdf, "cdf": cdf},
            support=support,
            center=None if center is None else hints.tolist(),
            u_resolution=resolution,
            u_error=summary.error,
            ends=summary.ends,
            powers=summary.powers,
            log_mass=None if exponent is None else float(exponent * LN2 + log(summary.mass)),
            **known,
        )

    def _assemble(self, functions: dict[str, Any], **stored: Any) -> None:
        self._record(**{name: stored[name] for name in ("support", "center", "u_resolution")})
        given = {name: function for name, function in functions.items() if function is not None}
        has_density = stored["log_mass"] is not None and given
        self._set(
            _arguments=given | self._arguments,
            _stored=stored,
            _table=PolynomialTable(stored["ends"], stored["powers"], stored["support"]),
            _density=Density("pdf", given.get("pdf"), given.get("logpdf")) if has_density else None,
            _log_mass=stored["log_mass"],
            _tail_error=max(stored["u_error"], 2.0**-53),
            _has_whole_density=bool(has_density),
            _is_point_somewhere=not stored["powers"][:, 1:].any(axis=1).all(),
            u_error=stored["u_error"],
        )
        self._use(self._table.plan)

    def __reduce__(self) -> tuple[Any, ...]:
        """The table is stored, so that the sampler outlives a function that cannot be."""
        functions = {}
        for name in FUNCTIONS:
            with suppress(Exception):
                functions[name] = _packed(self._arguments[name])
        state = {"format": PICKLE_FORMAT, "functions": functions, **self._stored}
        if not functions:  # the table alone has too little of the tails
            with suppress(Exception), np.errstate(all="ignore"):
                state["estimate"] = np.array(self._integrated()).tolist()
        state["python"] = sys.implementation.cache_tag  # code that is pickled by value needs it
        if not self._is_stock:
            twin = object.__new__(type(self))
            twin._assemble({}, **self._stored)
            state["attributes"] = self._attributes_beyond(twin)
        return copyreg.__newobj__, (type(self),), state  # type: ignore[attr-defined]

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored = dict(state)
        if (found := stored.pop("format")) != PICKLE_FORMAT:
            raise ValueError(f"this release reads table format {PICKLE_FORMAT}, got {found!r}")
        functions, same_python = {}, stored.pop("python", None) == sys.implementation.cache_tag
        for name, pickled in stored.pop("functions").items():
            with suppress(ImportError, AttributeError):  # it lived in another program
                if same_python or b"cloudpickle" not in pickled:
                    functions[name] = pickle.loads(pickled)
        self._restore(stored.pop("attributes", {}))
        self._assemble(functions, **stored)

    def __deepcopy__(self, memo: dict[int, Any]) -> NumericalInversion:
        return self

    # Moments come from the user's function, which goes on where the table has cut the tails.

    def _integrated(self) -> Estimate:
        if "estimate" in self._stored:
            return Estimate(*np.array(self._stored["estimate"]))
        return super()._integrated()

    def _landmarks(self) -> dict[str, Any]:
        poles = [x for x in self._stored.get("anchors", ()) if x not in (0, *self.support)]
        marks, overflows = (
            self._table.powers[::2, 0],
            self._density and self._density.leaves_floats_at,
        )
        return {"marks": marks, "poles": poles[:MAX_POLES], "overflows": overflows}

    def _measures(self, index: Index, count: int) -> Iterator[Measure]:
        rows = Rows(self, index, count)
        if self._density is not None:
            measure = rows.by_weights("logpdf", rows.quantiles(), **self._landmarks())
            yield measure._replace(slack=10 * self.u_error)
        if self._has_own_cdf:
            yield self._by_cdf(np.full(count, -inf), np.full(count, inf))
        yield rows.by_quantiles(self._tail_error)

    def _moments_within(self, within: Interval) -> Four | None:
        if not (self._has_own_cdf and np.all(within.log_mass > -inf)):
            return None

        def estimate(index: Index, count: int) -> Estimate:
            ends = (np.broadcast_to(pick(x, index), count) for x in (within.low, within.high))
            return first_sound([self._by_cdf(*ends)])[1]

        return in_rows(estimate, within.batch).trusted()

    @property
    def _has_own_cdf(self) -> bool:
        return "cdf" in self._arguments and "levels" in self._stored

    def _by_cdf(self, low: Array, high: Array) -> Measure:
        """The law on some intervals, by bisection on the user's cdf."""
        function = Vectorised("cdf", self._arguments["cdf"])
        (start, total), (first, last) = self._stored["levels"], self.support

        def cdf(x: Array) -> Array:
            values = function.reals(np.clip(x, first, last).ravel(), lenient=True)
            u = (values.reshape(np.shape(x)) - start) / total
            return np.where((x < first) | (x == -inf), 0, np.where(x >= last, 1, u))

        def ppf(rows: Array, u: Array) -> Array:
            return np.clip(invert(cdf, u), low[rows, None], high[rows, None])

        before = cdf(np.nextafter(low, -inf))
        return _measures.of_quantiles(ppf, before, cdf(high), LEAST_LEVEL)

    _isf = _derived.isf_by_ppf

    def _ppf(self, u: Array) -> Values:
        return self._table.ppf(u)

    def _cdf(self, x: Array) -> Values:
        return self._table.locate(x)[0]

    def _logpdf(self, points: Array) -> Values:
        if self._density is None:
            return _elementary.log(self._table.locate(points)[1])
        inside = (points >= self.support[0]) & (points <= self.support[1])
        logs = np.where(np.isnan(points), np.nan, -inf)
        values = self._density.reals(points[inside], lenient=True)
        values = values if self._density.is_log else _elementary.log(np.maximum(values, 0))
        logs[inside] = np.fmax(values, -inf) - self._log_mass
        return logs[()]
