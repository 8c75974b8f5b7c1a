# The C API of rvgen-core: `cimport rvgen_core.capi`. There is nothing to link.
#
# Names and parameters are those of the Generator's methods. The caller holds the bit generator's
# lock, or is its only user. For a bad parameter a draw returns NaN, or INT64_MIN if it is a count,
# and a fill returns -1 where it otherwise returns 0; the bit generator and `out` stay untouched.
#
# Written by tools/c_api.py. Do not edit.

from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t

# Any sampler that draws without Python, as `<const void*><size_t>Handle(sampler).address`. That is
# valid while the Handle lives, and any number of threads may use it at once.

cdef double sample(bitgen_t* bitgen, const void* sampler) noexcept nogil
cdef int sample_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, double* out
) noexcept nogil

cdef int64_t sample_int(bitgen_t* bitgen, const void* sampler) noexcept nogil
cdef int sample_int_fill(
    bitgen_t* bitgen, const void* sampler, Py_ssize_t n, int64_t* out
) noexcept nogil

# The named laws

cdef int64_t integers(bitgen_t* bitgen, int64_t low, int64_t high) noexcept nogil
cdef int integers_fill(
    bitgen_t* bitgen, int64_t low, int64_t high, Py_ssize_t n, int64_t* out
) noexcept nogil

cdef int64_t bernoulli(bitgen_t* bitgen, double p) noexcept nogil
cdef int bernoulli_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil

cdef double beta(bitgen_t* bitgen, double a, double b) noexcept nogil
cdef int beta_fill(bitgen_t* bitgen, double a, double b, Py_ssize_t n, double* out) noexcept nogil

cdef int64_t beta_binomial(bitgen_t* bitgen, int64_t n, double a, double b) noexcept nogil
cdef int beta_binomial_fill(
    bitgen_t* bitgen, int64_t n, double a, double b, Py_ssize_t count, int64_t* out
) noexcept nogil

cdef int64_t binomial(bitgen_t* bitgen, int64_t n, double p) noexcept nogil
cdef int binomial_fill(
    bitgen_t* bitgen, int64_t n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil

cdef double chisquare(bitgen_t* bitgen, double df) noexcept nogil
cdef int chisquare_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil

cdef double classical_pareto(bitgen_t* bitgen, double a, double scale) noexcept nogil
cdef int classical_pareto_fill(
    bitgen_t* bitgen, double a, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double epanechnikov(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int epanechnikov_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double exponential(bitgen_t* bitgen, double scale) noexcept nogil
cdef int exponential_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil

cdef double f(bitgen_t* bitgen, double dfnum, double dfden) noexcept nogil
cdef int f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, Py_ssize_t n, double* out
) noexcept nogil

cdef double gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil
cdef int gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double generalized_extreme_value(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil
cdef int generalized_extreme_value_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double generalized_inverse_gaussian(
    bitgen_t* bitgen, double p, double a, double b
) noexcept nogil
cdef int generalized_inverse_gaussian_fill(
    bitgen_t* bitgen, double p, double a, double b, Py_ssize_t n, double* out
) noexcept nogil

cdef double generalized_pareto(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil
cdef int generalized_pareto_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef int64_t geometric(bitgen_t* bitgen, double p) noexcept nogil
cdef int geometric_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil

cdef double gumbel(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int gumbel_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef int64_t hypergeometric(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil
cdef int hypergeometric_fill(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample, Py_ssize_t n, int64_t* out
) noexcept nogil

cdef double inverse_gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil
cdef int inverse_gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double laplace(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int laplace_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double log_gamma(bitgen_t* bitgen, double shape) noexcept nogil
cdef int log_gamma_fill(bitgen_t* bitgen, double shape, Py_ssize_t n, double* out) noexcept nogil

cdef double logistic(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int logistic_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double lognormal(bitgen_t* bitgen, double mean, double sigma) noexcept nogil
cdef int lognormal_fill(
    bitgen_t* bitgen, double mean, double sigma, Py_ssize_t n, double* out
) noexcept nogil

cdef int64_t logseries(bitgen_t* bitgen, double p) noexcept nogil
cdef int logseries_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil

cdef int64_t negative_binomial(bitgen_t* bitgen, double n, double p) noexcept nogil
cdef int negative_binomial_fill(
    bitgen_t* bitgen, double n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil

cdef double noncentral_chisquare(bitgen_t* bitgen, double df, double nonc) noexcept nogil
cdef int noncentral_chisquare_fill(
    bitgen_t* bitgen, double df, double nonc, Py_ssize_t n, double* out
) noexcept nogil

cdef double noncentral_f(bitgen_t* bitgen, double dfnum, double dfden, double nonc) noexcept nogil
cdef int noncentral_f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, double nonc, Py_ssize_t n, double* out
) noexcept nogil

cdef double normal(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int normal_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double pareto(bitgen_t* bitgen, double a) noexcept nogil
cdef int pareto_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil

cdef double pert(
    bitgen_t* bitgen, double left, double mode, double right, double weight
) noexcept nogil
cdef int pert_fill(
    bitgen_t* bitgen,
    double left,
    double mode,
    double right,
    double weight,
    Py_ssize_t n,
    double* out
) noexcept nogil

cdef int64_t poisson(bitgen_t* bitgen, double lam) noexcept nogil
cdef int poisson_fill(bitgen_t* bitgen, double lam, Py_ssize_t n, int64_t* out) noexcept nogil

cdef double polya_gamma(bitgen_t* bitgen, double h, double z) noexcept nogil
cdef int polya_gamma_fill(
    bitgen_t* bitgen, double h, double z, Py_ssize_t n, double* out
) noexcept nogil

cdef double power(bitgen_t* bitgen, double a) noexcept nogil
cdef int power_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil

cdef double random(bitgen_t* bitgen) noexcept nogil
cdef int random_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil

cdef double rayleigh(bitgen_t* bitgen, double scale) noexcept nogil
cdef int rayleigh_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil

cdef double skew_normal(bitgen_t* bitgen, double a, double loc, double scale) noexcept nogil
cdef int skew_normal_fill(
    bitgen_t* bitgen, double a, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double stable(
    bitgen_t* bitgen, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef int stable_fill(
    bitgen_t* bitgen,
    double alpha,
    double beta,
    double loc,
    double scale,
    Py_ssize_t n,
    double* out
) noexcept nogil

cdef double stable_s0(
    bitgen_t* bitgen, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef int stable_s0_fill(
    bitgen_t* bitgen,
    double alpha,
    double beta,
    double loc,
    double scale,
    Py_ssize_t n,
    double* out
) noexcept nogil

cdef double standard_cauchy(bitgen_t* bitgen) noexcept nogil
cdef int standard_cauchy_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil

cdef double standard_exponential(bitgen_t* bitgen) noexcept nogil
cdef int standard_exponential_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil

cdef double standard_gamma(bitgen_t* bitgen, double shape) noexcept nogil
cdef int standard_gamma_fill(
    bitgen_t* bitgen, double shape, Py_ssize_t n, double* out
) noexcept nogil

cdef double standard_normal(bitgen_t* bitgen) noexcept nogil
cdef int standard_normal_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil

cdef double standard_t(bitgen_t* bitgen, double df) noexcept nogil
cdef int standard_t_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil

cdef double triangular(bitgen_t* bitgen, double left, double mode, double right) noexcept nogil
cdef int triangular_fill(
    bitgen_t* bitgen, double left, double mode, double right, Py_ssize_t n, double* out
) noexcept nogil

cdef double truncated_normal(
    bitgen_t* bitgen, double loc, double scale, double low, double high
) noexcept nogil
cdef int truncated_normal_fill(
    bitgen_t* bitgen, double loc, double scale, double low, double high, Py_ssize_t n, double* out
) noexcept nogil

cdef double tweedie(bitgen_t* bitgen, double mean, double power, double dispersion) noexcept nogil
cdef int tweedie_fill(
    bitgen_t* bitgen, double mean, double power, double dispersion, Py_ssize_t n, double* out
) noexcept nogil

cdef double uniform(bitgen_t* bitgen, double low, double high) noexcept nogil
cdef int uniform_fill(
    bitgen_t* bitgen, double low, double high, Py_ssize_t n, double* out
) noexcept nogil

cdef double vonmises(bitgen_t* bitgen, double mu, double kappa) noexcept nogil
cdef int vonmises_fill(
    bitgen_t* bitgen, double mu, double kappa, Py_ssize_t n, double* out
) noexcept nogil

cdef double wald(bitgen_t* bitgen, double mean, double scale) noexcept nogil
cdef int wald_fill(
    bitgen_t* bitgen, double mean, double scale, Py_ssize_t n, double* out
) noexcept nogil

cdef double weibull(bitgen_t* bitgen, double a) noexcept nogil
cdef int weibull_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil

cdef int64_t zipf(bitgen_t* bitgen, double a) noexcept nogil
cdef int zipf_fill(bitgen_t* bitgen, double a, Py_ssize_t n, int64_t* out) noexcept nogil
