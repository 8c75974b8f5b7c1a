"""Recursion over the parts of a composition, however deep they are nested or often shared.

A method that asks its parts is marked `once_per_part`. Within one outermost call, a part then
answers each question once, so a part that is shared costs no more than one that is not. And the
stack stays short: a question that would go too deep is put off, the calls above it are given up,
and they are made again once its answer is known. So such a method must have no side effects.
"""

from __future__ import annotations

from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial, wraps
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterator

Method = TypeVar("Method", bound="Callable[..., Any]")

SHALLOW = 3  # time: parts that are nested no deeper are asked directly
MAX_LEVELS = 8  # stack: a level takes a few KB, and a thread may have only 128
# Time: the parts may be asked so many different questions, and so many more for each part.
MAX_QUESTIONS, QUESTIONS_PER_PART = 2048, 128

_current: ContextVar[Walk | None] = ContextVar("walk", default=None)


class PutOff(BaseException):
    """It carries a question up to the outermost call, past any `except Exception`."""


def _fingerprint(value: Any) -> Hashable:
    if isinstance(value, np.ndarray | np.generic):
        return value.dtype, value.shape, value.tobytes()
    if isinstance(value, tuple):
        return tuple(map(_fingerprint, value))
    return _fingerprint(value.fingerprint) if hasattr(value, "fingerprint") else value


class Walk:
    def __init__(self) -> None:
        self.answers: dict[Hashable, tuple[Any, Exception | None]] = {}
        self.parts: dict[int, object] = {}  # kept alive, since their ids are in the keys
        self.levels = 0

    def run(self, question: Callable[[], Any]) -> Any:
        waiting: list[tuple[Any, ...]] = [(None, question)]
        token = _current.set(self)
        try:
            while waiting:
                try:
                    self._answer(*waiting[-1])
                    waiting.pop()
                except PutOff as deeper:
                    waiting.append(deeper.args)
        finally:
            _current.reset(token)
        return self._known(None)

    def ask(self, method: Callable[..., Any], part: object, args: tuple[Any, ...]) -> Any:
        key = method, id(self.parts.setdefault(id(part), part)), _fingerprint(args)
        if key not in self.answers:
            if len(self.answers) > MAX_QUESTIONS + QUESTIONS_PER_PART * len(self.parts):
                raise ValueError(
                    "this composition uses its parts in too many different ways: their number "
                    "doubles with each level. Sample it, and use the sample instead"
                )
            if self.levels >= MAX_LEVELS:
                raise PutOff(key, partial(method, part, *args))
            self._answer(key, partial(method, part, *args))
        return self._known(key)

    def _answer(self, key: Hashable, question: Callable[[], Any]) -> None:
        self.levels += 1
        try:
            self.answers[key] = question(), None
        except Exception as error:
            self.answers[key] = None, error
        finally:
            self.levels -= 1

    def _known(self, key: Hashable) -> Any:
        answer, error = self.answers[key]
        if error is not None:
            raise error
        return answer


def once_per_part(method: Method) -> Method:
    """For a method of an object that has a `_depth`, with positional arguments."""

    @wraps(method)
    def ask(part: Any, *args: Any) -> Any:
        if part._depth <= SHALLOW:
            return method(part, *args)
        walk = _current.get()
        return walk.ask(method, part, args) if walk else Walk().run(partial(method, part, *args))

    return cast("Method", ask)


def is_walking() -> bool:
    return _current.get() is not None


@contextmanager
def on_its_own() -> Iterator[None]:
    """For code that must not be given up half way, or whose questions never come again."""
    token = _current.set(None)
    try:
        yield
    finally:
        _current.reset(token)
