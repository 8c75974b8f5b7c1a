"""Inversion: from uniforms to a law's values."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._interface._built_in import BuiltIn

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


def require_ppf(name: str, law: BuiltIn) -> None:
    if law.event_shape or "ppf" in law._lacks:
        reason = "" if law.event_shape else f": {law._lacks['ppf'].reason}"
        raise TypeError(f"{name} must be a univariate law with a ppf, got {law!r}{reason}")


def values_at(law: BuiltIn, u: ArrayLike) -> Array:
    """Quantiles of the type that the law draws. `ppf` gives counts as floats."""
    x = np.asarray(law._call("ppf", u))
    if x.dtype == law.dtype or law.dtype.kind not in "biu":
        return x
    rule = "within 2**53, where inversion keeps its low bits"
    _inputs.require("a count", rule, x, abs(x) < 2.0**53)
    return x.astype(law.dtype)
