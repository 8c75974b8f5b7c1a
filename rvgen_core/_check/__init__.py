"""Checking a sample against its law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._check import _tests
from rvgen_core._check._reference import Reference, values_and_law
from rvgen_core._check._report import Report, moment_rows, shape_rows
from rvgen_core._check._rounding import Rounding
from rvgen_core._package._exports import public

if TYPE_CHECKING:
    from rvgen_core._package._typing import Seed


@public
def check(x: Any, against: Any = None, *, size: int = 100_000, rng: Seed = None) -> Report:
    """Test whether values are independent draws from a univariate law.

    A value that the law cannot give fails at once, and is shown. Then four tests run: a chi-square
    on bins that narrow towards the tails, smooth tests of centre and spread, exact tests of the
    tails, and serial correlation. A correct sampler fails about once in a thousand checks, or less.

    Parameters
    ----------
    x : array_like, Sampler or SciPy law
        The values in the order drawn, or something to draw them from.
    against : Sampler, SciPy law or callable, optional
        The law, or its cdf. By default the sampler's own.
    size : int, default 100000
        How many values to draw from a sampler.
    rng : None, seed, SeedSequence, BitGenerator or Generator, optional
        The source of randomness for those.

    Returns
    -------
    report
        It has `passed`, `pvalue` (over all the tests) and `tests` (each one's p-value, or NaN if
        there are too few different values to run it), and is true if it passed. It prints as a
        table, in a notebook too, with the sample's moments and its quantiles or frequencies beside
        the law's.

    Examples
    --------
    >>> rv.check(rv.Gamma(2.5), rng=1).passed
    True
    >>> print(rv.check(rv.Normal(0, 1.02), against=rv.Normal(), rng=1))
    FAILED: 100,000 values, p = ...
    """
    values, against = values_and_law(x, against, size, rng)
    if against is None:
        raise TypeError("give `against`: the law or the cdf that the values should have")
    law = Reference(against)
    if np.isnan(values).any():
        return Report(len(values), {"no value is NaN": 0.0}, [])
    rounding = Rounding(values, law)
    stray = _tests.impossible_value(values, law, rounding)
    if stray is not None:
        return Report(len(values), {f"the law can give {stray!r}": 0.0}, [])
    bins = _tests.Bins(values, law, rounding)
    serial, correlation = _tests.serial_correlation(values, bins)
    tests = {
        "goodness of fit": _tests.goodness_of_fit(bins),
        "centre and spread": _tests.centre_and_spread(bins),
        "tails": _tests.tails(values, law, rounding, bins),
        "serial correlation": serial,
    }
    rows = moment_rows(values, law) + shape_rows(values, law, rounding)
    return Report(len(values), tests, [*rows, ("lag-1 correlation", correlation, 0, bins.n**-0.5)])
