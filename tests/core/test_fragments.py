"""`tools/fragments.py`, which writes the heads of the Cython fragments and orders them."""

import importlib.util
from graphlib import CycleError
from pathlib import Path

import pytest

spec = importlib.util.spec_from_file_location(
    "fragments", Path(__file__).parents[2] / "tools" / "fragments.py"
)
fragments = importlib.util.module_from_spec(spec)
spec.loader.exec_module(fragments)


def written(folder, **bodies):
    """What the tool makes of fragments with these bodies. `__` in a name stands for a slash."""
    for name, body in bodies.items():
        path = folder / f"{name.replace('__', '/')}.pxi"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"# About {name}.\n\n{body}\n")
    return {path.stem: text for path, text in fragments.module_files(folder)}


def function(name, expression="1"):
    return f"cdef double {name}(double x) noexcept nogil:\n    return {expression}"


def test_it_finds_each_kind_of_definition():
    text = """
cdef enum:
    FIRST, SECOND
    THIRD = 3
ctypedef struct Pair:
    double member
ctypedef void (*Callback)(int n) noexcept
cdef const double LIMIT = 2.0, OTHER = f(1, 2)
cdef inline Pair* make(int n) noexcept nogil:
    cdef int local
cdef class Box:
    cdef int field
def helper(): pass
TABLE = {}
"""
    names = "FIRST SECOND THIRD Pair Callback LIMIT OTHER make Box helper TABLE"
    assert set(fragments.defined(text)) == set(names.split())


def test_a_use_is_no_local_attribute_keyword_comment_or_string():
    text = """
cdef double f(double given) noexcept:
    \"\"\"in_docstring\"\"\"
    cdef double declared = outer(given, keyword=1)  # in_comment
    for index in range(3):
        first, second = declared.attribute, "in_string"
    return f"{in_field}"
"""
    hidden = "given declared keyword index first second attribute in_comment in_string in_docstring"
    assert {"outer", "in_field"} <= fragments.used(text)
    assert not fragments.used(text) & set(hidden.split())


def test_a_head_lists_what_is_used_and_is_stable(tmp_path):
    stale = "from libc.math cimport fabs\n# From gone.pxi: lost\n\n\n"
    texts = written(tmp_path, a=stale + function("twice", "sqrt(half(x))"), b=function("half"))
    head = "# About a.\n\nfrom libc.math cimport sqrt\n# From b.pxi: half\n\n\n"
    assert texts["a"] == head + function("twice", "sqrt(half(x))") + "\n"
    assert texts["fragments"].endswith('include "b.pxi"\ninclude "a.pxi"\n')
    (tmp_path / "a.pxi").write_text(texts["a"])
    assert written(tmp_path) == texts


@pytest.mark.parametrize(
    ("bodies", "error", "message"),
    [
        ({"a": function("f"), "b": function("f")}, ValueError, "both define f"),
        ({"a": function("f", "g(x)"), "b": function("g", "f(x)")}, CycleError, "cycle"),
        ({"core__a": function("f", "g(x)"), "laws__b": function("g")}, ValueError, "higher floor"),
    ],
)
def test_it_refuses_a_clash_a_circle_and_a_use_from_above(tmp_path, bodies, error, message):
    with pytest.raises(error, match=message):
        written(tmp_path, **bodies)
