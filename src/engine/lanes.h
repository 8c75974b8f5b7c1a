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
    RV_STEP(uint64_t, word, a, b, c, d);
    engine->s[0][i] = a, engine->s[1][i] = b, engine->s[2][i] = c, engine->s[3][i] = d;
    engine->lane = (i + 1) % RV_LANES;
    return word;
}

#if defined(__GNUC__)
#define RV_FETCH(address) __builtin_prefetch((const void *)(address), 0, 2)
#else
#define RV_FETCH(address) ((void)(address))
#endif

#if !defined(__GNUC__)
typedef uint64_t rv_register;
#elif defined(__AVX512F__)
typedef uint64_t rv_register __attribute__((vector_size(64)));
#elif defined(__AVX2__)
typedef uint64_t rv_register __attribute__((vector_size(32)));
#else
typedef uint64_t rv_register __attribute__((vector_size(16)));
#endif

/* Steps every lane `steps` times: words[8 j + i] is the j-th new word of lane i, or the bits of
 * its unit.
 *
 * The steps leave the memory idle, so they also fetch as many bytes at `ahead` into the cache. */
static inline void rv_engine_fill(rv_engine *engine, int as_units, ptrdiff_t steps, uint64_t *words,
                                  const void *ahead)
{
    for (size_t i = 0; i < RV_LANES; i += sizeof(rv_register) / sizeof(uint64_t)) {
        rv_register word, a, b, c, d;
        uint64_t made[sizeof word / sizeof(uint64_t)];
        memcpy(&a, &engine->s[0][i], sizeof a), memcpy(&b, &engine->s[1][i], sizeof b);
        memcpy(&c, &engine->s[2][i], sizeof c), memcpy(&d, &engine->s[3][i], sizeof d);
        for (ptrdiff_t j = 0; j < steps; j++) {
            RV_STEP(rv_register, word, a, b, c, d);
            memcpy(made, &word, sizeof word);
            for (size_t k = 0; k < sizeof made / sizeof *made; k++)
                words[RV_LANES * j + i + k] = as_units ? rv_to_bits(rv_unit(made[k])) : made[k];
            RV_FETCH((uintptr_t)ahead + sizeof(uint64_t) * RV_LANES * j);
        }
        memcpy(&engine->s[0][i], &a, sizeof a), memcpy(&engine->s[1][i], &b, sizeof b);
        memcpy(&engine->s[2][i], &c, sizeof c), memcpy(&engine->s[3][i], &d, sizeof d);
    }
}

#endif
