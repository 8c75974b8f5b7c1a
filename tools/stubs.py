"""Overloaded types for the compiled methods, with their docstrings.

Names and defaults come from the built module. Each overload says what a call returns when it has
certain types of argument. The first that fits wins, so the narrow ones come first.
"""

import inspect
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from rvgen_core._generator import _methods

TARGET = Path(__file__).parents[1] / "rvgen_core" / "_generator" / "_methods.pyi"
HEAD = """\
# Written by tools/stubs.py. Do not edit.
# The overloads overlap on purpose, and are tested from a user's file.
# mypy: ignore-errors

import builtins
from collections.abc import MutableSequence, Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from rvgen_core._package._typing import Integer, Integers, Real, Reals, Size

_Item = TypeVar("_Item", bound=np.generic)
_Whole = TypeVar("_Whole", bound=np.integer[Any] | np.bool)
_Array = TypeVar("_Array", bound=NDArray[Any])
_Shape: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
"""
CODES = {
    "float32": '"float32", "single", "f", "f4", "=f4", "<f4"',
    "float64": '"float64", "double", "float", "d", "f8", "=f8", "<f8"',
    "bool": '"bool", "?"',
    **{
        f"{name}{8 * size}": f'"{name}{8 * size}", "{name[0]}{size}", "<{name[0]}{size}"'
        for name in ("int", "uint")
        for size in (1, 2, 4, 8)
    },
}
WHOLE = [name for name in CODES if not name.startswith("float")]
COUNTS = "binomial negative_binomial poisson geometric hypergeometric logseries zipf tomaxint"
# The types of the parameters that are not numbers of a law, unless an overload says otherwise.
USUAL = {
    "size": "Size", "axis": "int", "replace": "bool", "shuffle": "bool", "endpoint": "bool",
    "p": "Reals | None", "tol": "float", "length": "SupportsIndex", "nsample": "Integer",
    "check_valid": 'Literal["warn", "raise", "ignore"]', "colors": "Integers", "n": "Integers",
    "mean": "Reals", "cov": "Reals", "alpha": "Reals", "pvals": "Reals",
}  # fmt: skip
METHODS = {
    "standard_exponential": 'Literal["zig", "inv"]',
    "multivariate_normal": 'Literal["svd", "eigh", "cholesky"]',
    "multivariate_hypergeometric": 'Literal["marginals", "count"]',
}

# The result's type, and the parameters' types. One that ends with "!" must be passed, and
# an empty one must not.
Overload = tuple[str, dict[str, str]]


def arrays(item: str) -> str:
    return f"NDArray[np.{item}]"


def float_arrays(given: dict[str, str], parameters: dict[str, Any]) -> Iterator[Overload]:
    wide, narrow = arrays("float64"), arrays("float32")
    if "out" in parameters and parameters["dtype"].default is None:
        yield "_Array", given | {"dtype": "None", "out": "_Array!"}
    yield wide, given | {"dtype": "_Float64 | None", "out": f"{wide} | None"}
    if "dtype" in parameters:
        yield narrow, given | {"dtype": "_Float32!", "out": f"{narrow} | None"}


def law(name: str, parameters: dict[str, Any]) -> Iterator[Overload]:
    own = [p for p in parameters if p not in ("size", "dtype", "out", "method")]
    whole = ("ngood", "nbad", "nsample", "n" if name == "binomial" else "")
    one = {p: "Integer" if p in whole else "Real" for p in own}
    many = {p: kind + "s" for p, kind in one.items()}
    one |= {"size": "None", "out": "None", "dtype": "_Float32 | _Float64 | None"}
    if name in COUNTS.split():
        yield "int", one
        yield arrays("int64"), many | {"out": f"{arrays('int64')} | None"}
    else:
        yield "float", one
        yield from float_arrays(many, parameters)


def integers(name: str, parameters: dict[str, Any]) -> Iterator[Overload]:
    one = {"low": "Integer", "high": "Integer | None", "size": "None", "out": "None"}
    many = {"low": "Integers", "high": "Integers | None", "out": "NDArray[Any] | None"}
    yield "np.int64" if name == "integers" else "int", one | {"dtype": ""}
    if "dtype" in parameters:
        yield "bool", one | {"dtype": "type[bool]!"}
        yield "int", one | {"dtype": "type[int]!"}
        yield "_Whole", one | {"dtype": "type[_Whole] | np.dtype[_Whole]!"}
        for item in WHOLE:
            yield f"np.{item}", one | {"dtype": f"_{item.title()}!"}
    yield arrays("int64"), many | {"dtype": ""}
    if "dtype" in parameters:
        yield arrays("bool"), many | {"dtype": "type[bool]!"}
        yield arrays("int64"), many | {"dtype": "type[int]!"}
        yield "NDArray[_Whole]", many | {"dtype": "type[_Whole] | np.dtype[_Whole]!"}
        for item in WHOLE:
            yield arrays(item), many | {"dtype": f"_{item.title()}!"}
        yield "Any", many | {"dtype": "DTypeLike!"}


def overloads(name: str, parameters: dict[str, Any]) -> list[Overload]:
    counts = arrays("int64")
    fixed: dict[str, list[Overload]] = {
        "bytes": [("builtins.bytes", {})],
        "choice": [
            ("int", {"a": "Integer", "size": "None"}),
            (counts, {"a": "Integer", "size": "_Shape!"}),
            ("Any", {"a": "ArrayLike | Sequence[Any]", "size": "None"}),
            ("NDArray[_Item]", {"a": "NDArray[_Item]", "size": "_Shape!"}),
            ("NDArray[Any]", {"a": "ArrayLike | Sequence[Any]", "size": "_Shape!"}),
        ],
        "shuffle": [("None", {"x": "NDArray[Any] | MutableSequence[Any]"})],
        "permutation": [
            (counts, {"x": "Integer"}),
            ("NDArray[_Item]", {"x": "NDArray[_Item]"}),
            ("NDArray[Any]", {"x": "ArrayLike"}),
        ],
        "permuted": [
            ("NDArray[_Item]", {"x": "NDArray[_Item]", "axis": "int | None", "out": "None"}),
            ("_Array", {"x": "ArrayLike", "axis": "int | None", "out": "_Array!"}),
            (
                "NDArray[Any]",
                {"x": "ArrayLike", "axis": "int | None", "out": "NDArray[Any] | None"},
            ),
        ],
        "multinomial": [(counts, {"out": f"{counts} | None"})],
        "multivariate_hypergeometric": [(counts, {"out": f"{counts} | None"})],
    }
    if name in fixed:
        return fixed[name]
    if name in ("dirichlet", "multivariate_normal"):
        return list(float_arrays({}, parameters))
    return list((integers if "int" in name and "low" in parameters else law)(name, parameters))


def spellings(name: str, parameters: dict[str, Any], given: dict[str, str]) -> Iterator[list[str]]:
    """The lists of parameters. One that must be passed, after one with a default, needs two."""
    types = USUAL | {"method": METHODS.get(name, "")} | given
    order, empty = list(parameters), inspect.Parameter.empty
    needed = next((p for p in order if types[p].endswith("!")), "")
    earlier = order[: order.index(needed)] if needed else []
    is_late = any(parameters[p].default is not empty for p in earlier)
    is_late = is_late and parameters[needed].kind != inspect.Parameter.KEYWORD_ONLY
    for by_position in (False, True) if is_late else (False,):
        spelled = ["self"]
        for p, parameter in parameters.items():
            is_keyword = parameter.kind == parameter.KEYWORD_ONLY or not types[p]
            if (is_keyword or (p == needed and is_late and not by_position)) and "*" not in spelled:
                spelled.append("*")
            is_needed = parameter.default is empty or p == needed or (by_position and p in earlier)
            if types[p]:
                spelled.append(f"{p}: {types[p].rstrip('!')}{'' if is_needed else ' = ...'}")
        yield spelled[:-1] if spelled[-1] == "*" else spelled


def stub(name: str, method: Callable[..., Any]) -> str:
    parameters = dict(list(inspect.signature(method).parameters.items())[1:])
    if "args" in parameters:
        lengths = ["self", "length: SupportsIndex", "/", "*lengths: SupportsIndex"]
        forms = [("float", ["self"]), (arrays("float64"), lengths)]
    else:
        forms = [
            (result, spelled)
            for result, given in overloads(name, parameters)
            for spelled in spellings(name, parameters, given)
        ]
    text = inspect.cleandoc(method.__doc__ or "").partition("\n\nExamples")[0]
    bodies = ["\n" + textwrap.indent(f'"""{text}\n"""', "    "), *[" ..."] * (len(forms) - 1)]
    return "\n".join(
        "@overload\n" * (len(forms) > 1) + f"def {name}({', '.join(spelled)}) -> {result}:{body}"
        for (result, spelled), body in zip(forms, bodies, strict=True)
    )


def source() -> str:
    """The text of the generated file."""
    lines = [HEAD.rstrip()]
    for name, codes in CODES.items():
        classes = f"type[np.{name}] | np.dtype[np.{name}] | " * name.startswith("float")
        classes += "type[float] | " * (name == "float64")
        lines.append(f"_{name.title()}: TypeAlias = {classes}Literal[{codes}]")
    for title, mixin in vars(_methods).items():
        if inspect.isclass(mixin) and mixin.__module__ == _methods.__name__:
            methods = (stub(name, x) for name, x in vars(mixin).items() if name[0] != "_")
            lines.append(f"\nclass {title}:\n" + textwrap.indent("\n".join(methods), "    "))
    return "\n".join(lines) + "\n"


def files() -> dict[Path, str]:
    return {TARGET: source()}
