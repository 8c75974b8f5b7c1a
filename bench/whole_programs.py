"""The programs, three ways, and the time that they spend in the generator."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Any

import numpy as np
import programs
from timing import best_times, geometric_mean, table

import rvgen_core as rv

EVERY = {
    found.name: import_module(f"programs.{found.name}") for found in iter_modules(programs.__path__)
}
PROGRAMS = {name: program for name, program in EVERY.items() if not hasattr(program, "WAYS")}
MIN_SHARE = 0.005  # a program that draws less than this has no time there to compare

Call = tuple[
    int, str, tuple[Any, ...], dict[str, Any]
]  # which generator, its method, the arguments


class Recorder(np.random.Generator):
    """NumPy's generator, noting every call to it and to its children."""

    def __init__(
        self, engine: np.random.BitGenerator, calls: list[Call], family: list[Any]
    ) -> None:
        super().__init__(engine)
        self._own = np.random.Generator(engine), calls, family, len(family)
        family.append(self)

    def __getattribute__(self, name: str) -> Any:
        if name.startswith("_") or name == "bit_generator":
            return super().__getattribute__(name)
        rng, calls, family, number = self._own

        def method(*args: Any, **named: Any) -> Any:
            calls.append((number, name, args, named))
            result = getattr(rng, name)(*args, **named)
            if name == "spawn":
                return [Recorder(child.bit_generator, calls, family) for child in result]
            return result

        return method


def replay(calls: list[Call], make: Callable[[int], Any]) -> None:
    family = [make(1)]
    for number, name, args, named in calls:
        result = getattr(family[number], name)(*args, **named)
        if name == "spawn":
            family += result


def checked(program: ModuleType, estimate: Callable[[], float]) -> Callable[[], None]:
    def run() -> None:
        found = estimate()
        if not abs(found - program.ANSWER) <= program.TOLERANCE:
            raise AssertionError(f"{program.__name__} gave {found}, not {program.ANSWER}")

    return run


def three_ways(program: ModuleType) -> list[Callable[[], None]]:
    return [
        checked(program, lambda: program.with_numpy(np.random.default_rng(1))),
        checked(program, lambda: program.with_numpy(rv.default_rng(1))),
        checked(program, lambda: program.with_samplers(rv.default_rng(1))),
    ]


def rows() -> Iterator[list[Any]]:
    for name, program in PROGRAMS.items():
        calls: list[Call] = []
        program.with_numpy(Recorder(np.random.PCG64(1), calls, []))
        replays = [
            lambda make=make, calls=calls: replay(calls, make)
            for make in (np.random.default_rng, rv.default_rng)
        ]
        numpy, swapped, samplers, theirs, ours = best_times([*three_ways(program), *replays], 1e6)
        share = min(theirs / numpy, 1)
        gain = theirs / ours if share > MIN_SHARE else np.inf
        yield [
            name.replace("_", " "),
            numpy,
            f"{share:.0%}",
            gain,
            numpy / swapped,
            numpy / samplers,
        ]


def race() -> None:
    found = list(rows())
    found.append(
        ["geometric mean", "", "", *(geometric_mean(row[k] for row in found) for k in (3, 4, 5))]
    )
    header = [
        "",
        "NumPy, ms",
        "in the generator",
        "that part, swapped",
        "whole, swapped",
        "whole, with samplers",
    ]
    table("Whole programs", header, found, "The last three columns are times as fast as NumPy.")


def race_loops() -> None:
    found = []
    for name in sorted(EVERY.keys() - PROGRAMS.keys()):
        ways = EVERY[name].WAYS
        peer, *ours = best_times([checked(EVERY[name], partial(x, 1)) for x in ways.values()], 1e6)
        found.append([name.replace("_", " "), next(iter(ways)), peer, *(peer / x for x in ours)])
    header = ["", "peer", "peer, ms", "swapped", "with streams"]
    table("Whole loops", header, found, "The last two columns are times as fast as the peer.")
