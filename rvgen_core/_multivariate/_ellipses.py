"""What the multivariate normal and t share: a centre, and the factor of a matrix."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import MATRIX, VECTOR
from rvgen_core._drawing import _normal_vectors
from rvgen_core._interface._abilities import DENSITIES, SingularLawError, lacking, varying
from rvgen_core._interface._built_in import BuiltIn, common_batch
from rvgen_core._multivariate._points import DensityAtPoints, times
from rvgen_core._numerics import _covariance
from rvgen_core._numerics._interruptible import interruptibly
from rvgen_core._numerics._rows import pick, row_numbers
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Index


def _is_singular(factor: Array) -> bool:
    """Whether any of these factors has a row or a column of zeros."""
    if np.count_nonzero(diagonal := factor.diagonal(0, -2, -1)) == diagonal.size:
        return False
    return not (factor.any(axis=-1).all() and factor.any(axis=-2).all())


def _inverted(factor: Array) -> tuple[Array, Array, Array]:
    scales = np.linalg.norm(factor, axis=-1)
    root = factor / scales[..., None]
    return scales, np.linalg.inv(root), np.linalg.slogdet(root)[1] + np.log(scales).sum(axis=-1)


@varying
class Elliptical(DensityAtPoints):
    """A mean, and a matrix that is factored once."""

    _argument_axes: ClassVar[dict[str, Core]] = {
        "mean": VECTOR,
        "cov": MATRIX,
        "shape": MATRIX,
        "precision": MATRIX,
    }
    _spreads_numbers = True

    mean: Array
    method: str
    _matrix: tuple[str, Array]
    _is_small_stack: bool

    def _set_up(self, mean: Any, name: str, given: Any, method: str, **more: Any) -> None:
        _inputs.one_of("method", method, ("auto", *_covariance.METHODS))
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
            _is_small_stack=_normal_vectors.is_small_definite_stack(matrix, chosen or "cholesky"),
        )
        if not self._is_small_stack and _is_singular(self._root):  # a bad matrix raises now
            lacks = lacking(self, DENSITIES, f"its {name} is singular", SingularLawError)
            self._set(_lacks={**self._lacks, **lacks})

    @lazy
    def _root(self) -> Array:
        return _covariance.factor(*self._matrix, self.method)

    @lazy
    def _rows(self) -> Any:
        """Which of a stack of factors each law has."""
        return row_numbers(self._root.shape[:-2])

    def _take(self, index: Index) -> BuiltIn:
        """The factors are shared, not copied."""
        taken = {"mean": pick(self.mean, index, 1), "_rows": pick(self._rows, index)}
        return self._with(**taken, batch_shape=index[0].shape, _plan=None)

    @lazy
    def _whitening(self) -> tuple[Array, Array, Array]:
        """The scales of the coordinates, the inverse of the scaled factor, and the log volume."""
        return interruptibly(10 * self._root.size * self._root.shape[-1], _inverted, self._root)

    def _squares(self, offsets: Array) -> tuple[Array, Array]:
        """The squared lengths of offsets from the mean in the law's units, and the log volume."""
        scales, inverse, log_volume = self._whitening
        z = times(inverse, offsets / scales)
        return (z * z).sum(axis=-1), log_volume
