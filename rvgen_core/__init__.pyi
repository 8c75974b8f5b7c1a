from rvgen_core import random as random
from rvgen_core._chains._gibbs import Gibbs
from rvgen_core._chains._metropolis import MetropolisHastings
from rvgen_core._chains._run import Draws
from rvgen_core._check import check
from rvgen_core._compose._compound import Compound, Sequential
from rvgen_core._compose._mixture import Mixture
from rvgen_core._compose._sum import Sum
from rvgen_core._compose._transform import Transform
from rvgen_core._compose._truncated import Truncated
from rvgen_core._config import get_include, show_config
from rvgen_core._engine import Xoshiro256x8
from rvgen_core._general._accept_reject import AcceptReject
from rvgen_core._general._from_scipy import from_scipy
from rvgen_core._general._inverse_transform import InverseTransform
from rvgen_core._general._numerical_inversion import NumericalInversion
from rvgen_core._general._ratio_of_uniforms import RatioOfUniforms
from rvgen_core._generator import Generator, default_rng
from rvgen_core._generator._random_state import RandomState
from rvgen_core._laws._counts import (
    Bernoulli,
    Binomial,
    Geometric,
    Hypergeometric,
    Logarithmic,
    NegativeBinomial,
    Poisson,
)
from rvgen_core._laws._discrete import Discrete
from rvgen_core._laws._from_exponential import Exponential, Lomax, Pareto, Power, Rayleigh, Weibull
from rvgen_core._laws._from_gamma import (
    Beta,
    ChiSquare,
    F,
    Gamma,
    InverseGamma,
    NoncentralChiSquare,
    NoncentralF,
    StudentT,
)
from rvgen_core._laws._from_normal import LogNormal, Wald
from rvgen_core._laws._integers import Integers
from rvgen_core._laws._location_scale import (
    Cauchy,
    Epanechnikov,
    Gumbel,
    Laplace,
    Logistic,
    Normal,
    Triangular,
    TruncatedNormal,
    Uniform,
)
from rvgen_core._laws._von_mises import VonMises
from rvgen_core._laws._zipf import Zipf
from rvgen_core._multivariate._elliptical import MultivariateNormal, MultivariateT
from rvgen_core._multivariate._shapes import (
    UniformBall,
    UniformEllipsoid,
    UniformSimplex,
    UniformSphere,
)
from rvgen_core._multivariate._shares import Dirichlet, Multinomial, MultivariateHypergeometric
from rvgen_core._multivariate._standardize import standardize
from rvgen_core._multivariate._wishart import InverseWishart, Wishart
from rvgen_core._patch import patch_numpy
from rvgen_core._sampler import Sampler

__version__: str

__all__ = [
    "AcceptReject", "Bernoulli", "Beta", "Binomial", "Cauchy", "ChiSquare", "Compound", "Dirichlet",
    "Discrete", "Draws", "Epanechnikov", "Exponential", "F", "Gamma", "Generator", "Geometric",
    "Gibbs", "Gumbel", "Hypergeometric", "Integers", "InverseGamma", "InverseTransform",
    "InverseWishart", "Laplace", "LogNormal", "Logarithmic", "Logistic", "Lomax",
    "MetropolisHastings", "Mixture", "Multinomial", "MultivariateHypergeometric",
    "MultivariateNormal", "MultivariateT", "NegativeBinomial", "NoncentralChiSquare", "NoncentralF",
    "Normal", "NumericalInversion", "Pareto", "Poisson", "Power", "RandomState", "RatioOfUniforms",
    "Rayleigh", "Sampler", "Sequential", "StudentT", "Sum", "Transform", "Triangular", "Truncated",
    "TruncatedNormal", "Uniform", "UniformBall", "UniformEllipsoid", "UniformSimplex",
    "UniformSphere", "VonMises", "Wald", "Weibull", "Wishart", "Xoshiro256x8", "Zipf", "check",
    "default_rng", "from_scipy", "get_include", "patch_numpy", "show_config", "standardize",
]  # fmt: skip
