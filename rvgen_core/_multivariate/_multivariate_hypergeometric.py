"""The multivariate hypergeometric law."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._arguments._labels import VECTOR
from rvgen_core._drawing import _vector_plans
from rvgen_core._laws._binomial import Binomial
from rvgen_core._multivariate._points import (
    MassAtPoints,
)
from rvgen_core._package._exports import public
from rvgen_core._package._lazy import lazy

if TYPE_CHECKING:
    from rvgen_core._arguments._labels import Core
    from rvgen_core._package._typing import Array, Labelled, Parameter, Values


@public
class MultivariateHypergeometric(MassAtPoints):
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

    @lazy
    def _as_binomials(self) -> tuple[Binomial[Any], Values, Array]:
        """Independent counts that have this law given their sum, and the log chance of that sum.

        They count the items left behind where those are fewer, which the third result tells.
        """
        total = self.colors.sum(axis=-1)
        fewer = np.minimum(self.nsample, total - self.nsample)
        share = np.asarray(fewer / np.maximum(total, 1))
        log_chance = Binomial(total, share).logpmf(fewer)
        return Binomial(self.colors, share[..., None]), log_chance, fewer < self.nsample

    def _logpmf(self, x: Array) -> Values:
        """The binomial's own masses keep their digits at large counts."""
        counts, log_chance, are_left = self._as_binomials
        terms = counts.logpmf(np.where(are_left[..., None], self.colors - x, x))
        logs = np.minimum(terms.sum(axis=-1) - log_chance, 0)
        return np.where(x.sum(axis=-1) == self.nsample, logs, -inf)
