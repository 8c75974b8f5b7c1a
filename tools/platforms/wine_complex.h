/* Wine's <complex.h> and <math.h>, completed with what NumPy's headers name. Nothing calls these. */
#pragma once
#include_next <complex.h>

typedef struct {
    long double _Val[2];
} _Lcomplex;

#define RV_PARTS(real, whole, suffix) real creal##suffix(whole), cimag##suffix(whole);
RV_PARTS(float, _Fcomplex, f)
RV_PARTS(double, _Dcomplex, )
RV_PARTS(long double, _Lcomplex, l)

long double cosl(long double), expl(long double), fabsl(long double), logl(long double);
long double sinl(long double), sqrtl(long double);
long double atan2l(long double, long double), powl(long double, long double);
