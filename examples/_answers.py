"""Printing a result beside its known answer, and stopping if the two differ."""

from typing import Any

import numpy as np
from matplotlib import pyplot as plt

import rvgen_core as rv
from rvgen_core import plot

N = 200_000
rng = rv.default_rng(1)


def expect(name: str, found: Any, answer: Any, within: float) -> None:
    print(f"{name}: {np.round(found, 4)}, expected {np.round(answer, 4)}")
    np.testing.assert_allclose(found, answer, rtol=0, atol=within)


def frequencies(x: np.ndarray, values: Any) -> list[float]:
    return [(x == value).mean() for value in values]


def compare(cases: dict[str, tuple[Any, Any]], picture: str) -> None:
    """Test each sampler against the law that it should have, and plot it under that law."""
    rows = -(-len(cases) // 3)
    figure = plt.figure(figsize=(11, 2.7 * rows), layout="constrained")
    for place, (name, (sampler, law)) in enumerate(cases.items(), 1):
        x = sampler.sample(N, rng=rng)
        report = rv.check(x, law)
        print(f"{name}: p = {report.pvalue:.2f} for the expected law")
        assert report.pvalue > 1e-6, report
        plot.histogram(x, law, ax=figure.add_subplot(rows, 3, place, title=name))
    figure.savefig(picture, dpi=70)
