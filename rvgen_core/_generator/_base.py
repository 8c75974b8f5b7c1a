"""What a generator is apart from its laws: its bit generator, threads, children and pickles."""

from __future__ import annotations

import copyreg
import operator
import sys
import warnings
from typing import Any, Self

import numpy as np

from rvgen_core._arguments._inputs import thread_count
from rvgen_core._compiled._driver import Feed
from rvgen_core._compiled._engine import spawn_children
from rvgen_core._generator._stand_in import NumpyGenerator, StandIn
from rvgen_core._package._numba_types import announce, unannounced


class _Replaceable:
    """`workers`, for a subclass that does not know that the name is taken."""

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        return self if instance is None else instance._workers


class Base(NumpyGenerator, StandIn):
    __slots__ = ("_feed", "_workers")
    _extends_numpy = False  # a subclass from under the patch, which may have meant NumPy's class

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        is_patched = np.random.Generator is not NumpyGenerator
        cls._extends_numpy |= is_patched and np.random.Generator in cls.__bases__
        if cls._extends_numpy and cls.workers is Base.workers:
            cls.workers = _Replaceable()  # type: ignore[assignment, method-assign]

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None:
        if (
            Base not in type(self).__mro__
        ):  # a subclass of NumPy's has named its base under the patch
            NumpyGenerator.__init__(self, bit_generator)
            return
        self._attach(bit_generator, workers)
        if workers != 1 and not self._feed.splits:
            warnings.warn(
                f"{type(bit_generator).__name__} is one sequential stream, so it fills arrays on "
                "one thread. For threads use rvgen_core.Xoshiro256x8, as default_rng(seed) does, "
                "or give each of your own threads a generator from spawn().",
                RuntimeWarning,
                stacklevel=2,
            )

    def _attach(self, bit_generator: np.random.BitGenerator, workers: int) -> None:
        threads, self._workers = thread_count(workers), operator.index(workers)
        NumpyGenerator.__init__(self, bit_generator)
        self._feed = Feed(bit_generator, threads)
        if unannounced and "numba" in sys.modules:
            announce()

    @property
    def workers(self) -> int:
        """How many threads may fill a large array; -1 stands for every available core.

        Examples
        --------
        >>> rv.default_rng(1, workers=2).workers
        2
        """
        return self._workers

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """Independent generators of the same class. Safe to call from several threads.

        Parameters
        ----------
        n_children : int
            How many.

        Returns
        -------
        list of Generator
            Each has a child of this generator's seed sequence, and its `workers`.

        Examples
        --------
        >>> first, second = rv.default_rng(1).spawn(2)
        >>> first.random() != second.random()
        True
        """
        kind, children = type(self), []
        saves_more = kind.__getstate__ is not Base.__getstate__
        saves_more |= kind.__setstate__ is not Base.__setstate__
        for bit_generator in spawn_children(self.bit_generator, n_children):
            child = kind.__new__(kind)
            if kind._extends_numpy and child._starts_as_in_numpy(bit_generator):
                child._attach(child.bit_generator, self._workers)
                vars(child).update(vars(self) | vars(child))
            elif not (saves_more or vars(self)):
                child._attach(bit_generator, self._workers)
            else:
                child.__setstate__(self.__getstate__() | {"bit_generator": bit_generator})
            children.append(child)
        return children

    def _starts_as_in_numpy(self, bit_generator: np.random.BitGenerator) -> bool:
        """NumPy's `spawn` runs the constructor. A subclass that meant ours may have another one."""
        try:
            type(self).__init__(self, bit_generator)
        except TypeError:
            return False
        return True

    def __getstate__(self) -> dict[str, Any]:  # type: ignore[override]
        own = dict(vars(self))
        return {"bit_generator": self.bit_generator, "workers": self._workers, "attributes": own}

    def __setstate__(self, state: dict[str, Any]) -> None:  # type: ignore[override]
        if "workers" not in state:  # as in NumPy
            self.bit_generator.state = state
            return
        self._attach(state["bit_generator"], state["workers"])
        vars(self).update(state["attributes"])

    def __reduce__(self) -> tuple[Any, ...]:
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]
