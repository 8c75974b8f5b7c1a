"""The nearest positive semi-definite matrix with a unit diagonal, by Newton's method.

The answer is the positive part of the given matrix with another diagonal, which minimises a convex
function: Qi and Sun, "A quadratically convergent Newton method for computing the nearest
correlation matrix", SIAM J. Matrix Anal. Appl. 28 (2006). The preconditioner is that of Borsdorf
and Higham, IMA J. Numer. Anal. 30 (2010). Every array has a first axis of matrices.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rvgen_core._numerics._interruptible import interruptibly

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array

EPSILON = 2.0**-52
MAX_STEPS = 200  # it takes about ten
MAX_HALVINGS = 40
RIDGE = 1e-10  # validity: far from the answer the Hessian may be singular
ARMIJO = 1e-4  # the share of the predicted descent that a step must achieve


class Trial(NamedTuple):
    shifts: Array  # of the diagonal
    values: Array
    vectors: Array
    height: Array  # of the convex function
    gradient: Array  # how far the positive part's diagonal is above 1


def _trial_at(matrices: Array, shifts: Array) -> Trial:
    dim = matrices.shape[-1]
    shifted = matrices + shifts[..., None] * np.eye(dim)
    values, vectors = interruptibly(10 * shifted.size * dim, np.linalg.eigh, shifted)
    kept = np.maximum(values, 0)
    height = (kept * kept / 2 - shifts).sum(axis=-1)
    return Trial(shifts, values, vectors, height, (vectors**2 * kept[:, None]).sum(axis=-1) - 1)


def _dot(a: Array, b: Array) -> Array:
    return (a * b).sum(axis=-1, keepdims=True)


def _newton_step(here: Trial) -> Array:
    """By conjugate gradients, to an accuracy that grows as the gradient shrinks."""
    vectors, kept, sizes = here.vectors, np.maximum(here.values, 0), abs(here.values) + 1e-300
    slopes = (kept[..., None] + kept[:, None]) / (sizes[..., None] + sizes[:, None])
    diagonal = ((vectors**2 @ slopes) * vectors**2).sum(axis=-1) + RIDGE
    step, residual = np.zeros_like(here.gradient), -here.gradient
    enough = np.clip(_dot(residual, residual), 1e-12, 1e-3) * _dot(residual, residual)
    direction = residual / diagonal
    product = _dot(residual, direction)
    for _ in range(MAX_STEPS):
        if not (is_open := _dot(residual, residual) > enough).any():
            break
        turned = slopes * (vectors.mT @ (direction[..., None] * vectors))
        image = ((vectors @ turned) * vectors).sum(axis=-1) + RIDGE * direction
        length = product / np.where(is_open, _dot(direction, image), np.inf)
        step, residual = step + length * direction, residual - length * image
        previous, product = product, _dot(residual, residual / diagonal)
        direction = residual / diagonal + product / np.where(is_open, previous, np.inf) * direction
    return step


def _descend(matrices: Array, here: Trial) -> Trial:
    """A step is halved until it loses height, or gains only rounding."""
    step = _newton_step(here)
    ceiling = here.height + 100 * EPSILON * (here.values**2).sum(axis=-1)
    for _ in range(MAX_HALVINGS):
        there = _trial_at(matrices, here.shifts + step)
        is_too_long = there.height > ceiling + ARMIJO * _dot(here.gradient, step)[:, 0]
        if not is_too_long.any():
            break
        step[is_too_long] /= 2
    return there


def project(matrices: Array) -> Array:
    """For symmetric matrices with a unit diagonal. The result has both up to rounding."""
    found, left = np.empty_like(matrices), np.arange(len(matrices))
    here = _trial_at(matrices, np.zeros(matrices.shape[:2]))
    for _ in range(MAX_STEPS):
        noise = 32 * EPSILON * abs(here.values).max(axis=-1)
        is_done = abs(here.gradient).max(axis=-1) <= noise
        root = here.vectors[is_done] * np.sqrt(np.maximum(here.values[is_done, None], 0))
        root /= np.sqrt(_dot(root, root))
        found[left[is_done]] = root @ root.mT
        if is_done.all():
            return found
        left = left[~is_done]
        here = _descend(matrices[left], Trial(*(x[~is_done] for x in here)))
    raise RuntimeError(f"the nearest correlation matrix was not reached in {MAX_STEPS} steps")
