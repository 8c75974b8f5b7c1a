"""Plans for the laws of shares and counts, whose parameters run along the last axis."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments._inputs import INT64_MAX, require
from rvgen_core._compiled import _vectors
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._numerics._rows import row_numbers

if TYPE_CHECKING:
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._package._typing import Array

# Underflow: with one alpha this large, a row's gammas sum to less than 2**-53 with probability
# under 2**-53, so a gamma that underflows has a share that would underflow too, or nearly.
DIRICHLET_MIN_LARGEST = 1.0
DIRICHLET_MAX_SUM = 1e300  # overflow


def dirichlet_plan(alpha: Array) -> Plan:
    """`alpha` is in C order."""
    batch, dim = alpha.shape[:-1], alpha.shape[-1]
    if batch:
        least, greatest = _vectors.extremes(alpha.max(axis=-1, initial=0))
    else:
        least = greatest = _vectors.extremes(alpha)[1]
    direct = least >= DIRICHLET_MIN_LARGEST and greatest < DIRICHLET_MAX_SUM / (dim + 1)
    family = FAMILIES["dirichlet" if direct else "dirichlet/logs"]
    return family.plan(row_numbers(batch), alpha, dim, event=(dim,))


def multinomial_plan(n: Any, shares: Array) -> Plan:
    batch, dim = shares.shape[:-1], shares.shape[-1]
    return FAMILIES["multinomial"].plan(n, row_numbers(batch), shares, dim, event=(dim,))


def urn_plan(colors: Array, nsample: Any) -> Plan:
    require("colors", ">= 0", colors, colors >= 0)
    onwards = np.ascontiguousarray(np.cumsum(colors[..., ::-1], axis=-1)[..., ::-1])
    if (onwards < 0).any():
        raise ValueError(f"sum(colors) must not exceed {INT64_MAX}, got colors={colors}")
    require("nsample", "<= sum(colors)", nsample, nsample <= onwards[..., 0])
    return checked_urn_plan(onwards, nsample)


def checked_urn_plan(onwards: Array, nsample: Any) -> Plan:
    """`onwards` counts the items of each colour and of all the later ones."""
    shape = onwards.shape
    return FAMILIES["multivariate_hypergeometric"].plan(
        nsample, row_numbers(shape[:-1]), onwards, shape[-1], event=shape[-1:]
    )
