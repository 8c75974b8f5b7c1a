/* Eight xoshiro256++ generators side by side.
 *
 * Blackman and Vigna, "Scrambled linear pseudorandom number generators", ACM TOMS 47 (2021).
 * One step is written once, for a scalar or for a vector of lanes.
 */
#ifndef RVGEN_LANES_H
#define RVGEN_LANES_H

#include "vecmath/bits.h"

#define RV_LANES 8

typedef struct {
    uint64_t s[4][RV_LANES];
    uint32_t lane;     /* the lane that gives the next single word */
    uint32_t has_half; /* whether `half` holds the unused upper half of a word */
    uint32_t half;
    void *guest;       /* only for `Xoshiro256x8`'s own functions: see `words.pxi` */
} rv_engine;

#define RV_ROTATE(x, k) (((x) << (k)) | ((x) >> (64 - (k))))

#define RV_STEP(type, word, a, b, c, d)                                                           \
    do {                                                                                          \
        const type sum = a + d, shifted = b << 17;                                                \
        word = RV_ROTATE(sum, 23) + a;                                                            \
        c ^= a;                                                                                   \
        d ^= b;                                                                                   \
        b ^= c;                                                                                   \
        a ^= d;                                                                                   \
        c ^= shifted;                                                                             \
        d = RV_ROTATE(d, 45);                                                                     \
    } while (0)

/* One word. The lanes take turns. */
static inline uint64_t rv_engine_next(rv_engine *engine)
{
    const uint32_t i = engine->lane;
    uint64_t word, a = engine->s[0][i], b = engine->s[1][i], c = engine->s[2][i],
                   d = engine->s[3][i];
    engine->lane = (i + 1) % RV_LANES; /* measured: the next word waits for this store */
    RV_STEP(uint64_t, word, a, b, c, d);
    engine->s[0][i] = a, engine->s[1][i] = b, engine->s[2][i] = c, engine->s[3][i] = d;
    return word;
}

#define RV_FETCH(address) __builtin_prefetch((const void *)(address), 0, 2)

#if defined(__AVX512F__)
typedef uint64_t rv_register __attribute__((vector_size(64), aligned(8)));
#elif defined(__AVX2__)
typedef uint64_t rv_register __attribute__((vector_size(32), aligned(8)));
#else
typedef uint64_t rv_register __attribute__((vector_size(16), aligned(8)));
#endif

enum {
    RV_WIDTH = sizeof(rv_register) / sizeof(uint64_t),
    /* Measured: a second register's step fills the first one's waits, and saves a fifth. */
    RV_ABREAST = RV_WIDTH < RV_LANES ? 2 : 1,
};

/* Steps every lane `steps` times, and keeps no word. */
static inline void rv_engine_skip(rv_engine *engine, int steps)
{
    for (int first = 0; first < RV_LANES; first += RV_WIDTH) {
        rv_register word, s[4];
        for (int k = 0; k < 4; k++)
            s[k] = *(rv_register *)&engine->s[k][first];
        for (int j = 0; j < steps; j++)
            RV_STEP(rv_register, word, s[0], s[1], s[2], s[3]);
        for (int k = 0; k < 4; k++)
            *(rv_register *)&engine->s[k][first] = s[k];
        (void)word;
    }
}

/* Stores the bits of `rv_unit` of each word. */
static inline void rv_store_units(rv_register words, uint64_t *out)
{
#if defined(__AVX2__) && !defined(__AVX512F__)
    /* Four operations for six. The top bit carries into the exponent, so x is the unit u from 1/2
     * up, and 1/4 + u / 2 below. Either way u is the lesser of x and 2 x - 1/2, which is exact. */
    const __m256d x = (__m256d)((words >> 11) + rv_to_bits(0.25));
    const __m256d unfolded = _mm256_fmsub_pd(x, _mm256_set1_pd(2), _mm256_set1_pd(0.5));
    *(rv_register *)out = (rv_register)_mm256_min_pd(x, unfolded);
#else
    uint64_t each[RV_WIDTH];
    memcpy(each, &words, sizeof words);
    for (int i = 0; i < RV_WIDTH; i++)
        out[i] = rv_to_bits(rv_unit(each[i]));
#endif
}

/* Steps every lane `steps` times: words[8 j + i] is the j-th new word of lane i, or the bits of
 * its unit. The build forces it inline, so the loop never tests `as_units`.
 *
 * The steps leave the memory idle, so they also fetch as many bytes at `ahead` into the cache. */
static CYTHON_INLINE void rv_engine_fill(rv_engine *engine, int as_units, ptrdiff_t steps,
                                         uint64_t *words, const void *ahead)
{
    for (int first = 0; first < RV_LANES; first += RV_ABREAST * RV_WIDTH) {
        rv_register word, s[4][RV_ABREAST];
        for (int k = 0; k < 4; k++)
            for (int r = 0; r < RV_ABREAST; r++)
                s[k][r] = *(rv_register *)&engine->s[k][first + RV_WIDTH * r];
        for (ptrdiff_t j = 0; j < steps; j++) {
            for (int r = 0; r < RV_ABREAST; r++) {
                uint64_t *out = words + RV_LANES * j + first + RV_WIDTH * r;
                RV_STEP(rv_register, word, s[0][r], s[1][r], s[2][r], s[3][r]);
                if (as_units)
                    rv_store_units(word, out);
                else
                    *(rv_register *)out = word;
            }
            RV_FETCH((uintptr_t)ahead + sizeof(uint64_t) * RV_LANES * j);
        }
        for (int k = 0; k < 4; k++)
            for (int r = 0; r < RV_ABREAST; r++)
                *(rv_register *)&engine->s[k][first + RV_WIDTH * r] = s[k][r];
    }
}

#endif
