"""R's ways of calling: one global stream, and arguments that are recycled to one length."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._values import as_values, in_order
from rvgen_core._drawing import _categorical
from rvgen_core._general._discrete import Discrete
from rvgen_core._generator import Generator, default_rng, resolve
from rvgen_core._multivariate._multinomial import Multinomial
from rvgen_core.r._laws import COUNTS, FUZZ, SPELLINGS, binom, whole

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._package._typing import Array, ArrayLike, Function, Seed

_seeded: Generator | None = None


def set_seed(seed: Seed) -> None:
    """Make this module's draws reproducible, or with None unpredictable again.

    A seed does not give the values that it gives in R. Forked workers inherit the stream, and so
    all draw the same values: give each a seed of its own, such as ``[seed, task_number]``.

    Examples
    --------
    >>> r.set_seed(1)
    >>> first = r.rnorm(3)
    >>> r.set_seed(1)
    >>> bool((r.rnorm(3) == first).all())
    True
    """
    global _seeded
    _seeded = None if seed is None else default_rng(seed)


def _length(name: str, n: Any) -> int:
    """As in R, a vector stands for its length, and a fraction is cut."""
    if np.size(n) != 1:
        return int(np.size(n))
    value = _inputs.real(name, np.ravel(n)[0])
    _inputs.require(name, "finite and >= 0", value, 0 <= value < np.inf)
    return int(value)


def _items(x: Any) -> Array:
    """An array is flattened, as R's matrices are. The items of any other collection stay whole."""
    if isinstance(x, str | bytes) or hasattr(x, "__array__") or not isinstance(x, Iterable):
        return np.ravel(x)
    items = in_order(x)
    if any(isinstance(item, Iterable) and not isinstance(item, str | bytes) for item in items):
        return np.fromiter(items, object)
    return as_values(items)


def sample(x: Any, size: Any = None, replace: bool = False, prob: ArrayLike | None = None) -> Array:
    """A sample of the items of `x`, or of 1 to `x` if that is one number; by default all, shuffled.

    `prob` holds weights at any scale. Unlike NumPy's `choice`, this does not replace by default.

    Examples
    --------
    >>> sorted(r.sample(5).tolist())
    [1, 2, 3, 4, 5]
    """
    items, rng = _items(x), resolve(_seeded)
    counted = len(items) == 1 and items.dtype.kind in "iuf" and items[0] >= 1
    population = int(items[0]) if counted else len(items)
    k = population if size is None else _length("size", size)
    if prob is None:
        index = rng.choice(population, k, replace)
    elif np.shape(prob) != (population,):
        raise ValueError(f"prob must have {population} entries, got shape {np.shape(prob)}")
    else:
        law = Discrete(_categorical.checked("prob", prob))
        index = law.sample(k, rng=rng) if replace else law.sample_without_replacement(k, rng=rng)
    return index + 1 if counted else items[index]


def _recycled(family: Function, parameters: tuple[Any, ...], length: int) -> list[Array | None]:
    def recycle(name: str, given: Any) -> Array:
        values = _inputs.reals(name, given).ravel()
        if not len(values):
            raise ValueError(f"{name} must have at least one value, got none")
        return values.reshape(()) if len(values) == 1 else np.resize(values, length)

    named = zip(family.__code__.co_varnames, parameters, strict=False)
    return [None if given is None else recycle(name, given) for name, given in named]


def _law(family: Function, make: Function, given: Iterable[Any], rows: Array) -> Any:
    """The law of some rows. An error has R's names, and the index among all the rows."""
    try:
        return make(*given)
    except ValueError as error:
        names = SPELLINGS.get(family, {})
        text = re.sub(
            r"\b[a-z]+\b(?! (whole|real|number))", lambda x: names.get(x[0], x[0]), str(error)
        )
        text = re.sub(r"(?<=at index )\d+", lambda x: str(np.flatnonzero(rows)[int(x[0])]), text)
        raise ValueError(text) from None


def _by_case(
    family: Function, parameters: tuple[Any, ...], length: int, use: Callable[[Any, Any], Array]
) -> Array:
    """Call `use` with the law of each case, and with the rows at which it applies."""
    given, left = _recycled(family, parameters, length), np.ones(length, bool)
    result = np.empty(length, np.int64)
    for applies, make in family(*given):
        rows = left & applies
        if rows.all() and (length or applies is True):
            return use(_law(family, make, given, rows), slice(None))
        if rows.any():
            own = (x if x is None or x.ndim == 0 else x[rows] for x in given)
            values = use(_law(family, make, own, rows), rows)
            result = result.astype(np.result_type(result, values), copy=False)
            result[rows], left = values, left & ~rows
    return result


def draw(family: Function, n: Any, *parameters: Any) -> Array:
    count, rng = _length("n", n), resolve(_seeded)

    def use(law: Any, rows: Any) -> Array:
        return law.sample(count if isinstance(rows, slice) else np.count_nonzero(rows), rng=rng)

    return _by_case(family, parameters, count, use)


def _evaluate(
    function: Callable[[Any, Array], Array], family: Function, x: Any, parameters: tuple[Any, ...]
) -> Any:
    """The result has the shape of the first of the longest arguments."""
    shapes = [np.shape(given) for given in (x, *parameters) if given is not None]
    if any(0 in shape for shape in shapes):
        return np.empty(0)
    shape = max(shapes, key=lambda shape: (np.prod(shape), len(shape) > 0))
    points = np.resize(_inputs.reals("the first argument", x), int(np.prod(shape)))
    with np.errstate(all="ignore"):
        values = _by_case(family, parameters, len(points), lambda law, i: function(law, points[i]))
    return _inputs.plain(np.where(np.isnan(points), np.nan, values).reshape(shape))


def density(family: Function, x: Any, log: bool, *parameters: Any) -> Any:
    def function(law: Any, points: Array) -> Array:
        if family in COUNTS:
            return law._call("logpmf" if log else "pmf", whole(points))
        return law._call("logpdf" if log else "pdf", points)

    return _evaluate(function, family, x, parameters)


def probability(family: Function, q: Any, lower_tail: bool, log_p: bool, *parameters: Any) -> Any:
    name = "log" * bool(log_p) + ("cdf" if lower_tail else "sf")

    def function(law: Any, points: Array) -> Array:
        if family in COUNTS:
            points = np.floor(np.where(points < 0, points, points + FUZZ))
        return law._call(name, points)

    return _evaluate(function, family, q, parameters)


def quantile(family: Function, p: Any, lower_tail: bool, log_p: bool, *parameters: Any) -> Any:
    def function(law: Any, u: Array) -> Array:
        if family in COUNTS:  # as in R, forgive rounding in p
            inside = (u < 0) if log_p else (u > 0) & (u < 1)
            nudge = (1e-14 if log_p else 2e-15) * abs(u) * (-1 if lower_tail else 1)
            u = np.where(inside & (u + nudge < 1), u + nudge, u)
        if log_p:
            x = law._quantile_of_log(u, not lower_tail)
        else:
            x = law._call("ppf" if lower_tail else "isf", u)
        if family is binom:  # R gives 0 and the size at the ends, whatever the chance
            ends = [u == end for end in ((-np.inf, 0) if log_p else (0, 1))]
            x = np.select(ends, [0, law.n] if lower_tail else [law.n, 0], x)
        return x

    return _evaluate(function, family, p, parameters)


def rmultinom(n: Any, size: Any, prob: ArrayLike) -> Array:
    """`n` draws of `size` trials with weights `prob`. As in R, each draw is a column.

    Examples
    --------
    >>> r.rmultinom(5, 10, [1, 2, 7]).sum(axis=0).tolist()
    [10, 10, 10, 10, 10]
    """
    law = Multinomial(_length("size", size), np.ravel(_inputs.weights("prob", prob)))
    return law.sample(_length("n", n), rng=resolve(_seeded)).T
