# The export list. The package reads it at import, and loads each name when it is first used.

from rvgen_core import capi as capi
from rvgen_core import dask as dask
from rvgen_core import plot as plot
from rvgen_core import r as r
from rvgen_core import random as random
from rvgen_core import stats as stats
from rvgen_core._adapters._from_scipy import from_scipy as from_scipy
from rvgen_core._adapters._patch import patch_numpy as patch_numpy
from rvgen_core._chains._gibbs import Gibbs as Gibbs
from rvgen_core._chains._metropolis import MetropolisHastings as MetropolisHastings
from rvgen_core._chains._run import Draws as Draws
from rvgen_core._check import check as check
from rvgen_core._compiled._engine import Xoshiro256x8 as Xoshiro256x8
from rvgen_core._compose._compound import Compound as Compound
from rvgen_core._compose._mixture import Mixture as Mixture
from rvgen_core._compose._sequential import Sequential as Sequential
from rvgen_core._compose._sum import Sum as Sum
from rvgen_core._compose._transform import Transform as Transform
from rvgen_core._compose._truncated import Truncated as Truncated
from rvgen_core._data._histogram import Histogram as Histogram
from rvgen_core._data._kernel_density import KernelDensity as KernelDensity
from rvgen_core._data._tabulated import Tabulated as Tabulated
from rvgen_core._dependence._clayton_copula import ClaytonCopula as ClaytonCopula
from rvgen_core._dependence._elliptical_copulas import GaussianCopula as GaussianCopula
from rvgen_core._dependence._elliptical_copulas import StudentCopula as StudentCopula
from rvgen_core._dependence._frank_copula import FrankCopula as FrankCopula
from rvgen_core._dependence._gumbel_copula import GumbelCopula as GumbelCopula
from rvgen_core._dependence._joint import Joint as Joint
from rvgen_core._dependence._keyed import Keyed as Keyed
from rvgen_core._dependence._nearest_correlation import nearest_correlation as nearest_correlation
from rvgen_core._general._accept_reject import AcceptReject as AcceptReject
from rvgen_core._general._discrete import Discrete as Discrete
from rvgen_core._general._inverse_transform import InverseTransform as InverseTransform
from rvgen_core._general._numerical_inversion import NumericalInversion as NumericalInversion
from rvgen_core._general._ratio_of_uniforms import RatioOfUniforms as RatioOfUniforms
from rvgen_core._generator import Generator as Generator
from rvgen_core._generator import default_rng as default_rng
from rvgen_core._generator._random_state import RandomState as RandomState
from rvgen_core._interface._sampler import Sampler as Sampler
from rvgen_core._interface._streams import Stream as Stream
from rvgen_core._laws._bernoulli import Bernoulli as Bernoulli
from rvgen_core._laws._beta import Beta as Beta
from rvgen_core._laws._beta_binomial import BetaBinomial as BetaBinomial
from rvgen_core._laws._binomial import Binomial as Binomial
from rvgen_core._laws._cauchy import Cauchy as Cauchy
from rvgen_core._laws._chisquare import ChiSquare as ChiSquare
from rvgen_core._laws._epanechnikov import Epanechnikov as Epanechnikov
from rvgen_core._laws._exponential import Exponential as Exponential
from rvgen_core._laws._f import F as F
from rvgen_core._laws._gamma import Gamma as Gamma
from rvgen_core._laws._generalized_extreme_value import (
    GeneralizedExtremeValue as GeneralizedExtremeValue,
)
from rvgen_core._laws._generalized_inverse_gaussian import (
    GeneralizedInverseGaussian as GeneralizedInverseGaussian,
)
from rvgen_core._laws._generalized_pareto import GeneralizedPareto as GeneralizedPareto
from rvgen_core._laws._geometric import Geometric as Geometric
from rvgen_core._laws._gumbel import Gumbel as Gumbel
from rvgen_core._laws._hypergeometric import Hypergeometric as Hypergeometric
from rvgen_core._laws._integers import Integers as Integers
from rvgen_core._laws._inverse_gamma import InverseGamma as InverseGamma
from rvgen_core._laws._laplace import Laplace as Laplace
from rvgen_core._laws._log_gamma import LogGamma as LogGamma
from rvgen_core._laws._logarithmic import Logarithmic as Logarithmic
from rvgen_core._laws._logistic import Logistic as Logistic
from rvgen_core._laws._lognormal import LogNormal as LogNormal
from rvgen_core._laws._lomax import Lomax as Lomax
from rvgen_core._laws._negative_binomial import NegativeBinomial as NegativeBinomial
from rvgen_core._laws._noncentral_chisquare import NoncentralChiSquare as NoncentralChiSquare
from rvgen_core._laws._noncentral_f import NoncentralF as NoncentralF
from rvgen_core._laws._normal import Normal as Normal
from rvgen_core._laws._pareto import Pareto as Pareto
from rvgen_core._laws._pert import PERT as PERT
from rvgen_core._laws._poisson import Poisson as Poisson
from rvgen_core._laws._polya_gamma import PolyaGamma as PolyaGamma
from rvgen_core._laws._power import Power as Power
from rvgen_core._laws._rayleigh import Rayleigh as Rayleigh
from rvgen_core._laws._skew_normal import SkewNormal as SkewNormal
from rvgen_core._laws._stable import Stable as Stable
from rvgen_core._laws._student_t import StudentT as StudentT
from rvgen_core._laws._triangular import Triangular as Triangular
from rvgen_core._laws._truncated_normal import TruncatedNormal as TruncatedNormal
from rvgen_core._laws._tweedie import Tweedie as Tweedie
from rvgen_core._laws._uniform import Uniform as Uniform
from rvgen_core._laws._vonmises import VonMises as VonMises
from rvgen_core._laws._wald import Wald as Wald
from rvgen_core._laws._weibull import Weibull as Weibull
from rvgen_core._laws._zipf import Zipf as Zipf
from rvgen_core._multivariate._dirichlet import Dirichlet as Dirichlet
from rvgen_core._multivariate._inverse_wishart import InverseWishart as InverseWishart
from rvgen_core._multivariate._lkj import LKJ as LKJ
from rvgen_core._multivariate._multinomial import Multinomial as Multinomial
from rvgen_core._multivariate._multivariate_hypergeometric import (
    MultivariateHypergeometric as MultivariateHypergeometric,
)
from rvgen_core._multivariate._multivariate_normal import MultivariateNormal as MultivariateNormal
from rvgen_core._multivariate._multivariate_t import MultivariateT as MultivariateT
from rvgen_core._multivariate._standardize import standardize as standardize
from rvgen_core._multivariate._truncated_multivariate_normal import (
    TruncatedMultivariateNormal as TruncatedMultivariateNormal,
)
from rvgen_core._multivariate._uniform_ball import UniformBall as UniformBall
from rvgen_core._multivariate._uniform_ellipsoid import UniformEllipsoid as UniformEllipsoid
from rvgen_core._multivariate._uniform_simplex import UniformSimplex as UniformSimplex
from rvgen_core._multivariate._uniform_sphere import UniformSphere as UniformSphere
from rvgen_core._multivariate._von_mises_fisher import VonMisesFisher as VonMisesFisher
from rvgen_core._multivariate._wishart import Wishart as Wishart
from rvgen_core._package._config import get_include as get_include
from rvgen_core._package._config import show_config as show_config

__version__: str
from rvgen_core._scipy._patch import patch_scipy as patch_scipy
