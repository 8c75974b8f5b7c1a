"""What a type checker makes of samplers in a user's file: the types that they really return."""

from support.typing_check import assert_types

HEAD = """
from typing import Any, assert_type
import numpy as np
from numpy.typing import ArrayLike, NDArray
import rvgen_core as rv
x: NDArray[np.float64] = np.array([0.25, 0.5])
cut, wishart = rv.Truncated(rv.Gamma(2), 1), rv.Wishart(3, np.eye(2))
def takes(law: rv.Gamma, anything: ArrayLike) -> rv.Sampler:
    return rv.Normal(anything, law.scale)
law = rv.Gamma(2)
law = rv.Gamma(x, 2.5)
takes(rv.Gamma([1, 2]), 1), takes(rv.Gamma(1), x)
class Own(rv.Sampler):
    def draw(self, count: int, rng: rv.Generator) -> NDArray[np.float64]:
        return rng.random(count)
class Folded(rv.Normal):
    def sf(self, x: Any, *, workers: int = 1) -> Any:
        return 2 * super().sf(x)
"""
CALLS = """
    rv.Gamma(2).sample(); rv.Normal().sample(rng=1); rv.Normal(np.float32(1), 2).sample()
    rv.Gamma(2).sample((2, 3)); rv.Gamma(x).sample(); rv.Beta(1, [1, 2]).sample()
    rv.Normal({"a": 1}).sample(); rv.Tweedie(1, 1.5).sample(); rv.Stable(1.5).sample(2)
    rv.Poisson(2).sample(); rv.Poisson(2).sample(5); rv.Poisson(x).sample(); rv.Integers(5).sample()
    rv.Gamma(2).cdf(1); rv.Gamma(2).cdf(x); rv.Gamma(x).logsf(1); rv.Gamma(2).isf([0.5])
    rv.Gamma(2).pdf(1.0); rv.Poisson(2).pmf(1); rv.Poisson(2).logpmf([1]); cut.ppf(x); cut.pdf(x)
    (2 * rv.Gamma(2)).cdf(x); rv.Mixture([0, 1]).pmf(x); rv.Histogram([1], [0, 1]).sf(x)
    wishart.sample(); rv.Multinomial(3, x).sample(2); rv.FrankCopula(2).sample()
"""
MISTAKES = [
    "wishart.ppf(0.5)  # type: ignore[attr-defined]",
    "rv.Poisson(2).pdf(1)  # type: ignore[attr-defined]",
    "rv.Gamma(2).pmf(1)  # type: ignore[attr-defined]",
    "rv.Transform(abs, cut).cdf(1)  # type: ignore[attr-defined]",
    "rv.Gamma(2).mean()  # type: ignore[attr-defined]",
    "rv.Gamma(None)  # type: ignore[arg-type]",
    "rv.Gamma(2).sample(5, 1)  # type: ignore[call-overload]",
]


def test_a_users_file(tmp_path, monkeypatch):
    calls = [call.strip() for call in CALLS.replace("\n", ";").split(";") if call.strip()]
    assert_types(HEAD, calls, MISTAKES, tmp_path, monkeypatch, floats=True)
