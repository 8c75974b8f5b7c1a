"""The classical Pareto law."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rvgen_core._laws._lomax import Lomax
from rvgen_core._laws._moments import Four
from rvgen_core._laws._named import Continuous, ScipyLaw
from rvgen_core._package._batch import Batch
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, Numbers, Parameter


@public
class Pareto(Continuous[Batch]):
    """The classical Pareto law: P(X > x) = (scale / x)**a for x >= scale.

    NumPy's ``pareto`` is `Lomax`, which starts at 0. Values beyond the largest float are inf.

    Parameters
    ----------
    a : array_like
        The shape, > 0.
    scale : array_like
        Greater than 0.
    method : {"auto", "ziggurat", "inversion"}
        The algorithm.

    Examples
    --------
    >>> x = rv.Pareto(2, 2).sample(10**6, rng=1)
    >>> print(f"{np.median(x):.1f}")
    2.8
    """

    _family = "pareto"
    _methods = ("ziggurat", "inversion")
    _scipy = ScipyLaw("pareto", lambda b, scale: Pareto(b, scale))

    a: Parameter
    scale: Parameter

    def __init__(
        self, a: Numbers[Batch], scale: Numbers[Batch] = 1.0, *, method: str = "auto"
    ) -> None:
        self._set_up(method, a=a, scale=scale)

    @staticmethod
    def _moments(a: Array, scale: Array) -> Four:
        mean, variance, skewness, kurtosis = Lomax._moments(a, scale)
        return mean + scale, variance, skewness, kurtosis
