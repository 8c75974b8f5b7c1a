"""Better messages than Python's own for two common wrong calls."""

from __future__ import annotations

from functools import update_wrapper
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from rvgen_core._compiled._driver import explained

if TYPE_CHECKING:
    from rvgen_core._package._typing import Function

Method = TypeVar("Method", bound="Function")


def hiding_misplaced(method: Method) -> Method:
    """The method takes `*misplaced` only to refuse it, so its signature leaves that out."""
    whole = signature(method)
    shown = [p for p in whole.parameters.values() if p.kind != Parameter.VAR_POSITIONAL]
    method.__signature__ = whole.replace(parameters=shown)  # type: ignore[attr-defined]
    return method


def refuse_misplaced() -> NoReturn:
    raise TypeError(
        "sample takes only size by position: write sample(size, rng=rng), "
        "and for several axes a tuple such as sample((2, 3))"
    )


def naming_its_parameters(init: Function) -> Function:
    """A constructor that lists its parameters when a call does not fit them."""

    def explain(error: TypeError, args: tuple[Any, ...], keywords: dict[str, Any]) -> None:
        whole = signature(init)
        try:
            whole.bind(*args, **keywords)
        except TypeError:
            bare = [p.replace(annotation=p.empty) for p in whole.parameters.values()][1:]
            shown = whole.replace(parameters=bare, return_annotation=whole.empty)
            kind, cause = type(args[0]).__name__, str(error).partition("() ")[2]
            raise TypeError(f"{kind}() {cause}. Write {kind}{shown}") from None

    return update_wrapper(explained(init, explain), init)
