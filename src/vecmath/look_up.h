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
RV_DEFINE_LOADS(rv_load_floats, float, uint16_t)

#if defined(__AVX512F__)
static inline __m512i rv_one_of_16(const uint64_t *table, __m512i index)
{
    return _mm512_permutex2var_epi64(_mm512_loadu_si512(table), index,
                                     _mm512_loadu_si512(table + 8));
}

static inline __m512i rv_by_bit(__m512i index, int bit, __m512i clear, __m512i set)
{
    return _mm512_mask_blend_epi64(_mm512_test_epi64_mask(index, _mm512_set1_epi64(bit)), clear, set);
}

static inline __m512i rv_one_of_32(const uint64_t *table, __m512i index)
{
    return rv_by_bit(index, 16, rv_one_of_16(table, index), rv_one_of_16(table + 16, index));
}
#endif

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

/* out[i] = table[words[i] % rows], for a block of 64-bit items and a power of two of rows. */
static inline void rv_look_up(const void *items, ptrdiff_t rows, const uint64_t *words, ptrdiff_t n,
                              void *__restrict results)
{
    const uint64_t *table = (const uint64_t *)items;
    uint64_t *out = (uint64_t *)results;
    uint32_t index[RV_BLOCK];
    if (n < 16 || rows > INT32_MAX) {
        for (; n > 0; n--) {
            RV_OPAQUE(table);
            *out++ = table[*words++ & (uint64_t)(rows - 1)];
        }
        return;
    }
#if defined(__AVX512F__)
    if (rows <= 64) { /* the table fits in registers */
        uint64_t repeated[64];
        for (int j = 0; j < 64; j++)
            repeated[j] = table[j & (rows - 1)];
        for (; n >= 8; n -= 8, words += 8, out += 8) {
            const __m512i eight = _mm512_loadu_si512(words);
            __m512i found = rv_one_of_32(repeated, eight);
            if (rows > 32)
                found = rv_by_bit(eight, 32, found, rv_one_of_32(repeated + 32, eight));
            _mm512_storeu_si512(out, found);
        }
    }
#endif
    for (ptrdiff_t i = 0; i < n; i++)
        index[i] = (uint32_t)words[i] & (uint32_t)(rows - 1);
    rv_load_words(table, index, n, out);
}

#endif
