"""Every example runs: in docstrings, in the manual and in examples/."""

import doctest
import inspect
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest

import rvgen_core as rv
from rvgen_core import capi, dask, plot, r

ROOT = Path(__file__).parents[2]
PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (rv, capi, dask, plot, r, rv.random)
    for name in module.__all__
    if not getattr(module, name).__module__.startswith("numpy")
}
METHODS = {
    method.__qualname__: method
    for cls in PUBLIC.values()
    if inspect.isclass(cls) and cls is not rv.Draws
    for name, method in inspect.getmembers(cls)
    if not name.startswith("_")
    and ">>> rv." in (getattr(method, "__doc__", "") or "").replace("= rv.", ">>> rv.")
    and hasattr(method, "__qualname__")
}
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def assert_runs(name, text, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    test.globs = names  # later blocks of a page build on earlier ones
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(test, clear_globs=False).failed == 0
    return len(test.examples)


@pytest.mark.parametrize("name", PUBLIC | METHODS)
def test_docstring(name):
    text = (PUBLIC | METHODS)[name].__doc__
    assert assert_runs(name, text, {"np": np, "rv": rv, "r": r}) > 0


def test_every_method_of_the_generator_has_an_example():
    methods = [name for name in dir(rv.Generator) if name[0] != "_" and name != "bit_generator"]
    assert all(">>>" in getattr(rv.Generator, name).__doc__ for name in methods)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    """Blocks marked python are run, and pycon ones are compared. Cython must be an excerpt."""
    names, compiled = {}, (ROOT / "examples/gibbs_cython/gibbs.pyx").read_text("utf-8")
    for language, code in re.findall(r"```(\w+)\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        if language == "python":
            exec(code, names)
        elif language == "pycon":
            assert_runs(page.name, code, names)
        elif language == "cython":
            fragments = (ROOT / "src").rglob("*.pxi")
            assert code in compiled + "".join(p.read_text("utf-8") for p in fragments)
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists() or target.startswith("classes/")  # Sphinx writes it


@pytest.mark.parametrize(
    "script", sorted((ROOT / "examples").glob("[!_]*.py")), ids=lambda p: p.name
)
def test_script(script, tmp_path, monkeypatch, capsys):
    """A script compares each result with its known answer, and exits if one is off."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(script.parent)
    runpy.run_path(str(script), run_name="__main__")
    assert "expected" in capsys.readouterr().out


@pytest.mark.parametrize(
    "script", sorted((ROOT / "bench/programs").glob("[!_]*.py")), ids=lambda p: p.stem
)
def test_program(script, monkeypatch):
    if script.stem == "gibbs_in_cython" and sys.platform == "win32":
        pytest.skip("it is compiled by a command of POSIX")
    monkeypatch.syspath_prepend(ROOT / "bench")
    names = runpy.run_path(str(script))
    if "WAYS" in names:
        found = [way(2) for way in names["WAYS"].values()]
    else:
        ways = ("with_numpy", np.random), ("with_numpy", rv), ("with_samplers", rv)
        found = [names[version](module.default_rng(2)) for version, module in ways]
    assert found == pytest.approx([names["ANSWER"]] * 3, rel=0, abs=names["TOLERANCE"])
