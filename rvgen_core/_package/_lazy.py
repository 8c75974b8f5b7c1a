"""An attribute that is computed when it is first read."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

__all__ = ["lazy"]

if TYPE_CHECKING:
    from functools import cached_property as lazy
else:

    class lazy:
        """As `functools.cached_property`, but without a lock.

        On Python 3.11 that has one lock for all instances, which can deadlock two threads, and
        which a forked child may inherit while it is held. Here two threads may both compute the
        value; both get the one that was stored first.
        """

        def __init__(self, compute: Any) -> None:
            self.compute, self.__doc__ = compute, compute.__doc__

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            return vars(instance).setdefault(self.compute.__name__, self.compute(instance))
