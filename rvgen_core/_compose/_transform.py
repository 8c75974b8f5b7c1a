"""Functions of independent draws."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from math import nan, prod
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from rvgen_core._arguments._labels import EVENT, FREE, Pairing
from rvgen_core._compose._total_moments import LacksByProbe, total_moments
from rvgen_core._general._function import Vectorised
from rvgen_core._generator import default_rng
from rvgen_core._interface._abilities import Lack, varying
from rvgen_core._interface._built_in import common_batch
from rvgen_core._interface._composed import Composed
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import Sampler, as_sampler
from rvgen_core._interface._with_moments import WithMoments
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rvgen_core._arguments._labels import Core, Role
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, Function, Index

TRIAL_DRAWS = 256  # on which a function of counts must give the same values for floats


def _agree(a: Array, b: Array) -> bool:
    if a.shape != b.shape or a.dtype.kind not in "fc":
        return np.array_equal(a, b)
    scale = np.nan_to_num(abs(b), posinf=0).max(initial=0)
    return np.allclose(a, b, rtol=1e-5, atol=1e-5 * scale, equal_nan=True)


class Opaque(Composed):
    """A composition that calls a user's function."""

    _why_no_functions = "it is known only by its draws"

    def _guess_coordinates(self, laws: Iterable[BuiltIn]) -> None:
        """A function that gives a vector as long as a labelled one probably keeps its order."""
        axis = next(filter(None, (law._axis_labels.get(EVENT) for law in laws)), None)
        if axis and axis.labels is not None and self.event_shape == (len(axis.labels),):
            self._remember({EVENT: axis._replace(is_guess=True), **self._axis_labels})

    def _in_order(self, role: Role, order: Array) -> Any:
        """Unless its arguments have the coordinates, its finished draws are rearranged."""
        axis = self._axis_labels.get(EVENT)
        if role == EVENT and len(self.event_shape) == 1 and (axis is None or axis.is_guess):
            return Transform(partial(np.take, indices=order, axis=-1), self)
        return super()._in_order(role, order)


@public
@varying
class Transform(Opaque, WithMoments):
    """The law of ``function(x, y, ...)``, for one independent draw from each sampler.

    It has `moments`, by quadrature, if it gives numbers from one or two samplers with quantiles.

    Parameters
    ----------
    function : callable
        Vectorised, with the draws along the first axis of each argument; or written for one
        draw; or a `scipy.LowLevelCallable`. Each result must depend on its own draws alone.
    *samplers : Sampler or SciPy law
        A sampler that is passed twice gives two independent arguments.

    Examples
    --------
    >>> t = rv.Transform(lambda z, v: z / np.sqrt(v / 6), rv.Normal(), rv.ChiSquare(6))
    >>> print(f"{t.sample(10**6, rng=1).var():.1f}")
    1.5
    """

    function: Function
    samplers: tuple[Sampler, ...]
    _function: Vectorised

    def __init__(self, function: Function, *samplers: Any) -> None:
        if not samplers:
            raise TypeError("give at least one sampler to transform")
        name, pairing = "each of samplers", Pairing()
        laws = tuple(self._paired(pairing, name, as_sampler(name, law)) for law in samplers)
        self._record(function, *laws)
        self._remember(pairing.known)
        self._set(
            function=function,
            samplers=laws,
            _function=Vectorised("function", function),
            batch_shape=common_batch(*(law.batch_shape for law in laws)),
        )
        self._hold([as_part(law) for law in laws])
        self._guess_coordinates(self._parts)

    def _core_of(self, name: str, value: Any) -> Core:
        return (FREE,) * len(super()._core_of(name, value))

    def _copy_rows(self, index: Index) -> Self:
        """It keeps what is known of how to call the function."""
        taken = super()._copy_rows(index)
        taken._set(**{name: x for name, x in vars(self).items() if name in ("_function", "_lacks")})
        return taken

    def _lack_of_moments(self) -> Lack | None:
        return Lack("Transform", "its function is random") if self._function.is_random else None

    def _find_moments(self) -> Four:
        function = self._without_wrapping()

        def given(_: Index, values: list[Array]) -> Four:
            return function(*values, lenient=True).astype(float), 0.0, nan, nan

        return total_moments(self._parts, self.batch_shape, given)

    def _without_wrapping(self) -> Callable[..., Array]:
        """Far beyond any draw, integers wrap around. Floats stand in if they give the same law."""
        if not any(part.dtype.kind in "iu" for part in self._parts):
            return self._function
        trial = Vectorised("function", self.function)

        def on_floats(*values: Array, lenient: bool) -> Array:
            floats = (x.astype(float) if x.dtype.kind in "iu" else x for x in values)
            return trial(*floats, lenient=lenient).astype(float)

        rng = default_rng(0)
        count = max(TRIAL_DRAWS // max(prod(self.batch_shape), 1), 1)
        drawn = [part.sample((count, *self.batch_shape), rng=rng).ravel() for part in self._parts]
        with suppress(Exception):  # it may index an array with them, or shift their bits
            if _agree(on_floats(*drawn, lenient=True), self._function(*drawn).astype(float)):
                return on_floats
        return self._function

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        drawn = tuple([part.draw(count, rng) for part in self._parts])
        if not self._function.form and count > 2:
            self._learn(drawn)
        return self._function(*drawn)

    def _learn(self, drawn: tuple[Array, ...]) -> None:
        """A function of one vector, such as v / norm(v), runs on a block too but mixes its rows."""
        trial = Vectorised("function", self.function)
        values = trial(*drawn)
        self._function.is_random = trial.form == "arrays" and not _agree(trial(*drawn), values)
        if trial.form == "arrays" and not self._function.is_random:
            fewer = Vectorised("function", self.function)
            if not _agree(fewer(*(x[:-1] for x in drawn)), values[:-1]) or fewer.form != "arrays":
                if all(x.ndim == 1 for x in drawn):
                    raise ValueError(
                        "function must treat each draw by itself, but its result for one draw "
                        "depends on the others. Apply it to the finished sample instead"
                    )
                trial.form = "scalars"
        self._function.form = trial.form


Transform._lacks = LacksByProbe(Transform._lacks)  # type: ignore[assignment]
