/* Philox4x32-10, a counter-based generator: a keyed bijection of 128-bit counters.
 *
 * Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3", SC11 (2011).
 * Each 32-bit word is the low half of a 64-bit lane. Products ignore what is in the high half.
 */
#ifndef RVGEN_PHILOX_H
#define RVGEN_PHILOX_H

#include "engine/lanes.h"

#if defined(__SSE2__)
#include <immintrin.h>
typedef rv_register rv_counters;
#if defined(__AVX512F__)
#define RV_PRODUCT(a, m) (rv_counters) _mm512_mul_epu32((__m512i)(a), _mm512_set1_epi64(m))
#elif defined(__AVX2__)
#define RV_PRODUCT(a, m) (rv_counters) _mm256_mul_epu32((__m256i)(a), _mm256_set1_epi64x(m))
#else
#define RV_PRODUCT(a, m) (rv_counters) _mm_mul_epu32((__m128i)(a), _mm_set1_epi64x(m))
#endif
#else
typedef uint64_t rv_counters;
#define RV_PRODUCT(a, m) ((uint64_t)(uint32_t)(a) * (m))
#endif

enum {
    RV_PHILOX_ROUNDS = 10,
    RV_PHILOX_ABREAST = 2, /* measured: a second register fills the first one's waits */
    RV_PHILOX_GROUP = RV_PHILOX_ABREAST * sizeof(rv_counters) / sizeof(uint64_t),
};

/* The counter is an id's low and high halves, then key[2] and key[3]. A result has the first word
 * of the output in its high half, and the second in its low half. Both arrays must have room for
 * a multiple of RV_PHILOX_GROUP items. */
static inline void rv_philox(const uint32_t *key, const uint64_t *ids, ptrdiff_t n, uint64_t *out)
{
    const rv_counters zero = {0};
    rv_counters keys[RV_PHILOX_ROUNDS][2];
    for (uint32_t round = 0; round < RV_PHILOX_ROUNDS; round++) {
        keys[round][0] = zero + (uint32_t)(key[0] + round * 0x9E3779B9u);
        keys[round][1] = zero + (uint32_t)(key[1] + round * 0xBB67AE85u);
    }
    const rv_counters third = zero + key[2], fourth = zero + key[3];
    for (ptrdiff_t i = 0; i < n; i += RV_PHILOX_GROUP) {
        rv_counters a[RV_PHILOX_ABREAST], b[RV_PHILOX_ABREAST], c[RV_PHILOX_ABREAST],
            d[RV_PHILOX_ABREAST];
        for (int r = 0; r < RV_PHILOX_ABREAST; r++) {
            a[r] = ((const rv_counters *)(ids + i))[r];
            b[r] = a[r] >> 32, c[r] = third, d[r] = fourth;
        }
        for (int round = 0; round < RV_PHILOX_ROUNDS; round++) {
            for (int r = 0; r < RV_PHILOX_ABREAST; r++) {
                const rv_counters p = RV_PRODUCT(a[r], 0xD2511F53u);
                const rv_counters q = RV_PRODUCT(c[r], 0xCD9E8D57u);
                a[r] = (q >> 32) ^ b[r] ^ keys[round][0];
                c[r] = (p >> 32) ^ d[r] ^ keys[round][1];
                b[r] = q, d[r] = p;
            }
        }
        for (int r = 0; r < RV_PHILOX_ABREAST; r++)
            ((rv_counters *)(out + i))[r] = a[r] << 32 | (b[r] & 0xFFFFFFFFu);
    }
}

#endif
