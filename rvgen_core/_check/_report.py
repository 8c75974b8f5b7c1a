"""The result of a check, and its tables."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from rvgen_core._check._reference import Reference
    from rvgen_core._check._rounding import Rounding
    from rvgen_core._package._typing import Array

    Row = tuple[str, float, float, float]

LEVEL = 1e-3
QUANTILES = np.array([0.001, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999])
MAX_FREQUENCIES = 12


def moment_rows(x: Array, law: Reference) -> list[Row]:
    """Each standard error is that of the statistic's influence function."""
    with np.errstate(all="ignore"):
        mean, deviation = x.mean(dtype=np.float64), x.std(dtype=np.float64)
        z = (x - mean) / deviation
        square = z * z
        skew, fourth = (square * z).mean(), (square * square).mean()
        errors = np.array([
            deviation,
            deviation**2 * square.std(),
            (square * z - 3 * z - 1.5 * skew * square).std(),
            (square * square - 4 * skew * z - 2 * fourth * square).std(),
        ])  # fmt: skip
        found = [mean, deviation**2 * len(x) / (len(x) - 1), skew, fourth - 3]
    names = ("mean", "variance", "skewness", "excess kurtosis")
    return list(zip(names, found, law.moments(), errors / len(x) ** 0.5, strict=True))


def shape_rows(x: Array, law: Reference, rounding: Rounding) -> list[Row]:
    """Frequencies if a few values hold nearly all the mass, else quantiles."""
    n, common = len(x), np.unique(law.ppf(np.linspace(0.002, 0.998, 250)))
    p = law.atoms(common)
    if np.sort(p)[-MAX_FREQUENCIES:].sum() > 0.9:
        rows = np.sort(np.argsort(p)[-MAX_FREQUENCIES:])
        atoms, p = common[rows], p[rows]
        names, ends = [f"P(X = {x:g})" for x in atoms], zip(*rounding.around(atoms), strict=True)
        shares = [((x > low) & (x <= high)).mean() for low, high in ends]
        return list(zip(names, shares, p, np.sqrt(p * (1 - p) / n), strict=True))
    u = QUANTILES[(n * np.minimum(QUANTILES, 1 - QUANTILES) >= 5) | (QUANTILES == 0.5)]
    step = np.sqrt(u * (1 - u) / n)
    with np.errstate(all="ignore"):
        errors = (law.ppf(u + step) - law.ppf(u - step)) / 2
    names = [f"quantile {level:g}" for level in u]
    found = np.quantile(x, u, method="inverted_cdf")
    return list(zip(names, found, law.ppf(u), errors, strict=True))


@dataclass(frozen=True, repr=False)
class Report:
    """What `check` found. It is true if it passed."""

    size: int
    tests: dict[str, float]
    rows: list[Row]

    @property
    def pvalue(self) -> float:
        return min(1.0, len(self.tests) * float(np.nanmin(list(self.tests.values()))))

    @property
    def passed(self) -> bool:
        return self.pvalue > LEVEL

    def __bool__(self) -> bool:
        return self.passed

    def _verdict(self) -> str:
        outcome = "passed" if self.passed else "FAILED"
        skipped = ", ".join(name for name, p in self.tests.items() if np.isnan(p))
        note = skipped and f". Not run, for too few values or too few different ones: {skipped}"
        return f"{outcome}: {self.size:,} values, p = {self.pvalue:.2g}{note}"

    def _tables(self) -> list[list[list[str]]]:
        def show(value: float, digits: int, missing: str = "-") -> str:
            return missing if np.isnan(value) else f"{value:.{digits}g}"

        rows = [[name, show(a, 5), show(b, 5), show(error, 2)] for name, a, b, error in self.rows]
        return [
            [["", "sample", "theory", "std. error"], *rows],
            [["test", "p"], *([name, show(p, 2, "not run")] for name, p in self.tests.items())],
        ]

    def __repr__(self) -> str:
        width = max(20, *map(len, self.tests))

        def line(cells: list[str]) -> str:
            return f"{cells[0]:{width}}" + "".join(f"{cell:>13}" for cell in cells[1:])

        return "\n\n".join([self._verdict(), *("\n".join(map(line, t)) for t in self._tables())])

    def _repr_html_(self) -> str:
        def line(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        tables = (
            f"<table>{line(header, 'th')}{''.join(line(row, 'td') for row in rows)}</table>"
            for header, *rows in self._tables()
        )
        return f"<p><b>{self._verdict()}</b></p>{''.join(tables)}"
