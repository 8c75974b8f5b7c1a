"""Keep the heads of the Cython fragments true, and list the fragments in an order that compiles.

Cython can inline only what is in one translation unit, so most compiled modules are made of
included fragments. Each begins with the names that it uses: `cimport` lines for those of a .pxd,
and a comment for those of another fragment. A use that goes up a floor or in a circle is an error.
"""

import re
import textwrap
from collections.abc import Iterator
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[1]
SOURCE = ROOT / "src"
MODULES = ("capi", "driver", "engine", "generator", "jit", "kernels", "stats", "streams")
FLOORS = ("core", "special", "methods", "laws", "compositions")  # the kernels' folders, upwards
# The compiled modules that others cimport, and the folders of those others.
SHARED = {
    ROOT / "rvgen_core" / "_compiled" / "_driver.pxd": (
        "capi",
        "generator",
        "jit",
        "stats",
        "streams",
    ),
    ROOT / "rvgen_core" / "_generator" / "_methods.pxd": ("jit",),
    ROOT / "rvgen_core" / "_interface" / "_streams.pxd": ("capi", "jit"),
}
# What may be taken from Cython's own .pxd files. Our exp and log are not the C library's.
STANDARD = {
    "cpython.exc": "PyErr_CheckSignals",
    "cpython.float": "PyFloat_AsDouble",
    "cpython.long": "PyLong_AsLongLongAndOverflow",
    "cpython.number": "PyNumber_Index",
    "cpython.object": "PyObject PyObject_GenericGetAttr PyTypeObject",
    "cpython.pycapsule": "PyCapsule_GetPointer PyCapsule_New PyCapsule_SetPointer",
    "cpython.pyport": "PY_SSIZE_T_MAX",
    "cpython.pystate": "PyThreadState",
    "cpython.pythread": """
        WAIT_LOCK PyThread_acquire_lock PyThread_allocate_lock PyThread_free_lock
        PyThread_release_lock PyThread_type_lock
    """,
    "cpython.ref": "Py_DECREF Py_INCREF Py_XDECREF",
    "cpython.sequence": "PySequence_Fast_ITEMS",
    "libc.float": "DBL_MAX FLT_MAX",
    "libc.math": "INFINITY NAN copysign fabs nextafter nextafterf remainder signbit sqrt",
    "libc.stdint": """
        INT64_MAX INT64_MIN int8_t int16_t int32_t int64_t uint16_t uint32_t uint64_t
    """,
    "libc.stdlib": "calloc free malloc",
    "libc.string": "memcmp memcpy memset strlen",
    "numpy.random": "bitgen_t",
    "numpy.random.bit_generator": "SeedSequence",
}
HEAD = re.compile(r"\A(#.*\n)+")
USES = re.compile(r"(\n?(from \S+ cimport (\([^)]*\)|.*)\n|# From \S+\.pxi: .*\n(#     .*\n)*))*")
NOT_CODE = re.compile(r'""".*?"""|(\bf)?"[^"\n]*"|#[^\n]*', re.DOTALL)
NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*(?!\w|=(?!=))")


def split(text: str) -> tuple[str, str]:
    """The opening comment, and all that follows the list of uses."""
    head = HEAD.match(text)
    assert head, "a fragment begins with a comment that says what it is"
    return head[0], text[USES.match(text, head.end()).end() :].lstrip("\n")


def fields(text: re.Match[str]) -> str:
    """The code in a comment or a string: none, but for the fields of an f-string."""
    return " ".join(re.findall(r"\{([^}!:]*)", text[0])) if text[1] else ""


def statements(text: str) -> list[str]:
    """Those at the top level, each with its body, and without comments or strings."""
    return re.split(r"\n(?=[a-zA-Z_@])", NOT_CODE.sub(fields, text))


def declared_in(line: str) -> set[str]:
    """The variables of one declaration."""
    while (shorter := re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", line)) != line:
        line = shorter
    parts = (re.findall(r"\w+", part.partition("=")[0]) for part in line.split(","))
    return {words[-1] for words in parts if words}


def defined(text: str) -> Iterator[str]:
    for statement in statements(text):
        first, _, body = statement.strip().partition("\n")
        if re.match(r"cdef extern|c(type)?def enum", first):
            indent = "(?: {4}| {8})" if "enum" in statement else " {4}"
            for listed in re.findall(rf"^{indent}([A-Z_0-9, ]+)(?:=.*)?$", body, re.MULTILINE):
                yield from listed.replace(",", " ").split()
            members = r"^ {4}(?!enum)\w[\w *]*[ *](\w+) *(?:[(:].*)?$"
            yield from re.findall(members, body, re.MULTILINE)
        if found := re.match(
            r"ctypedef .*\(\*(\w+)\)|(?:cp?def|def|ctypedef) [^=(]*?(\w+)[(:]", first
        ):
            yield from {found[1] or found[2]} - {"enum", "nogil"}
        elif re.match(r"c(type)?def (?!extern)", first):
            yield from declared_in(first)
        elif found := re.match(r"(?:class )?(\w+)(?: =|:)", first):
            yield found[1]


def locals_of(function: str) -> set[str]:
    """Its parameters and variables, or the fields of a struct."""
    if function.startswith("if "):
        return set()
    if re.match(r"c(type)?def (struct|union)", function):
        return set(re.findall(r"(\w+)(?:\[.*\]|\)\(.*)? *$", function, re.MULTILINE))
    names = set(re.findall(r"\bfor (\w+)", function))
    for targets in re.findall(r"^ +(\w+(?:, \w+)*) = ", function, re.MULTILINE):
        names |= set(targets.split(", "))
    if signature := re.search(r"def [^=\n(]*\((.*?)\)[\w *?-]*:", function, re.DOTALL):
        names |= declared_in(signature[1])
    for line in re.findall(r"^ +cdef (.*)$", function, re.MULTILINE):
        names |= declared_in(re.sub(r"[(\[][^)\]]*$", "", line))
    return names


def used(text: str) -> set[str]:
    method = r"\n(?= {4}(?:cp?def|def) [^=\n]*\()"
    parts = [part for statement in statements(text) for part in re.split(method, statement)]
    found: set[str] = set()
    for part in parts:
        own = re.match(r" {4}(?:cp?def|def) [^=\n(]*?(\w+)\(", part)  # a method's name
        text = part[: own.start(1)] + part[own.end(1) :] if own else part
        found |= set(NAME.findall(text)) - locals_of(part)
    return found


def cimportable(by: Path) -> dict[str, str]:
    """Each name that a .pxd offers, and that file's module."""
    homes = {name: module for module, names in STANDARD.items() for name in names.split()}
    shared = [path for path, users in SHARED.items() if by.parent.name in users]
    for path in [*SOURCE.rglob("*.pxd"), *shared]:
        if path != by:
            module = path.relative_to(ROOT).with_suffix("").as_posix().removeprefix("src/")
            homes |= dict.fromkeys(defined(path.read_text()), module.replace("/", "."))
    return homes


def grouped(names: set[str], homes: dict[str, str]) -> Iterator[tuple[str, str]]:
    for home in sorted({homes[name] for name in names & set(homes)}):
        own = sorted((name for name in sorted(names) if homes.get(name) == home), key=str.lower)
        yield home, ", ".join(own)


def with_head(path: Path, fragments: dict[str, str]) -> tuple[str, set[str]]:
    """A file's text, and the fragments that it uses."""
    comment, body = split(path.read_text())
    names = used(body) - set(defined(body))
    cimports, comments = [], []
    for module, items in grouped(names - set(fragments), cimportable(path)):
        line = f"from {module} cimport {items}"
        listed = textwrap.indent(textwrap.fill(items + ",", 96), "    ")
        cimports.append(line if len(line) <= 100 else f"from {module} cimport (\n{listed}\n)")
    for home, items in grouped(names, fragments):
        comments.append(textwrap.fill(f"# From {home}: {items}", 100, subsequent_indent="#     "))
    head = "\n".join([comment.rstrip("\n") + "\n", *cimports, *comments]).rstrip("\n")
    gap = "\n\n" if re.match("from |c?import ", body) else "\n\n\n"
    return head + gap + body, {fragments[name] for name in names & set(fragments)}


def floor_of(fragment: str) -> int:
    folder = fragment.partition("/")[0]
    return FLOORS.index(folder) if folder in FLOORS else len(FLOORS)


def module_files(folder: Path) -> Iterator[tuple[Path, str]]:
    paths = {p.relative_to(folder).as_posix(): p for p in sorted(folder.rglob("*.pxi"))}
    paths.pop("fragments.pxi", None)
    homes: dict[str, str] = {}
    for key, path in paths.items():
        for name in defined(path.read_text()):
            if homes.setdefault(name, key) != key:
                raise ValueError(f"{key} and {homes[name]} both define {name}")
    needs = {}
    for key in sorted(paths, key=floor_of):
        text, uses = with_head(paths[key], homes)
        if above := [other for other in uses if floor_of(other) > floor_of(key)]:
            raise ValueError(f"{key} uses {above[0]}, which is on a higher floor")
        needs[key] = sorted(uses)
        yield paths[key], text
    order = sorted(TopologicalSorter(needs).static_order(), key=floor_of)
    lines = "".join(f'include "{key}"\n' for key in order)
    yield folder / "fragments.pxi", "# Written by tools/fragments.py. Do not edit.\n\n" + lines


def files() -> dict[Path, str]:
    """Each file that this script keeps, and the text that it should have."""
    found = {path: text for name in MODULES for path, text in module_files(SOURCE / name)}
    for path in sorted((SOURCE / "vecmath").glob("*.pxd")):
        if "cdef inline" in path.read_text() and "tools/series.py" not in path.read_text():
            found[path] = with_head(path, {})[0]
    return found
