"""The C API's wrappers and declarations, from what the kernel files declare with `in_c`."""

import ctypes
import json
import textwrap
from pathlib import Path
from typing import Any

from rvgen_core._compiled._registry import FAMILIES, kernels

ROOT = Path(__file__).parents[1]
SNAPSHOT = ROOT / "tests" / "stored" / "capi-signatures.json"
DECLARATIONS = """\
# The C API of rvgen-core: `cimport rvgen_core.capi`. There is nothing to link.
#
# Names and parameters are those of the Generator's methods. The caller holds the bit generator's
# lock, or is its only user. For a bad parameter a draw returns NaN, or INT64_MIN if it is a count,
# and a fill returns -1 where it otherwise returns 0; the bit generator and `out` stay untouched.
#
# Written by tools/c_api.py. Do not edit.

from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t

# Any sampler that draws without Python, as `<const void*><size_t>Handle(sampler).address`. That is
# valid while the Handle lives, and any number of threads may use it at once.
"""
BY_HAND = {
    "sample": ("double", ["const void* sampler"]),
    "sample_int": ("int64_t", ["const void* sampler"]),
    "integers": ("int64_t", ["int64_t low", "int64_t high"]),
}


def wrapped(start: str, items: list[str], end: str, indent: str = "") -> str:
    line = f"{indent}{start}({', '.join(items)}){end}"
    if len(line) <= 99:
        return line
    lines = ", ".join(items)
    if len(indent + lines) > 95:
        lines = ",\n".join(items)
    return f"{indent}{start}(\n{textwrap.indent(lines, indent + '    ')}\n{indent}){end}"


def signatures(name: str, result: str, parameters: list[str]) -> tuple[str, str, str]:
    """Of the single draw and of the fill, and the fill's name for its length."""
    count = "count" if any(p.endswith(" n") for p in parameters) else "n"
    one = ["bitgen_t* bitgen", *parameters]
    many = [*one, f"Py_ssize_t {count}", f"{result}* out"]
    end = " noexcept nogil"
    return (
        wrapped(f"cdef {result} {name}", one, end),
        wrapped(f"cdef int {name}_fill", many, end),
        count,
    )


def functions(name: str, family: str, fixed: dict[str, Any], quick: bool) -> tuple[str, str]:
    """The declarations of a pair, and their definitions."""
    kinds, law = FAMILIES[family].parameters, family.upper()
    free = [
        f"{'int64_t' if whole else 'double'} {p}" for p, whole in kinds.items() if p not in fixed
    ]
    counts = FAMILIES[family].discrete
    one, many, count = signatures(name, "int64_t" if counts else "double", free)
    items = [f"{'integer_value' if w else 'real'}({fixed.get(p, p)})" for p, w in kinds.items()]
    values = f"[{', '.join(items)}]" if items else "NULL"
    call = ["quick_one", law, "bitgen", str(len(free))] if quick else ["one", law, "bitgen"]
    field = ".integer" if counts else ".real"
    draw = wrapped(f"return {call[0]}", [*call[1:], values], field, "    ")
    fill = wrapped("return many", [law, "bitgen", values, count, "out"], "", "    ")
    return f"{one}\n{many}", f"{one}:\n{draw}\n\n\n{many}:\n{fill}"


def files() -> dict[Path, str]:
    """The wrappers lack their list of uses, which tools/fragments.py adds."""
    offered = dict(sorted(kernels.c_functions.items()))
    declared, defined = zip(*(functions(name, **how) for name, how in offered.items()), strict=True)
    by_hand = ["\n".join(signatures(name, *types)[:2]) for name, types in BY_HAND.items()]
    families = sorted({how["family"] for how in offered.values()})
    laws = "\n".join(f'cdef const Law* {name.upper()} = find_law("{name}")' for name in families)
    head = "# The named laws. Written by tools/c_api.py. Do not edit."
    pxd = [DECLARATIONS.rstrip(), *by_hand[:2], "# The named laws", by_hand[2], *declared]
    return {
        ROOT / "rvgen_core" / "capi.pxd": "\n\n".join(pxd) + "\n",
        ROOT / "src" / "capi" / "laws.pxi": "\n\n\n".join([head, laws, *defined]) + "\n",
    }


def snapshot() -> dict[Path, str]:
    """The released signatures, and any new ones. None is ever changed or removed."""
    from rvgen_core import capi

    name_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
        ("PyCapsule_GetName", ctypes.pythonapi)
    )
    stored = json.loads(SNAPSHOT.read_text())
    new = {name: name_of(x).decode() for name, x in capi.__pyx_capi__.items() if name not in stored}
    return {SNAPSHOT: json.dumps(stored | new, indent=1) + "\n"}
