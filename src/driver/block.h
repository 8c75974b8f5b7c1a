/* Types that need C: pointers that promise no aliasing, and a union of pointers. */
#ifndef RVGEN_BLOCK_H
#define RVGEN_BLOCK_H

#include <stdint.h>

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
