"""Same seed, same bits: at every CPU level, and until a release says otherwise."""

import json

import pytest
from support import digests, method_calls
from support.process import run

from rvgen_core._compiled._cpu import SUPPORTED


@pytest.mark.parametrize("level", SUPPORTED)
def test_pinned_digests(level):
    code = "from support.digests import changed; rv.show_config(); print(changed())"
    lines = run(code, RVGEN_CPU=level).stdout.splitlines()
    assert lines[1] == f"CPU level in use: {level}"
    assert lines[-1] == "[]"


def test_unknown_level():
    error = run("", check=False, RVGEN_CPU="sse9").stderr
    assert "RVGEN_CPU must be one of baseline, avx2, avx512, got 'sse9'" in error


def stored(name):
    return json.loads(digests.PINNED.with_name(name).read_text())


def test_the_generators_methods_give_the_values_of_0_1_but_for_single_counts():
    old, new = stored("method-digests-0.1.json"), method_calls.compute()
    changed = {name.partition("/")[0] for name in new if old.get(name) != new.get(name)}
    assert changed == set(method_calls.NEW_SINGLE_DRAWS)


def test_fills_of_those_counts_give_the_values_of_0_2():
    assert method_calls.compute_fills() == stored("fill-digests-0.2.json")


def test_vectors_but_multinomials_give_the_values_of_0_2():
    assert method_calls.compute_vectors() == stored("vector-digests-0.2.json")
