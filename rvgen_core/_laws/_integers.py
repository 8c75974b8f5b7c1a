"""Uniform integers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._integer_range import integer_dtype, start_and_span
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Counting, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._interface._built_in import BuiltIn, Cut
    from rvgen_core._interface._interval import Interval
    from rvgen_core._package._typing import (
        Array,
        DType,
        Numbers,
        Out,
        Parameter,
        Size,
    )


@public
class Integers(Counting[Batch]):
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
        low: Numbers[Batch],
        high: Numbers[Batch] | None = None,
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
        low, high = self._admit(low=low, high=high)
        if isinstance(high, int) and high == 2**63 and not endpoint:
            high, endpoint = high - 1, True
        low = _inputs.plain(_inputs.integers("low", low))
        high = _inputs.plain(_inputs.integers("high", high))
        self._use(FAMILIES["integers"].plan(*start_and_span(low, high, endpoint, np.dtype("i8"))))
        self._record(low=low, high=high, endpoint=bool(endpoint) or None)
        self._set(endpoint=bool(endpoint), method="lemire")

    def _sample_in_full(self, size: Size, rng: Generator, dtype: DType, out: Out) -> Any:
        if dtype is not None and np.dtype(dtype).kind in "iub":
            start_and_span(self.low, self.high, self.endpoint, integer_dtype(dtype))
        return super()._sample_in_full(size, rng, dtype, out)

    def _moments(self, *_: Array) -> Four:
        span = np.subtract(self.high, self.low, dtype=np.int64, casting="unsafe").astype(np.uint64)
        n = span + float(self.endpoint)
        return self.low + (n - 1) / 2, (n**2 - 1) / 12, 0, -1.2 * (n**2 + 1) / (n**2 - 1)

    def _restricted(self, within: Interval, cut: Cut | None = None) -> BuiltIn:
        return Integers(*within.overlap(self.low, self.high - (not self.endpoint)), endpoint=True)

    def _truncated_plan(self, within: Interval) -> Plan | None:
        return self._restricted(within)._plan
