/* Types that need C: pointers that promise no aliasing, a function kept apart, and a union. */
#ifndef RVGEN_BLOCK_H
#define RVGEN_BLOCK_H

#include <stdint.h>

typedef double *__restrict rv_reals_out;
typedef float *__restrict rv_floats_out;
typedef int64_t *__restrict rv_counts_out;

/* The type of a function without a result that is never inlined. A function with vector code in it
   aligns and widens its stack frame, which one that recurses cannot afford. */
#define rv_apart __attribute__((noinline)) void

typedef struct {
    union {
        const double *real;
        const int64_t *integer;
        const void *table;
    };
    int varies;
} rv_column;

#endif
