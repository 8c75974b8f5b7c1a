/* Bit casts, wide products and searches: what Cython cannot say. Each has a portable form, and
 * every form gives the same result. */
#ifndef RVGEN_BITS_H
#define RVGEN_BITS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__
#error "rvgen-core is exact only with IEEE arithmetic: build it without -ffast-math or -Ofast."
#elif __FLT_EVAL_METHOD__ == 2
#error "rvgen-core needs doubles that are rounded at each step: build it with -msse2 -mfpmath=sse."
#endif

#if defined(__AVX2__)
#include <immintrin.h>
#endif

/* 2^k for a constant |k| < 1024, as a constant expression. Cython writes a power as a call of pow,
 * which not every compiler folds. */
#define RV_BIT(k, bit, factor) ((k) & (bit) ? (factor) : 1.0)
#define RV_RISE(k)                                                                                \
    (RV_BIT(k, 1, 0x1p1) * RV_BIT(k, 2, 0x1p2) * RV_BIT(k, 4, 0x1p4) * RV_BIT(k, 8, 0x1p8) *      \
     RV_BIT(k, 16, 0x1p16) * RV_BIT(k, 32, 0x1p32) * RV_BIT(k, 64, 0x1p64) *                      \
     RV_BIT(k, 128, 0x1p128) * RV_BIT(k, 256, 0x1p256) * RV_BIT(k, 512, 0x1p512))
#define rv_two_to(k) ((k) < 0 ? 1 / RV_RISE(-(k)) : RV_RISE(k))

static inline uint64_t rv_to_bits(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline double rv_from_bits(uint64_t bits)
{
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

/* The top 53 bits of a word as a double in [0, 1). */
static inline double rv_unit(uint64_t word)
{
#if defined(__AVX512DQ__) || defined(__aarch64__)
    return (double)(int64_t)(word >> 11) * 0x1p-53;
#else
    /* No vector conversion here: 52 bits go into one significand, and the last into another. */
    const double most = rv_from_bits(rv_to_bits(1.0) | word >> 12);
    const double last = rv_from_bits(rv_to_bits(0x1p-12) | (word & 1 << 11));
    return (most - (1 + 0x1p-12)) + last;
#endif
}

/* The upper half of a 128-bit product. */
static inline uint64_t rv_multiply_high(uint64_t a, uint64_t b)
{
#if defined(__SIZEOF_INT128__)
    return (uint64_t)((unsigned __int128)a * b >> 64);
#else
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32, b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t first = a1 * b0 + (a0 * b0 >> 32), second = a0 * b1 + (uint32_t)first;
    return a1 * b1 + (first >> 32) + (second >> 32);
#endif
}

/* The position of the lowest bit that is set. There must be one. */
static inline int rv_lowest_bit(uint32_t bits)
{
    return __builtin_ctz(bits);
}

#define rv_prefetch(address) __builtin_prefetch(address, 1)

/* Lists the positions of the 64-bit items that equal `pattern`, and returns their number.
 * `where` needs room for n entries. */
static inline ptrdiff_t rv_find(const void *items, ptrdiff_t n, uint64_t pattern, int32_t *where)
{
    const uint64_t *words = (const uint64_t *)items;
    ptrdiff_t i = 0, found = 0;
#if defined(__AVX512F__)
    const __m512i wanted = _mm512_set1_epi64((int64_t)pattern);
    __m512i index = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    for (; i + 16 <= n; i += 16) {
        const __mmask16 hits =
            _mm512_kunpackb(_mm512_cmpeq_epi64_mask(_mm512_loadu_si512(words + i + 8), wanted),
                            _mm512_cmpeq_epi64_mask(_mm512_loadu_si512(words + i), wanted));
        _mm512_storeu_si512(where + found, _mm512_maskz_compress_epi32(hits, index));
        found += _mm_popcnt_u32(hits);
        index = _mm512_add_epi32(index, _mm512_set1_epi32(16));
    }
#elif defined(__AVX2__)
    static const int32_t set_bits[16][4] = {
        {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
        {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3},
    };
    const __m256i wanted = _mm256_set1_epi64x((int64_t)pattern);
    for (; i + 64 <= n; i += 64) {
        uint64_t hits = 0;
        for (int j = 0; j < 64; j += 4) {
            const __m256i four = _mm256_loadu_si256((const __m256i *)(words + i + j));
            const __m256d equal = _mm256_castsi256_pd(_mm256_cmpeq_epi64(four, wanted));
            hits |= (uint64_t)_mm256_movemask_pd(equal) << j;
        }
        if (_mm_popcnt_u64(hits) > 8) { /* measured: then a fixed number of steps is quicker */
            __m128i index = _mm_set1_epi32((int32_t)i);
            for (int j = 0; j < 16; j++, hits >>= 4) {
                const __m128i some = _mm_loadu_si128((const __m128i *)set_bits[hits & 15]);
                _mm_storeu_si128((__m128i *)(where + found), _mm_add_epi32(index, some));
                found += _mm_popcnt_u64(hits & 15);
                index = _mm_add_epi32(index, _mm_set1_epi32(4));
            }
        }
        for (; hits; hits &= hits - 1)
            where[found++] = (int32_t)(i + _tzcnt_u64(hits));
    }
#endif
    for (; i < n; i++) {
        where[found] = (int32_t)i;
        found += words[i] == pattern;
    }
    return found;
}

#endif
