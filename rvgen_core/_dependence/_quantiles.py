"""Inversion: from uniforms to a law's values."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._base import _inputs
from rvgen_core._interface._sampler import Sampler

if TYPE_CHECKING:
    from rvgen_core._base._typing import Array, ArrayLike


def require_ppf(name: str, law: Sampler) -> None:
    if law.event_shape or not hasattr(law, "ppf"):
        raise TypeError(f"{name} must be a univariate law with a ppf, got {law!r}")


def values_at(law: Sampler, u: ArrayLike) -> Array:
    """Quantiles of the type that the law draws. `ppf` gives counts as floats."""
    x = np.asarray(law.ppf(u))
    if x.dtype == law.dtype or law.dtype.kind not in "biu":
        return x
    rule = "within 2**53, where inversion keeps its low bits"
    _inputs.require("a count", rule, x, abs(x) < 2.0**53)
    return x.astype(law.dtype)
