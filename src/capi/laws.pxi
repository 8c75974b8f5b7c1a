# The named laws. Written by tools/c_api.py. Do not edit.

from driver.law cimport integer_value, Law
from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t
# From calls.pxi: find_law, many, one, quick_one, real


cdef const Law* BERNOULLI = find_law("bernoulli")
cdef const Law* BETA = find_law("beta")
cdef const Law* BETA_BINOMIAL = find_law("beta_binomial")
cdef const Law* BINOMIAL = find_law("binomial")
cdef const Law* CAUCHY = find_law("cauchy")
cdef const Law* CHISQUARE = find_law("chisquare")
cdef const Law* EPANECHNIKOV = find_law("epanechnikov")
cdef const Law* EXPONENTIAL = find_law("exponential")
cdef const Law* F = find_law("f")
cdef const Law* GAMMA = find_law("gamma")
cdef const Law* GENERALIZED_EXTREME_VALUE = find_law("generalized_extreme_value")
cdef const Law* GENERALIZED_INVERSE_GAUSSIAN = find_law("generalized_inverse_gaussian")
cdef const Law* GENERALIZED_PARETO = find_law("generalized_pareto")
cdef const Law* GEOMETRIC = find_law("geometric")
cdef const Law* GUMBEL = find_law("gumbel")
cdef const Law* HYPERGEOMETRIC = find_law("hypergeometric")
cdef const Law* INVERSE_GAMMA = find_law("inverse_gamma")
cdef const Law* LAPLACE = find_law("laplace")
cdef const Law* LOG_GAMMA = find_law("log_gamma")
cdef const Law* LOGARITHMIC = find_law("logarithmic")
cdef const Law* LOGISTIC = find_law("logistic")
cdef const Law* LOGNORMAL = find_law("lognormal")
cdef const Law* LOMAX = find_law("lomax")
cdef const Law* NEGATIVE_BINOMIAL = find_law("negative_binomial")
cdef const Law* NONCENTRAL_CHISQUARE = find_law("noncentral_chisquare")
cdef const Law* NONCENTRAL_F = find_law("noncentral_f")
cdef const Law* NORMAL = find_law("normal")
cdef const Law* PARETO = find_law("pareto")
cdef const Law* PERT = find_law("pert")
cdef const Law* POISSON = find_law("poisson")
cdef const Law* POLYA_GAMMA = find_law("polya_gamma")
cdef const Law* POWER = find_law("power")
cdef const Law* RANDOM = find_law("random")
cdef const Law* RAYLEIGH = find_law("rayleigh")
cdef const Law* SKEW_NORMAL = find_law("skew_normal")
cdef const Law* STABLE = find_law("stable")
cdef const Law* STABLE_S0 = find_law("stable_s0")
cdef const Law* STUDENT_T = find_law("student_t")
cdef const Law* TRIANGULAR = find_law("triangular")
cdef const Law* TRUNCATED_NORMAL = find_law("truncated_normal")
cdef const Law* TWEEDIE = find_law("tweedie")
cdef const Law* UNIFORM = find_law("uniform")
cdef const Law* VONMISES = find_law("vonmises")
cdef const Law* WALD = find_law("wald")
cdef const Law* WEIBULL = find_law("weibull")
cdef const Law* ZIPF = find_law("zipf")


cdef int64_t bernoulli(bitgen_t* bitgen, double p) noexcept nogil:
    return one(BERNOULLI, bitgen, [real(p)]).integer


cdef int bernoulli_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(BERNOULLI, bitgen, [real(p)], n, out)


cdef double beta(bitgen_t* bitgen, double a, double b) noexcept nogil:
    return quick_one(BETA, bitgen, 2, [real(a), real(b)]).real


cdef int beta_fill(bitgen_t* bitgen, double a, double b, Py_ssize_t n, double* out) noexcept nogil:
    return many(BETA, bitgen, [real(a), real(b)], n, out)


cdef int64_t beta_binomial(bitgen_t* bitgen, int64_t n, double a, double b) noexcept nogil:
    return one(BETA_BINOMIAL, bitgen, [integer_value(n), real(a), real(b)]).integer


cdef int beta_binomial_fill(
    bitgen_t* bitgen, int64_t n, double a, double b, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(BETA_BINOMIAL, bitgen, [integer_value(n), real(a), real(b)], count, out)


cdef int64_t binomial(bitgen_t* bitgen, int64_t n, double p) noexcept nogil:
    return one(BINOMIAL, bitgen, [integer_value(n), real(p)]).integer


cdef int binomial_fill(
    bitgen_t* bitgen, int64_t n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(BINOMIAL, bitgen, [integer_value(n), real(p)], count, out)


cdef double chisquare(bitgen_t* bitgen, double df) noexcept nogil:
    return quick_one(CHISQUARE, bitgen, 1, [real(df)]).real


cdef int chisquare_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil:
    return many(CHISQUARE, bitgen, [real(df)], n, out)


cdef double classical_pareto(bitgen_t* bitgen, double a, double scale) noexcept nogil:
    return one(PARETO, bitgen, [real(a), real(scale)]).real


cdef int classical_pareto_fill(
    bitgen_t* bitgen, double a, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(PARETO, bitgen, [real(a), real(scale)], n, out)


cdef double epanechnikov(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return one(EPANECHNIKOV, bitgen, [real(loc), real(scale)]).real


cdef int epanechnikov_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(EPANECHNIKOV, bitgen, [real(loc), real(scale)], n, out)


cdef double exponential(bitgen_t* bitgen, double scale) noexcept nogil:
    return quick_one(EXPONENTIAL, bitgen, 1, [real(scale), real(0)]).real


cdef int exponential_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil:
    return many(EXPONENTIAL, bitgen, [real(scale), real(0)], n, out)


cdef double f(bitgen_t* bitgen, double dfnum, double dfden) noexcept nogil:
    return one(F, bitgen, [real(dfnum), real(dfden)]).real


cdef int f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, Py_ssize_t n, double* out
) noexcept nogil:
    return many(F, bitgen, [real(dfnum), real(dfden)], n, out)


cdef double gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil:
    return quick_one(GAMMA, bitgen, 2, [real(shape), real(scale)]).real


cdef int gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GAMMA, bitgen, [real(shape), real(scale)], n, out)


cdef double generalized_extreme_value(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil:
    return one(GENERALIZED_EXTREME_VALUE, bitgen, [real(xi), real(loc), real(scale)]).real


cdef int generalized_extreme_value_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_EXTREME_VALUE, bitgen, [real(xi), real(loc), real(scale)], n, out)


cdef double generalized_inverse_gaussian(
    bitgen_t* bitgen, double p, double a, double b
) noexcept nogil:
    return one(GENERALIZED_INVERSE_GAUSSIAN, bitgen, [real(p), real(a), real(b)]).real


cdef int generalized_inverse_gaussian_fill(
    bitgen_t* bitgen, double p, double a, double b, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_INVERSE_GAUSSIAN, bitgen, [real(p), real(a), real(b)], n, out)


cdef double generalized_pareto(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil:
    return one(GENERALIZED_PARETO, bitgen, [real(xi), real(loc), real(scale)]).real


cdef int generalized_pareto_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_PARETO, bitgen, [real(xi), real(loc), real(scale)], n, out)


cdef int64_t geometric(bitgen_t* bitgen, double p) noexcept nogil:
    return one(GEOMETRIC, bitgen, [real(p)]).integer


cdef int geometric_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(GEOMETRIC, bitgen, [real(p)], n, out)


cdef double gumbel(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return one(GUMBEL, bitgen, [real(loc), real(scale)]).real


cdef int gumbel_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GUMBEL, bitgen, [real(loc), real(scale)], n, out)


cdef int64_t hypergeometric(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    return one(
        HYPERGEOMETRIC, bitgen, [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    ).integer


cdef int hypergeometric_fill(
    bitgen_t* bitgen, int64_t ngood, int64_t nbad, int64_t nsample, Py_ssize_t n, int64_t* out
) noexcept nogil:
    return many(
        HYPERGEOMETRIC,
        bitgen,
        [integer_value(ngood), integer_value(nbad), integer_value(nsample)],
        n,
        out
    )


cdef double inverse_gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil:
    return one(INVERSE_GAMMA, bitgen, [real(shape), real(scale)]).real


cdef int inverse_gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(INVERSE_GAMMA, bitgen, [real(shape), real(scale)], n, out)


cdef double laplace(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return one(LAPLACE, bitgen, [real(loc), real(scale)]).real


cdef int laplace_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LAPLACE, bitgen, [real(loc), real(scale)], n, out)


cdef double log_gamma(bitgen_t* bitgen, double shape) noexcept nogil:
    return one(LOG_GAMMA, bitgen, [real(shape)]).real


cdef int log_gamma_fill(bitgen_t* bitgen, double shape, Py_ssize_t n, double* out) noexcept nogil:
    return many(LOG_GAMMA, bitgen, [real(shape)], n, out)


cdef double logistic(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return one(LOGISTIC, bitgen, [real(loc), real(scale)]).real


cdef int logistic_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LOGISTIC, bitgen, [real(loc), real(scale)], n, out)


cdef double lognormal(bitgen_t* bitgen, double mean, double sigma) noexcept nogil:
    return one(LOGNORMAL, bitgen, [real(mean), real(sigma)]).real


cdef int lognormal_fill(
    bitgen_t* bitgen, double mean, double sigma, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LOGNORMAL, bitgen, [real(mean), real(sigma)], n, out)


cdef int64_t logseries(bitgen_t* bitgen, double p) noexcept nogil:
    return one(LOGARITHMIC, bitgen, [real(p)]).integer


cdef int logseries_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(LOGARITHMIC, bitgen, [real(p)], n, out)


cdef int64_t negative_binomial(bitgen_t* bitgen, double n, double p) noexcept nogil:
    return one(NEGATIVE_BINOMIAL, bitgen, [real(n), real(p)]).integer


cdef int negative_binomial_fill(
    bitgen_t* bitgen, double n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(NEGATIVE_BINOMIAL, bitgen, [real(n), real(p)], count, out)


cdef double noncentral_chisquare(bitgen_t* bitgen, double df, double nonc) noexcept nogil:
    return one(NONCENTRAL_CHISQUARE, bitgen, [real(df), real(nonc)]).real


cdef int noncentral_chisquare_fill(
    bitgen_t* bitgen, double df, double nonc, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NONCENTRAL_CHISQUARE, bitgen, [real(df), real(nonc)], n, out)


cdef double noncentral_f(bitgen_t* bitgen, double dfnum, double dfden, double nonc) noexcept nogil:
    return one(NONCENTRAL_F, bitgen, [real(dfnum), real(dfden), real(nonc)]).real


cdef int noncentral_f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, double nonc, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NONCENTRAL_F, bitgen, [real(dfnum), real(dfden), real(nonc)], n, out)


cdef double normal(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return quick_one(NORMAL, bitgen, 2, [real(loc), real(scale)]).real


cdef int normal_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NORMAL, bitgen, [real(loc), real(scale)], n, out)


cdef double pareto(bitgen_t* bitgen, double a) noexcept nogil:
    return one(LOMAX, bitgen, [real(a), real(1)]).real


cdef int pareto_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(LOMAX, bitgen, [real(a), real(1)], n, out)


cdef double pert(
    bitgen_t* bitgen, double left, double mode, double right, double weight
) noexcept nogil:
    return one(PERT, bitgen, [real(left), real(mode), real(right), real(weight)]).real


cdef int pert_fill(
    bitgen_t* bitgen,
    double left,
    double mode,
    double right,
    double weight,
    Py_ssize_t n,
    double* out
) noexcept nogil:
    return many(PERT, bitgen, [real(left), real(mode), real(right), real(weight)], n, out)


cdef int64_t poisson(bitgen_t* bitgen, double lam) noexcept nogil:
    return quick_one(POISSON, bitgen, 1, [real(lam)]).integer


cdef int poisson_fill(bitgen_t* bitgen, double lam, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(POISSON, bitgen, [real(lam)], n, out)


cdef double polya_gamma(bitgen_t* bitgen, double h, double z) noexcept nogil:
    return one(POLYA_GAMMA, bitgen, [real(h), real(z)]).real


cdef int polya_gamma_fill(
    bitgen_t* bitgen, double h, double z, Py_ssize_t n, double* out
) noexcept nogil:
    return many(POLYA_GAMMA, bitgen, [real(h), real(z)], n, out)


cdef double power(bitgen_t* bitgen, double a) noexcept nogil:
    return one(POWER, bitgen, [real(a)]).real


cdef int power_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(POWER, bitgen, [real(a)], n, out)


cdef double random(bitgen_t* bitgen) noexcept nogil:
    return quick_one(RANDOM, bitgen, 0, NULL).real


cdef int random_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(RANDOM, bitgen, NULL, n, out)


cdef double rayleigh(bitgen_t* bitgen, double scale) noexcept nogil:
    return one(RAYLEIGH, bitgen, [real(scale)]).real


cdef int rayleigh_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil:
    return many(RAYLEIGH, bitgen, [real(scale)], n, out)


cdef double skew_normal(bitgen_t* bitgen, double a, double loc, double scale) noexcept nogil:
    return one(SKEW_NORMAL, bitgen, [real(a), real(loc), real(scale)]).real


cdef int skew_normal_fill(
    bitgen_t* bitgen, double a, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(SKEW_NORMAL, bitgen, [real(a), real(loc), real(scale)], n, out)


cdef double stable(
    bitgen_t* bitgen, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return one(STABLE, bitgen, [real(alpha), real(beta), real(loc), real(scale)]).real


cdef int stable_fill(
    bitgen_t* bitgen,
    double alpha,
    double beta,
    double loc,
    double scale,
    Py_ssize_t n,
    double* out
) noexcept nogil:
    return many(STABLE, bitgen, [real(alpha), real(beta), real(loc), real(scale)], n, out)


cdef double stable_s0(
    bitgen_t* bitgen, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return one(STABLE_S0, bitgen, [real(alpha), real(beta), real(loc), real(scale)]).real


cdef int stable_s0_fill(
    bitgen_t* bitgen,
    double alpha,
    double beta,
    double loc,
    double scale,
    Py_ssize_t n,
    double* out
) noexcept nogil:
    return many(STABLE_S0, bitgen, [real(alpha), real(beta), real(loc), real(scale)], n, out)


cdef double standard_cauchy(bitgen_t* bitgen) noexcept nogil:
    return quick_one(CAUCHY, bitgen, 0, [real(0), real(1)]).real


cdef int standard_cauchy_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(CAUCHY, bitgen, [real(0), real(1)], n, out)


cdef double standard_exponential(bitgen_t* bitgen) noexcept nogil:
    return quick_one(EXPONENTIAL, bitgen, 0, [real(1), real(0)]).real


cdef int standard_exponential_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(EXPONENTIAL, bitgen, [real(1), real(0)], n, out)


cdef double standard_gamma(bitgen_t* bitgen, double shape) noexcept nogil:
    return quick_one(GAMMA, bitgen, 1, [real(shape), real(1)]).real


cdef int standard_gamma_fill(
    bitgen_t* bitgen, double shape, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GAMMA, bitgen, [real(shape), real(1)], n, out)


cdef double standard_normal(bitgen_t* bitgen) noexcept nogil:
    return quick_one(NORMAL, bitgen, 0, [real(0), real(1)]).real


cdef int standard_normal_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(NORMAL, bitgen, [real(0), real(1)], n, out)


cdef double standard_t(bitgen_t* bitgen, double df) noexcept nogil:
    return one(STUDENT_T, bitgen, [real(df), real(0), real(1)]).real


cdef int standard_t_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil:
    return many(STUDENT_T, bitgen, [real(df), real(0), real(1)], n, out)


cdef double triangular(bitgen_t* bitgen, double left, double mode, double right) noexcept nogil:
    return one(TRIANGULAR, bitgen, [real(left), real(mode), real(right)]).real


cdef int triangular_fill(
    bitgen_t* bitgen, double left, double mode, double right, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TRIANGULAR, bitgen, [real(left), real(mode), real(right)], n, out)


cdef double truncated_normal(
    bitgen_t* bitgen, double loc, double scale, double low, double high
) noexcept nogil:
    return one(TRUNCATED_NORMAL, bitgen, [real(loc), real(scale), real(low), real(high)]).real


cdef int truncated_normal_fill(
    bitgen_t* bitgen, double loc, double scale, double low, double high, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TRUNCATED_NORMAL, bitgen, [real(loc), real(scale), real(low), real(high)], n, out)


cdef double tweedie(bitgen_t* bitgen, double mean, double power, double dispersion) noexcept nogil:
    return one(TWEEDIE, bitgen, [real(mean), real(power), real(dispersion)]).real


cdef int tweedie_fill(
    bitgen_t* bitgen, double mean, double power, double dispersion, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TWEEDIE, bitgen, [real(mean), real(power), real(dispersion)], n, out)


cdef double uniform(bitgen_t* bitgen, double low, double high) noexcept nogil:
    return one(UNIFORM, bitgen, [real(low), real(high)]).real


cdef int uniform_fill(
    bitgen_t* bitgen, double low, double high, Py_ssize_t n, double* out
) noexcept nogil:
    return many(UNIFORM, bitgen, [real(low), real(high)], n, out)


cdef double vonmises(bitgen_t* bitgen, double mu, double kappa) noexcept nogil:
    return one(VONMISES, bitgen, [real(mu), real(kappa)]).real


cdef int vonmises_fill(
    bitgen_t* bitgen, double mu, double kappa, Py_ssize_t n, double* out
) noexcept nogil:
    return many(VONMISES, bitgen, [real(mu), real(kappa)], n, out)


cdef double wald(bitgen_t* bitgen, double mean, double scale) noexcept nogil:
    return one(WALD, bitgen, [real(mean), real(scale)]).real


cdef int wald_fill(
    bitgen_t* bitgen, double mean, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(WALD, bitgen, [real(mean), real(scale)], n, out)


cdef double weibull(bitgen_t* bitgen, double a) noexcept nogil:
    return one(WEIBULL, bitgen, [real(a), real(1)]).real


cdef int weibull_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(WEIBULL, bitgen, [real(a), real(1)], n, out)


cdef int64_t zipf(bitgen_t* bitgen, double a) noexcept nogil:
    return one(ZIPF, bitgen, [real(a)]).integer


cdef int zipf_fill(bitgen_t* bitgen, double a, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(ZIPF, bitgen, [real(a)], n, out)
