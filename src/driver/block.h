/* Types that need C: aligned buffers, pointers that promise no aliasing, a union of pointers. */
#ifndef RVGEN_BLOCK_H
#define RVGEN_BLOCK_H

#include <stdint.h>

/* Values per kernel call. Measured: a kernel's few buffers of this size stay in the L1 cache.
 * The value is part of the streams: changing it changes the variates for a seed. */
#define RV_BLOCK 512

/* One spare cache line keeps neighbouring buffers out of each other's cache sets. */
#if defined(_MSC_VER)
#define RV_BUFFER(type, name) typedef __declspec(align(64)) type name[RV_BLOCK + 8]
#else
#define RV_BUFFER(type, name) typedef type name[RV_BLOCK + 8] __attribute__((aligned(64)))
#endif

RV_BUFFER(double, rv_reals);
RV_BUFFER(int64_t, rv_counts);
RV_BUFFER(uint64_t, rv_words);
RV_BUFFER(int32_t, rv_positions);

typedef double *__restrict rv_reals_out;
typedef float *__restrict rv_floats_out;
typedef int64_t *__restrict rv_counts_out;

typedef struct {
    union {
        const double *real;
        const int64_t *integer;
        const void *table;
    };
    int varies;
} rv_column;

#endif
