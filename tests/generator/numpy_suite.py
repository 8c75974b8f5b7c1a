"""Where NumPy's tests cannot apply as they are."""

EXCLUDED = {
    "TestIntegers.test_repeatability": ("It compares nothing but hashes of NumPy's variates."),
    "TestRandomDist.test_choice_large_sample": (
        "It compares nothing but a hash of NumPy's variates."
    ),
    "TestRandomDist.test_multivariate_normal_basic_stats": (
        "Its bounds are 2.2 standard errors: they hold for NumPy's own variates, not for all."
    ),
    "test_legacy_pickle": ("It expects a pickle of NumPy's class to open as the class under test."),
}

_PINNED = {
    "TestBroadcast": """
        beta chisquare exponential f gamma geometric gumbel laplace logistic lognormal logseries
        negative_binomial noncentral_chisquare noncentral_f noncentral_f_small_df normal pareto
        poisson power rayleigh standard_gamma standard_t triangular uniform vonmises wald weibull
        zipf
    """,
    "TestIntegers": """
        repeatability_32bit_boundary repeatability_32bit_boundary_broadcasting
    """,
    "TestMultivariateHypergeometric": """
        repeatability1 repeatability2 repeatability3
    """,
    "TestRandomDist": """
        beta binomial bytes chisquare choice_nonuniform_noreplace choice_nonuniform_replace
        choice_uniform_noreplace dirichlet exponential f gamma geometric gumbel hypergeometric
        integers integers_closed integers_masked laplace logistic lognormal logseries
        multivariate_normal negative_binomial noncentral_chisquare noncentral_f normal pareto
        permutation permutation_custom_axis permuted permuted_with_strides power random
        random_float_scalar rayleigh shuffle shuffle_custom_axis standard_cauchy
        standard_exponential standard_gamma standard_gamma_float standard_gammma_float_out
        standard_gammma_scalar_float standard_normal standard_t triangular uniform vonmises
        vonmises_large_kappa wald weibull zipf
    """,
    "TestRegression": """
        call_within_randomstate permutation_subclass shuffle_mixed_dimension
    """,
}
PINS_THE_STREAM = {f"{cls}.test_{name}" for cls, names in _PINNED.items() for name in names.split()}
