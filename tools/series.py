"""Write src/vecmath/series.pxd: the constants and polynomials of the elementary functions.

Each polynomial interpolates its function at Chebyshev nodes, with the lowest degree that meets
its tolerance, and is written out in Estrin's order, which keeps dependency chains short.
"""

from collections.abc import Callable
from pathlib import Path

import mpmath as mp

TARGET = Path(__file__).parents[1] / "src" / "vecmath" / "series.pxd"


def fit(function: Callable[[mp.mpf], mp.mpf], low: mp.mpf, high: mp.mpf, bits: int) -> list[float]:
    """Coefficients, constant term first, with an absolute error below 2**-bits."""
    for terms in range(4, 32):
        coefficients, error = mp.chebyfit(function, [low, high], terms, error=True)
        if error < mp.ldexp(1, -bits):
            return [float(c) for c in reversed(coefficients)]
    raise ValueError("no polynomial meets the tolerance")


def estrin(name: str, summary: str, coefficients: list[float]) -> str:
    """A Cython function that evaluates the polynomial."""
    lines = [f"cdef inline double {name}(double x) noexcept nogil:", f'    """{summary}"""']
    terms, power, degree = [repr(c) for c in coefficients], "x", 1
    while len(terms) > 2:
        merged = []
        for i in range(0, len(terms) - 1, 2):
            merged.append(f"p{degree}_{i // 2}")
            lines.append(f"    cdef double {merged[-1]} = {terms[i]} + {power} * {terms[i + 1]}")
        terms = merged + terms[2 * len(merged) :]
        degree *= 2
        lines.append(f"    cdef double x{degree} = {power} * {power}")
        power = f"x{degree}"
    return "\n".join([*lines, f"    return {terms[0]} + {power} * {terms[1]}"])


def split(name: str, value: mp.mpf, bits: int) -> dict[str, float]:
    """A constant as a head of `bits` binary places and the remainder."""
    head = mp.ldexp(mp.nint(mp.ldexp(value, bits)), -bits)
    return {f"{name}_HEAD": float(head), f"{name}_TAIL": float(value - head)}


def declare(constants: dict[str, float | list[float]]) -> str:
    """As C, since a constant that is cimported would be a variable of another module."""
    in_c, in_cython = [], []
    for name, value in constants.items():
        if isinstance(value, list):
            items = "".join(f"        {x!r},\n" for x in value)
            in_c.append(f"    static const double RV_{name}[] = {{\n{items}    }};")
            in_cython.append(f'    const double* {name} "RV_{name}"')
        else:
            in_c.append(f"    #define RV_{name} ({value!r})")
            in_cython.append(f'    const double {name} "RV_{name}"')
    return "\n".join(["cdef extern from *:", '    """', *in_c, '    """', *in_cython])


def quantile_ratio(w: mp.mpf) -> mp.mpf:
    """The normal quantile over 2u - 1, where w = -log(4u(1 - u))."""
    q = mp.sqrt(-mp.expm1(-w))
    return mp.sqrt(2) * mp.erfinv(q) / q


def stirling_error(x: int) -> float:
    """log Gamma(x) minus Stirling's formula."""
    return float(mp.loggamma(x) - (x - 0.5) * mp.log(x) + x - mp.log(2 * mp.pi) / 2)


def source() -> str:
    """The text of the generated file."""
    tiny, root, pi = mp.mpf("1e-20"), mp.sqrt, mp.pi
    series = [
        ("exp_series", "(e^x - 1 - x) / x^2 for |x| <= log(2) / 2.",
         lambda x: mp.hyp1f1(1, 3, x) / 2, mp.mpf("-0.3466"), mp.mpf("0.3466"), 52),
        ("log_series", "(2 atanh(s) / s - 2) / x for x = s^2 <= (3 - 2 sqrt(2))^2.",
         lambda x: (2 * mp.atanh(root(x)) / root(x) - 2) / x, tiny, mp.mpf("0.02944"), 51),
        ("sin_series", "(sin(pi v) / v - pi) / x for x = v^2 <= 1/16.",
         lambda x: (mp.sinpi(root(x)) / root(x) - pi) / x, tiny, 0.0625, 52),
        ("cos_series", "(cos(pi v) - 1) / x for x = v^2 <= 1/16.",
         lambda x: (mp.cospi(root(x)) - 1) / x, tiny, 0.0625, 52),
        ("atan_series", "(atan(t) / t - 1) / x for x = t^2 <= 1/4.",
         lambda x: (mp.atan(root(x)) / root(x) - 1) / x, tiny, 0.25, 54),
        ("quantile_centre_series", "The normal quantile over 2u - 1, for x = w - 25/8, w <= 25/4.",
         lambda x: quantile_ratio(x + 3.125), tiny - 3.125, 3.125, 52),
        ("quantile_tail_series", "The same over sqrt(w), for x = 1/sqrt(w) - 9/32, w <= 37.",
         lambda x: quantile_ratio((x + 0.28125) ** -2) * (x + 0.28125), -0.117, 0.119, 52),
    ]  # fmt: skip
    constants = {
        **split("LN2", mp.log(2), 32),
        **split("PI", pi, 50),
        "LOG2_E": float(1 / mp.log(2)),
        "STIRLING_ERRORS": [stirling_error(x) for x in range(1, 17)],
    }
    head = "# Written by tools/series.py. Do not edit.\n\n" + declare(constants)
    functions = [estrin(name, summary, fit(*problem)) for name, summary, *problem in series]
    return "\n\n\n".join([head, *functions]) + "\n"


if __name__ == "__main__":
    with mp.workdps(60):
        TARGET.write_text(source())
