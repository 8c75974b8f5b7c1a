# Jumping the lanes ahead, by polynomial arithmetic over GF(2).
#
# A step is a linear map T. With p its characteristic polynomial, T^n = (x^n mod p)(T): see
# Haramoto et al., "Efficient jump ahead for F2-linear random number generators", INFORMS Journal
# on Computing 20 (2008).

from engine.lanes cimport Engine, engine_fill, engine_next, LANES
from libc.stdint cimport uint64_t
from libc.string cimport memset


cdef enum:
    DEGREE = 256

ctypedef struct Polynomial:
    uint64_t words[4]  # bit i of them all is the coefficient of x^i


cdef inline uint64_t coefficient(const Polynomial* p, int i) noexcept:
    """As a mask of all zeros or all ones."""
    return -(p.words[i // 64] >> i % 64 & 1)


cdef Polynomial characteristic() except *:
    """p less its leading term, by the Berlekamp-Massey algorithm on one bit of the state."""
    cdef Engine engine
    cdef Polynomial p
    cdef int length = 0, gap = 1, seen, i
    cdef object history = 0, current = 1, previous = 1
    memset(&engine, 0, sizeof(engine))
    engine.s[0][0] = 1
    for seen in range(2 * DEGREE):
        history = history << 1 | engine.s[0][0] & 1
        engine.lane = 0
        engine_next(&engine)
        if (current & history).bit_count() % 2:
            corrected = current ^ previous << gap
            if 2 * length <= seen:
                previous, length, gap = current, seen + 1 - length, 0
            current = corrected
        gap += 1
    backwards = int(format(current, f"0{DEGREE + 1}b")[::-1], 2)
    for i in range(4):
        p.words[i] = backwards >> 64 * i & 0xFFFFFFFFFFFFFFFFULL
    return p


cdef Polynomial product(Polynomial a, Polynomial b) noexcept:
    """Modulo p, by Horner's rule."""
    cdef Polynomial total = Polynomial([0, 0, 0, 0])
    cdef uint64_t excess, wanted
    cdef int i, j
    for i in range(DEGREE - 1, -1, -1):
        excess, wanted = coefficient(&total, DEGREE - 1), coefficient(&a, i)
        for j in range(3, -1, -1):
            total.words[j] = total.words[j] << 1 | (total.words[j - 1] >> 63 if j else 0)
            total.words[j] ^= (MODULUS.words[j] & excess) ^ (b.words[j] & wanted)
    return total


cdef Polynomial MODULUS = characteristic()
cdef object PERIOD = (1 << 256) - 1
cdef Polynomial SQUARES[DEGREE]  # x^(2^i). The next would be x again.


cdef void square_repeatedly() noexcept:
    cdef int i
    SQUARES[0] = Polynomial([2, 0, 0, 0])
    for i in range(1, DEGREE):
        SQUARES[i] = product(SQUARES[i - 1], SQUARES[i - 1])


square_repeatedly()


cdef Polynomial polynomial_of(object steps) except *:
    """x^steps."""
    cdef Polynomial result = Polynomial([1, 0, 0, 0])
    cdef Py_ssize_t i
    for i, bit in enumerate(reversed(format(steps % PERIOD, "b"))):
        if bit == "1":
            result = product(result, SQUARES[i])
    return result


cdef int jump(Engine* engine, object steps) except -1:
    """Advance each lane by so many steps, which may be negative."""
    cdef Polynomial polynomial = polynomial_of(steps)
    cdef Engine walker = engine[0]
    cdef uint64_t unused[LANES]
    cdef uint64_t wanted
    cdef int i, k, lane
    memset(engine.s, 0, sizeof(engine.s))
    for i in range(DEGREE):
        wanted = coefficient(&polynomial, i)
        for k in range(4):
            for lane in range(LANES):
                engine.s[k][lane] ^= walker.s[k][lane] & wanted
        engine_fill(&walker, False, 1, unused, unused)
    engine.has_half = engine.half = 0
    return 0
