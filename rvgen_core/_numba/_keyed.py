"""The rules for `Keyed`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numba import types
from numba.core.errors import TypingError

from rvgen_core._dependence._keyed import Keyed
from rvgen_core._numba._calls import Member, Way, register_function, register_members
from rvgen_core._numba._kinds import NATURAL, TEXT, axes_of
from rvgen_core._numba._types import KeyedType, LawType, number_or_array

if TYPE_CHECKING:
    from rvgen_core._numba._kinds import Given


def _new_key(given: Given) -> Way:
    for kind in (kind for name, kind in given.items() if name != "self"):
        if not isinstance(kind, (types.Integer, *TEXT)):
            raise TypingError(f"a key's part must be a string or an integer, got {kind}")
    return Way(KeyedType())


def _random(given: Given) -> Way:
    result = number_or_array(types.float64, axes_of("ids", given["ids"]))
    return Way(result) if "workers" in given else Way(result, "keyed", ["self", "ids"])


def _sample(given: Given) -> Way:
    law = given["law"]
    if not isinstance(law, LawType) or law.event_ndim:
        raise TypingError(f"law must be a univariate law with a ppf, got {law}")
    result = number_or_array(law.dtype, max(axes_of("ids", given["ids"]), law.batch_ndim))
    is_named = law.dtype in NATURAL
    return Way(result, "keyed law", ["self", "ids", "law"]) if is_named else Way(result)


def register() -> None:
    rules = {"child": _new_key, "random": _random, "sample": _sample}
    register_members(
        KeyedType, {x: Member(rule, getattr(Keyed, x), x) for x, rule in rules.items()}
    )
    register_function(Keyed, _new_key)
