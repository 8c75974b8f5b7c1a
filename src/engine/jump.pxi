# Jumping the lanes ahead, by polynomial arithmetic over GF(2).
#
# A step is a linear map T. With p its characteristic polynomial, T^n = (x^n mod p)(T): see
# Haramoto et al., "Efficient jump ahead for F2-linear random number generators", INFORMS Journal
# on Computing 20 (2008).

from engine.lanes cimport Engine, engine_next, engine_skip, LANES
from libc.stdint cimport uint64_t
from libc.string cimport memset


cdef enum:
    DEGREE = 256
    DIGITS = DEGREE // 4  # of four coefficients each

ctypedef struct Polynomial:
    uint64_t words[4]  # bit i of them all is the coefficient of x^i


cdef inline int digit(const Polynomial* p, int i) noexcept:
    """The coefficients from x^(4 i) to x^(4 i + 3)."""
    return p.words[i // 16] >> 4 * (i % 16) & 15


cdef inline Polynomial shifted(Polynomial p, int by, const Polynomial* carries) noexcept:
    """Times x^by, for by <= 4. `carries` holds the multiples of x^DEGREE."""
    cdef Polynomial result = carries[p.words[3] >> 64 - by]
    cdef int j
    for j in range(4):
        result.words[j] ^= p.words[j] << by | (p.words[j - 1] >> 64 - by if j else 0)
    return result


cdef inline Polynomial added(Polynomial a, Polynomial b) noexcept:
    cdef int j
    for j in range(4):
        a.words[j] ^= b.words[j]
    return a


cdef void find_multiples(Polynomial b, const Polynomial* carries, Polynomial* out) noexcept:
    """By each of the 16 digits."""
    cdef int i
    out[0], out[1] = Polynomial([0, 0, 0, 0]), b
    for i in range(1, 8):
        out[2 * i] = shifted(out[i], 1, carries)
        out[2 * i + 1] = added(out[2 * i], b)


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


cdef object PERIOD = (1 << 256) - 1
cdef Polynomial CARRIES[16]
cdef Polynomial POWERS[DIGITS][16]  # x^(j 16^i)


cdef Polynomial product(Polynomial a, Polynomial b) noexcept:
    """Modulo p, by Horner's rule."""
    cdef Polynomial multiples[16]
    cdef Polynomial total = Polynomial([0, 0, 0, 0])
    cdef int i
    find_multiples(b, CARRIES, multiples)
    for i in range(DIGITS - 1, -1, -1):
        total = added(shifted(total, 4, CARRIES), multiples[digit(&a, i)])
    return total


cdef find_powers():
    cdef Polynomial base = Polynomial([2, 0, 0, 0])
    cdef int i, j
    find_multiples(characteristic(), CARRIES, CARRIES)
    for i in range(DIGITS):
        POWERS[i][0] = Polynomial([1, 0, 0, 0])
        for j in range(1, 16):
            POWERS[i][j] = product(POWERS[i][j - 1], base)
        base = product(POWERS[i][15], base)


find_powers()


cdef Polynomial polynomial_of(object steps) except *:
    """x^steps."""
    cdef bytes packed = (steps if 0 <= steps < PERIOD else steps % PERIOD).to_bytes(32, "little")
    cdef const unsigned char* pairs = packed
    cdef Polynomial result = POWERS[0][0]
    cdef bint is_one = True
    cdef int i, j
    for i in range(DIGITS):
        j = pairs[i // 2] >> 4 * (i % 2) & 15
        if j:
            result, is_one = POWERS[i][j] if is_one else product(result, POWERS[i][j]), False
    return result


cdef inline void add_lanes(Engine* total, const Engine* term) noexcept:
    cdef int k, lane
    for k in range(4):
        for lane in range(LANES):
            total.s[k][lane] ^= term.s[k][lane]


cdef int jump(Engine* engine, object steps) except -1:
    """Advance each lane by so many steps, which may be negative. This is Horner's rule again."""
    cdef Polynomial polynomial = polynomial_of(steps)
    cdef Engine multiples[16]
    cdef Engine total
    cdef int i
    memset(&total, 0, sizeof(total))
    multiples[0], multiples[1] = total, engine[0]
    for i in range(1, 8):
        multiples[2 * i] = multiples[i]
        engine_skip(&multiples[2 * i], 1)
        multiples[2 * i + 1] = multiples[2 * i]
        add_lanes(&multiples[2 * i + 1], engine)
    for i in range(DIGITS - 1, -1, -1):
        engine_skip(&total, 4)
        add_lanes(&total, &multiples[digit(&polynomial, i)])
    total.lane, total.guest = engine.lane, engine.guest
    engine[0] = total
    return 0
