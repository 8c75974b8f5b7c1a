"""The multivariate hypergeometric law."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._drawing import _vector_plans
from rvgen_core._interface._functions import CountVectors
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values


@public
class MultivariateHypergeometric(CountVectors):
    """How many items of each colour are in a sample without replacement.

    Drawn as hypergeometrics, each colour against the later ones.

    Parameters
    ----------
    colors : array_like, shape (..., d)
        The number of items of each colour. Their sum must fit in an int64.
    nsample : array_like
        At most that sum.

    Examples
    --------
    >>> hands = rv.MultivariateHypergeometric([13, 13, 13, 13], 5).sample(3, rng=1)
    >>> hands.sum(axis=1).tolist()
    [5, 5, 5]
    """

    _argument_axes: ClassVar[dict[str, Core]] = {"colors": VECTOR}

    colors: Array
    nsample: Parameter

    def __init__(self, colors: Labelled, nsample: Labelled) -> None:
        colors, nsample = self._admit(colors=colors, nsample=nsample)
        self._record(
            colors=_inputs.has_last_axis("colors", _inputs.integers("colors", colors)),
            nsample=_inputs.plain(_inputs.integers("nsample", nsample)),
        )
        self._use(_vector_plans.urn_plan(self.colors, self.nsample))

    def _logpmf(self, x: Array) -> Values:
        """The logarithm of P(X = x), at points along the last axis."""
        from scipy.stats import multivariate_hypergeom

        return multivariate_hypergeom.logpmf(x, self.colors, self.nsample)
