"""Jumping a xoshiro256 lane ahead, by polynomial arithmetic over GF(2).

A step is a linear map T. With p its characteristic polynomial, T^n = (x^n mod p)(T): see
Haramoto et al., "Efficient jump ahead for F2-linear random number generators", INFORMS Journal
on Computing 20 (2008). Bit i of an int is a polynomial's coefficient of x^i.
"""

from functools import cache, lru_cache

_DEGREE = 256
_WORD = 2**64 - 1


def _step(lane: list[int]) -> list[int]:
    a, b, c, d = lane
    c, d = c ^ a, d ^ b
    return [a ^ d, b ^ c, c ^ (b << 17 & _WORD), (d << 45 | d >> 19) & _WORD]


@cache
def _characteristic() -> int:
    """The polynomial p, by the Berlekamp-Massey algorithm on one bit of the state."""
    lane, history = [1, 0, 0, 0], 0
    current, previous, length, gap = 1, 1, 0, 1
    for seen in range(2 * _DEGREE):
        history = history << 1 | lane[0] & 1
        lane = _step(lane)
        if (current & history).bit_count() % 2:
            corrected = current ^ previous << gap
            if 2 * length <= seen:
                previous, length, gap = current, seen + 1 - length, 0
            current = corrected
        gap += 1
    return int(f"{current:0{_DEGREE + 1}b}"[::-1], 2)


@lru_cache(maxsize=64)
def _power_of_x(exponent: int) -> int:
    modulus, power = _characteristic(), 1
    for bit in f"{exponent:b}":
        power = int(f"{power:b}", 4) << int(bit)  # squaring spreads the coefficients out
        while (excess := power.bit_length() - 1 - _DEGREE) >= 0:
            power ^= modulus << excess
    return power


def advance(lanes: list[list[int]], steps: int) -> list[list[int]]:
    """The lanes' states after `steps` steps, which may be negative."""
    polynomial = _power_of_x(steps % (2**_DEGREE - 1))
    results = []
    for lane in lanes:
        total = [0, 0, 0, 0]
        for i in range(_DEGREE):
            if polynomial >> i & 1:
                total = [x ^ y for x, y in zip(total, lane, strict=True)]
            lane = _step(lane)
        results.append(total)
    return results
