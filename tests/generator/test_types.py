"""What a type checker makes of a user's file: the types that the calls really return."""

import inspect

from support.method_calls import LAWS
from support.typing_check import assert_types

import rvgen_core as rv

HEAD = """
from typing import Any, assert_type
import numpy as np
from numpy.typing import NDArray
import rvgen_core as rv
from rvgen_core import random
rng, state = rv.default_rng(1), rv.RandomState(1)
numpys: tuple[np.random.Generator, np.random.RandomState] = rng, state
narrow: NDArray[np.float32] = np.empty(3, np.float32)
"""
CALLS = """
    rng.random(3, np.float32); rng.random(3, dtype="f4"); rng.random(dtype=np.float32)
    rng.random(out=np.empty(3)); rng.gamma(2, out=narrow)
    rng.standard_exponential(3, np.float32, "inv"); rng.beta(1, 2, 3, dtype=np.float32)
    rng.integers(5, dtype=np.uint8); rng.integers(5, dtype=int); rng.integers(2, dtype=bool)
    rng.integers(0, 5, 3, "i2"); rng.integers(2, size=3, dtype=bool); rng.integers(5, endpoint=True)
    rng.integers([5, 6], dtype=np.uint16); rng.integers(5, dtype="uint32"); rng.bytes(3)
    rng.choice(5); rng.choice(5, 2); rng.choice(np.ones(3, np.float32), 2); rng.permutation(3)
    rng.permuted(np.ones(3, np.int8)); rng.shuffle([1, 2]); rng.dirichlet([1, 2])
    rng.multinomial(3, [0.5, 0.5]); rng.multivariate_normal([0], [[1]])
    rng.multivariate_hypergeometric([1, 2], 1); random.rand(); random.rand(2, 3); random.randn(2)
    random.randint(5); random.randint(5, size=2); random.randint(5, dtype=np.int8); random.ranf()
    random.choice(5); random.permutation(3); random.multinomial(3, [0.5, 0.5]); state.tomaxint()
    random.dirichlet([1, 2]); random.seed(1); random.random_sample((2, 3))
"""
MISTAKES = ['rng.normal("a")', "rng.gamma()", "rng.binomial(2.5, 0.5)", "random.rand((2, 3))"]


def calls():
    yield from (call.strip() for call in CALLS.replace("\n", ";").split(";") if call.strip())
    for owner, real in (("rng", rv.Generator), ("random", rv.random)):
        for name in (name for name in LAWS if hasattr(real, name)):
            numbers = [repr(x) for x in LAWS[name]]
            yield f"{owner}.{name}({', '.join(numbers)})"
            yield f"{owner}.{name}({', '.join([*numbers, 'size=(2, 3)'])})"
            if numbers:
                yield f"{owner}.{name}({', '.join([f'[{numbers[0]}]', *numbers[1:]])})"


def test_a_users_file(tmp_path, monkeypatch):
    mistakes = [f"{call}  # type: ignore" for call in MISTAKES]
    assert_types(HEAD, calls(), mistakes, tmp_path, monkeypatch)


def test_every_docstring_describes_the_parameters_and_the_result():
    for cls in (rv.Generator, rv.RandomState):
        for name, method in inspect.getmembers(cls, callable):
            if not name.startswith("_"):
                text = inspect.getdoc(method)
                entries = [line.split(" : ")[0] for line in text.splitlines() if " : " in line]
                described = {p.lstrip("*") for entry in entries for p in entry.split(", ")}
                assert described >= set(inspect.signature(method).parameters) - {"self"}, name
                assert "\nReturns\n" in text, name
