# The laws that the generator alone has, or spells otherwise than the legacy functions do.

from driver.law cimport Law
# From calls.pxi: draws, find_law
# From docstrings.pxi: COUNTS, documented, REALS
# From shared_laws.pxi: EXPONENTIAL, GAMMA, NORMAL

from math import inf
import numpy as np


cdef const Law* RANDOM = find_law("random")
cdef const Law* UNIFORM = find_law("uniform")
cdef const Law* EXPONENTIAL_BY_INVERSION = find_law("exponential/inversion")
cdef const Law* TRUNCATED_NORMAL = find_law("truncated_normal")
cdef const Law* HYPERGEOMETRIC = find_law("hypergeometric")


class GeneratorLaws:
    __slots__ = ()

    @documented(REALS)
    def random(self, size=None, dtype=np.float64, out=None):
        """Uniform on [0, 1), with 53 random bits, or 24 in float32.

        Parameters
        ----------

        Examples
        --------
        >>> rv.default_rng(1).random(3, dtype=np.float32).dtype
        dtype('float32')
        """
        return draws(RANDOM, self, size, dtype, out)

    @documented(REALS)
    def standard_normal(self, size=None, dtype=np.float64, out=None):
        """Normal with mean 0 and standard deviation 1.

        Parameters
        ----------

        Examples
        --------
        >>> rv.default_rng(1).standard_normal(3, dtype=np.float32).dtype
        dtype('float32')
        """
        return draws(NORMAL, self, size, dtype, out, 0.0, 1.0)

    @documented(REALS)
    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        """Exponential with mean 1.

        Parameters
        ----------
        method : {"zig", "inv"}
            The ziggurat, or inversion of one uniform for each value.

        Examples
        --------
        >>> rv.default_rng(1).standard_exponential(3, dtype=np.float32).dtype
        dtype('float32')
        """
        cdef const Law* law = EXPONENTIAL if method == "zig" else EXPONENTIAL_BY_INVERSION
        return draws(law, self, size, dtype, out, 1.0, 0.0)

    @documented(REALS)
    def standard_gamma(self, shape, size=None, dtype=np.float64, out=None):
        """Gamma with scale 1. See `Gamma`.

        Parameters
        ----------
        shape : float or array_like
            At least 0. It is also the mean.

        Examples
        --------
        >>> rv.default_rng(1).standard_gamma(2.5, 3, dtype=np.float32).dtype
        dtype('float32')
        """
        return draws(GAMMA, self, size, dtype, out, shape, 1.0)

    @documented(REALS)
    def uniform(self, low=0.0, high=1.0, size=None, *, dtype=None, out=None):
        """Uniform on [low, high). See `Uniform`.

        Parameters
        ----------
        low, high : float or array_like
            The ends, with ``low <= high``. Their difference must be finite.

        Examples
        --------
        >>> rv.default_rng(1).uniform(-1, 1, size=3).shape
        (3,)
        """
        return draws(UNIFORM, self, size, dtype, out, low, high)

    @documented(REALS)
    def truncated_normal(
        self, loc=0.0, scale=1.0, low=-inf, high=inf, size=None, *, dtype=None, out=None
    ):
        """Normal restricted to [low, high]. See `TruncatedNormal`.

        Parameters
        ----------
        loc, scale : float or array_like
            The mean and the standard deviation before truncation. A scale of 0 gives `loc`.
        low, high : float or array_like
            The bounds in data units, with ``low < high``. They may be infinite.

        Examples
        --------
        >>> rv.default_rng(1).truncated_normal(0, 1, 38, np.inf, size=3).shape
        (3,)
        """
        return draws(TRUNCATED_NORMAL, self, size, dtype, out, loc, scale, low, high)

    @documented(COUNTS)
    def hypergeometric(self, ngood, nbad, nsample, size=None, *, out=None):
        """Good items in a sample without replacement. See `Hypergeometric`.

        Parameters
        ----------
        ngood, nbad : int or array_like
            The good and the bad items in the population, each from 0 to below 10**9.
        nsample : int or array_like
            The items drawn, from 0 to all of them.

        Examples
        --------
        >>> rv.default_rng(1).hypergeometric(6, 94, 10, size=3).shape
        (3,)
        """
        return draws(HYPERGEOMETRIC, self, size, None, out, ngood, nbad, nsample)
