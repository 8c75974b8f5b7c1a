"""Uniform points in a simplex."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT
from rvgen_core._drawing import _vector_plans
from rvgen_core._interface._functions import RealVectors
from rvgen_core._multivariate._geometry import require_full_rank
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Labelled


@public
class UniformSimplex(RealVectors):
    """Uniform points in a segment, a triangle, a tetrahedron and so on.

    Drawn as an average of the vertices, with flat Dirichlet weights.

    Parameters
    ----------
    vertices : array_like, shape (k, d)
        One vertex in each row, with k <= d + 1 and none in the flat that the others span.

    Examples
    --------
    >>> triangle = rv.UniformSimplex([[0, 0], [3, 0], [0, 3]])
    >>> triangle.sample(10**6, rng=1).mean(axis=0).round(1).tolist()
    [1.0, 1.0]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"vertices": ("vertex", EVENT)}
    vertices: Array
    _weights: Plan

    def __init__(self, vertices: Labelled) -> None:
        vertices = _inputs.finite_reals("vertices", *self._admit(vertices=vertices))
        if vertices.ndim != 2 or not vertices.size:
            raise ValueError(f"vertices must be rows of coordinates, got shape {vertices.shape}")
        require_full_rank("vertices", "be affinely independent", vertices[1:] - vertices[0])
        self._record(vertices=vertices)
        self._set(
            _weights=_vector_plans.dirichlet_plan(np.ones(len(vertices))),
            event_shape=vertices.shape[1:],
            dtype=np.dtype(np.float64),
        )

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._weights.draw(rng._stream, count) @ self.vertices
