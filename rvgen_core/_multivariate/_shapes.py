"""Uniform points in and on geometric shapes."""

from __future__ import annotations

from math import lgamma, log, pi
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core import _checks, _covariance, _vector_plans
from rvgen_core._config import FAMILIES
from rvgen_core._general._rejection import accept
from rvgen_core._sampler import BuiltIn, Compiled

if TYPE_CHECKING:
    from rvgen_core._driver import Plan
    from rvgen_core._generator import Generator
    from rvgen_core._typing import Array, ArrayLike

ON_SURFACE = 1e-9  # how far from a surface a point may have been rounded


def _log_ball_volume(dim: int) -> float:
    return dim / 2 * log(pi) - lgamma(dim / 2 + 1)


def _require_full_rank(name: str, rule: str, matrix: Array) -> None:
    """Rows and columns may differ in scale by any amount."""
    for axis in (0, 1):
        sizes = abs(matrix).max(axis=axis, keepdims=True, initial=0)
        matrix = matrix / np.where(sizes > 0, sizes, 1)
    if len(matrix) and (rank := np.linalg.matrix_rank(matrix)) < len(matrix):
        raise ValueError(f"{name} must {rule}, but they span {rank} of {len(matrix)} dimensions")


class Round(Compiled):
    _family: ClassVar[str]

    dim: int

    def __init__(self, dim: int) -> None:
        self._record(dim=_checks.count("dim", dim, least=1))
        self._use(FAMILIES[self._family].plan(self.dim, event=(self.dim,)))


class UniformSphere(Round):
    """Uniform directions: vectors of norm 1. Drawn as normal vectors over their norms.

    Parameters
    ----------
    dim : int
        The length of the vectors: 2 for the circle.

    Examples
    --------
    >>> np.allclose(np.linalg.norm(rv.UniformSphere(3).sample(5, rng=1), axis=1), 1)
    True
    """

    _family = "sphere"

    def pdf(self, x: ArrayLike) -> Any:
        """The density with respect to surface area, at points along the last axis."""
        on_it = abs(np.linalg.norm(_checks.reals("x", x), axis=-1) - 1) <= ON_SURFACE
        return on_it * np.exp(-_log_ball_volume(self.dim)) / self.dim


class UniformBall(Round):
    """Uniform vectors of norm at most 1. Drawn as a direction times ``U ** (1 / dim)``.

    Parameters
    ----------
    dim : int
        The length of the vectors: 2 for the disc.

    Examples
    --------
    >>> x = rv.UniformBall(2).sample(10**6, rng=1)
    >>> print(f"{(np.linalg.norm(x, axis=1) < 0.5).mean():.2f}")
    0.25
    """

    _family = "ball"

    def pdf(self, x: ArrayLike) -> Any:
        """The density, at points along the last axis."""
        inside = np.linalg.norm(_checks.reals("x", x), axis=-1) <= 1
        return inside * np.exp(-_log_ball_volume(self.dim))


class UniformEllipsoid(BuiltIn):
    """Uniform points in the image of the unit ball under `matrix`, or on its surface.

    A linear map keeps the solid uniform, but not the surface. There a direction is accepted in
    proportion to how much the map stretches area, at a rate of at least 0.8 / sqrt(d).

    Parameters
    ----------
    matrix : array_like, shape (d, d)
        Not singular. For given semi-axes, pass ``np.diag(axes)``.
    surface : bool, default False
        Whether the points lie on the surface, uniformly by area.

    Examples
    --------
    >>> x, y = rv.UniformEllipsoid(np.diag([3, 1]), surface=True).sample(5, rng=1).T
    >>> np.allclose((x / 3) ** 2 + y**2, 1)
    True
    """

    matrix: Array
    surface: bool
    _unit: Round
    _stretch: Array

    def __init__(self, matrix: ArrayLike, *, surface: bool = False) -> None:
        matrix = _checks.finite_reals("matrix", matrix)
        _covariance.check_square("matrix", matrix)
        if matrix.ndim > 2:
            raise ValueError(f"matrix must have two axes, got shape {matrix.shape}")
        _require_full_rank("the columns of matrix", "be independent", matrix)
        self._record(matrix=matrix, surface=bool(surface) or None)
        inverse = np.linalg.inv(matrix / abs(matrix).max())
        self._set(
            surface=bool(surface),
            _unit=(UniformSphere if surface else UniformBall)(len(matrix)),
            _stretch=inverse / np.linalg.norm(inverse, 2),
            event_shape=matrix.shape[:1],
            dtype=np.dtype(np.float64),
        )

    def _trial(self, count: int, rng: Generator) -> tuple[Array, Array]:
        directions = self._unit.draw(count, rng)
        normals = directions @ self._stretch
        return directions, rng.random(count) ** 2 < np.einsum("ij,ij->i", normals, normals)

    def draw(self, count: int, rng: Generator) -> Array:
        if not self.surface:
            return self._unit.draw(count, rng) @ self.matrix.T
        rate = 0.8 * np.sqrt((self._stretch**2).sum() / len(self.matrix))
        return accept(self._trial, rate, self.event_shape, count, rng)[0] @ self.matrix.T


class UniformSimplex(BuiltIn):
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

    vertices: Array
    _weights: Plan

    def __init__(self, vertices: ArrayLike) -> None:
        vertices = _checks.finite_reals("vertices", vertices)
        if vertices.ndim != 2 or not vertices.size:
            raise ValueError(f"vertices must be rows of coordinates, got shape {vertices.shape}")
        _require_full_rank("vertices", "be affinely independent", vertices[1:] - vertices[0])
        self._record(vertices=vertices)
        self._set(
            _weights=_vector_plans.dirichlet_plan(np.ones(len(vertices))),
            event_shape=vertices.shape[1:],
            dtype=np.dtype(np.float64),
        )

    def draw(self, count: int, rng: Generator) -> Array:
        return self._weights.draw(rng._stream, count) @ self.vertices
