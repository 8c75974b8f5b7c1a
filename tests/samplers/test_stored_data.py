"""What a release has stored must open in every later one. Never rewrite these files: add more."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import rvgen_core as rv

STORED = Path(__file__).parents[1] / "stored"


def test_engine_state():
    stored = json.loads((STORED / "engine-format-1.json").read_text())
    engine = rv.Xoshiro256x8()
    engine.state = stored["state"]
    assert engine.random_raw(20).tolist() == stored["next_words"]


def test_generator():
    stored = pickle.loads((STORED / "generator-0.1.pickle").read_bytes())
    rng = stored["generator"]
    assert (type(rng), rng.workers) == (rv.Generator, 2)
    assert rng.bit_generator.random_raw(20).tolist() == stored["next_words"]
    assert rng.spawn(1)[0].bit_generator.random_raw() == stored["child_word"]


@pytest.mark.parametrize(
    ("text", "pickled"),
    pickle.loads((STORED / "samplers-0.1.pickle").read_bytes()).items(),
    ids=lambda x: str(x)[:20] if isinstance(x, str) else "",
)
def test_samplers(text, pickled):
    law = pickle.loads(pickled)
    assert repr(law) == text
    assert np.shape(law.sample(rng=0)) == law.batch_shape + law.event_shape


def test_inversion_table():
    law = pickle.loads((STORED / "inversion-format-1.pickle").read_bytes())  # of lambda x: x**2
    u = np.linspace(0, 1, 1001)
    np.testing.assert_allclose(law.ppf(u) ** 3, u, rtol=0, atol=1e-10)
