"""What the multivariate normal and t share: a centre, and the factor of a matrix."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._base import _covariance, _inputs
from rvgen_core._base._blocks import pick
from rvgen_core._base._labels import aligned, labels_of
from rvgen_core._interface._sampler import BuiltIn, Sampler, common_batch

if TYPE_CHECKING:
    from collections.abc import Sequence

    from rvgen_core._base._typing import Array, ArrayLike, Index


class Elliptical(BuiltIn):
    """A mean, and a matrix that is factored once."""

    _event_axes: ClassVar[dict[str, int]] = {"mean": 1, "cov": 2, "shape": 2}

    mean: Array
    method: str
    _matrix: tuple[str, Array]
    _is_small_stack: bool
    _labels: Sequence[Any] = ()

    def _set_up(self, mean: Any, name: str, given: Any, method: str, **more: Any) -> None:
        _inputs.one_of("method", method, ("auto", *_covariance.METHODS))
        mean, given = aligned(mean, given)
        self._set(_labels=labels_of(mean, given))
        mean, matrix = _covariance.mean_and_matrix(mean, name, given)
        chosen = None if method == "auto" else method
        self._record(mean=mean, **{name: matrix}, **more, method=chosen)
        self._set(
            method=chosen or "cholesky",
            _matrix=(name, matrix),
            batch_shape=common_batch(
                mean.shape[:-1], matrix.shape[:-2], *map(np.shape, more.values())
            ),
            event_shape=mean.shape[-1:],
            dtype=np.dtype(np.float64),
            _is_small_stack=_covariance.is_small_definite_stack(matrix, chosen or "cholesky"),
        )
        if not self._is_small_stack:
            self._root  # noqa: B018  # a bad matrix raises now

    @cached_property
    def _root(self) -> Array:
        return _covariance.factor(*self._matrix, self.method)

    def _take(self, index: Index) -> Sampler:
        """Without factoring again."""
        law = object.__new__(type(self))
        law._set(**vars(self))
        law._set(mean=pick(self.mean, index, 1), _root=pick(self._root, index, 2))
        law._set(batch_shape=index[0].shape, _plan=None)
        return law

    def _whiten(self, x: ArrayLike) -> tuple[Array, Array]:
        """The squared Mahalanobis distance, and the logarithm of the factor's determinant."""
        scales = np.linalg.norm(self._root, axis=-1)
        root = self._root / np.where(scales > 0, scales, 1)[..., None]
        if np.any(np.linalg.matrix_rank(root) < root.shape[-1]):
            raise ValueError("the law has no density, because its matrix is singular")
        offsets = (_inputs.reals("x", x) - self.mean) / scales
        z = (np.linalg.inv(root) @ offsets[..., None])[..., 0]
        return (z * z).sum(axis=-1), np.linalg.slogdet(root)[1] + np.log(scales).sum(axis=-1)
