"""Running `mypy --strict` on a user's file."""

from pathlib import Path

import numpy as np
from mypy import api

ROOT = Path(__file__).parents[2]


def type_of(value, floats):
    if isinstance(value, np.ndarray):
        return f"NDArray[np.{value.dtype}]"
    if floats and isinstance(value, float):
        return "float"
    return "None" if value is None else "np." * isinstance(value, np.generic) + type(value).__name__


def assert_types(head, calls, mistakes, folder, monkeypatch, floats=False):
    """Each call has the type of its result; with `floats`, a `np.float64` counts as a float.

    Each mistake ends in a comment that ignores it, which is itself an error if it is not needed.
    """
    names = {}
    exec(head, names)
    lines = [f"assert_type({call}, {type_of(eval(call, names), floats)})" for call in calls]
    (folder / "user.py").write_text(head + "\n".join(lines + mistakes) + "\n")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    report, errors, status = api.run(["--strict", "--follow-imports=silent", "user.py"])
    assert status == 0, report + errors
