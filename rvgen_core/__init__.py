"""Fast, exact random variates: a drop-in NumPy generator, and samplers for any law."""

from importlib import import_module as _import_module

try:
    from rvgen_core._cpu import VERSION as _VERSION
except ModuleNotFoundError as _error:
    raise ImportError(
        f"rvgen_core was found in {__path__[0]}, where its compiled modules are missing. If that "
        "is a source checkout, start Python in another directory, or run `make setup` there and "
        "use .venv/bin/python."
    ) from _error

from rvgen_core._config import get_include, show_config
from rvgen_core._engine import Xoshiro256x8
from rvgen_core._generator import Generator, default_rng

__version__ = _VERSION

# Everything else loads on first use, so that importing the package stays quick.
_HOMES = {
    "_generator._random_state": "RandomState",
    "_patch": "patch_numpy",
    "_sampler": "Sampler",
    "_laws._location_scale": (
        "Cauchy Epanechnikov Gumbel Laplace Logistic Normal Triangular TruncatedNormal Uniform"
    ),
    "_laws._from_exponential": "Exponential Lomax Pareto Power Rayleigh Weibull",
    "_laws._from_gamma": (
        "Beta ChiSquare F Gamma InverseGamma NoncentralChiSquare NoncentralF StudentT"
    ),
    "_laws._from_normal": "LogNormal Wald",
    "_laws._von_mises": "VonMises",
    "_laws._counts": (
        "Bernoulli Binomial Geometric Hypergeometric Logarithmic NegativeBinomial Poisson"
    ),
    "_laws._zipf": "Zipf",
    "_laws._integers": "Integers",
    "_laws._discrete": "Discrete",
    "_general._inverse_transform": "InverseTransform",
    "_general._numerical_inversion": "NumericalInversion",
    "_general._accept_reject": "AcceptReject",
    "_general._ratio_of_uniforms": "RatioOfUniforms",
    "_general._from_scipy": "from_scipy",
    "_compose._mixture": "Mixture",
    "_compose._compound": "Compound Sequential",
    "_compose._sum": "Sum",
    "_compose._transform": "Transform",
    "_compose._truncated": "Truncated",
    "_multivariate._elliptical": "MultivariateNormal MultivariateT",
    "_multivariate._wishart": "InverseWishart Wishart",
    "_multivariate._shares": "Dirichlet Multinomial MultivariateHypergeometric",
    "_multivariate._shapes": "UniformBall UniformEllipsoid UniformSimplex UniformSphere",
    "_multivariate._standardize": "standardize",
    "_chains._metropolis": "MetropolisHastings",
    "_chains._gibbs": "Gibbs",
    "_chains._run": "Draws",
    "_check": "check",
}
_LAZY = {name: home for home, names in _HOMES.items() for name in names.split()}

__all__ = ["Generator", "Xoshiro256x8", "default_rng", "get_include", "show_config"]
__all__ += sorted(_LAZY)
_MODULES = ("capi", "dask", "plot", "r", "random")
# Dask takes the package of a bit generator or a RandomState for its array library.
_FOR_DASK = ("arange", "array")


def __getattr__(name: str) -> object:
    if name in _MODULES:
        return _import_module(f"rvgen_core.{name}")
    if name in _FOR_DASK:
        return getattr(_import_module("numpy"), name)
    if name not in _LAZY:
        raise AttributeError(f"module 'rvgen_core' has no attribute {name!r}")
    globals()[name] = getattr(_import_module(f"rvgen_core.{_LAZY[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
