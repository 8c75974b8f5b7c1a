# The named laws. Written by tools/c_api.py. Do not edit.

from driver.law cimport integer_value, Law
from driver.prepared cimport Evaluator, find_functions
from libc.stdint cimport int64_t
from numpy.random cimport bitgen_t
# From calls.pxi: CDF, find_law, lead_to_step, LOG_DENSITY, many, one, PPF, quick_one, real, SF,
#     value_at


ctypedef double (*BetaStep)(bitgen_t*, double, double) noexcept nogil
ctypedef int64_t (*BinomialStep)(bitgen_t*, int64_t, double) noexcept nogil
ctypedef double (*ExponentialStep)(bitgen_t*, double) noexcept nogil
ctypedef double (*GammaStep)(bitgen_t*, double, double) noexcept nogil
ctypedef double (*NormalStep)(bitgen_t*, double, double) noexcept nogil
ctypedef int64_t (*PoissonStep)(bitgen_t*, double) noexcept nogil
ctypedef double (*RandomStep)(bitgen_t*) noexcept nogil
ctypedef double (*UniformStep)(bitgen_t*, double, double) noexcept nogil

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

cdef const Evaluator** BERNOULLI_FUNCTIONS = find_functions("bernoulli")
cdef const Evaluator** BETA_FUNCTIONS = find_functions("beta")
cdef const Evaluator** BETA_BINOMIAL_FUNCTIONS = find_functions("beta_binomial")
cdef const Evaluator** BINOMIAL_FUNCTIONS = find_functions("binomial")
cdef const Evaluator** CAUCHY_FUNCTIONS = find_functions("cauchy")
cdef const Evaluator** CHISQUARE_FUNCTIONS = find_functions("chisquare")
cdef const Evaluator** EPANECHNIKOV_FUNCTIONS = find_functions("epanechnikov")
cdef const Evaluator** EXPONENTIAL_FUNCTIONS = find_functions("exponential")
cdef const Evaluator** F_FUNCTIONS = find_functions("f")
cdef const Evaluator** GAMMA_FUNCTIONS = find_functions("gamma")
cdef const Evaluator** GENERALIZED_EXTREME_VALUE_FUNCTIONS = find_functions(
    "generalized_extreme_value"
)
cdef const Evaluator** GENERALIZED_INVERSE_GAUSSIAN_FUNCTIONS = find_functions(
    "generalized_inverse_gaussian"
)
cdef const Evaluator** GENERALIZED_PARETO_FUNCTIONS = find_functions("generalized_pareto")
cdef const Evaluator** GEOMETRIC_FUNCTIONS = find_functions("geometric")
cdef const Evaluator** GUMBEL_FUNCTIONS = find_functions("gumbel")
cdef const Evaluator** HYPERGEOMETRIC_FUNCTIONS = find_functions("hypergeometric")
cdef const Evaluator** INVERSE_GAMMA_FUNCTIONS = find_functions("inverse_gamma")
cdef const Evaluator** LAPLACE_FUNCTIONS = find_functions("laplace")
cdef const Evaluator** LOG_GAMMA_FUNCTIONS = find_functions("log_gamma")
cdef const Evaluator** LOGARITHMIC_FUNCTIONS = find_functions("logarithmic")
cdef const Evaluator** LOGISTIC_FUNCTIONS = find_functions("logistic")
cdef const Evaluator** LOGNORMAL_FUNCTIONS = find_functions("lognormal")
cdef const Evaluator** LOMAX_FUNCTIONS = find_functions("lomax")
cdef const Evaluator** NEGATIVE_BINOMIAL_FUNCTIONS = find_functions("negative_binomial")
cdef const Evaluator** NONCENTRAL_CHISQUARE_FUNCTIONS = find_functions("noncentral_chisquare")
cdef const Evaluator** NONCENTRAL_F_FUNCTIONS = find_functions("noncentral_f")
cdef const Evaluator** NORMAL_FUNCTIONS = find_functions("normal")
cdef const Evaluator** PARETO_FUNCTIONS = find_functions("pareto")
cdef const Evaluator** PERT_FUNCTIONS = find_functions("pert")
cdef const Evaluator** POISSON_FUNCTIONS = find_functions("poisson")
cdef const Evaluator** POLYA_GAMMA_FUNCTIONS = find_functions("polya_gamma")
cdef const Evaluator** POWER_FUNCTIONS = find_functions("power")
cdef const Evaluator** RAYLEIGH_FUNCTIONS = find_functions("rayleigh")
cdef const Evaluator** SKEW_NORMAL_FUNCTIONS = find_functions("skew_normal")
cdef const Evaluator** STABLE_FUNCTIONS = find_functions("stable")
cdef const Evaluator** STABLE_S0_FUNCTIONS = find_functions("stable_s0")
cdef const Evaluator** STUDENT_T_FUNCTIONS = find_functions("student_t")
cdef const Evaluator** TRIANGULAR_FUNCTIONS = find_functions("triangular")
cdef const Evaluator** TRUNCATED_NORMAL_FUNCTIONS = find_functions("truncated_normal")
cdef const Evaluator** TWEEDIE_FUNCTIONS = find_functions("tweedie")
cdef const Evaluator** UNIFORM_FUNCTIONS = find_functions("uniform")
cdef const Evaluator** VONMISES_FUNCTIONS = find_functions("vonmises")
cdef const Evaluator** WALD_FUNCTIONS = find_functions("wald")
cdef const Evaluator** WEIBULL_FUNCTIONS = find_functions("weibull")
cdef const Evaluator** ZIPF_FUNCTIONS = find_functions("zipf")

lead_to_step("beta", BETA)
lead_to_step("binomial", BINOMIAL)
lead_to_step("exponential", EXPONENTIAL)
lead_to_step("gamma", GAMMA)
lead_to_step("normal", NORMAL)
lead_to_step("poisson", POISSON)
lead_to_step("random", RANDOM)
lead_to_step("uniform", UNIFORM)


cdef int64_t bernoulli(bitgen_t* bitgen, double p) noexcept nogil:
    return quick_one(BERNOULLI, bitgen, 1, [real(p)]).integer


cdef int bernoulli_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(BERNOULLI, bitgen, [real(p)], n, out)


cdef double bernoulli_cdf(double x, double p) noexcept nogil:
    return value_at(BERNOULLI, BERNOULLI_FUNCTIONS[CDF], x, [real(p)])


cdef double bernoulli_sf(double x, double p) noexcept nogil:
    return value_at(BERNOULLI, BERNOULLI_FUNCTIONS[SF], x, [real(p)])


cdef double bernoulli_ppf(double u, double p) noexcept nogil:
    return value_at(BERNOULLI, BERNOULLI_FUNCTIONS[PPF], u, [real(p)])


cdef double bernoulli_logpmf(double x, double p) noexcept nogil:
    return value_at(BERNOULLI, BERNOULLI_FUNCTIONS[LOG_DENSITY], x, [real(p)])


cdef double beta(bitgen_t* bitgen, double a, double b) noexcept nogil:
    return (<BetaStep>BETA.step)(bitgen, a, b)


cdef int beta_fill(bitgen_t* bitgen, double a, double b, Py_ssize_t n, double* out) noexcept nogil:
    return many(BETA, bitgen, [real(a), real(b)], n, out)


cdef double beta_cdf(double x, double a, double b) noexcept nogil:
    return value_at(BETA, BETA_FUNCTIONS[CDF], x, [real(a), real(b)])


cdef double beta_sf(double x, double a, double b) noexcept nogil:
    return value_at(BETA, BETA_FUNCTIONS[SF], x, [real(a), real(b)])


cdef double beta_ppf(double u, double a, double b) noexcept nogil:
    return value_at(BETA, BETA_FUNCTIONS[PPF], u, [real(a), real(b)])


cdef double beta_logpdf(double x, double a, double b) noexcept nogil:
    return value_at(BETA, BETA_FUNCTIONS[LOG_DENSITY], x, [real(a), real(b)])


cdef int64_t beta_binomial(bitgen_t* bitgen, int64_t n, double a, double b) noexcept nogil:
    return one(BETA_BINOMIAL, bitgen, [integer_value(n), real(a), real(b)]).integer


cdef int beta_binomial_fill(
    bitgen_t* bitgen, int64_t n, double a, double b, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(BETA_BINOMIAL, bitgen, [integer_value(n), real(a), real(b)], count, out)


cdef double beta_binomial_cdf(double x, int64_t n, double a, double b) noexcept nogil:
    return value_at(
        BETA_BINOMIAL, BETA_BINOMIAL_FUNCTIONS[CDF], x, [integer_value(n), real(a), real(b)]
    )


cdef double beta_binomial_sf(double x, int64_t n, double a, double b) noexcept nogil:
    return value_at(
        BETA_BINOMIAL, BETA_BINOMIAL_FUNCTIONS[SF], x, [integer_value(n), real(a), real(b)]
    )


cdef double beta_binomial_ppf(double u, int64_t n, double a, double b) noexcept nogil:
    return value_at(
        BETA_BINOMIAL, BETA_BINOMIAL_FUNCTIONS[PPF], u, [integer_value(n), real(a), real(b)]
    )


cdef double beta_binomial_logpmf(double x, int64_t n, double a, double b) noexcept nogil:
    return value_at(
        BETA_BINOMIAL,
        BETA_BINOMIAL_FUNCTIONS[LOG_DENSITY],
        x,
        [integer_value(n), real(a), real(b)]
    )


cdef int64_t binomial(bitgen_t* bitgen, int64_t n, double p) noexcept nogil:
    return (<BinomialStep>BINOMIAL.step)(bitgen, n, p)


cdef int binomial_fill(
    bitgen_t* bitgen, int64_t n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(BINOMIAL, bitgen, [integer_value(n), real(p)], count, out)


cdef double binomial_cdf(double x, int64_t n, double p) noexcept nogil:
    return value_at(BINOMIAL, BINOMIAL_FUNCTIONS[CDF], x, [integer_value(n), real(p)])


cdef double binomial_sf(double x, int64_t n, double p) noexcept nogil:
    return value_at(BINOMIAL, BINOMIAL_FUNCTIONS[SF], x, [integer_value(n), real(p)])


cdef double binomial_ppf(double u, int64_t n, double p) noexcept nogil:
    return value_at(BINOMIAL, BINOMIAL_FUNCTIONS[PPF], u, [integer_value(n), real(p)])


cdef double binomial_logpmf(double x, int64_t n, double p) noexcept nogil:
    return value_at(BINOMIAL, BINOMIAL_FUNCTIONS[LOG_DENSITY], x, [integer_value(n), real(p)])


cdef double chisquare(bitgen_t* bitgen, double df) noexcept nogil:
    return quick_one(CHISQUARE, bitgen, 1, [real(df)]).real


cdef int chisquare_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil:
    return many(CHISQUARE, bitgen, [real(df)], n, out)


cdef double chisquare_cdf(double x, double df) noexcept nogil:
    return value_at(CHISQUARE, CHISQUARE_FUNCTIONS[CDF], x, [real(df)])


cdef double chisquare_sf(double x, double df) noexcept nogil:
    return value_at(CHISQUARE, CHISQUARE_FUNCTIONS[SF], x, [real(df)])


cdef double chisquare_ppf(double u, double df) noexcept nogil:
    return value_at(CHISQUARE, CHISQUARE_FUNCTIONS[PPF], u, [real(df)])


cdef double chisquare_logpdf(double x, double df) noexcept nogil:
    return value_at(CHISQUARE, CHISQUARE_FUNCTIONS[LOG_DENSITY], x, [real(df)])


cdef double classical_pareto(bitgen_t* bitgen, double a, double scale) noexcept nogil:
    return one(PARETO, bitgen, [real(a), real(scale)]).real


cdef int classical_pareto_fill(
    bitgen_t* bitgen, double a, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(PARETO, bitgen, [real(a), real(scale)], n, out)


cdef double classical_pareto_cdf(double x, double a, double scale) noexcept nogil:
    return value_at(PARETO, PARETO_FUNCTIONS[CDF], x, [real(a), real(scale)])


cdef double classical_pareto_sf(double x, double a, double scale) noexcept nogil:
    return value_at(PARETO, PARETO_FUNCTIONS[SF], x, [real(a), real(scale)])


cdef double classical_pareto_ppf(double u, double a, double scale) noexcept nogil:
    return value_at(PARETO, PARETO_FUNCTIONS[PPF], u, [real(a), real(scale)])


cdef double classical_pareto_logpdf(double x, double a, double scale) noexcept nogil:
    return value_at(PARETO, PARETO_FUNCTIONS[LOG_DENSITY], x, [real(a), real(scale)])


cdef double epanechnikov(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return one(EPANECHNIKOV, bitgen, [real(loc), real(scale)]).real


cdef int epanechnikov_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(EPANECHNIKOV, bitgen, [real(loc), real(scale)], n, out)


cdef double epanechnikov_cdf(double x, double loc, double scale) noexcept nogil:
    return value_at(EPANECHNIKOV, EPANECHNIKOV_FUNCTIONS[CDF], x, [real(loc), real(scale)])


cdef double epanechnikov_sf(double x, double loc, double scale) noexcept nogil:
    return value_at(EPANECHNIKOV, EPANECHNIKOV_FUNCTIONS[SF], x, [real(loc), real(scale)])


cdef double epanechnikov_ppf(double u, double loc, double scale) noexcept nogil:
    return value_at(EPANECHNIKOV, EPANECHNIKOV_FUNCTIONS[PPF], u, [real(loc), real(scale)])


cdef double epanechnikov_logpdf(double x, double loc, double scale) noexcept nogil:
    return value_at(EPANECHNIKOV, EPANECHNIKOV_FUNCTIONS[LOG_DENSITY], x, [real(loc), real(scale)])


cdef double exponential(bitgen_t* bitgen, double scale) noexcept nogil:
    return (<ExponentialStep>EXPONENTIAL.step)(bitgen, scale)


cdef int exponential_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil:
    return many(EXPONENTIAL, bitgen, [real(scale), real(0)], n, out)


cdef double exponential_cdf(double x, double scale) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[CDF], x, [real(scale), real(0)])


cdef double exponential_sf(double x, double scale) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[SF], x, [real(scale), real(0)])


cdef double exponential_ppf(double u, double scale) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[PPF], u, [real(scale), real(0)])


cdef double exponential_logpdf(double x, double scale) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[LOG_DENSITY], x, [real(scale), real(0)])


cdef double f(bitgen_t* bitgen, double dfnum, double dfden) noexcept nogil:
    return one(F, bitgen, [real(dfnum), real(dfden)]).real


cdef int f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, Py_ssize_t n, double* out
) noexcept nogil:
    return many(F, bitgen, [real(dfnum), real(dfden)], n, out)


cdef double f_cdf(double x, double dfnum, double dfden) noexcept nogil:
    return value_at(F, F_FUNCTIONS[CDF], x, [real(dfnum), real(dfden)])


cdef double f_sf(double x, double dfnum, double dfden) noexcept nogil:
    return value_at(F, F_FUNCTIONS[SF], x, [real(dfnum), real(dfden)])


cdef double f_ppf(double u, double dfnum, double dfden) noexcept nogil:
    return value_at(F, F_FUNCTIONS[PPF], u, [real(dfnum), real(dfden)])


cdef double f_logpdf(double x, double dfnum, double dfden) noexcept nogil:
    return value_at(F, F_FUNCTIONS[LOG_DENSITY], x, [real(dfnum), real(dfden)])


cdef double gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil:
    return (<GammaStep>GAMMA.step)(bitgen, shape, scale)


cdef int gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GAMMA, bitgen, [real(shape), real(scale)], n, out)


cdef double gamma_cdf(double x, double shape, double scale) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[CDF], x, [real(shape), real(scale)])


cdef double gamma_sf(double x, double shape, double scale) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[SF], x, [real(shape), real(scale)])


cdef double gamma_ppf(double u, double shape, double scale) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[PPF], u, [real(shape), real(scale)])


cdef double gamma_logpdf(double x, double shape, double scale) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[LOG_DENSITY], x, [real(shape), real(scale)])


cdef double generalized_extreme_value(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil:
    return one(GENERALIZED_EXTREME_VALUE, bitgen, [real(xi), real(loc), real(scale)]).real


cdef int generalized_extreme_value_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_EXTREME_VALUE, bitgen, [real(xi), real(loc), real(scale)], n, out)


cdef double generalized_extreme_value_cdf(
    double x, double xi, double loc, double scale
) noexcept nogil:
    return value_at(
        GENERALIZED_EXTREME_VALUE,
        GENERALIZED_EXTREME_VALUE_FUNCTIONS[CDF],
        x,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_extreme_value_sf(
    double x, double xi, double loc, double scale
) noexcept nogil:
    return value_at(
        GENERALIZED_EXTREME_VALUE,
        GENERALIZED_EXTREME_VALUE_FUNCTIONS[SF],
        x,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_extreme_value_ppf(
    double u, double xi, double loc, double scale
) noexcept nogil:
    return value_at(
        GENERALIZED_EXTREME_VALUE,
        GENERALIZED_EXTREME_VALUE_FUNCTIONS[PPF],
        u,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_extreme_value_logpdf(
    double x, double xi, double loc, double scale
) noexcept nogil:
    return value_at(
        GENERALIZED_EXTREME_VALUE,
        GENERALIZED_EXTREME_VALUE_FUNCTIONS[LOG_DENSITY],
        x,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_inverse_gaussian(
    bitgen_t* bitgen, double p, double a, double b
) noexcept nogil:
    return one(GENERALIZED_INVERSE_GAUSSIAN, bitgen, [real(p), real(a), real(b)]).real


cdef int generalized_inverse_gaussian_fill(
    bitgen_t* bitgen, double p, double a, double b, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_INVERSE_GAUSSIAN, bitgen, [real(p), real(a), real(b)], n, out)


cdef double generalized_inverse_gaussian_cdf(double x, double p, double a, double b) noexcept nogil:
    return value_at(
        GENERALIZED_INVERSE_GAUSSIAN,
        GENERALIZED_INVERSE_GAUSSIAN_FUNCTIONS[CDF],
        x,
        [real(p), real(a), real(b)]
    )


cdef double generalized_inverse_gaussian_sf(double x, double p, double a, double b) noexcept nogil:
    return value_at(
        GENERALIZED_INVERSE_GAUSSIAN,
        GENERALIZED_INVERSE_GAUSSIAN_FUNCTIONS[SF],
        x,
        [real(p), real(a), real(b)]
    )


cdef double generalized_inverse_gaussian_ppf(double u, double p, double a, double b) noexcept nogil:
    return value_at(
        GENERALIZED_INVERSE_GAUSSIAN,
        GENERALIZED_INVERSE_GAUSSIAN_FUNCTIONS[PPF],
        u,
        [real(p), real(a), real(b)]
    )


cdef double generalized_inverse_gaussian_logpdf(
    double x, double p, double a, double b
) noexcept nogil:
    return value_at(
        GENERALIZED_INVERSE_GAUSSIAN,
        GENERALIZED_INVERSE_GAUSSIAN_FUNCTIONS[LOG_DENSITY],
        x,
        [real(p), real(a), real(b)]
    )


cdef double generalized_pareto(
    bitgen_t* bitgen, double xi, double loc, double scale
) noexcept nogil:
    return one(GENERALIZED_PARETO, bitgen, [real(xi), real(loc), real(scale)]).real


cdef int generalized_pareto_fill(
    bitgen_t* bitgen, double xi, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GENERALIZED_PARETO, bitgen, [real(xi), real(loc), real(scale)], n, out)


cdef double generalized_pareto_cdf(double x, double xi, double loc, double scale) noexcept nogil:
    return value_at(
        GENERALIZED_PARETO,
        GENERALIZED_PARETO_FUNCTIONS[CDF],
        x,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_pareto_sf(double x, double xi, double loc, double scale) noexcept nogil:
    return value_at(
        GENERALIZED_PARETO, GENERALIZED_PARETO_FUNCTIONS[SF], x, [real(xi), real(loc), real(scale)]
    )


cdef double generalized_pareto_ppf(double u, double xi, double loc, double scale) noexcept nogil:
    return value_at(
        GENERALIZED_PARETO,
        GENERALIZED_PARETO_FUNCTIONS[PPF],
        u,
        [real(xi), real(loc), real(scale)]
    )


cdef double generalized_pareto_logpdf(double x, double xi, double loc, double scale) noexcept nogil:
    return value_at(
        GENERALIZED_PARETO,
        GENERALIZED_PARETO_FUNCTIONS[LOG_DENSITY],
        x,
        [real(xi), real(loc), real(scale)]
    )


cdef int64_t geometric(bitgen_t* bitgen, double p) noexcept nogil:
    return quick_one(GEOMETRIC, bitgen, 1, [real(p)]).integer


cdef int geometric_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(GEOMETRIC, bitgen, [real(p)], n, out)


cdef double geometric_cdf(double x, double p) noexcept nogil:
    return value_at(GEOMETRIC, GEOMETRIC_FUNCTIONS[CDF], x, [real(p)])


cdef double geometric_sf(double x, double p) noexcept nogil:
    return value_at(GEOMETRIC, GEOMETRIC_FUNCTIONS[SF], x, [real(p)])


cdef double geometric_ppf(double u, double p) noexcept nogil:
    return value_at(GEOMETRIC, GEOMETRIC_FUNCTIONS[PPF], u, [real(p)])


cdef double geometric_logpmf(double x, double p) noexcept nogil:
    return value_at(GEOMETRIC, GEOMETRIC_FUNCTIONS[LOG_DENSITY], x, [real(p)])


cdef double gumbel(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return quick_one(GUMBEL, bitgen, 2, [real(loc), real(scale)]).real


cdef int gumbel_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GUMBEL, bitgen, [real(loc), real(scale)], n, out)


cdef double gumbel_cdf(double x, double loc, double scale) noexcept nogil:
    return value_at(GUMBEL, GUMBEL_FUNCTIONS[CDF], x, [real(loc), real(scale)])


cdef double gumbel_sf(double x, double loc, double scale) noexcept nogil:
    return value_at(GUMBEL, GUMBEL_FUNCTIONS[SF], x, [real(loc), real(scale)])


cdef double gumbel_ppf(double u, double loc, double scale) noexcept nogil:
    return value_at(GUMBEL, GUMBEL_FUNCTIONS[PPF], u, [real(loc), real(scale)])


cdef double gumbel_logpdf(double x, double loc, double scale) noexcept nogil:
    return value_at(GUMBEL, GUMBEL_FUNCTIONS[LOG_DENSITY], x, [real(loc), real(scale)])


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


cdef double hypergeometric_cdf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    return value_at(
        HYPERGEOMETRIC,
        HYPERGEOMETRIC_FUNCTIONS[CDF],
        x,
        [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    )


cdef double hypergeometric_sf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    return value_at(
        HYPERGEOMETRIC,
        HYPERGEOMETRIC_FUNCTIONS[SF],
        x,
        [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    )


cdef double hypergeometric_ppf(
    double u, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    return value_at(
        HYPERGEOMETRIC,
        HYPERGEOMETRIC_FUNCTIONS[PPF],
        u,
        [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    )


cdef double hypergeometric_logpmf(
    double x, int64_t ngood, int64_t nbad, int64_t nsample
) noexcept nogil:
    return value_at(
        HYPERGEOMETRIC,
        HYPERGEOMETRIC_FUNCTIONS[LOG_DENSITY],
        x,
        [integer_value(ngood), integer_value(nbad), integer_value(nsample)]
    )


cdef double inverse_gamma(bitgen_t* bitgen, double shape, double scale) noexcept nogil:
    return one(INVERSE_GAMMA, bitgen, [real(shape), real(scale)]).real


cdef int inverse_gamma_fill(
    bitgen_t* bitgen, double shape, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(INVERSE_GAMMA, bitgen, [real(shape), real(scale)], n, out)


cdef double inverse_gamma_cdf(double x, double shape, double scale) noexcept nogil:
    return value_at(INVERSE_GAMMA, INVERSE_GAMMA_FUNCTIONS[CDF], x, [real(shape), real(scale)])


cdef double inverse_gamma_sf(double x, double shape, double scale) noexcept nogil:
    return value_at(INVERSE_GAMMA, INVERSE_GAMMA_FUNCTIONS[SF], x, [real(shape), real(scale)])


cdef double inverse_gamma_ppf(double u, double shape, double scale) noexcept nogil:
    return value_at(INVERSE_GAMMA, INVERSE_GAMMA_FUNCTIONS[PPF], u, [real(shape), real(scale)])


cdef double inverse_gamma_logpdf(double x, double shape, double scale) noexcept nogil:
    return value_at(
        INVERSE_GAMMA, INVERSE_GAMMA_FUNCTIONS[LOG_DENSITY], x, [real(shape), real(scale)]
    )


cdef double laplace(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return quick_one(LAPLACE, bitgen, 2, [real(loc), real(scale)]).real


cdef int laplace_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LAPLACE, bitgen, [real(loc), real(scale)], n, out)


cdef double laplace_cdf(double x, double loc, double scale) noexcept nogil:
    return value_at(LAPLACE, LAPLACE_FUNCTIONS[CDF], x, [real(loc), real(scale)])


cdef double laplace_sf(double x, double loc, double scale) noexcept nogil:
    return value_at(LAPLACE, LAPLACE_FUNCTIONS[SF], x, [real(loc), real(scale)])


cdef double laplace_ppf(double u, double loc, double scale) noexcept nogil:
    return value_at(LAPLACE, LAPLACE_FUNCTIONS[PPF], u, [real(loc), real(scale)])


cdef double laplace_logpdf(double x, double loc, double scale) noexcept nogil:
    return value_at(LAPLACE, LAPLACE_FUNCTIONS[LOG_DENSITY], x, [real(loc), real(scale)])


cdef double log_gamma(bitgen_t* bitgen, double shape) noexcept nogil:
    return one(LOG_GAMMA, bitgen, [real(shape)]).real


cdef int log_gamma_fill(bitgen_t* bitgen, double shape, Py_ssize_t n, double* out) noexcept nogil:
    return many(LOG_GAMMA, bitgen, [real(shape)], n, out)


cdef double log_gamma_cdf(double x, double shape) noexcept nogil:
    return value_at(LOG_GAMMA, LOG_GAMMA_FUNCTIONS[CDF], x, [real(shape)])


cdef double log_gamma_sf(double x, double shape) noexcept nogil:
    return value_at(LOG_GAMMA, LOG_GAMMA_FUNCTIONS[SF], x, [real(shape)])


cdef double log_gamma_ppf(double u, double shape) noexcept nogil:
    return value_at(LOG_GAMMA, LOG_GAMMA_FUNCTIONS[PPF], u, [real(shape)])


cdef double log_gamma_logpdf(double x, double shape) noexcept nogil:
    return value_at(LOG_GAMMA, LOG_GAMMA_FUNCTIONS[LOG_DENSITY], x, [real(shape)])


cdef double logistic(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return quick_one(LOGISTIC, bitgen, 2, [real(loc), real(scale)]).real


cdef int logistic_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LOGISTIC, bitgen, [real(loc), real(scale)], n, out)


cdef double logistic_cdf(double x, double loc, double scale) noexcept nogil:
    return value_at(LOGISTIC, LOGISTIC_FUNCTIONS[CDF], x, [real(loc), real(scale)])


cdef double logistic_sf(double x, double loc, double scale) noexcept nogil:
    return value_at(LOGISTIC, LOGISTIC_FUNCTIONS[SF], x, [real(loc), real(scale)])


cdef double logistic_ppf(double u, double loc, double scale) noexcept nogil:
    return value_at(LOGISTIC, LOGISTIC_FUNCTIONS[PPF], u, [real(loc), real(scale)])


cdef double logistic_logpdf(double x, double loc, double scale) noexcept nogil:
    return value_at(LOGISTIC, LOGISTIC_FUNCTIONS[LOG_DENSITY], x, [real(loc), real(scale)])


cdef double lognormal(bitgen_t* bitgen, double mean, double sigma) noexcept nogil:
    return quick_one(LOGNORMAL, bitgen, 2, [real(mean), real(sigma)]).real


cdef int lognormal_fill(
    bitgen_t* bitgen, double mean, double sigma, Py_ssize_t n, double* out
) noexcept nogil:
    return many(LOGNORMAL, bitgen, [real(mean), real(sigma)], n, out)


cdef double lognormal_cdf(double x, double mean, double sigma) noexcept nogil:
    return value_at(LOGNORMAL, LOGNORMAL_FUNCTIONS[CDF], x, [real(mean), real(sigma)])


cdef double lognormal_sf(double x, double mean, double sigma) noexcept nogil:
    return value_at(LOGNORMAL, LOGNORMAL_FUNCTIONS[SF], x, [real(mean), real(sigma)])


cdef double lognormal_ppf(double u, double mean, double sigma) noexcept nogil:
    return value_at(LOGNORMAL, LOGNORMAL_FUNCTIONS[PPF], u, [real(mean), real(sigma)])


cdef double lognormal_logpdf(double x, double mean, double sigma) noexcept nogil:
    return value_at(LOGNORMAL, LOGNORMAL_FUNCTIONS[LOG_DENSITY], x, [real(mean), real(sigma)])


cdef int64_t logseries(bitgen_t* bitgen, double p) noexcept nogil:
    return quick_one(LOGARITHMIC, bitgen, 1, [real(p)]).integer


cdef int logseries_fill(bitgen_t* bitgen, double p, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(LOGARITHMIC, bitgen, [real(p)], n, out)


cdef double logseries_cdf(double x, double p) noexcept nogil:
    return value_at(LOGARITHMIC, LOGARITHMIC_FUNCTIONS[CDF], x, [real(p)])


cdef double logseries_sf(double x, double p) noexcept nogil:
    return value_at(LOGARITHMIC, LOGARITHMIC_FUNCTIONS[SF], x, [real(p)])


cdef double logseries_ppf(double u, double p) noexcept nogil:
    return value_at(LOGARITHMIC, LOGARITHMIC_FUNCTIONS[PPF], u, [real(p)])


cdef double logseries_logpmf(double x, double p) noexcept nogil:
    return value_at(LOGARITHMIC, LOGARITHMIC_FUNCTIONS[LOG_DENSITY], x, [real(p)])


cdef int64_t negative_binomial(bitgen_t* bitgen, double n, double p) noexcept nogil:
    return quick_one(NEGATIVE_BINOMIAL, bitgen, 2, [real(n), real(p)]).integer


cdef int negative_binomial_fill(
    bitgen_t* bitgen, double n, double p, Py_ssize_t count, int64_t* out
) noexcept nogil:
    return many(NEGATIVE_BINOMIAL, bitgen, [real(n), real(p)], count, out)


cdef double negative_binomial_cdf(double x, double n, double p) noexcept nogil:
    return value_at(NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FUNCTIONS[CDF], x, [real(n), real(p)])


cdef double negative_binomial_sf(double x, double n, double p) noexcept nogil:
    return value_at(NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FUNCTIONS[SF], x, [real(n), real(p)])


cdef double negative_binomial_ppf(double u, double n, double p) noexcept nogil:
    return value_at(NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FUNCTIONS[PPF], u, [real(n), real(p)])


cdef double negative_binomial_logpmf(double x, double n, double p) noexcept nogil:
    return value_at(
        NEGATIVE_BINOMIAL, NEGATIVE_BINOMIAL_FUNCTIONS[LOG_DENSITY], x, [real(n), real(p)]
    )


cdef double noncentral_chisquare(bitgen_t* bitgen, double df, double nonc) noexcept nogil:
    return one(NONCENTRAL_CHISQUARE, bitgen, [real(df), real(nonc)]).real


cdef int noncentral_chisquare_fill(
    bitgen_t* bitgen, double df, double nonc, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NONCENTRAL_CHISQUARE, bitgen, [real(df), real(nonc)], n, out)


cdef double noncentral_chisquare_cdf(double x, double df, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_CHISQUARE, NONCENTRAL_CHISQUARE_FUNCTIONS[CDF], x, [real(df), real(nonc)]
    )


cdef double noncentral_chisquare_sf(double x, double df, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_CHISQUARE, NONCENTRAL_CHISQUARE_FUNCTIONS[SF], x, [real(df), real(nonc)]
    )


cdef double noncentral_chisquare_ppf(double u, double df, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_CHISQUARE, NONCENTRAL_CHISQUARE_FUNCTIONS[PPF], u, [real(df), real(nonc)]
    )


cdef double noncentral_chisquare_logpdf(double x, double df, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_CHISQUARE,
        NONCENTRAL_CHISQUARE_FUNCTIONS[LOG_DENSITY],
        x,
        [real(df), real(nonc)]
    )


cdef double noncentral_f(bitgen_t* bitgen, double dfnum, double dfden, double nonc) noexcept nogil:
    return one(NONCENTRAL_F, bitgen, [real(dfnum), real(dfden), real(nonc)]).real


cdef int noncentral_f_fill(
    bitgen_t* bitgen, double dfnum, double dfden, double nonc, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NONCENTRAL_F, bitgen, [real(dfnum), real(dfden), real(nonc)], n, out)


cdef double noncentral_f_cdf(double x, double dfnum, double dfden, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_F, NONCENTRAL_F_FUNCTIONS[CDF], x, [real(dfnum), real(dfden), real(nonc)]
    )


cdef double noncentral_f_sf(double x, double dfnum, double dfden, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_F, NONCENTRAL_F_FUNCTIONS[SF], x, [real(dfnum), real(dfden), real(nonc)]
    )


cdef double noncentral_f_ppf(double u, double dfnum, double dfden, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_F, NONCENTRAL_F_FUNCTIONS[PPF], u, [real(dfnum), real(dfden), real(nonc)]
    )


cdef double noncentral_f_logpdf(double x, double dfnum, double dfden, double nonc) noexcept nogil:
    return value_at(
        NONCENTRAL_F,
        NONCENTRAL_F_FUNCTIONS[LOG_DENSITY],
        x,
        [real(dfnum), real(dfden), real(nonc)]
    )


cdef double normal(bitgen_t* bitgen, double loc, double scale) noexcept nogil:
    return (<NormalStep>NORMAL.step)(bitgen, loc, scale)


cdef int normal_fill(
    bitgen_t* bitgen, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(NORMAL, bitgen, [real(loc), real(scale)], n, out)


cdef double normal_cdf(double x, double loc, double scale) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[CDF], x, [real(loc), real(scale)])


cdef double normal_sf(double x, double loc, double scale) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[SF], x, [real(loc), real(scale)])


cdef double normal_ppf(double u, double loc, double scale) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[PPF], u, [real(loc), real(scale)])


cdef double normal_logpdf(double x, double loc, double scale) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[LOG_DENSITY], x, [real(loc), real(scale)])


cdef double pareto(bitgen_t* bitgen, double a) noexcept nogil:
    return quick_one(LOMAX, bitgen, 1, [real(a), real(1)]).real


cdef int pareto_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(LOMAX, bitgen, [real(a), real(1)], n, out)


cdef double pareto_cdf(double x, double a) noexcept nogil:
    return value_at(LOMAX, LOMAX_FUNCTIONS[CDF], x, [real(a), real(1)])


cdef double pareto_sf(double x, double a) noexcept nogil:
    return value_at(LOMAX, LOMAX_FUNCTIONS[SF], x, [real(a), real(1)])


cdef double pareto_ppf(double u, double a) noexcept nogil:
    return value_at(LOMAX, LOMAX_FUNCTIONS[PPF], u, [real(a), real(1)])


cdef double pareto_logpdf(double x, double a) noexcept nogil:
    return value_at(LOMAX, LOMAX_FUNCTIONS[LOG_DENSITY], x, [real(a), real(1)])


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


cdef double pert_cdf(
    double x, double left, double mode, double right, double weight
) noexcept nogil:
    return value_at(
        PERT, PERT_FUNCTIONS[CDF], x, [real(left), real(mode), real(right), real(weight)]
    )


cdef double pert_sf(double x, double left, double mode, double right, double weight) noexcept nogil:
    return value_at(
        PERT, PERT_FUNCTIONS[SF], x, [real(left), real(mode), real(right), real(weight)]
    )


cdef double pert_ppf(
    double u, double left, double mode, double right, double weight
) noexcept nogil:
    return value_at(
        PERT, PERT_FUNCTIONS[PPF], u, [real(left), real(mode), real(right), real(weight)]
    )


cdef double pert_logpdf(
    double x, double left, double mode, double right, double weight
) noexcept nogil:
    return value_at(
        PERT, PERT_FUNCTIONS[LOG_DENSITY], x, [real(left), real(mode), real(right), real(weight)]
    )


cdef int64_t poisson(bitgen_t* bitgen, double lam) noexcept nogil:
    return (<PoissonStep>POISSON.step)(bitgen, lam)


cdef int poisson_fill(bitgen_t* bitgen, double lam, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(POISSON, bitgen, [real(lam)], n, out)


cdef double poisson_cdf(double x, double lam) noexcept nogil:
    return value_at(POISSON, POISSON_FUNCTIONS[CDF], x, [real(lam)])


cdef double poisson_sf(double x, double lam) noexcept nogil:
    return value_at(POISSON, POISSON_FUNCTIONS[SF], x, [real(lam)])


cdef double poisson_ppf(double u, double lam) noexcept nogil:
    return value_at(POISSON, POISSON_FUNCTIONS[PPF], u, [real(lam)])


cdef double poisson_logpmf(double x, double lam) noexcept nogil:
    return value_at(POISSON, POISSON_FUNCTIONS[LOG_DENSITY], x, [real(lam)])


cdef double polya_gamma(bitgen_t* bitgen, double h, double z) noexcept nogil:
    return one(POLYA_GAMMA, bitgen, [real(h), real(z)]).real


cdef int polya_gamma_fill(
    bitgen_t* bitgen, double h, double z, Py_ssize_t n, double* out
) noexcept nogil:
    return many(POLYA_GAMMA, bitgen, [real(h), real(z)], n, out)


cdef double polya_gamma_cdf(double x, double h, double z) noexcept nogil:
    return value_at(POLYA_GAMMA, POLYA_GAMMA_FUNCTIONS[CDF], x, [real(h), real(z)])


cdef double polya_gamma_sf(double x, double h, double z) noexcept nogil:
    return value_at(POLYA_GAMMA, POLYA_GAMMA_FUNCTIONS[SF], x, [real(h), real(z)])


cdef double polya_gamma_ppf(double u, double h, double z) noexcept nogil:
    return value_at(POLYA_GAMMA, POLYA_GAMMA_FUNCTIONS[PPF], u, [real(h), real(z)])


cdef double polya_gamma_logpdf(double x, double h, double z) noexcept nogil:
    return value_at(POLYA_GAMMA, POLYA_GAMMA_FUNCTIONS[LOG_DENSITY], x, [real(h), real(z)])


cdef double power(bitgen_t* bitgen, double a) noexcept nogil:
    return quick_one(POWER, bitgen, 1, [real(a)]).real


cdef int power_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(POWER, bitgen, [real(a)], n, out)


cdef double power_cdf(double x, double a) noexcept nogil:
    return value_at(POWER, POWER_FUNCTIONS[CDF], x, [real(a)])


cdef double power_sf(double x, double a) noexcept nogil:
    return value_at(POWER, POWER_FUNCTIONS[SF], x, [real(a)])


cdef double power_ppf(double u, double a) noexcept nogil:
    return value_at(POWER, POWER_FUNCTIONS[PPF], u, [real(a)])


cdef double power_logpdf(double x, double a) noexcept nogil:
    return value_at(POWER, POWER_FUNCTIONS[LOG_DENSITY], x, [real(a)])


cdef double _random(bitgen_t* bitgen) noexcept nogil:
    return (<RandomStep>RANDOM.step)(bitgen)


cdef int random_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(RANDOM, bitgen, NULL, n, out)


cdef double rayleigh(bitgen_t* bitgen, double scale) noexcept nogil:
    return quick_one(RAYLEIGH, bitgen, 1, [real(scale)]).real


cdef int rayleigh_fill(bitgen_t* bitgen, double scale, Py_ssize_t n, double* out) noexcept nogil:
    return many(RAYLEIGH, bitgen, [real(scale)], n, out)


cdef double rayleigh_cdf(double x, double scale) noexcept nogil:
    return value_at(RAYLEIGH, RAYLEIGH_FUNCTIONS[CDF], x, [real(scale)])


cdef double rayleigh_sf(double x, double scale) noexcept nogil:
    return value_at(RAYLEIGH, RAYLEIGH_FUNCTIONS[SF], x, [real(scale)])


cdef double rayleigh_ppf(double u, double scale) noexcept nogil:
    return value_at(RAYLEIGH, RAYLEIGH_FUNCTIONS[PPF], u, [real(scale)])


cdef double rayleigh_logpdf(double x, double scale) noexcept nogil:
    return value_at(RAYLEIGH, RAYLEIGH_FUNCTIONS[LOG_DENSITY], x, [real(scale)])


cdef double skew_normal(bitgen_t* bitgen, double a, double loc, double scale) noexcept nogil:
    return one(SKEW_NORMAL, bitgen, [real(a), real(loc), real(scale)]).real


cdef int skew_normal_fill(
    bitgen_t* bitgen, double a, double loc, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(SKEW_NORMAL, bitgen, [real(a), real(loc), real(scale)], n, out)


cdef double skew_normal_cdf(double x, double a, double loc, double scale) noexcept nogil:
    return value_at(SKEW_NORMAL, SKEW_NORMAL_FUNCTIONS[CDF], x, [real(a), real(loc), real(scale)])


cdef double skew_normal_sf(double x, double a, double loc, double scale) noexcept nogil:
    return value_at(SKEW_NORMAL, SKEW_NORMAL_FUNCTIONS[SF], x, [real(a), real(loc), real(scale)])


cdef double skew_normal_ppf(double u, double a, double loc, double scale) noexcept nogil:
    return value_at(SKEW_NORMAL, SKEW_NORMAL_FUNCTIONS[PPF], u, [real(a), real(loc), real(scale)])


cdef double skew_normal_logpdf(double x, double a, double loc, double scale) noexcept nogil:
    return value_at(
        SKEW_NORMAL, SKEW_NORMAL_FUNCTIONS[LOG_DENSITY], x, [real(a), real(loc), real(scale)]
    )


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


cdef double stable_cdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE, STABLE_FUNCTIONS[CDF], x, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_sf(double x, double alpha, double beta, double loc, double scale) noexcept nogil:
    return value_at(
        STABLE, STABLE_FUNCTIONS[SF], x, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_ppf(
    double u, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE, STABLE_FUNCTIONS[PPF], u, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_logpdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE, STABLE_FUNCTIONS[LOG_DENSITY], x, [real(alpha), real(beta), real(loc), real(scale)]
    )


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


cdef double stable_s0_cdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE_S0, STABLE_S0_FUNCTIONS[CDF], x, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_s0_sf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE_S0, STABLE_S0_FUNCTIONS[SF], x, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_s0_ppf(
    double u, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE_S0, STABLE_S0_FUNCTIONS[PPF], u, [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double stable_s0_logpdf(
    double x, double alpha, double beta, double loc, double scale
) noexcept nogil:
    return value_at(
        STABLE_S0,
        STABLE_S0_FUNCTIONS[LOG_DENSITY],
        x,
        [real(alpha), real(beta), real(loc), real(scale)]
    )


cdef double standard_cauchy(bitgen_t* bitgen) noexcept nogil:
    return quick_one(CAUCHY, bitgen, 0, [real(0), real(1)]).real


cdef int standard_cauchy_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(CAUCHY, bitgen, [real(0), real(1)], n, out)


cdef double standard_cauchy_cdf(double x) noexcept nogil:
    return value_at(CAUCHY, CAUCHY_FUNCTIONS[CDF], x, [real(0), real(1)])


cdef double standard_cauchy_sf(double x) noexcept nogil:
    return value_at(CAUCHY, CAUCHY_FUNCTIONS[SF], x, [real(0), real(1)])


cdef double standard_cauchy_ppf(double u) noexcept nogil:
    return value_at(CAUCHY, CAUCHY_FUNCTIONS[PPF], u, [real(0), real(1)])


cdef double standard_cauchy_logpdf(double x) noexcept nogil:
    return value_at(CAUCHY, CAUCHY_FUNCTIONS[LOG_DENSITY], x, [real(0), real(1)])


cdef double standard_exponential(bitgen_t* bitgen) noexcept nogil:
    return (<ExponentialStep>EXPONENTIAL.step)(bitgen, 1)


cdef int standard_exponential_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(EXPONENTIAL, bitgen, [real(1), real(0)], n, out)


cdef double standard_exponential_cdf(double x) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[CDF], x, [real(1), real(0)])


cdef double standard_exponential_sf(double x) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[SF], x, [real(1), real(0)])


cdef double standard_exponential_ppf(double u) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[PPF], u, [real(1), real(0)])


cdef double standard_exponential_logpdf(double x) noexcept nogil:
    return value_at(EXPONENTIAL, EXPONENTIAL_FUNCTIONS[LOG_DENSITY], x, [real(1), real(0)])


cdef double standard_gamma(bitgen_t* bitgen, double shape) noexcept nogil:
    return (<GammaStep>GAMMA.step)(bitgen, shape, 1)


cdef int standard_gamma_fill(
    bitgen_t* bitgen, double shape, Py_ssize_t n, double* out
) noexcept nogil:
    return many(GAMMA, bitgen, [real(shape), real(1)], n, out)


cdef double standard_gamma_cdf(double x, double shape) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[CDF], x, [real(shape), real(1)])


cdef double standard_gamma_sf(double x, double shape) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[SF], x, [real(shape), real(1)])


cdef double standard_gamma_ppf(double u, double shape) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[PPF], u, [real(shape), real(1)])


cdef double standard_gamma_logpdf(double x, double shape) noexcept nogil:
    return value_at(GAMMA, GAMMA_FUNCTIONS[LOG_DENSITY], x, [real(shape), real(1)])


cdef double standard_normal(bitgen_t* bitgen) noexcept nogil:
    return (<NormalStep>NORMAL.step)(bitgen, 0, 1)


cdef int standard_normal_fill(bitgen_t* bitgen, Py_ssize_t n, double* out) noexcept nogil:
    return many(NORMAL, bitgen, [real(0), real(1)], n, out)


cdef double standard_normal_cdf(double x) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[CDF], x, [real(0), real(1)])


cdef double standard_normal_sf(double x) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[SF], x, [real(0), real(1)])


cdef double standard_normal_ppf(double u) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[PPF], u, [real(0), real(1)])


cdef double standard_normal_logpdf(double x) noexcept nogil:
    return value_at(NORMAL, NORMAL_FUNCTIONS[LOG_DENSITY], x, [real(0), real(1)])


cdef double standard_t(bitgen_t* bitgen, double df) noexcept nogil:
    return one(STUDENT_T, bitgen, [real(df), real(0), real(1)]).real


cdef int standard_t_fill(bitgen_t* bitgen, double df, Py_ssize_t n, double* out) noexcept nogil:
    return many(STUDENT_T, bitgen, [real(df), real(0), real(1)], n, out)


cdef double standard_t_cdf(double x, double df) noexcept nogil:
    return value_at(STUDENT_T, STUDENT_T_FUNCTIONS[CDF], x, [real(df), real(0), real(1)])


cdef double standard_t_sf(double x, double df) noexcept nogil:
    return value_at(STUDENT_T, STUDENT_T_FUNCTIONS[SF], x, [real(df), real(0), real(1)])


cdef double standard_t_ppf(double u, double df) noexcept nogil:
    return value_at(STUDENT_T, STUDENT_T_FUNCTIONS[PPF], u, [real(df), real(0), real(1)])


cdef double standard_t_logpdf(double x, double df) noexcept nogil:
    return value_at(STUDENT_T, STUDENT_T_FUNCTIONS[LOG_DENSITY], x, [real(df), real(0), real(1)])


cdef double triangular(bitgen_t* bitgen, double left, double mode, double right) noexcept nogil:
    return quick_one(TRIANGULAR, bitgen, 3, [real(left), real(mode), real(right)]).real


cdef int triangular_fill(
    bitgen_t* bitgen, double left, double mode, double right, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TRIANGULAR, bitgen, [real(left), real(mode), real(right)], n, out)


cdef double triangular_cdf(double x, double left, double mode, double right) noexcept nogil:
    return value_at(
        TRIANGULAR, TRIANGULAR_FUNCTIONS[CDF], x, [real(left), real(mode), real(right)]
    )


cdef double triangular_sf(double x, double left, double mode, double right) noexcept nogil:
    return value_at(TRIANGULAR, TRIANGULAR_FUNCTIONS[SF], x, [real(left), real(mode), real(right)])


cdef double triangular_ppf(double u, double left, double mode, double right) noexcept nogil:
    return value_at(
        TRIANGULAR, TRIANGULAR_FUNCTIONS[PPF], u, [real(left), real(mode), real(right)]
    )


cdef double triangular_logpdf(double x, double left, double mode, double right) noexcept nogil:
    return value_at(
        TRIANGULAR, TRIANGULAR_FUNCTIONS[LOG_DENSITY], x, [real(left), real(mode), real(right)]
    )


cdef double truncated_normal(
    bitgen_t* bitgen, double loc, double scale, double low, double high
) noexcept nogil:
    return one(TRUNCATED_NORMAL, bitgen, [real(loc), real(scale), real(low), real(high)]).real


cdef int truncated_normal_fill(
    bitgen_t* bitgen, double loc, double scale, double low, double high, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TRUNCATED_NORMAL, bitgen, [real(loc), real(scale), real(low), real(high)], n, out)


cdef double truncated_normal_cdf(
    double x, double loc, double scale, double low, double high
) noexcept nogil:
    return value_at(
        TRUNCATED_NORMAL,
        TRUNCATED_NORMAL_FUNCTIONS[CDF],
        x,
        [real(loc), real(scale), real(low), real(high)]
    )


cdef double truncated_normal_sf(
    double x, double loc, double scale, double low, double high
) noexcept nogil:
    return value_at(
        TRUNCATED_NORMAL,
        TRUNCATED_NORMAL_FUNCTIONS[SF],
        x,
        [real(loc), real(scale), real(low), real(high)]
    )


cdef double truncated_normal_ppf(
    double u, double loc, double scale, double low, double high
) noexcept nogil:
    return value_at(
        TRUNCATED_NORMAL,
        TRUNCATED_NORMAL_FUNCTIONS[PPF],
        u,
        [real(loc), real(scale), real(low), real(high)]
    )


cdef double truncated_normal_logpdf(
    double x, double loc, double scale, double low, double high
) noexcept nogil:
    return value_at(
        TRUNCATED_NORMAL,
        TRUNCATED_NORMAL_FUNCTIONS[LOG_DENSITY],
        x,
        [real(loc), real(scale), real(low), real(high)]
    )


cdef double tweedie(bitgen_t* bitgen, double mean, double power, double dispersion) noexcept nogil:
    return one(TWEEDIE, bitgen, [real(mean), real(power), real(dispersion)]).real


cdef int tweedie_fill(
    bitgen_t* bitgen, double mean, double power, double dispersion, Py_ssize_t n, double* out
) noexcept nogil:
    return many(TWEEDIE, bitgen, [real(mean), real(power), real(dispersion)], n, out)


cdef double tweedie_cdf(double x, double mean, double power, double dispersion) noexcept nogil:
    return value_at(
        TWEEDIE, TWEEDIE_FUNCTIONS[CDF], x, [real(mean), real(power), real(dispersion)]
    )


cdef double tweedie_sf(double x, double mean, double power, double dispersion) noexcept nogil:
    return value_at(TWEEDIE, TWEEDIE_FUNCTIONS[SF], x, [real(mean), real(power), real(dispersion)])


cdef double tweedie_ppf(double u, double mean, double power, double dispersion) noexcept nogil:
    return value_at(
        TWEEDIE, TWEEDIE_FUNCTIONS[PPF], u, [real(mean), real(power), real(dispersion)]
    )


cdef double tweedie_logpdf(double x, double mean, double power, double dispersion) noexcept nogil:
    return value_at(
        TWEEDIE, TWEEDIE_FUNCTIONS[LOG_DENSITY], x, [real(mean), real(power), real(dispersion)]
    )


cdef double _uniform(bitgen_t* bitgen, double low, double high) noexcept nogil:
    return (<UniformStep>UNIFORM.step)(bitgen, low, high)


cdef int uniform_fill(
    bitgen_t* bitgen, double low, double high, Py_ssize_t n, double* out
) noexcept nogil:
    return many(UNIFORM, bitgen, [real(low), real(high)], n, out)


cdef double uniform_cdf(double x, double low, double high) noexcept nogil:
    return value_at(UNIFORM, UNIFORM_FUNCTIONS[CDF], x, [real(low), real(high)])


cdef double uniform_sf(double x, double low, double high) noexcept nogil:
    return value_at(UNIFORM, UNIFORM_FUNCTIONS[SF], x, [real(low), real(high)])


cdef double uniform_ppf(double u, double low, double high) noexcept nogil:
    return value_at(UNIFORM, UNIFORM_FUNCTIONS[PPF], u, [real(low), real(high)])


cdef double uniform_logpdf(double x, double low, double high) noexcept nogil:
    return value_at(UNIFORM, UNIFORM_FUNCTIONS[LOG_DENSITY], x, [real(low), real(high)])


cdef double vonmises(bitgen_t* bitgen, double mu, double kappa) noexcept nogil:
    return quick_one(VONMISES, bitgen, 2, [real(mu), real(kappa)]).real


cdef int vonmises_fill(
    bitgen_t* bitgen, double mu, double kappa, Py_ssize_t n, double* out
) noexcept nogil:
    return many(VONMISES, bitgen, [real(mu), real(kappa)], n, out)


cdef double vonmises_cdf(double x, double mu, double kappa) noexcept nogil:
    return value_at(VONMISES, VONMISES_FUNCTIONS[CDF], x, [real(mu), real(kappa)])


cdef double vonmises_sf(double x, double mu, double kappa) noexcept nogil:
    return value_at(VONMISES, VONMISES_FUNCTIONS[SF], x, [real(mu), real(kappa)])


cdef double vonmises_ppf(double u, double mu, double kappa) noexcept nogil:
    return value_at(VONMISES, VONMISES_FUNCTIONS[PPF], u, [real(mu), real(kappa)])


cdef double vonmises_logpdf(double x, double mu, double kappa) noexcept nogil:
    return value_at(VONMISES, VONMISES_FUNCTIONS[LOG_DENSITY], x, [real(mu), real(kappa)])


cdef double wald(bitgen_t* bitgen, double mean, double scale) noexcept nogil:
    return quick_one(WALD, bitgen, 2, [real(mean), real(scale)]).real


cdef int wald_fill(
    bitgen_t* bitgen, double mean, double scale, Py_ssize_t n, double* out
) noexcept nogil:
    return many(WALD, bitgen, [real(mean), real(scale)], n, out)


cdef double wald_cdf(double x, double mean, double scale) noexcept nogil:
    return value_at(WALD, WALD_FUNCTIONS[CDF], x, [real(mean), real(scale)])


cdef double wald_sf(double x, double mean, double scale) noexcept nogil:
    return value_at(WALD, WALD_FUNCTIONS[SF], x, [real(mean), real(scale)])


cdef double wald_ppf(double u, double mean, double scale) noexcept nogil:
    return value_at(WALD, WALD_FUNCTIONS[PPF], u, [real(mean), real(scale)])


cdef double wald_logpdf(double x, double mean, double scale) noexcept nogil:
    return value_at(WALD, WALD_FUNCTIONS[LOG_DENSITY], x, [real(mean), real(scale)])


cdef double weibull(bitgen_t* bitgen, double a) noexcept nogil:
    return quick_one(WEIBULL, bitgen, 1, [real(a), real(1)]).real


cdef int weibull_fill(bitgen_t* bitgen, double a, Py_ssize_t n, double* out) noexcept nogil:
    return many(WEIBULL, bitgen, [real(a), real(1)], n, out)


cdef double weibull_cdf(double x, double a) noexcept nogil:
    return value_at(WEIBULL, WEIBULL_FUNCTIONS[CDF], x, [real(a), real(1)])


cdef double weibull_sf(double x, double a) noexcept nogil:
    return value_at(WEIBULL, WEIBULL_FUNCTIONS[SF], x, [real(a), real(1)])


cdef double weibull_ppf(double u, double a) noexcept nogil:
    return value_at(WEIBULL, WEIBULL_FUNCTIONS[PPF], u, [real(a), real(1)])


cdef double weibull_logpdf(double x, double a) noexcept nogil:
    return value_at(WEIBULL, WEIBULL_FUNCTIONS[LOG_DENSITY], x, [real(a), real(1)])


cdef int64_t zipf(bitgen_t* bitgen, double a) noexcept nogil:
    return quick_one(ZIPF, bitgen, 1, [real(a)]).integer


cdef int zipf_fill(bitgen_t* bitgen, double a, Py_ssize_t n, int64_t* out) noexcept nogil:
    return many(ZIPF, bitgen, [real(a)], n, out)


cdef double zipf_cdf(double x, double a) noexcept nogil:
    return value_at(ZIPF, ZIPF_FUNCTIONS[CDF], x, [real(a)])


cdef double zipf_sf(double x, double a) noexcept nogil:
    return value_at(ZIPF, ZIPF_FUNCTIONS[SF], x, [real(a)])


cdef double zipf_ppf(double u, double a) noexcept nogil:
    return value_at(ZIPF, ZIPF_FUNCTIONS[PPF], u, [real(a)])


cdef double zipf_logpmf(double x, double a) noexcept nogil:
    return value_at(ZIPF, ZIPF_FUNCTIONS[LOG_DENSITY], x, [real(a)])
