"""R's ways of calling: one global stream, and arguments that are recycled to one length."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._general._discrete import Discrete
from rvgen_core._generator import Generator, default_rng, resolve
from rvgen_core.r import _tails

if TYPE_CHECKING:
    from collections.abc import Callable

    from rvgen_core._base._typing import Array, ArrayLike, Function, Seed

_seeded: Generator | None = None


def set_seed(seed: Seed) -> None:
    """Make this module's draws reproducible, or with None unpredictable again.

    A seed does not give the values that it gives in R.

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


def sample(x: Any, size: Any = None, replace: bool = False, prob: ArrayLike | None = None) -> Array:
    """A sample of the items of `x`, or of 1 to `x` if that is one number; by default all, shuffled.

    `prob` holds weights at any scale. Unlike NumPy's `choice`, this does not replace by default.

    Examples
    --------
    >>> sorted(r.sample(5).tolist())
    [1, 2, 3, 4, 5]
    """
    items, rng = np.ravel(x), resolve(_seeded)
    counted = len(items) == 1 and items.dtype.kind in "iuf" and items[0] >= 1
    population = int(items[0]) if counted else len(items)
    k = population if size is None else _length("size", size)
    if prob is None:
        index = rng.choice(population, k, replace)
    elif np.shape(prob) != (population,):
        raise ValueError(f"prob must have {population} entries, got shape {np.shape(prob)}")
    else:
        law = Discrete(prob)
        index = law.sample(k, rng=rng) if replace else law.sample_without_replacement(k, rng=rng)
    return index + 1 if counted else items[index]


def _recycled(parameters: tuple[Any, ...], length: int) -> list[Array | None]:
    def recycle(given: Any) -> Array:
        values = _inputs.reals("each parameter", given).ravel()
        if not len(values):
            raise ValueError("each parameter must have at least one value, got none")
        return values.reshape(()) if len(values) == 1 else np.resize(values, length)

    return [None if given is None else recycle(given) for given in parameters]


def draw(family: Function, n: Any, *parameters: Any) -> Array:
    count = _length("n", n)
    return family(*_recycled(parameters, count)).sample(count, rng=resolve(_seeded))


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
        values = function(family(*_recycled(parameters, len(points))), points)
    return _inputs.plain(np.where(np.isnan(points), np.nan, values).reshape(shape))


def density(family: Function, x: Any, log: bool, *parameters: Any) -> Any:
    def function(law: Any, points: Array) -> Array:
        logs = law.logpmf(points) if _tails.is_count(law) else law.logpdf(points)
        logs = np.where(np.isinf(points), -np.inf, logs)
        return logs if log else np.exp(logs)

    return _evaluate(function, family, x, parameters)


def probability(family: Function, q: Any, lower_tail: bool, log_p: bool, *parameters: Any) -> Any:
    tail = _tails.log_tail if log_p else _tails.tail
    return _evaluate(lambda law, points: tail(law, points, lower_tail), family, q, parameters)


def quantile(family: Function, p: Any, lower_tail: bool, log_p: bool, *parameters: Any) -> Any:
    return _evaluate(
        lambda law, u: _tails.quantile(law, u, lower_tail, log_p), family, p, parameters
    )
