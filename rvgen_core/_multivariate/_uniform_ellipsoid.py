"""Uniform points in or on an ellipsoid."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT
from rvgen_core._general._rejection import accept
from rvgen_core._interface._functions import RealVectors
from rvgen_core._multivariate._geometry import Round, require_full_rank
from rvgen_core._multivariate._uniform_ball import UniformBall
from rvgen_core._multivariate._uniform_sphere import UniformSphere
from rvgen_core._numerics import _covariance
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Labelled


@public
class UniformEllipsoid(RealVectors):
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

    _argument_axes: ClassVar[dict[str, Core]] = {"matrix": (EVENT, "direction")}
    matrix: Array
    surface: bool
    _unit: Round
    _stretch: Array

    def __init__(self, matrix: Labelled, *, surface: bool = False) -> None:
        matrix = _inputs.finite_reals("matrix", *self._admit(matrix=matrix))
        _covariance.check_square("matrix", matrix)
        if matrix.ndim > 2:
            raise ValueError(f"matrix must have two axes, got shape {matrix.shape}")
        require_full_rank("the columns of matrix", "be independent", matrix)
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

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        if not self.surface:
            return self._unit.draw(count, rng) @ self.matrix.T
        rate = 0.8 * np.sqrt((self._stretch**2).sum() / len(self.matrix))
        return accept(self._trial, rate, self.event_shape, count, rng)[0] @ self.matrix.T
