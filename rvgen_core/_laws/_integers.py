"""Uniform integers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._base._exports import public
from rvgen_core._base._integer_range import integer_dtype, start_and_span
from rvgen_core._base._labels import aligned
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike, DType, Out, Parameter, Seed, Size


@public
class Integers(Counting):
    """Uniform on the integers in [low, high), or in [0, low) if `high` is not given.

    Drawn without bias by Lemire's method (2019).

    Parameters
    ----------
    low, high : array_like
        Whole numbers within the range of an int64.
    endpoint : bool, default False
        Whether `high` is included.
    method : {"auto", "lemire"}
        The algorithm.

    Examples
    --------
    >>> np.unique(rv.Integers(1, 6, endpoint=True).sample(1000, rng=1)).tolist()
    [1, 2, 3, 4, 5, 6]
    """

    _family = "integers"
    _scipy = ScipyLaw("randint", lambda low, high: Integers(low, high))

    low: Parameter
    high: Parameter
    endpoint: bool

    def __init__(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        *,
        endpoint: bool = False,
        method: str = "auto",
    ) -> None:
        _inputs.one_of("method", method, ("auto", "lemire"))
        if high is None:
            low, high = 0, low
        if type(low) is type(high) is int and not endpoint and -(2**62) < low < high < 2**62:
            FAMILIES["integers"].adopt(self.__dict__, {"low": low, "span": high - low - 1}, False)
            self.__dict__.update(
                _arguments={"low": low, "high": high}, high=high, endpoint=False, method="lemire"
            )
            del self.__dict__["span"]
            return
        low, high = aligned(low, high)
        if isinstance(high, int) and high == 2**63 and not endpoint:
            high, endpoint = high - 1, True
        low = _inputs.plain(_inputs.integers("low", low))
        high = _inputs.plain(_inputs.integers("high", high))
        self._use(FAMILIES["integers"].plan(*start_and_span(low, high, endpoint, np.dtype("i8"))))
        self._record(low=low, high=high, endpoint=bool(endpoint) or None)
        self._set(endpoint=bool(endpoint), method="lemire")

    def sample(
        self, size: Size = None, *, rng: Seed = None, dtype: DType = None, out: Out = None
    ) -> Any:
        if dtype is not None and np.dtype(dtype).kind in "iub":
            start_and_span(self.low, self.high, self.endpoint, integer_dtype(dtype))
        return super().sample(size, rng=rng, dtype=dtype, out=out)

    def _moments(self, *_: Array) -> Four:
        span = np.subtract(self.high, self.low, dtype=np.int64, casting="unsafe").astype(np.uint64)
        n = span + float(self.endpoint)
        return self.low + (n - 1) / 2, (n**2 - 1) / 12, 0, -1.2 * (n**2 + 1) / (n**2 - 1)
