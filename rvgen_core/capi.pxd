# The C API of rvgen-core: `cimport rvgen_core.capi`. There is nothing to link.
#
# Names and parameters are those of the Generator's methods. The caller holds the bit generator's
# lock, or is its only user. For a bad parameter a draw returns NaN, or INT64_MIN if it is a count,
# and a fill returns -1 where it otherwise returns 0; the bit generator and `out` stay untouched.
# A law's functions give NaN for a bad parameter.
#
# Written by tools/c_api.py. Do not edit.

from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t

# That of a generator or a bit generator, ours or NumPy's. It is valid while `rng` lives.
cdef bitgen_t* bitgen_of(object rng) except NULL


# A call would take longer than a uniform does, so the built-in engine is stepped here. A release
# whose engine is laid out otherwise sets `_ENGINE_1` to NULL, and modules then make the call.
cdef extern from * nogil:
    """
    #ifndef RVGEN_ENGINE_1
    #define RVGEN_ENGINE_1
    static inline double rvgen_unit_1(void *state)
    {
        struct { uint64_t a[8], b[8], c[8], d[8]; uint32_t lane; } *s;
        memcpy(&s, &state, sizeof s);
        const uint32_t i = s->lane;
        const uint64_t a = s->a[i], b = s->b[i], c = s->c[i] ^ a, d = s->d[i] ^ b;
        const uint64_t sum = a + s->d[i];
        s->lane = (i + 1) % 8;
        s->a[i] = a ^ d, s->b[i] = b ^ c, s->c[i] = c ^ b << 17, s->d[i] = d << 45 | d >> 19;
        return (double)(int64_t)(((sum << 23 | sum >> 41) + a) >> 11) / 9007199254740992.0;
    }
    /* The product is rounded, whatever the compiler would like to fuse. */
    static inline double rvgen_between(double low, double high, double u)
    {
        const volatile double part = (high - low) * u;
        const double x = low + part;
        return x < high ? x : low;
    }
    #endif
    """
    double _unit_1 "rvgen_unit_1" (void* state)
    double _between "rvgen_between" (double low, double high, double u)

cdef void* _ENGINE_1
cdef double _random(bitgen_t* bitgen) noexcept nogil
cdef double _uniform(bitgen_t* bitgen, double low, double high) noexcept nogil


cdef inline double random(bitgen_t* bitgen) noexcept nogil:
    return _unit_1(bitgen.state) if <void*>bitgen.next_uint64 == _ENGINE_1 else _random(bitgen)


cdef inline double uniform(bitgen_t* bitgen, double low, double high) noexcept nogil:
    if <void*>bitgen.next_uint64 == _ENGINE_1 and 0 < high - low < 1e308:
        return _between(low, high, _unit_1(bitgen.state))
    return _uniform(bitgen, low, high)


# Streams. A pointer is valid while its Stream lives, and is for one thread at a time. The fields
# are private, and their layout never changes.
cdef extern from *:
    """
    #ifndef RVGEN_STREAM_T
    #define RVGEN_STREAM_T
    typedef struct {
        const void *_values;
        Py_ssize_t _next, _reals, _ints;
    } rvgen_stream_t;
    #endif
    """
    ctypedef struct stream_t "rvgen_stream_t":
        const void* _values
        Py_ssize_t _next
        Py_ssize_t _reals
        Py_ssize_t _ints

cdef stream_t* stream_of(object stream) except NULL
cdef int take_real(stream_t* stream, Py_ssize_t n, double* out) noexcept nogil
cdef int take_int(stream_t* stream, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double _one_real(stream_t* stream) noexcept nogil
cdef int64_t _one_int(stream_t* stream) noexcept nogil


cdef inline double next_real(stream_t* stream) noexcept nogil:
    cdef Py_ssize_t i = stream._next
    if i >= stream._reals:
        return _one_real(stream)
    stream._next = i + 1
    return (<const double*>stream._values)[i]


cdef inline int64_t next_int(stream_t* stream) noexcept nogil:
    cdef Py_ssize_t i = stream._next
    if i >= stream._ints:
        return _one_int(stream)
    stream._next = i + 1
    return (<const int64_t*>stream._values)[i]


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
cdef double integers_cdf(double x, int64_t low, int64_t high) noexcept nogil
cdef double integers_sf(double x, int64_t low, int64_t high) noexcept nogil
cdef double integers_ppf(double u, int64_t low, int64_t high) noexcept nogil
cdef double integers_logpmf(double x, int64_t low, int64_t high) noexcept nogil

cdef int64_t bernoulli(bitgen_t* bitgen, double p) noexcept nogil
cdef int bernoulli_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double bernoulli_cdf(double x, double p) noexcept nogil
cdef double bernoulli_sf(double x, double p) noexcept nogil
cdef double bernoulli_ppf(double u, double p) noexcept nogil
cdef double bernoulli_logpmf(double x, double p) noexcept nogil

cdef double beta(bitgen_t* bitgen, double a, double b) noexcept nogil
cdef int beta_fill(bitgen_t* bitgen, double a, double b, Py_ssize_t n, double* out) noexcept nogil
cdef double beta_cdf(double x, double a, double b) noexcept nogil
cdef double beta_sf(double x, double a, double b) noexcept nogil
cdef double beta_ppf(double u, double a, double b) noexcept nogil
cdef double beta_logpdf(double x, double a, double b) noexcept nogil

cdef int64_t beta_binomial(bitgen_t* bitgen, int64_t n, double a, double b) noexcept nogil
cdef int beta_binomial_fill(
    bitgen_t* bitgen, int64_t n, double a, double b, Py_ssize_t count, int64_t* out
) noexcept nogil
cdef double beta_binomial_cdf(double x, int64_t n, double a, double b) noexcept nogil
cdef double beta_binomial_sf(double x, int64_t n, double a, double b) noexcept nogil
cdef double beta_binomial_ppf(double u, int64_t n, double a, double b) noexcept nogil
cdef double beta_binomial_logpmf(double x, int64_t n, double a, double b) noexcept nogil

cdef int64_t binomial(bitgen_t* bitgen, int64_t n, double p) noexcept nogil
cdef int binomial_fill(
    bitgen_t* bitgen, int64_t n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil
cdef double binomial_cdf(double x, int64_t n, double p) noexcept nogil
cdef double binomial_sf(double x, int64_t n, double p) noexcept nogil
cdef double binomial_ppf(double u, int64_t n, double p) noexcept nogil
cdef double binomial_logpmf(double x, int64_t n, double p) noexcept nogil

cdef double chisquare(bitgen_t* bitgen, double df) noexcept nogil
cdef int chisquare_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil
cdef double chisquare_cdf(double x, double df) noexcept nogil
cdef double chisquare_sf(double x, double df) noexcept nogil
cdef double chisquare_ppf(double u, double df) noexcept nogil
cdef double chisquare_logpdf(double x, double df) noexcept nogil

cdef double classical_pareto(bitgen_t* bitgen, double a, double scale) noexcept nogil
cdef int classical_pareto_fill(
    bitgen_t* bitgen, double a, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double classical_pareto_cdf(double x, double a, double scale) noexcept nogil
cdef double classical_pareto_sf(double x, double a, double scale) noexcept nogil
cdef double classical_pareto_ppf(double u, double a, double scale) noexcept nogil
cdef double classical_pareto_logpdf(double x, double a, double scale) noexcept nogil

cdef double epanechnikov(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int epanechnikov_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double epanechnikov_cdf(double x, double loc, double scale) noexcept nogil
cdef double epanechnikov_sf(double x, double loc, double scale) noexcept nogil
cdef double epanechnikov_ppf(double u, double loc, double scale) noexcept nogil
cdef double epanechnikov_logpdf(double x, double loc, double scale) noexcept nogil

cdef double exponential(bitgen_t* bitgen, double scale) noexcept nogil
cdef int exponential_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil
cdef double exponential_cdf(double x, double scale) noexcept nogil
cdef double exponential_sf(double x, double scale) noexcept nogil
cdef double exponential_ppf(double u, double scale) noexcept nogil
cdef double exponential_logpdf(double x, double scale) noexcept nogil

cdef double f(bitgen_t* bitgen, double dfnum, double dfden) noexcept nogil
cdef int f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, Py_ssize_t n, double* out
) noexcept nogil
cdef double f_cdf(double x, double dfnum, double dfden) noexcept nogil
cdef double f_sf(double x, double dfnum, double dfden) noexcept nogil
cdef double f_ppf(double u, double dfnum, double dfden) noexcept nogil
cdef double f_logpdf(double x, double dfnum, double dfden) noexcept nogil

cdef double gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil
cdef int gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double gamma_cdf(double x, double shape, double scale) noexcept nogil
cdef double gamma_sf(double x, double shape, double scale) noexcept nogil
cdef double gamma_ppf(double u, double shape, double scale) noexcept nogil
cdef double gamma_logpdf(double x, double shape, double scale) noexcept nogil

cdef double generalized_extreme_value(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil
cdef int generalized_extreme_value_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double generalized_extreme_value_cdf(
    double x, double xi, double loc, double scale
) noexcept nogil
cdef double generalized_extreme_value_sf(
    double x, double xi, double loc, double scale
) noexcept nogil
cdef double generalized_extreme_value_ppf(
    double u, double xi, double loc, double scale
) noexcept nogil
cdef double generalized_extreme_value_logpdf(
    double x, double xi, double loc, double scale
) noexcept nogil

cdef double generalized_inverse_gaussian(
    bitgen_t* bitgen, double p, double a, double b
) noexcept nogil
cdef int generalized_inverse_gaussian_fill(
    bitgen_t* bitgen, double p, double a, double b, Py_ssize_t n, double* out
) noexcept nogil
cdef double generalized_inverse_gaussian_cdf(double x, double p, double a, double b) noexcept nogil
cdef double generalized_inverse_gaussian_sf(double x, double p, double a, double b) noexcept nogil
cdef double generalized_inverse_gaussian_ppf(double u, double p, double a, double b) noexcept nogil
cdef double generalized_inverse_gaussian_logpdf(
    double x, double p, double a, double b
) noexcept nogil

cdef double generalized_pareto(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil
cdef int generalized_pareto_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double generalized_pareto_cdf(double x, double xi, double loc, double scale) noexcept nogil
cdef double generalized_pareto_sf(double x, double xi, double loc, double scale) noexcept nogil
cdef double generalized_pareto_ppf(double u, double xi, double loc, double scale) noexcept nogil
cdef double generalized_pareto_logpdf(double x, double xi, double loc, double scale) noexcept nogil

cdef int64_t geometric(bitgen_t* bitgen, double p) noexcept nogil
cdef int geometric_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double geometric_cdf(double x, double p) noexcept nogil
cdef double geometric_sf(double x, double p) noexcept nogil
cdef double geometric_ppf(double u, double p) noexcept nogil
cdef double geometric_logpmf(double x, double p) noexcept nogil

cdef double gumbel(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int gumbel_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double gumbel_cdf(double x, double loc, double scale) noexcept nogil
cdef double gumbel_sf(double x, double loc, double scale) noexcept nogil
cdef double gumbel_ppf(double u, double loc, double scale) noexcept nogil
cdef double gumbel_logpdf(double x, double loc, double scale) noexcept nogil

cdef int64_t hypergeometric(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil
cdef int hypergeometric_fill(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample, Py_ssize_t n, int64_t* out
) noexcept nogil
cdef double hypergeometric_cdf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil
cdef double hypergeometric_sf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil
cdef double hypergeometric_ppf(
    double u, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil
cdef double hypergeometric_logpmf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil

cdef double inverse_gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil
cdef int inverse_gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double inverse_gamma_cdf(double x, double shape, double scale) noexcept nogil
cdef double inverse_gamma_sf(double x, double shape, double scale) noexcept nogil
cdef double inverse_gamma_ppf(double u, double shape, double scale) noexcept nogil
cdef double inverse_gamma_logpdf(double x, double shape, double scale) noexcept nogil

cdef double laplace(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int laplace_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double laplace_cdf(double x, double loc, double scale) noexcept nogil
cdef double laplace_sf(double x, double loc, double scale) noexcept nogil
cdef double laplace_ppf(double u, double loc, double scale) noexcept nogil
cdef double laplace_logpdf(double x, double loc, double scale) noexcept nogil

cdef double log_gamma(bitgen_t* bitgen, double shape) noexcept nogil
cdef int log_gamma_fill(bitgen_t* bitgen, double shape, Py_ssize_t n, double* out) noexcept nogil
cdef double log_gamma_cdf(double x, double shape) noexcept nogil
cdef double log_gamma_sf(double x, double shape) noexcept nogil
cdef double log_gamma_ppf(double u, double shape) noexcept nogil
cdef double log_gamma_logpdf(double x, double shape) noexcept nogil

cdef double logistic(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int logistic_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double logistic_cdf(double x, double loc, double scale) noexcept nogil
cdef double logistic_sf(double x, double loc, double scale) noexcept nogil
cdef double logistic_ppf(double u, double loc, double scale) noexcept nogil
cdef double logistic_logpdf(double x, double loc, double scale) noexcept nogil

cdef double lognormal(bitgen_t* bitgen, double mean, double sigma) noexcept nogil
cdef int lognormal_fill(
    bitgen_t* bitgen, double mean, double sigma, Py_ssize_t n, double* out
) noexcept nogil
cdef double lognormal_cdf(double x, double mean, double sigma) noexcept nogil
cdef double lognormal_sf(double x, double mean, double sigma) noexcept nogil
cdef double lognormal_ppf(double u, double mean, double sigma) noexcept nogil
cdef double lognormal_logpdf(double x, double mean, double sigma) noexcept nogil

cdef int64_t logseries(bitgen_t* bitgen, double p) noexcept nogil
cdef int logseries_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double logseries_cdf(double x, double p) noexcept nogil
cdef double logseries_sf(double x, double p) noexcept nogil
cdef double logseries_ppf(double u, double p) noexcept nogil
cdef double logseries_logpmf(double x, double p) noexcept nogil

cdef int64_t negative_binomial(bitgen_t* bitgen, double n, double p) noexcept nogil
cdef int negative_binomial_fill(
    bitgen_t* bitgen, double n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil
cdef double negative_binomial_cdf(double x, double n, double p) noexcept nogil
cdef double negative_binomial_sf(double x, double n, double p) noexcept nogil
cdef double negative_binomial_ppf(double u, double n, double p) noexcept nogil
cdef double negative_binomial_logpmf(double x, double n, double p) noexcept nogil

cdef double noncentral_chisquare(bitgen_t* bitgen, double df, double nonc) noexcept nogil
cdef int noncentral_chisquare_fill(
    bitgen_t* bitgen, double df, double nonc, Py_ssize_t n, double* out
) noexcept nogil
cdef double noncentral_chisquare_cdf(double x, double df, double nonc) noexcept nogil
cdef double noncentral_chisquare_sf(double x, double df, double nonc) noexcept nogil
cdef double noncentral_chisquare_ppf(double u, double df, double nonc) noexcept nogil
cdef double noncentral_chisquare_logpdf(double x, double df, double nonc) noexcept nogil

cdef double noncentral_f(bitgen_t* bitgen, double dfnum, double dfden, double nonc) noexcept nogil
cdef int noncentral_f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, double nonc, Py_ssize_t n, double* out
) noexcept nogil
cdef double noncentral_f_cdf(double x, double dfnum, double dfden, double nonc) noexcept nogil
cdef double noncentral_f_sf(double x, double dfnum, double dfden, double nonc) noexcept nogil
cdef double noncentral_f_ppf(double u, double dfnum, double dfden, double nonc) noexcept nogil
cdef double noncentral_f_logpdf(double x, double dfnum, double dfden, double nonc) noexcept nogil

cdef double normal(bitgen_t* bitgen, double loc, double scale) noexcept nogil
cdef int normal_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double normal_cdf(double x, double loc, double scale) noexcept nogil
cdef double normal_sf(double x, double loc, double scale) noexcept nogil
cdef double normal_ppf(double u, double loc, double scale) noexcept nogil
cdef double normal_logpdf(double x, double loc, double scale) noexcept nogil

cdef double pareto(bitgen_t* bitgen, double a) noexcept nogil
cdef int pareto_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil
cdef double pareto_cdf(double x, double a) noexcept nogil
cdef double pareto_sf(double x, double a) noexcept nogil
cdef double pareto_ppf(double u, double a) noexcept nogil
cdef double pareto_logpdf(double x, double a) noexcept nogil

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
cdef double pert_cdf(
    double x, double left, double mode, double right, double weight
) noexcept nogil
cdef double pert_sf(double x, double left, double mode, double right, double weight) noexcept nogil
cdef double pert_ppf(
    double u, double left, double mode, double right, double weight
) noexcept nogil
cdef double pert_logpdf(
    double x, double left, double mode, double right, double weight
) noexcept nogil

cdef int64_t poisson(bitgen_t* bitgen, double lam) noexcept nogil
cdef int poisson_fill(bitgen_t* bitgen, double lam, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double poisson_cdf(double x, double lam) noexcept nogil
cdef double poisson_sf(double x, double lam) noexcept nogil
cdef double poisson_ppf(double u, double lam) noexcept nogil
cdef double poisson_logpmf(double x, double lam) noexcept nogil

cdef double polya_gamma(bitgen_t* bitgen, double h, double z) noexcept nogil
cdef int polya_gamma_fill(
    bitgen_t* bitgen, double h, double z, Py_ssize_t n, double* out
) noexcept nogil
cdef double polya_gamma_cdf(double x, double h, double z) noexcept nogil
cdef double polya_gamma_sf(double x, double h, double z) noexcept nogil
cdef double polya_gamma_ppf(double u, double h, double z) noexcept nogil
cdef double polya_gamma_logpdf(double x, double h, double z) noexcept nogil

cdef double power(bitgen_t* bitgen, double a) noexcept nogil
cdef int power_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil
cdef double power_cdf(double x, double a) noexcept nogil
cdef double power_sf(double x, double a) noexcept nogil
cdef double power_ppf(double u, double a) noexcept nogil
cdef double power_logpdf(double x, double a) noexcept nogil

cdef int random_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil

cdef double rayleigh(bitgen_t* bitgen, double scale) noexcept nogil
cdef int rayleigh_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil
cdef double rayleigh_cdf(double x, double scale) noexcept nogil
cdef double rayleigh_sf(double x, double scale) noexcept nogil
cdef double rayleigh_ppf(double u, double scale) noexcept nogil
cdef double rayleigh_logpdf(double x, double scale) noexcept nogil

cdef double skew_normal(bitgen_t* bitgen, double a, double loc, double scale) noexcept nogil
cdef int skew_normal_fill(
    bitgen_t* bitgen, double a, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double skew_normal_cdf(double x, double a, double loc, double scale) noexcept nogil
cdef double skew_normal_sf(double x, double a, double loc, double scale) noexcept nogil
cdef double skew_normal_ppf(double u, double a, double loc, double scale) noexcept nogil
cdef double skew_normal_logpdf(double x, double a, double loc, double scale) noexcept nogil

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
cdef double stable_cdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef double stable_sf(double x, double alpha, double beta, double loc, double scale) noexcept nogil
cdef double stable_ppf(
    double u, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef double stable_logpdf(
    double x, double alpha, double beta, double loc, double scale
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
cdef double stable_s0_cdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef double stable_s0_sf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef double stable_s0_ppf(
    double u, double alpha, double beta, double loc, double scale
) noexcept nogil
cdef double stable_s0_logpdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil

cdef double standard_cauchy(bitgen_t* bitgen) noexcept nogil
cdef int standard_cauchy_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil
cdef double standard_cauchy_cdf(double x) noexcept nogil
cdef double standard_cauchy_sf(double x) noexcept nogil
cdef double standard_cauchy_ppf(double u) noexcept nogil
cdef double standard_cauchy_logpdf(double x) noexcept nogil

cdef double standard_exponential(bitgen_t* bitgen) noexcept nogil
cdef int standard_exponential_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil
cdef double standard_exponential_cdf(double x) noexcept nogil
cdef double standard_exponential_sf(double x) noexcept nogil
cdef double standard_exponential_ppf(double u) noexcept nogil
cdef double standard_exponential_logpdf(double x) noexcept nogil

cdef double standard_gamma(bitgen_t* bitgen, double shape) noexcept nogil
cdef int standard_gamma_fill(
    bitgen_t* bitgen, double shape, Py_ssize_t n, double* out
) noexcept nogil
cdef double standard_gamma_cdf(double x, double shape) noexcept nogil
cdef double standard_gamma_sf(double x, double shape) noexcept nogil
cdef double standard_gamma_ppf(double u, double shape) noexcept nogil
cdef double standard_gamma_logpdf(double x, double shape) noexcept nogil

cdef double standard_normal(bitgen_t* bitgen) noexcept nogil
cdef int standard_normal_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil
cdef double standard_normal_cdf(double x) noexcept nogil
cdef double standard_normal_sf(double x) noexcept nogil
cdef double standard_normal_ppf(double u) noexcept nogil
cdef double standard_normal_logpdf(double x) noexcept nogil

cdef double standard_t(bitgen_t* bitgen, double df) noexcept nogil
cdef int standard_t_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil
cdef double standard_t_cdf(double x, double df) noexcept nogil
cdef double standard_t_sf(double x, double df) noexcept nogil
cdef double standard_t_ppf(double u, double df) noexcept nogil
cdef double standard_t_logpdf(double x, double df) noexcept nogil

cdef double triangular(bitgen_t* bitgen, double left, double mode, double right) noexcept nogil
cdef int triangular_fill(
    bitgen_t* bitgen, double left, double mode, double right, Py_ssize_t n, double* out
) noexcept nogil
cdef double triangular_cdf(double x, double left, double mode, double right) noexcept nogil
cdef double triangular_sf(double x, double left, double mode, double right) noexcept nogil
cdef double triangular_ppf(double u, double left, double mode, double right) noexcept nogil
cdef double triangular_logpdf(double x, double left, double mode, double right) noexcept nogil

cdef double truncated_normal(
    bitgen_t* bitgen, double loc, double scale, double low, double high
) noexcept nogil
cdef int truncated_normal_fill(
    bitgen_t* bitgen, double loc, double scale, double low, double high, Py_ssize_t n, double* out
) noexcept nogil
cdef double truncated_normal_cdf(
    double x, double loc, double scale, double low, double high
) noexcept nogil
cdef double truncated_normal_sf(
    double x, double loc, double scale, double low, double high
) noexcept nogil
cdef double truncated_normal_ppf(
    double u, double loc, double scale, double low, double high
) noexcept nogil
cdef double truncated_normal_logpdf(
    double x, double loc, double scale, double low, double high
) noexcept nogil

cdef double tweedie(bitgen_t* bitgen, double mean, double power, double dispersion) noexcept nogil
cdef int tweedie_fill(
    bitgen_t* bitgen, double mean, double power, double dispersion, Py_ssize_t n, double* out
) noexcept nogil
cdef double tweedie_cdf(double x, double mean, double power, double dispersion) noexcept nogil
cdef double tweedie_sf(double x, double mean, double power, double dispersion) noexcept nogil
cdef double tweedie_ppf(double u, double mean, double power, double dispersion) noexcept nogil
cdef double tweedie_logpdf(double x, double mean, double power, double dispersion) noexcept nogil

cdef int uniform_fill(
    bitgen_t* bitgen, double low, double high, Py_ssize_t n, double* out
) noexcept nogil
cdef double uniform_cdf(double x, double low, double high) noexcept nogil
cdef double uniform_sf(double x, double low, double high) noexcept nogil
cdef double uniform_ppf(double u, double low, double high) noexcept nogil
cdef double uniform_logpdf(double x, double low, double high) noexcept nogil

cdef double vonmises(bitgen_t* bitgen, double mu, double kappa) noexcept nogil
cdef int vonmises_fill(
    bitgen_t* bitgen, double mu, double kappa, Py_ssize_t n, double* out
) noexcept nogil
cdef double vonmises_cdf(double x, double mu, double kappa) noexcept nogil
cdef double vonmises_sf(double x, double mu, double kappa) noexcept nogil
cdef double vonmises_ppf(double u, double mu, double kappa) noexcept nogil
cdef double vonmises_logpdf(double x, double mu, double kappa) noexcept nogil

cdef double wald(bitgen_t* bitgen, double mean, double scale) noexcept nogil
cdef int wald_fill(
    bitgen_t* bitgen, double mean, double scale, Py_ssize_t n, double* out
) noexcept nogil
cdef double wald_cdf(double x, double mean, double scale) noexcept nogil
cdef double wald_sf(double x, double mean, double scale) noexcept nogil
cdef double wald_ppf(double u, double mean, double scale) noexcept nogil
cdef double wald_logpdf(double x, double mean, double scale) noexcept nogil

cdef double weibull(bitgen_t* bitgen, double a) noexcept nogil
cdef int weibull_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil
cdef double weibull_cdf(double x, double a) noexcept nogil
cdef double weibull_sf(double x, double a) noexcept nogil
cdef double weibull_ppf(double u, double a) noexcept nogil
cdef double weibull_logpdf(double x, double a) noexcept nogil

cdef int64_t zipf(bitgen_t* bitgen, double a) noexcept nogil
cdef int zipf_fill(bitgen_t* bitgen, double a, Py_ssize_t n, int64_t* out) noexcept nogil
cdef double zipf_cdf(double x, double a) noexcept nogil
cdef double zipf_sf(double x, double a) noexcept nogil
cdef double zipf_ppf(double u, double a) noexcept nogil
cdef double zipf_logpmf(double x, double a) noexcept nogil
