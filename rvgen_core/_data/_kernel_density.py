"""A kernel density estimate as a law."""

from __future__ import annotations

from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._vectors import relative
from rvgen_core._compose._mixture import Mixture
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._built_in import REALS
from rvgen_core._interface._composed import composed_plan
from rvgen_core._interface._functions import AnyFunctions
from rvgen_core._interface._stands_for import StandsFor
from rvgen_core._laws._normal import Normal
from rvgen_core._multivariate._multivariate_normal import MultivariateNormal
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._generator import Generator
    from rvgen_core._numerics._cumulants import Four
    from rvgen_core._package._typing import Array, ArrayLike


def _factor(bandwidth: Any, n: int, dim: int, effective: float) -> float:
    if callable(bandwidth):
        bandwidth = bandwidth(SimpleNamespace(n=n, d=dim, neff=effective))
    if isinstance(bandwidth, str):
        _inputs.one_of("bandwidth", bandwidth, ("scott", "silverman"))
        return (effective * (1 if bandwidth == "scott" else (dim + 2) / 4)) ** (-1 / (dim + 4))
    factor = _inputs.real("bandwidth", bandwidth)
    _inputs.require("bandwidth", "finite and > 0", factor, 0 < factor < np.inf)
    return factor


@public
class KernelDensity(StandsFor, AnyFunctions):
    """A point of the data, plus normal noise: the law that `scipy.stats.gaussian_kde` estimates.

    Parameters
    ----------
    data : array_like, shape (n,) or (n, d)
        A row is a point. SciPy has them in columns.
    bandwidth : {"scott", "silverman"}, float or callable, default "scott"
        The noise's covariance is the data's, times the square of this factor. A function is given
        an object with `n`, `d` and `neff`.
    weights : array_like, shape (n,), optional
        At least 0, at any scale.

    Attributes
    ----------
    factor : float
        The bandwidth as a number.
    covariance : ndarray, shape (d, d)
        That of the noise.

    Examples
    --------
    >>> law = rv.KernelDensity([1, 2, 4, 9], bandwidth=0.1)
    >>> print(f"{law.cdf(6.5):.3f}")
    0.750
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"data": ("point", ...), "weights": ("point",)}
    _restricts_cheaply = True
    data: Array
    factor: float
    covariance: Array

    def __init__(
        self, data: ArrayLike, bandwidth: Any = "scott", *, weights: ArrayLike | None = None
    ) -> None:
        data, weights = self._admit(data=data, weights=weights)
        points = _inputs.finite_reals("data", data)
        if points.ndim not in (1, 2) or len(points) < 2 or not points.size:
            raise ValueError(
                f"data must have a row for each of 2 or more points, got {points.shape}"
            )
        given = None if weights is None else _inputs.weights("weights", weights)
        shares = np.ones(len(points)) if given is None else relative(given)
        if shares.shape != points.shape[:1]:
            raise ValueError(f"weights must have shape {points.shape[:1]}, got {shares.shape}")
        if np.count_nonzero(shares) < 2:
            raise ValueError("weights must be positive at 2 or more points, got 1")
        rows, shares = points.reshape(len(points), -1), shares / shares.sum()
        dim, effective = rows.shape[1], 1 / (shares**2).sum()
        if dim > len(rows):
            raise ValueError(
                f"a row of data is a point, but it has {len(rows)} of {dim} coordinates"
            )
        factor = _factor(bandwidth, len(rows), dim, effective)
        offsets = rows - (shares[:, None] * rows).sum(axis=0)
        cov = np.einsum("i,ij,ik", shares, offsets, offsets) * (factor**2 / (1 - 1 / effective))
        _inputs.require("the data's variance", "> 0", cov.trace(), np.ptp(rows, axis=0).any())
        self._record(
            data=points, bandwidth=factor if callable(bandwidth) else bandwidth, weights=given
        )
        self._set(factor=factor, covariance=_inputs.read_only(cov))
        kernels = (
            Normal(points, cov.item() ** 0.5)
            if points.ndim == 1
            else MultivariateNormal(points, cov)
        )
        mixture = Mixture(kernels, given)
        self._stand_for(mixture)
        self._set(_plan=mixture._plan, event_shape=mixture.event_shape, dtype=REALS)
        self._set(
            _lacks={
                name: lack._replace(owner=type(self).__name__) for name, lack in self._lacks.items()
            }
        )
        if isinstance(kernels, MultivariateNormal):
            noise = _normal_vectors.fused_plan(np.zeros(dim), kernels._root)
            parts = noise and [mixture._chooser, noise]
            self._set(
                _plan=parts
                and composed_plan("jittered", REALS, (), parts, points, dim, event=(dim,))
            )

    def _find_moments(self) -> Four:
        return self._same_law.moments()  # type: ignore[attr-defined]

    def _draw_in_python(self, count: int, rng: Generator) -> Array:
        return self._same_law.draw(count, rng)
