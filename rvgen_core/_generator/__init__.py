"""The drop-in generator, and how any `rng` argument becomes one."""

from __future__ import annotations

import os
from _thread import _local
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from rvgen_core._compiled._engine import Xoshiro256x8
from rvgen_core._generator._base import Base
from rvgen_core._generator._methods import (
    GeneratorLaws,
    GeneratorPopulation,
    GeneratorVectors,
    SharedLaws,
)
from rvgen_core._generator._stand_in import NumpyGenerator, NumpyRandomState
from rvgen_core._package._exports import public
from rvgen_core._package._numba_types import announce, numba_type, unannounced

if TYPE_CHECKING:
    from rvgen_core._package._typing import Seed


@public
class Generator(SharedLaws, GeneratorLaws, GeneratorVectors, GeneratorPopulation, Base):  # type: ignore[misc]
    """A `numpy.random.Generator` whose methods all run on this library's kernels.

    The methods keep NumPy's signatures, conventions and exception types, but not its variates
    for a seed. Those that draw floats also take ``dtype=`` (float32 or float64), and those that
    fill an array from a law take ``out=``.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        The only source of randomness, and the only state. `Xoshiro256x8` is the fastest.
    workers : int, default 1
        Threads that may fill a large array; -1 for every core that the process may use. The
        values do not depend on it. Threads need `Xoshiro256x8`.

    Examples
    --------
    >>> rng = rv.Generator(np.random.PCG64(42))
    >>> rng.gamma(2.5, size=(2, 3), dtype=np.float32).shape
    (2, 3)
    """

    _numba_type_ = property(numba_type)  # the extension puts the type itself here, which is quicker

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        cls._numba_type_ = property(numba_type)


unannounced.append(Generator)
announce()


@public
def default_rng(seed: Seed = None, *, workers: int = 1) -> Generator:
    """A `Generator`, from whatever `numpy.random.default_rng` takes.

    Parameters
    ----------
    seed : None, int, array_like of ints, SeedSequence, BitGenerator or Generator, optional
        A seed, a `SeedSequence` or None gets the built-in engine. A NumPy bit generator or
        generator is wrapped, and shares its state with the result.
    workers : int, default 1
        See `Generator`.

    Examples
    --------
    >>> rv.default_rng(42).normal() == rv.default_rng(42).normal()
    True
    """
    if isinstance(seed, NumpyGenerator):
        is_ours = Base in type(seed).__mro__  # under the patch, `isinstance` counts NumPy's too
        if is_ours and workers in (1, cast(Generator, seed).workers):
            return cast(Generator, seed)
        seed = seed.bit_generator
    elif isinstance(seed, NumpyRandomState):
        seed = seed._bit_generator
    elif not isinstance(seed, np.random.BitGenerator):
        seed = Xoshiro256x8(seed)
    return Generator(seed, workers=workers)


# Each thread has its own generator for `rng=None`, and a forked child starts with none.
_unseeded = _local()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: vars(_unseeded).clear())


def resolve(rng: Seed) -> Generator:
    if type(rng) is Generator:
        return rng
    if rng is not None:
        return default_rng(rng)
    if not hasattr(_unseeded, "generator"):
        _unseeded.generator = default_rng()
    return _unseeded.generator
