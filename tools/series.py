"""Write src/vecmath/series.pxd: the constants and polynomials of the mathematical functions.

Each polynomial interpolates its function at Chebyshev nodes, with the lowest degree that meets
its tolerance, and is written out in Estrin's order, which keeps dependency chains short.
"""

from collections.abc import Callable
from pathlib import Path

import mpmath as mp

TARGET = Path(__file__).parents[1] / "src" / "vecmath" / "series.pxd"


def fit(function: Callable[[mp.mpf], mp.mpf], low: mp.mpf, high: mp.mpf, bits: int) -> list[float]:
    """Coefficients, constant term first, with an absolute error below 2**-bits."""
    for terms in range(4, 36):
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


def slope(name: str, summary: str, coefficients: list[float]) -> str:
    """A function for the divided difference (P(x) - P(y)) / (x - y), in which nothing cancels."""
    lines = [
        f"cdef inline double {name}(double x, double y) noexcept nogil:",
        f'    """{summary}"""',
        f"    cdef double value = {coefficients[-1]!r}, slope = value",
    ]
    for c in coefficients[-2:0:-1]:
        lines += [f"    value = value * x + {c!r}", "    slope = slope * y + value"]
    return "\n".join([*lines, "    return slope"])


def uniform_coefficients(terms: int) -> list[list[mp.mpf]]:
    """The Taylor series of zeta / u, where u u' = zeta (1 + skew u - pq u^2) and skew^2 = 1 - 4 pq.

    Coefficient n is skew^(n mod 2) times a polynomial in pq, which is found by interpolation.
    """

    def series(pq: mp.mpf) -> list[mp.mpf]:
        skew, u = mp.sqrt(1 - 4 * pq), [mp.mpf(0), mp.mpf(1)]
        for n in range(2, terms + 2):
            square = mp.fsum(u[j] * u[n - 1 - j] for j in range(n))
            inner = mp.fsum(u[j] * u[n + 1 - j] for j in range(2, n))
            u.append((skew * u[n - 1] - pq * square) / (n + 1) - inner / 2)
        f = [mp.mpf(1)]
        for n in range(1, terms + 1):
            f.append(-mp.fsum(u[j + 1] * f[n - j] for j in range(1, n + 1)))
        return [value / skew ** (n % 2) for n, value in enumerate(f)]

    nodes = [-mp.mpf(j) / 8 for j in range(terms // 2 + 1)]
    values = [series(pq) for pq in nodes]
    sizes = [n // 2 + 1 for n in range(terms + 1)]
    powers = [mp.matrix([[pq**j for j in range(m)] for pq in nodes[:m]]) for m in sizes]
    return [list(mp.lu_solve(a, [v[n] for v in values[: a.rows]])) for n, a in enumerate(powers)]


def uniform_series(terms: int) -> str:
    """Temme's expansion, by the recurrence of Gil, Segura and Temme (SIAM J. Sci. Comput. 2012)."""
    lines = [
        "cdef inline double uniform_series(",
        "    double zeta, double r, double skew, double pq, double mills",
        ") noexcept nogil:",
        '    """mills (1 + r b_1) + r sum(b_n zeta^n), for b_n = f_(n+1) + r (n + 2) b_(n+2)."""',
        "    cdef double f, even = 0, odd = 0, total = 0",
    ]
    for n, polynomial in reversed(list(enumerate(uniform_coefficients(terms)[1:]))):
        first, *rest = [float(c) for c in reversed(polynomial)]
        name, f = ("odd", "f") if n % 2 else ("even", "skew * f")
        lines += [f"    f = {first!r}", *(f"    f = f * pq + {c!r}" for c in rest)]
        lines += [f"    {name} = {f} + r * {n + 2} * {name}", f"    total = total * zeta + {name}"]
    return "\n".join([*lines, "    return mills * (1 + r * odd) + r * total"])


def scaled_mills(x: mp.mpf) -> mp.mpf:
    """(z + 4) times Mills' ratio, where x = (z - 4) / (z + 4)."""
    z = 4 * (1 + x) / (1 - x)
    return (z + 4) * mp.ncdf(-z) / mp.npdf(z)


def gauss_legendre(n: int) -> dict[str, list[float]]:
    """On [0, 1]. The checks are the weights that give the last two Legendre coefficients."""
    nodes, weights = mp.gauss_quadrature(n, "legendre01")
    rule = {"GAUSS_NODES": list(map(float, nodes)), "GAUSS_WEIGHTS": list(map(float, weights))}
    for name, k in (("GAUSS_EVEN_CHECK", n - 2), ("GAUSS_ODD_CHECK", n - 1)):
        pairs = zip(nodes, weights, strict=True)
        rule[name] = [float(w * mp.sqrt(2 * k + 1) * mp.legendre(k, 2 * x - 1)) for x, w in pairs]
    return rule


def gauss_gumbel(n: int) -> dict[str, list[float]]:
    """For the logarithm of an exponential variate, whose moments are Gamma's derivatives at 1."""
    moments = list(mp.diffs(mp.gamma, 1, 2 * n - 1))
    hankel = mp.matrix([moments[i : i + n] for i in range(n)])
    monic = [*mp.lu_solve(hankel, [-m for m in moments[n:]]), 1]
    nodes = sorted(mp.polyroots(monic[::-1], maxsteps=200, extraprec=200))
    weights = mp.lu_solve(mp.matrix([[x**k for x in nodes] for k in range(n)]), moments[:n])
    return {"GUMBEL_NODES": list(map(float, nodes)), "GUMBEL_WEIGHTS": list(map(float, weights))}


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


def stirling_error(x: mp.mpf) -> mp.mpf:
    """log Gamma(x) minus Stirling's formula."""
    return mp.loggamma(x) - (x - 0.5) * mp.log(x) + x - mp.log(2 * mp.pi) / 2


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
        ("stirling_fit", "a times Stirling's error, for x = 1/(a + 1) - 1/4, a >= 1.",
         lambda x: (a := 1 / (x + 0.25) - 1) * stirling_error(a), -0.25, 0.25, 54),
        ("log_gamma_series", "log Gamma(1 + a) / a, for x = a - 1/2, |x| <= 1/2.",
         lambda x: mp.loggamma(x + 1.5) / (x + 0.5), -0.5, 0.5, 54),
    ]  # fmt: skip
    mills = fit(scaled_mills, -1.43, 1, 54)
    stirling = [0.0 if k % 2 else float(mp.bernoulli(k) / (k * (k - 1))) for k in range(1, 17)]
    gregory = mp.taylor(lambda x: 1 / mp.hyp2f1(1, 1, 2, -x), 0, 12)  # of x / log(1 + x)
    constants = {
        **split("LN2", mp.log(2), 32),
        **split("PI", pi, 50),
        "LOG2_E": float(1 / mp.log(2)),
        "STIRLING_ERRORS": [float(stirling_error(x)) for x in range(1, 17)],
        "BERNOULLI_TERMS": [float(mp.bernoulli(k) / mp.factorial(k)) for k in range(2, 22, 2)],
        "GREGORY_TERMS": [float(c) for c in gregory[1:]],
        **gauss_legendre(32),
        **gauss_gumbel(8),
    }
    head = "# Written by tools/series.py. Do not edit.\n\n" + declare(constants)
    functions = [estrin(name, summary, fit(*problem)) for name, summary, *problem in series]
    functions += [
        estrin("mills_series", "(z + 4) R(z) for x = (z - 4) / (z + 4), z >= -0.7.", mills),
        slope("mills_slope", "The divided difference of `mills_series`.", mills),
        slope("stirling_slope", "That of Stirling's series in 1/a, for a >= 8.", stirling),
        uniform_series(28),
    ]
    return "\n\n\n".join([head, *functions]) + "\n"


if __name__ == "__main__":
    with mp.workdps(60):
        TARGET.write_text(source())
