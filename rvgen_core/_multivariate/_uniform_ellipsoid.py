"""Uniform points in or on an ellipsoid."""

from __future__ import annotations

from math import inf, pi
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import EVENT
from rvgen_core._general._rejection import accept
from rvgen_core._multivariate._geometry import Round, log_ball_volume, require_full_rank
from rvgen_core._multivariate._points import (
    ON_SURFACE,
    DensityAtPoints,
    norms,
    rounding,
    times,
)
from rvgen_core._multivariate._special import log_gamma_ratio
from rvgen_core._multivariate._uniform_ball import UniformBall
from rvgen_core._multivariate._uniform_sphere import UniformSphere
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._elementary import exp, expm1, log, log1p
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._package._typing import Array, Labelled, Values

# Rounding: beyond this logarithm of t the integrand is below 1e-17, and so is the step's error.
REACH, STEP = 80.0, 0.25


def _log_mean_stretch(matrix: Array) -> float:
    """Of the mean length of ``matrix @ u``, over unit vectors u.

    The root of q is the integral of ``(1 - exp(-t q)) t**-1.5 / (2 sqrt(pi))``, and for a normal
    vector's squared length the mean of ``exp(-t q)`` is a product.
    """
    largest, dim = abs(matrix).max(), len(matrix)
    squares = np.linalg.svd(matrix / largest, compute_uv=False) ** 2
    t = exp(np.arange(-REACH, REACH, STEP))
    logs = sum(log1p(2 * t * share) for share in squares / squares.sum())
    integral = STEP * (-expm1(-logs / 2) / np.sqrt(t)).sum() / (2 * pi**0.5)
    of_normals = log(largest) + log(integral * np.sqrt(squares.sum()))
    return of_normals - log_gamma_ratio(dim / 2, 0.5) - log(dim) / 2


@public
class UniformEllipsoid(DensityAtPoints):
    """Uniform points in the image of the unit ball under `matrix`, or on its surface.

    A linear map keeps the solid uniform, but not the surface. There a direction is accepted in
    proportion to how much the map stretches area, at a rate of at least 0.8 / sqrt(d).

    `pdf` is with respect to volume, or for the surface to area.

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

    @lazy
    def _measured(self) -> tuple[Array, Array, float]:
        """The inverse matrix, what it makes of a point's relative error, and the log size."""
        dim, sizes = len(self.matrix), abs(self.matrix).max(axis=1)
        scaled = self.matrix / sizes[:, None]
        inverse = np.linalg.inv(scaled)
        log_size = np.linalg.slogdet(scaled)[1] + log(sizes).sum() + log_ball_volume(dim)
        if self.surface:
            log_size += log(dim) + _log_mean_stretch(inverse / sizes)
        return inverse / sizes, abs(inverse) @ norms(scaled), log_size

    @property
    def _lost_dims(self) -> int:
        return int(self.surface)

    def _logpdf(self, x: Array) -> Values:
        inverse, gains, log_size = self._measured
        y, errors = abs(times(inverse, x)), rounding(x)[..., None] * gains
        least, most = norms(np.maximum(y - errors, 0)), norms(y + errors)
        if self.surface:
            return np.where((least <= 1 + ON_SURFACE) & (most >= 1 - ON_SURFACE), -log_size, -inf)
        return np.where(least <= 1, -log_size, -inf)
