"""Uniform points in a simplex."""

from __future__ import annotations

from math import inf, lgamma
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT
from rvgen_core._drawing import _vector_plans
from rvgen_core._multivariate._geometry import require_full_rank
from rvgen_core._multivariate._points import (
    ON_SURFACE,
    DensityAtPoints,
    rounding,
)
from rvgen_core._numerics._elementary import log
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._compiled._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Labelled, Values


@public
class UniformSimplex(DensityAtPoints):
    """Uniform points in a segment, a triangle, a tetrahedron and so on.

    Drawn as an average of the vertices, with flat Dirichlet weights.

    `pdf` is with respect to volume within the flat that the vertices span: length for a segment,
    and area for a triangle, in a space of any dimension.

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
        return self._weights.draw(rng._feed, count) @ self.vertices

    @lazy
    def _log_volume(self) -> float:
        """With its largest rows and columns first, QR suits scales that differ by any amount."""
        from scipy.linalg import qr

        edges = (self.vertices[1:] - self.vertices[0]).T
        if not edges.size:
            return 0.0
        upper = qr(edges[np.argsort(-abs(edges).max(axis=1))], mode="r", pivoting=True)[0]
        return log(abs(upper.diagonal())).sum() - lgamma(len(self.vertices))

    @lazy
    def _to_weights(self) -> Array:
        """From a point's offset from the first vertex, to the weights of the others."""
        edges = self.vertices[1:] - self.vertices[0]
        units = np.where(edges.any(axis=0), abs(edges).max(axis=0, initial=0), 1)
        lengths = abs(edges / units).max(axis=1)
        inverse = np.linalg.pinv(edges / units / lengths[:, None], rcond=0)
        return inverse / units[:, None] / lengths

    @property
    def _lost_dims(self) -> int:
        return self.event_shape[0] + 1 - len(self.vertices)

    def _logpdf(self, x: Array) -> Values:
        edges, offsets = self.vertices[1:] - self.vertices[0], x - self.vertices[0]
        errors = rounding(x)[..., None] * abs(self.vertices).max(axis=0)
        weights, slack = offsets @ self._to_weights, errors @ abs(self._to_weights)
        is_inside = (weights >= -slack).all(axis=-1) & ((weights - slack).sum(axis=-1) <= 1)
        if len(edges) < x.shape[-1]:
            allowed = errors + (slack + ON_SURFACE) @ abs(edges)
            is_inside &= (abs(offsets - weights @ edges) <= allowed).all(axis=-1)
        return np.where(is_inside, -self._log_volume, -inf)
