"""Draws that are a function of a key and an id."""

from __future__ import annotations

import operator
from hashlib import sha256
from typing import TYPE_CHECKING, Any

import numpy as np

from rvgen_core._arguments import _inputs
from rvgen_core._compiled._driver import Function
from rvgen_core._compiled._registry import FAMILIES
from rvgen_core._dependence._quantiles import require_ppf, values_at
from rvgen_core._interface._foreign import as_part
from rvgen_core._interface._sampler import as_sampler
from rvgen_core._numerics._tail_fit import unfitted_quantiles
from rvgen_core._package._exports import public
from rvgen_core._package._numba_types import numba_type

if TYPE_CHECKING:
    from rvgen_core._package._typing import Array, ArrayLike


FORMAT = 1
ROOT = sha256(b"rvgen-core keyed 1").digest()
NO_PARAMETERS = FAMILIES["constant/real"].plan(0.0)


def key_part(name: str, given: Any) -> int | str:
    if isinstance(given, str):
        return str.__str__(given)  # of an enumeration's member, its value
    if isinstance(given, bool) or not hasattr(given, "__index__") or np.ndim(given):
        raise TypeError(f"{name} must be a string or an integer, got {given!r}")
    return operator.index(given)


def extended(digest: bytes, part: int | str) -> bytes:
    """One part to each hash, behind a digest of fixed length and a tag: nothing is ambiguous."""
    text = f"s{part}" if isinstance(part, str) else f"i{part:x}"
    return sha256(digest + text.encode("utf-8", "surrogatepass")).digest()


def as_ids(given: Any) -> Array:
    """As int64, modulo 2**64."""
    ids = _inputs.unadorned("ids", given)
    if ids.dtype.kind == "f" and not hasattr(given, "dtype"):  # Python's integers may have rounded
        ids = np.array(given, object)
    if ids.dtype.kind == "O" and all(isinstance(i, int | np.integer) for i in ids.flat):
        _inputs.require("ids", "64-bit integers", ids, (ids >= -(2**63)) & (ids < 2**64))
        ids = np.array([int(i) % 2**64 for i in ids.flat], np.uint64).reshape(ids.shape)
    if ids.dtype.kind not in "iu":
        advice = ": for a mask, use np.flatnonzero" if ids.dtype.kind == "b" else ""
        raise TypeError(f"ids must be integers, got dtype {ids.dtype}{advice}")
    ids = ids.view(np.int64) if ids.dtype == np.uint64 else ids.astype(np.int64, copy=False)
    return ids if ids.flags.aligned else ids.copy()


@public
class Keyed:
    """Random numbers that are addressed by a key and an id, and need no state.

    A value depends on the key, the id and the law's parameters alone: not on the order of the
    calls, or on which other ids are drawn. So an agent keeps its luck when the scenario changes.
    The same key and id always give the same uniform, in every process and release: give each
    decision a key of its own.

    The generator is Philox4x32-10 (Salmon et al., 2011), keyed by a SHA-256 hash.

    Parameters
    ----------
    seed : int or str
        The first part of the key.

    Examples
    --------
    >>> today = rv.Keyed(2026).child("infection", 7)
    >>> today.random([11, 12, 13])[2] == today.random(13)
    np.True_
    """

    __slots__ = ("_digest", "_parts", "_uniforms")
    _numba_type_ = property(numba_type)

    def __init__(self, seed: int | str) -> None:
        self._extend(ROOT, (), [key_part("seed", seed)])

    def _extend(self, digest: bytes, known: tuple[int | str, ...], parts: list[int | str]) -> None:
        for part in parts:
            digest = extended(digest, part)
        self._digest, self._parts = digest, (*known, *parts)
        key = np.frombuffer(digest, "<u4", 4).astype(np.uint32).tobytes()
        self._uniforms = Function(FAMILIES["keyed"], 0, key, key)

    def child(self, *parts: int | str) -> Keyed:
        """The key with more parts: names and integers. Its values are independent of all others'.

        ``child(a, b)`` is ``child(a).child(b)``.

        Examples
        --------
        >>> rv.Keyed(1).child("death").child(2030)
        Keyed(1).child('death', 2030)
        """
        new = object.__new__(type(self))
        new._extend(self._digest, self._parts, [key_part("a key's part", x) for x in parts])
        return new

    def random(self, ids: ArrayLike, *, workers: int = 1) -> Any:
        """One uniform for each id, strictly inside (0, 1), with 53 random bits.

        Parameters
        ----------
        ids : array_like of int
            Any 64-bit integers, in any shape. A negative one stands for itself plus 2**64.
        workers : int
            The number of threads.
        """
        return self._uniforms(NO_PARAMETERS, as_ids(ids), _inputs.thread_count(workers))

    def sample(self, law: Any, ids: ArrayLike) -> Any:
        """One value for each id: the law's quantile at that id's uniform.

        Parameters
        ----------
        law : Sampler or SciPy law
            It needs a `ppf`. Its array parameters broadcast with `ids`.
        ids : array_like of int
            As for `random`.

        Examples
        --------
        >>> year = rv.Keyed(1).child("births", 2030)
        >>> year.sample(rv.Poisson([2, 0, 50]), [4, 8, 9])[2] == year.sample(rv.Poisson(50), 9)
        np.True_
        """
        law = as_part(as_sampler("law", law))
        require_ppf("law", law)
        if law._axis_labels:
            ids = law._in_own_order("ids", ids, 0)
        token = unfitted_quantiles.set(True)
        try:
            return values_at(law, self.random(ids))[()]
        finally:
            unfitted_quantiles.reset(token)

    def __eq__(self, other: object) -> bool:
        return self._parts == other._parts if isinstance(other, Keyed) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        seed, *rest = map(repr, self._parts)
        return f"Keyed({seed})" + (f".child({', '.join(rest)})" if rest else "")

    def __getstate__(self) -> dict[str, Any]:
        return {"format": FORMAT, "parts": self._parts}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != FORMAT:
            raise ValueError(f"this release reads format {FORMAT}, got {state['format']!r}")
        self._extend(ROOT, (), state["parts"])
