"""The C API's wrappers and declarations, from what the kernel files declare with `in_c`."""

import ctypes
import json
import textwrap
from pathlib import Path
from typing import Any

from rvgen_core._compiled._registry import FAMILIES, functions, kernels

ROOT = Path(__file__).parents[1]
SNAPSHOT = ROOT / "tests" / "stored" / "capi-signatures.json"
DECLARATIONS = '''\
# The C API of rvgen-core: `cimport rvgen_core.capi`. There is nothing to link.
#
# Names and parameters are those of the Generator's methods. The caller holds the bit generator's
# lock, or is its only user. For a bad parameter a draw returns NaN, or INT64_MIN if it is a count,
# and a fill returns -1 where it otherwise returns 0; the bit generator and `out` stay untouched.
# A law's functions give NaN for a bad parameter.
#
# Written by tools/c_api.py. Do not edit.

from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t

# That of a generator or a bit generator, ours or NumPy's. It is valid while `rng` lives.
cdef bitgen_t* bitgen_of(object rng) except NULL


# A call would take longer than a uniform does, so the built-in engine is stepped here. A release
# whose engine is laid out otherwise sets `_ENGINE_1` to NULL, and modules then make the call.
cdef extern from * nogil:
    """
    #ifndef RVGEN_ENGINE_1
    #define RVGEN_ENGINE_1
    static inline double rvgen_unit_1(void *state)
    {
        struct { uint64_t a[8], b[8], c[8], d[8]; uint32_t lane; } *s;
        memcpy(&s, &state, sizeof s);
        const uint32_t i = s->lane;
        const uint64_t a = s->a[i], b = s->b[i], c = s->c[i] ^ a, d = s->d[i] ^ b;
        const uint64_t sum = a + s->d[i];
        s->lane = (i + 1) % 8;
        s->a[i] = a ^ d, s->b[i] = b ^ c, s->c[i] = c ^ b << 17, s->d[i] = d << 45 | d >> 19;
        return (double)(int64_t)(((sum << 23 | sum >> 41) + a) >> 11) / 9007199254740992.0;
    }
    /* The product is rounded, whatever the compiler would like to fuse. */
    static inline double rvgen_between(double low, double high, double u)
    {
        const volatile double part = (high - low) * u;
        const double x = low + part;
        return x < high ? x : low;
    }
    #endif
    """
    double _unit_1 "rvgen_unit_1" (void* state)
    double _between "rvgen_between" (double low, double high, double u)

cdef void* _ENGINE_1
cdef double _random(bitgen_t* bitgen) noexcept nogil
cdef double _uniform(bitgen_t* bitgen, double low, double high) noexcept nogil


cdef inline double random(bitgen_t* bitgen) noexcept nogil:
    return _unit_1(bitgen.state) if <void*>bitgen.next_uint64 == _ENGINE_1 else _random(bitgen)


cdef inline double uniform(bitgen_t* bitgen, double low, double high) noexcept nogil:
    if <void*>bitgen.next_uint64 == _ENGINE_1 and 0 < high - low < 1e308:
        return _between(low, high, _unit_1(bitgen.state))
    return _uniform(bitgen, low, high)


# Streams. A pointer is valid while its Stream lives, and is for one thread at a time. The fields
# are private, and their layout never changes.
cdef extern from *:
    """
    #ifndef RVGEN_STREAM_T
    #define RVGEN_STREAM_T
    typedef struct {
        const void *_values;
        Py_ssize_t _next, _reals, _ints;
    } rvgen_stream_t;
    #endif
    """
    ctypedef struct stream_t "rvgen_stream_t":
        const void* _values
        Py_ssize_t _next
        Py_ssize_t _reals
        Py_ssize_t _ints

cdef stream_t* stream_of(object stream) except NULL
cdef int take_real(stream_t* stream, Py_ssize_t n, double* out) noexcept nogil
cdef int take_int(stream_t* stream, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double _one_real(stream_t* stream) noexcept nogil
cdef int64_t _one_int(stream_t* stream) noexcept nogil


cdef inline double next_real(stream_t* stream) noexcept nogil:
    cdef Py_ssize_t i = stream._next
    if i >= stream._reals:
        return _one_real(stream)
    stream._next = i + 1
    return (<const double*>stream._values)[i]


cdef inline int64_t next_int(stream_t* stream) noexcept nogil:
    cdef Py_ssize_t i = stream._next
    if i >= stream._ints:
        return _one_int(stream)
    stream._next = i + 1
    return (<const int64_t*>stream._values)[i]


# Any sampler that draws without Python, as `<const void*><size_t>Handle(sampler).address`. That is
# valid while the Handle lives, and any number of threads may use it at once.
'''
BY_HAND = {
    "sample": ("double", ["const void* sampler"]),
    "sample_int": ("int64_t", ["const void* sampler"]),
    "integers": ("int64_t", ["int64_t low", "int64_t high"]),
}
INLINE = ("random", "uniform")  # each calls the function of its name with an underscore
FUNCTIONS = {"cdf": "CDF", "sf": "SF", "ppf": "PPF", "logpdf": "LOG_DENSITY"}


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
        wrapped(f"cdef {result} {'_' * (name in INLINE)}{name}", one, end),
        wrapped(f"cdef int {name}_fill", many, end),
        count,
    )


def function_signatures(name: str, counts: bool, parameters: list[str]) -> dict[str, str]:
    """By the constant that picks each function."""
    return {
        constant: wrapped(
            f"cdef double {name}_{function.replace('pdf', 'pmf') if counts else function}",
            ["double u" if function == "ppf" else "double x", *parameters],
            " noexcept nogil",
        )
        for function, constant in FUNCTIONS.items()
    }


def c_types(family: str) -> dict[str, str]:
    kinds = FAMILIES[family].parameters
    return {name: "int64_t" if whole else "double" for name, whole in kinds.items()}


def step_types(family: str) -> dict[str, str]:
    """A step has the parameters of the C function that is named after its law."""
    fixed = kernels.c_functions[family]["fixed"]
    return {name: kind for name, kind in c_types(family).items() if name not in fixed}


def result_of(family: str) -> str:
    return "int64_t" if FAMILIES[family].discrete else "double"


def law_functions(name: str, family: str, fixed: dict[str, Any], way: str) -> dict[str, str]:
    """The signature and the body of each function under one name."""
    types, law, counts = c_types(family), family.upper(), FAMILIES[family].discrete
    free = [f"{kind} {p}" for p, kind in types.items() if p not in fixed]
    one, many, count = signatures(name, result_of(family), free)
    given = [str(fixed.get(p, p)) for p in types]
    makers = ["real" if kind == "double" else "integer_value" for kind in types.values()]
    items = ", ".join(f"{make}({x})" for make, x in zip(makers, given, strict=True))
    values, field = f"[{items}]" if items else "NULL", ".integer" if counts else ".real"
    stepped = [str(fixed.get(p, p)) for p in step_types(family)] if way == "step" else []
    start, arguments, end = {
        "step": (f"(<{family.title()}Step>{law}.step)", ["bitgen", *stepped], ""),
        "quick": ("quick_one", [law, "bitgen", str(len(free)), values], field),
        "block": ("one", [law, "bitgen", values], field),
    }[way]
    bodies = {
        one: wrapped(f"return {start}", arguments, end, "    "),
        many: wrapped("return many", [law, "bitgen", values, count, "out"], "", "    "),
    }
    if family in functions().described:
        for constant, signature in function_signatures(name, counts, free).items():
            arguments = [law, f"{law}_FUNCTIONS[{constant}]", "u" if constant == "PPF" else "x"]
            bodies[signature] = wrapped("return value_at", [*arguments, values], "", "    ")
    return bodies


def constants(offered: dict[str, dict[str, Any]]) -> list[str]:
    """The steps' types, the laws, and their functions."""
    ways = dict(sorted((how["family"], how["way"]) for how in offered.values()))
    steps = [
        f"ctypedef {result_of(name)} (*{name.title()}Step)"
        f"({', '.join(['bitgen_t*', *step_types(name).values()])}) noexcept nogil"
        for name, way in ways.items()
        if way == "step"
    ]
    laws = [f'cdef const Law* {name.upper()} = find_law("{name}")' for name in ways]
    tables = [
        wrapped(f"cdef const Evaluator** {x.upper()}_FUNCTIONS = find_functions", [f'"{x}"'], "")
        for x in ways
        if x in functions().described
    ]
    leads = [f'lead_to_step("{x}", {x.upper()})' for x, way in ways.items() if way == "step"]
    return ["\n".join(lines) for lines in (steps, laws, tables, leads)]


def files() -> dict[Path, str]:
    """The wrappers lack their list of uses, which tools/fragments.py adds."""
    offered = dict(sorted(kernels.c_functions.items()))
    laws = [law_functions(name, **how) for name, how in offered.items()]
    by_hand = [list(signatures(name, *types)[:2]) for name, types in BY_HAND.items()]
    by_hand[2] += function_signatures("integers", True, BY_HAND["integers"][1]).values()
    groups = ["\n".join(x for x in group if x not in DECLARATIONS) for group in (*by_hand, *laws)]
    pxd = [DECLARATIONS.rstrip(), *groups[:2], "# The named laws", *groups[2:]]
    head = "# The named laws. Written by tools/c_api.py. Do not edit."
    defined = [f"{signature}:\n{body}" for law in laws for signature, body in law.items()]
    pxi = [head, "\n\n".join(constants(offered)), *defined]
    return {
        ROOT / "rvgen_core" / "capi.pxd": "\n\n".join(pxd) + "\n",
        ROOT / "src" / "capi" / "laws.pxi": "\n\n\n".join(pxi) + "\n",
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
