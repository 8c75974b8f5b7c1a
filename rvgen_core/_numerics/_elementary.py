"""Elementary functions with the same bits on every machine, which NumPy's do not have.

They take numbers or arrays, and never warn.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._compiled._registry import kernels

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def exp(x: ArrayLike) -> Any:
    return kernels.apply("exp", x)[()]


def expm1(x: ArrayLike) -> Any:
    return kernels.apply("expm1", x)[()]


def log(x: ArrayLike) -> Any:
    return kernels.apply("log", x)[()]


def log1p(x: ArrayLike) -> Any:
    return kernels.apply("log1p", x)[()]


def logaddexp(a: Any, b: Any) -> Any:
    with np.errstate(invalid="ignore"):
        return np.maximum(a, b) + log1p(exp(np.where(a == b, 0.0, -abs(a - b))))


def logsumexp(logs: Array) -> Any:
    """Along the last axis."""
    most = np.nan_to_num(logs.max(axis=-1, keepdims=True), posinf=0, neginf=0)
    return log(exp(logs - most).sum(axis=-1)) + most[..., 0]


def log_of_tail(own: Any, other: Any) -> Any:
    """From a tail probability and its complement, whichever has the digits."""
    return np.where(own > 0.5, log1p(-other) + 0.0, log(own))[()]
