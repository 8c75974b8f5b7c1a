/* Reading a block of table entries.
 *
 * Measured: plain loads beat a gather instruction, by three times on processors whose microcode
 * guards it, and they beat the compiler's imitation of one.
 */
#ifndef RVGEN_LOOK_UP_H
#define RVGEN_LOOK_UP_H

#include "driver/block.h"
#include "vecmath/bits.h"

#if defined(__GNUC__)
#define RV_OPAQUE(pointer) __asm__("" : "+r"(pointer)) /* a loop with this is not vectorised */
#else
#define RV_OPAQUE(pointer) ((void)0)
#endif

#define RV_DEFINE_LOADS(name, type, index_type)                                                   \
    static inline void name(const type *table, const index_type *index, ptrdiff_t n,              \
                            type *__restrict out)                                                 \
    {                                                                                             \
        for (; n >= 8; n -= 8, index += 8, out += 8) {                                            \
            RV_OPAQUE(index);                                                                     \
            for (int j = 0; j < 8; j++) {                                                         \
                RV_OPAQUE(table);                                                                 \
                out[j] = table[index[j]];                                                         \
            }                                                                                     \
        }                                                                                         \
        for (; n > 0; n--) {                                                                      \
            RV_OPAQUE(table);                                                                     \
            *out++ = table[*index++];                                                             \
        }                                                                                         \
    }

RV_DEFINE_LOADS(rv_load_words, uint64_t, uint32_t)
RV_DEFINE_LOADS(rv_load_halves, uint32_t, uint32_t)
RV_DEFINE_LOADS(rv_load_floats, float, uint16_t)

/* Copies 64 bytes with the widest moves, so that a vector load can follow at once. */
static inline void rv_copy_line(const void *from, void *to)
{
#if defined(__AVX512F__)
    _mm512_storeu_si512(to, _mm512_loadu_si512(from));
#elif defined(__AVX2__)
    for (int j = 0; j < 2; j++)
        _mm256_storeu_si256((__m256i *)to + j, _mm256_loadu_si256((const __m256i *)from + j));
#else
    memcpy(to, from, 64);
#endif
}

/* out[i] = table[words[i] % rows], for a block and a power of two of rows. */
static inline void rv_look_up(const double *table, uint32_t rows, const uint64_t *words, ptrdiff_t n,
                              double *__restrict out)
{
    uint32_t index[RV_BLOCK];
    for (ptrdiff_t i = 0; i < n; i++)
        index[i] = (uint32_t)words[i] & (rows - 1);
    rv_load_words((const uint64_t *)table, index, n, (uint64_t *)out);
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

/* The same for 32-bit items and words. */
static inline void rv_look_up_halves(const uint32_t *table, uint32_t rows, const uint32_t *halves,
                                     ptrdiff_t n, uint32_t *__restrict out)
{
    uint32_t index[RV_BLOCK];
#if defined(__AVX512F__)
    if (rows <= 64) { /* the table fits in registers */
        const __m512i last = _mm512_set1_epi32((int)rows - 1);
        uint32_t padded[64] = {0};
        memcpy(padded, table, rows * sizeof *table);
        for (; n >= 16; n -= 16, halves += 16, out += 16) {
            const __m512i sixteen = _mm512_and_si512(_mm512_loadu_si512(halves), last);
            _mm512_storeu_si512(out, rv_one_of_64(padded, sixteen));
        }
    }
#endif
    for (ptrdiff_t i = 0; i < n; i++)
        index[i] = halves[i] & (rows - 1);
    rv_load_halves(table, index, n, out);
}

#endif
