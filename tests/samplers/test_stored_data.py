"""What a release has stored must open in every later one. Never rewrite these files: add more."""

import json
import pickle
from importlib import import_module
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


@pytest.mark.parametrize("level", ["baseline", "avx2", "avx512"])
def test_the_code_in_a_cloudpickle_of_logits_still_runs(level):
    """Such a pickle of 0.1 holds the bytecode of one Python, so its steps are repeated here."""
    checks, kernels = (import_module(f"rvgen_core._{x}") for x in ("checks", f"kernels_{level}"))
    logits = checks.has_last_axis("logits", checks.reals("logits", np.log([1, 3])))
    checks.require("logits", "finite or -inf", logits, logits < np.inf)
    law = rv.Discrete(kernels.apply("exp", logits - logits.max()), None, method="auto")
    rest = {name: value for name, value in law._arguments.items() if name != "weights"}
    law._set(logits=logits, _arguments={"logits": logits, **rest})
    for opened in law, pickle.loads(pickle.dumps(law)):
        np.testing.assert_allclose(opened.pmf([0, 1]), [0.25, 0.75], rtol=1e-15)


def test_the_code_in_a_cloudpickle_of_a_pmf_still_runs():
    law = import_module("rvgen_core._general._from_pmf").from_pmf(lambda k: k, (1, 4))
    np.testing.assert_allclose(law.pmf([1, 4]), [0.1, 0.4], rtol=1e-15)


def test_streams():
    for values, expected in load("streams-format-1"):
        np.testing.assert_array_equal(values.take(len(expected)), expected)


def test_scipys_laws():
    gamma, frozen, vectors = load("scipy-laws-format-1")
    assert (type(gamma), frozen.mean(), frozen.kwds) == (type(rv.stats.gamma), 6, {"scale": 3})
    assert frozen.rvs() == 3 * rv.default_rng(1).gamma(2)
    assert (type(vectors), vectors.mean.tolist()) == (
        type(rv.stats.multivariate_normal([0, 0], np.eye(2))),
        [1, 2],
    )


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


@pytest.mark.parametrize("stored", load("samplers-0.2"), ids=lambda x: x["repr"][:30])
def test_a_sampler_of_0_2_has_its_members_and_its_seeded_values(stored):
    law = pickle.loads(stored["pickle"])
    assert repr(law) == stored["repr"] or " at 0x" in stored["repr"]
    assert [name for name in stored["members"] if not hasattr(law, name)] == []
    x = law.sample((4, *law.batch_shape), rng=2)
    if type(law) is rv.Multinomial:  # the manual names so few vectors among the changed values
        assert x.tolist() == eval(f"rv.{stored['repr']}").sample(4, rng=2).tolist()
    elif x.dtype.kind == "f":  # some pass through LAPACK or SciPy
        np.testing.assert_allclose(x, stored["draws"], rtol=1e-9, atol=1e-12)
    else:
        assert x.tolist() == stored["draws"]


def test_the_other_objects_of_0_2_go_on_where_they_stopped():
    stored = load("others-0.2")
    opened = {name: pickle.loads(x) for name, x in stored.items() if isinstance(x, bytes)}
    states = [opened["RandomState"], rv.RandomState(), rv.RandomState()]
    states[1].set_state(stored["state tuple"])
    states[2].set_state(stored["state dict"])
    assert [state.rand(5).tolist() for state in states] == [stored["legacy values"]] * 3
    assert opened["legacy function"]() == stored["legacy value"]
    for engine in (opened["engine"], opened["generator"].bit_generator):
        assert engine.random_raw(5).tolist() == stored["words"]
    assert opened["generator"].spawn(1)[0].bit_generator.random_raw() == stored["child word"]
    assert opened["keyed"].random([0, 1, 2]).tolist() == stored["keyed values"]
    assert opened["truncation table"].cdf(5e-5) == pytest.approx(1 / 8)  # of lambda x: x**2
    assert (opened["moments"].mean, str(opened["report"])) == (4, stored["report text"])
    assert opened["handle"].sampler.shape == 2


def test_new_pickles_name_no_private_module():
    for item in [*every_sampler(), rv.default_rng(1), rv.random.RandomState(1)]:
        assert b"rvgen_core._" not in pickle.dumps(item), item


def test_public_names_need_no_docstrings():
    code = "print({getattr(rv, name).__module__ for name in rv.__all__})"
    assert run(code, PYTHONOPTIMIZE="2").stdout.strip() == "{'rvgen_core'}"
