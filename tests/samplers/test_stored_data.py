"""What a release has stored must open in every later one. Never rewrite these files: add more."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from support.process import run
from support.samplers import every_sampler

import rvgen_core as rv

STORED = Path(__file__).parents[1] / "stored"


def load(name):
    return pickle.loads((STORED / f"{name}.pickle").read_bytes())


STRIPPED = load("without-docstrings-0.1")  # under `python -OO`, where 0.1 named private modules


def test_engine_state():
    stored = json.loads((STORED / "engine-format-1.json").read_text())
    engine = rv.Xoshiro256x8()
    engine.state = stored["state"]
    assert engine.random_raw(20).tolist() == stored["next_words"]


def test_generator():
    stored = load("generator-0.1")
    rng = stored["generator"]
    assert (type(rng), rng.workers) == (rv.Generator, 2)
    assert rng.bit_generator.random_raw(20).tolist() == stored["next_words"]
    assert rng.spawn(1)[0].bit_generator.random_raw() == stored["child_word"]


@pytest.mark.parametrize(
    ("text", "pickled"),
    [*load("samplers-0.1").items(), *STRIPPED["samplers"].items()],
    ids=lambda x: str(x)[:20] if isinstance(x, str) else "",
)
def test_samplers(text, pickled):
    law = pickle.loads(pickled)
    assert repr(law) == text
    assert np.shape(law.sample(rng=0)) == law.batch_shape + law.event_shape


def test_inversion_table():
    law = load("inversion-format-1")  # of lambda x: x**2
    u = np.linspace(0, 1, 1001)
    np.testing.assert_allclose(law.ppf(u) ** 3, u, rtol=0, atol=1e-10)


@pytest.mark.parametrize("stored", [load("others-0.1"), STRIPPED["others"]], ids=["plain", "-OO"])
def test_other_objects(stored):
    opened = {name: pickle.loads(x) for name, x in stored.items() if isinstance(x, bytes)}
    assert str(opened["report"]) == stored["report text"]
    assert opened["engine"].random_raw() == rv.Xoshiro256x8(5).random_raw()
    assert opened["generator"].normal() == rv.default_rng(5).normal()
    assert type(opened["metropolis"]) is rv.MetropolisHastings
    assert (opened["default_rng"], opened["from_scipy"]) == (rv.default_rng, rv.from_scipy)


def test_new_pickles_name_no_private_module():
    for item in [*every_sampler(), rv.default_rng(1), rv.random.RandomState(1)]:
        assert b"rvgen_core._" not in pickle.dumps(item), item


def test_public_names_need_no_docstrings():
    code = "print({getattr(rv, name).__module__ for name in rv.__all__})"
    assert run(code, PYTHONOPTIMIZE="2").stdout.strip() == "{'rvgen_core'}"
