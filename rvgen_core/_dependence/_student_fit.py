"""The t law's tail as one polynomial, for the kernel of Student's copula, which gives its form."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._registry import kernels
from rvgen_core._laws._student_t import StudentT

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array


TERMS = 24  # as in the kernel
DEEPEST = 1e-24  # no draw comes beyond this tail, and deeper ones have fewer digits


def _cospi(turns: Array) -> Array:
    return kernels.apply("sinpi", abs(turns % 2 - 1) - 0.5)


ANGLES = (np.arange(TERMS) + 0.5) / TERMS
NODES = _cospi(ANGLES)
COSINES = _cospi(np.arange(TERMS)[:, None] * (2 * np.arange(TERMS) + 1) % (4 * TERMS) / (2 * TERMS))


@lru_cache(64)
def student_fit(df: float) -> Array:
    """By interpolation at Chebyshev's nodes, for df >= 1."""
    law, bend = StudentT(df), np.sqrt(df + 1) / 4
    far = law.isf(DEEPEST)
    least = 1 / (1 + bend * far / np.sqrt(df + far * far))
    middle, half = (1 + least) / 2, (1 - least) / 2
    v = middle + half * NODES
    s = half * (1 - NODES) / (v * bend)
    ratios = s * s / ((1 - s) * (1 + s))
    g = (
        law.sf(np.sqrt(df * ratios))
        * kernels.apply("exp", df / 2 * kernels.apply("log1p", ratios))
        / v
    )
    series = (COSINES * g).sum(axis=1) * np.where(np.arange(TERMS), 2, 1) / TERMS
    terms = np.zeros(TERMS)
    found = np.polynomial.chebyshev.cheb2poly(series)
    terms[: len(found)] = found
    return _inputs.read_only(np.concatenate([[df, bend, least, middle, 1 / half], terms]))
