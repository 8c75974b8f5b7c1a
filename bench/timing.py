"""Timing rivals in turn, and printing tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import exp, inf, log
from time import perf_counter
from typing import Any

Call = Callable[[], Any]

ROUNDS = 7
ROUND_SECONDS = 0.01
LONGEST_SECONDS = 0.5  # for one rival: a slow one gets fewer rounds


def best_times(calls: Iterable[Call | None], per: float = 1) -> list[float]:
    """Nanoseconds for each call, over `per`; inf for None. Taking turns shares the noise."""
    rivals = list(calls)
    best, spent, repeats = [inf] * len(rivals), [0.0] * len(rivals), [1] * len(rivals)
    for turn in range(ROUNDS + 1):
        for i, call in enumerate(rivals):
            if call is None or (spent[i] > LONGEST_SECONDS and turn > 1):
                continue
            start = perf_counter()
            for _ in range(repeats[i]):
                call()
            seconds = perf_counter() - start
            best[i], spent[i] = min(best[i], seconds / repeats[i]), spent[i] + seconds
            repeats[i] = max(1, int(ROUND_SECONDS / best[i]))
    return [1e9 * seconds / per for seconds in best]


def geometric_mean(ratios: Iterable[float]) -> float:
    logs = [log(ratio) for ratio in ratios if 0 < ratio < inf]
    return exp(sum(logs) / len(logs))


def show(cell: Any) -> str:
    if not isinstance(cell, float):
        return str(cell)
    return "" if cell == inf else f"{cell:,.0f}" if cell >= 100 else f"{cell:#.3g}".rstrip(".")


def table(title: str, header: list[str], rows: Iterable[Iterable[Any]], note: str = "") -> None:
    """In Markdown, so that the output is also a page of the manual."""
    cells = [header, *([show(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    print(f"\n## {title}\n")
    for first, *rest in cells:
        padded = [cell.rjust(width) for cell, width in zip(rest, widths[1:], strict=True)]
        print("| " + " | ".join([first.ljust(widths[0]), *padded]) + " |")
    print(f"\n{note}\n" if note else "", end="", flush=True)


Race = tuple[str, float, Call, Call]  # a name, the target ratio, our call and the peer's


def races_table(title: str, races: Iterable[Race]) -> None:
    rows = []
    for name, target, *calls in races:
        ours, peer = best_times(calls, 1e3)
        rows.append([name, ours, peer, peer / ours, f"{target:.4g}"])
    table(title, ["", "ours, us", "peer, us", "ratio", "target"], rows)
