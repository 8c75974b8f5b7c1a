"""Plans for the laws of shares and counts, whose parameters run along the last axis."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._categorical import relative, row_numbers
from rvgen_core._checks import INT64_MAX, require
from rvgen_core._config import FAMILIES

if TYPE_CHECKING:
    from rvgen_core._driver import Plan
    from rvgen_core._typing import Array

# Underflow: with one alpha this large, a row's gammas sum to less than 2**-53 with probability
# under 2**-53, so a gamma that underflows has a share that would underflow too, or nearly.
DIRICHLET_MIN_LARGEST = 1.0
DIRICHLET_MAX_SUM = 1e300  # overflow


def _sums_onwards(values: Array) -> Array:
    return np.ascontiguousarray(np.cumsum(values[..., ::-1], axis=-1)[..., ::-1])


def dirichlet_plan(alpha: Array) -> Plan:
    dim = alpha.shape[-1]
    largest = alpha.max(axis=-1, initial=0)
    direct = ((largest >= DIRICHLET_MIN_LARGEST) & (largest < DIRICHLET_MAX_SUM / (dim + 1))).all()
    family = FAMILIES["dirichlet" if direct else "dirichlet/logs"]
    return family.plan(
        row_numbers(alpha.shape[:-1]), np.ascontiguousarray(alpha), dim, event=(dim,)
    )


def multinomial_plan(n: Any, weights: Array) -> Plan:
    """The kernel takes each category's chance given no earlier one, or minus its complement."""
    scaled = relative(weights)
    onwards = _sums_onwards(scaled)
    later = np.zeros_like(onwards)
    later[..., :-1] = onwards[..., 1:]
    shares = np.where(scaled > later, -later, scaled) / np.where(onwards > 0, onwards, 1)
    dim = weights.shape[-1]
    return FAMILIES["multinomial"].plan(
        n, row_numbers(weights.shape[:-1]), np.ascontiguousarray(shares), dim, event=(dim,)
    )


def urn_plan(colors: Array, nsample: Any) -> Plan:
    require("colors", ">= 0", colors, colors >= 0)
    onwards = _sums_onwards(colors)
    if (onwards < 0).any():
        raise ValueError(f"sum(colors) must not exceed {INT64_MAX}, got colors={colors}")
    require("nsample", "<= sum(colors)", nsample, nsample <= onwards[..., 0])
    dim = colors.shape[-1]
    return FAMILIES["multivariate_hypergeometric"].plan(
        nsample, row_numbers(colors.shape[:-1]), onwards, dim, event=(dim,)
    )
