/* Reading table entries at random rows. Where there are keys, a table has a power of two of rows,
 * and a key's low bits choose one.
 *
 * Measured: broadcast loads that are blended in a register beat a gather instruction, by three
 * times on processors whose microcode guards it, and they beat the compiler's imitation of one.
 */
#ifndef RVGEN_LOOK_UP_H
#define RVGEN_LOOK_UP_H

#include "vecmath/bits.h"

/* Hides a value from the optimiser, which then keeps its branch and leaves its loop scalar. */
static inline uint32_t rv_opaque(uint32_t value)
{
    __asm__ volatile("" : "+r"(value));
    return value;
}

#define RV_ENTRY(j) table[keys[j] & (rows - 1)]
#define RV_TILE 32

/* Reads RV_TILE 64-bit entries. Bit i of the result tells whether the i-th is zero. */
static inline uint32_t rv_look_up_tile(const uint64_t *table, uint64_t rows, const uint64_t *keys,
                                       uint64_t *__restrict out)
{
    uint32_t zeros = 0;
#if defined(__AVX512F__)
    for (int i = 0; i < RV_TILE; i += 8) {
        __m512i eight = _mm512_set1_epi64(RV_ENTRY(i));
        for (int j = 1; j < 8; j++)
            eight = _mm512_mask_broadcastq_epi64(eight, 1 << j, _mm_cvtsi64_si128(RV_ENTRY(i + j)));
        _mm512_storeu_si512(out + i, eight);
        zeros |= (uint32_t)_mm512_testn_epi64_mask(eight, eight) << i;
    }
#elif defined(__AVX2__)
    for (int i = 0; i < RV_TILE; i += 4) {
        __m256i four = _mm256_set1_epi64x(RV_ENTRY(i));
        four = _mm256_blend_epi32(four, _mm256_set1_epi64x(RV_ENTRY(i + 1)), 0x0C);
        four = _mm256_blend_epi32(four, _mm256_set1_epi64x(RV_ENTRY(i + 2)), 0x30);
        four = _mm256_blend_epi32(four, _mm256_set1_epi64x(RV_ENTRY(i + 3)), 0xC0);
        _mm256_storeu_si256((__m256i *)(out + i), four);
        four = _mm256_cmpeq_epi64(four, _mm256_setzero_si256());
        zeros |= (uint32_t)_mm256_movemask_pd(_mm256_castsi256_pd(four)) << i;
    }
#else
    for (int i = 0; i < RV_TILE; i += 8)
        for (int j = 0; j < 8; j++)
            if ((out[i + j] = RV_ENTRY(i + j)) == 0)
                zeros |= rv_opaque((uint32_t)1 << (i + j));
#endif
    return zeros;
}

#if defined(__AVX2__)
/* Vectors of 32-bit entries, from the j-th on. */
#define RV_ONE(j) _mm256_set1_epi32((int)RV_ENTRY(j))
#define RV_TWO(j) _mm256_blend_epi32(RV_ONE(j), RV_ONE(j + 1), 0xAA)
#define RV_FOUR(j) _mm256_blend_epi32(RV_TWO(j), RV_TWO(j + 2), 0xCC)
#define RV_EIGHT(j) _mm256_blend_epi32(RV_FOUR(j), RV_FOUR(j + 4), 0xF0)
#endif

/* The same for floats. Each key must be a row as it stands. */
static inline uint32_t rv_look_up_float_tile(const float *floats, const uint16_t *keys,
                                             float *__restrict out)
{
    const uint32_t *table = (const uint32_t *)floats, rows = UINT16_MAX + 1;
    uint32_t zeros = 0;
#if defined(__AVX512F__)
    for (int i = 0; i < RV_TILE; i += 16) {
        const __m512i sixteen =
            _mm512_inserti64x4(_mm512_castsi256_si512(RV_EIGHT(i)), RV_EIGHT(i + 8), 1);
        _mm512_storeu_ps(out + i, _mm512_castsi512_ps(sixteen));
        zeros |= (uint32_t)_mm512_testn_epi32_mask(sixteen, sixteen) << i;
    }
#elif defined(__AVX2__)
    for (int i = 0; i < RV_TILE; i += 8) {
        const __m256i eight = RV_EIGHT(i);
        const __m256i is_zero = _mm256_cmpeq_epi32(eight, _mm256_setzero_si256());
        _mm256_storeu_ps(out + i, _mm256_castsi256_ps(eight));
        zeros |= (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(is_zero)) << i;
    }
#else
    for (int i = 0; i < RV_TILE; i += 8)
        for (int j = 0; j < 8; j++)
            if ((((uint32_t *)out)[i + j] = RV_ENTRY(i + j)) == 0)
                zeros |= rv_opaque((uint32_t)1 << (i + j));
#endif
    return zeros;
}

#if defined(__AVX512F__)
static inline __m512i rv_one_of_32(const uint32_t *table, __m512i index)
{
    return _mm512_permutex2var_epi32(_mm512_loadu_si512(table), index,
                                     _mm512_loadu_si512(table + 16));
}

static inline __m512i rv_one_of_64(const uint32_t *table, __m512i index)
{
    return _mm512_mask_blend_epi32(_mm512_test_epi32_mask(index, _mm512_set1_epi32(32)),
                                   rv_one_of_32(table, index), rv_one_of_32(table + 32, index));
}
#endif

/* Reads n entries of 32 bits. */
static inline void rv_look_up_halves(const uint32_t *table, uint32_t rows, const uint32_t *keys,
                                     ptrdiff_t n, uint32_t *out)
{
#if defined(__AVX512F__)
    if (rows <= 64) { /* the table fits in registers */
        const __m512i last = _mm512_set1_epi32((int)rows - 1);
        uint32_t padded[64] = {0};
        memcpy(padded, table, rows * sizeof *table);
        for (; n >= 16; n -= 16, keys += 16, out += 16) {
            const __m512i sixteen = _mm512_and_si512(_mm512_loadu_si512(keys), last);
            _mm512_storeu_si512(out, rv_one_of_64(padded, sixteen));
        }
    }
#endif
    for (; n >= 8; n -= 8, keys += 8, out += 8) {
#if defined(__AVX2__)
        _mm256_storeu_si256((__m256i *)out, RV_EIGHT(0));
#else
        for (int j = 0; j < 8; j++)
            out[j] = rv_opaque(RV_ENTRY(j));
#endif
    }
    for (ptrdiff_t i = 0; i < n; i++)
        out[i] = RV_ENTRY(i);
}

#define RV_COLUMN 8

/* Entries j and j + 1 of the i-th row, and of every other row after it. */
#define RV_TWO_PAIRS(i, j)                                                                        \
    _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(rows[i] + j)),                       \
                         _mm_loadu_pd(rows[i + 2] + j), 1)
#define RV_FOUR_PAIRS(i, j)                                                                       \
    _mm512_insertf64x4(_mm512_castpd256_pd512(RV_TWO_PAIRS(i, j)), RV_TWO_PAIRS(i + 4, j), 1)

/* Reads n <= RV_COLUMN rows of eight doubles, and writes them as eight columns.
 *
 * Measured with AVX2: pairs that are loaded straight into their part of a vector beat the
 * compiler's shuffles across it. */
static inline void rv_look_up_columns(const double *const *rows, ptrdiff_t n, void *__restrict out)
{
    double(*to)[RV_COLUMN] = (double(*)[RV_COLUMN])out;
    ptrdiff_t i = 0;
#if defined(__AVX512F__)
    for (; i + 8 <= n; i += 8)
        for (int j = 0; j < 8; j += 2) {
            const __m512d even = RV_FOUR_PAIRS(i, j), odd = RV_FOUR_PAIRS(i + 1, j);
            _mm512_storeu_pd(to[j] + i, _mm512_unpacklo_pd(even, odd));
            _mm512_storeu_pd(to[j + 1] + i, _mm512_unpackhi_pd(even, odd));
        }
#elif defined(__AVX2__)
    for (; i + 4 <= n; i += 4)
        for (int j = 0; j < 8; j += 2) {
            const __m256d even = RV_TWO_PAIRS(i, j), odd = RV_TWO_PAIRS(i + 1, j);
            _mm256_storeu_pd(to[j] + i, _mm256_unpacklo_pd(even, odd));
            _mm256_storeu_pd(to[j + 1] + i, _mm256_unpackhi_pd(even, odd));
        }
#endif
    for (; i < n; i++)
        for (int j = 0; j < 8; j++)
            to[j][i] = rows[i][j];
}

#endif
