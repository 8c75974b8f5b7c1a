"""Every call that a release took is still taken, and tools see what a user can call."""

import inspect
import json
import pydoc
from pathlib import Path

import numpy as np
import pytest
from support.signatures import snapshot

import rvgen_core as rv

STORED = Path(__file__).parents[1] / "stored"
# Its signature in 0.2 was that of `__new__`, which passed on all but the arguments of 0.1.
HIDDEN_IN = {"0.3": set(), "0.2": {"Truncated"}, "0.1": set()}


def is_numpys(name):
    """These are inherited from NumPy's compiled classes, and differ with its version."""
    owner, _, member = name.partition(".")
    if owner == "Draws":
        return not member or hasattr(np.ndarray, member)
    is_engine = owner == "random" and isinstance(getattr(np.random, member, None), type)
    return name.endswith("Xoshiro256x8") or (is_engine and member not in rv.__all__)


def takes_every_call(old, new):
    """New parameters have defaults, and old ones keep their names, places and defaults."""
    old, new = ([line.partition(" = ") for line in lines] for lines in (old, new))
    now = {
        head.split()[1]: (k, head.split()[0], default) for k, (head, _, default) in enumerate(new)
    }
    for place, (head, _, default) in enumerate(old):
        kind, name = head.split()
        if place == 0 and name == "self":
            now.pop("self", None)
            continue
        new_place, new_kind, new_default = now.pop(name, (None, None, None))
        kept = new_kind == kind or (new_kind == "POSITIONAL_OR_KEYWORD" and "VAR" not in kind)
        if (
            not kept
            or default not in ("", new_default)
            or ("POSITIONAL" in kind and new_place != place)
        ):
            return False
    return all(default or kind.startswith("VAR") for _, kind, default in now.values())


@pytest.mark.parametrize("release", HIDDEN_IN)
def test_the_signatures_of_a_release_hold(release):
    stored, now = json.loads((STORED / f"signatures-{release}.json").read_text()), snapshot()
    broken = {
        name: (old, now.get(name))
        for name, old in stored.items()
        if name not in HIDDEN_IN[release]
        and not is_numpys(name)
        and not (name in now and takes_every_call(old, now[name]))
    }
    assert not broken


@pytest.mark.parametrize(
    "new",
    [
        ["POSITIONAL_OR_KEYWORD b", "POSITIONAL_OR_KEYWORD a = 1"],
        ["KEYWORD_ONLY a = 1"],
        ["POSITIONAL_OR_KEYWORD a = 2"],
        ["POSITIONAL_OR_KEYWORD a = 1", "KEYWORD_ONLY b"],
        ["VAR_POSITIONAL args", "VAR_KEYWORD named"],
    ],
)
def test_a_break_is_noticed(new):
    assert not takes_every_call(["POSITIONAL_OR_KEYWORD a = 1"], new)


def test_a_method_that_only_some_instances_have_is_a_function_of_the_class():
    assert rv.Truncated.cdf(rv.Truncated(rv.Normal(), 0), 1) == pytest.approx(0.682689492137)
    assert inspect.isfunction(rv.Truncated.ppf)
    assert list(inspect.signature(rv.Truncated).parameters) == ["sampler", "low", "high"]


def test_help_lists_only_what_a_class_can_have():
    text = pydoc.render_doc(rv.Wishart, renderer=pydoc.plaintext)
    assert "logpdf(self, x" in text and "ppf" not in text and "misplaced" not in text
    assert "pdf" not in dir(rv.Poisson)
