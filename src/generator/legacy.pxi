# The methods that `RandomState` alone has, or whose conventions differ from the generator's.

from driver.law cimport Law
from libc.stdint cimport INT64_MAX
from rvgen_core._compiled._driver cimport shape_of
# From calls.pxi: draws, feed_of, find_law
# From choice.pxi: choose
# From docstrings.pxi: documented, LEGACY_COUNTS, LEGACY_REALS, LEGACY_VECTORS, RETURNS, SIZE
# From generator_laws.pxi: RANDOM
# From generator_vectors.pxi: draw_multinomial
# From integers.pxi: draw_integers, INTEGERS
# From shared_laws.pxi: EXPONENTIAL, GAMMA, NORMAL
# From shuffles.pxi: shuffle_in_place, shuffled_copy

import warnings
import numpy as np
from rvgen_core._generator import _vector_rules


cdef const Law* LEGACY_UNIFORM = find_law("legacy_uniform")
cdef const Law* LEGACY_HYPERGEOMETRIC = find_law("legacy_hypergeometric")


cdef inline object as_size(tuple lengths):
    return lengths[0] if len(lengths) == 1 and type(lengths[0]) is int else lengths or None


class LegacyMethods:
    __slots__ = ()

    @documented(LEGACY_REALS)
    def random_sample(self, size=None):
        """Uniform on [0, 1), with 53 random bits.

        Parameters
        ----------

        Examples
        --------
        >>> rv.RandomState(1).random_sample((2, 3)).shape
        (2, 3)
        """
        return draws(RANDOM, self, size, None, None)

    @documented(LEGACY_REALS)
    def random(self, size=None):
        """The same as `random_sample`.

        Parameters
        ----------

        Examples
        --------
        >>> 0 <= rv.RandomState(1).random() < 1
        True
        """
        return draws(RANDOM, self, size, None, None)

    @documented(RETURNS + "float or ndarray\n    One float if no length is given.")
    def rand(self, *args):
        """Uniform on [0, 1), with the shape as separate arguments.

        Parameters
        ----------
        *args : int
            The length of each axis.

        Examples
        --------
        >>> rv.RandomState(1).rand(2, 3).shape
        (2, 3)
        """
        return draws(RANDOM, self, as_size(args), None, None)

    @documented(RETURNS + "float or ndarray\n    One float if no length is given.")
    def randn(self, *args):
        """Standard normal, with the shape as separate arguments.

        Parameters
        ----------
        *args : int
            The length of each axis.

        Examples
        --------
        >>> rv.RandomState(1).randn(2, 3).shape
        (2, 3)
        """
        return draws(NORMAL, self, as_size(args), None, None, 0.0, 1.0)

    @documented(LEGACY_REALS)
    def standard_normal(self, size=None):
        """Normal with mean 0 and standard deviation 1.

        Parameters
        ----------

        Examples
        --------
        >>> rv.RandomState(1).standard_normal(3).shape
        (3,)
        """
        return draws(NORMAL, self, size, None, None, 0.0, 1.0)

    @documented(LEGACY_REALS)
    def standard_exponential(self, size=None):
        """Exponential with mean 1.

        Parameters
        ----------

        Examples
        --------
        >>> rv.RandomState(1).standard_exponential(3).shape
        (3,)
        """
        return draws(EXPONENTIAL, self, size, None, None, 1.0, 0.0)

    @documented(LEGACY_REALS)
    def standard_gamma(self, shape, size=None):
        """Gamma with scale 1.

        Parameters
        ----------
        shape : float or array_like
            At least 0. It is also the mean.

        Examples
        --------
        >>> rv.RandomState(1).standard_gamma(2.5, 3).shape
        (3,)
        """
        return draws(GAMMA, self, size, None, None, shape, 1.0)

    @documented(LEGACY_REALS)
    def uniform(self, low=0.0, high=1.0, size=None):
        """Uniform between `low`, which may be drawn, and `high`, which is not.

        Parameters
        ----------
        low, high : float or array_like
            The ends, in either order. Their difference must be finite.

        Examples
        --------
        >>> 2 < rv.RandomState(1).uniform(5, 2) <= 5
        True
        """
        return draws(LEGACY_UNIFORM, self, size, None, None, low, high)

    @documented(LEGACY_COUNTS)
    def hypergeometric(self, ngood, nbad, nsample, size=None):
        """Good items in a sample without replacement.

        Parameters
        ----------
        ngood, nbad : int or array_like
            The good and the bad items in the population, at least 0.
        nsample : int or array_like
            The items drawn, from 1 to all of them.

        Examples
        --------
        >>> rv.RandomState(1).hypergeometric(6, 94, 100)
        6
        """
        return draws(LEGACY_HYPERGEOMETRIC, self, size, None, None, ngood, nbad, nsample)

    @documented(SIZE + RETURNS + "scalar or ndarray\n    Of type `dtype`.")
    def randint(self, low, high=None, size=None, dtype=int):
        """Uniform integers in [low, high), or in [0, low) if `high` is not given.

        Parameters
        ----------
        low, high : int or array_like
            The bounds. The range must not be empty, and must fit in `dtype`.
        dtype : dtype, default int
            Any integer type, or bool.

        Examples
        --------
        >>> rv.RandomState(1).randint(3, 4)
        3
        """
        if dtype is not int and not np.dtype(dtype).isnative:
            warnings.warn(
                "a dtype with a non-native byteorder is not supported: the result is native",
                DeprecationWarning,
                stacklevel=1,
            )
            dtype = np.dtype(dtype).newbyteorder()
        return draw_integers(feed_of(self), low, high, size, dtype, False, None)

    @documented(LEGACY_COUNTS)
    def random_integers(self, low, high=None, size=None):
        """Uniform integers in [low, high], or in [1, low]. Deprecated, as in NumPy.

        Parameters
        ----------
        low, high : int
            The bounds, both included.

        Examples
        --------
        >>> import warnings
        >>> with warnings.catch_warnings(action="ignore"):
        ...     print(rv.RandomState(1).random_integers(1))
        1
        """
        if high is None:
            low, high = 1, low
        warnings.warn(
            f"random_integers is deprecated: call randint({low}, {high} + 1) instead",
            DeprecationWarning,
            stacklevel=1,
        )
        return draw_integers(feed_of(self), low, int(high), size, np.int64, True, None)

    @documented(LEGACY_COUNTS)
    def tomaxint(self, size=None):
        """Uniform integers from 0 to the largest int64.

        Parameters
        ----------

        Examples
        --------
        >>> rv.RandomState(1).tomaxint() >= 0
        True
        """
        return draws(INTEGERS, self, size, None, None, 0, INT64_MAX)

    def choice(self, a, size=None, replace=True, p=None):
        """A random sample from a population.

        Parameters
        ----------
        a : int or 1-D array_like
            The population. A number stands for ``range(a)``.
        size : int or tuple of ints, optional
            The shape of the sample. By default there is one item.
        replace : bool, default True
            Whether an item may be drawn again.
        p : array_like, optional
            A probability for each item. They must sum to 1. By default they are equal.

        Returns
        -------
        item or ndarray
            The items, in the order drawn.

        Examples
        --------
        >>> print(rv.RandomState(1).choice(["a", "b"], p=[0, 1]))
        b
        """
        if type(a) is not int:
            a = np.asarray(a)
            if cnp.PyArray_NDIM(a) > 1:
                raise ValueError(f"a must be 1-dimensional, got shape {a.shape}")
        return choose(feed_of(self), a, size, replace, p, 0)

    def shuffle(self, x):
        """Put items in a random order, in place.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle. The rows of an array move, each as a whole.

        Returns
        -------
        None
            `permutation` returns a copy instead.

        Examples
        --------
        >>> cards = list("abc")
        >>> rv.RandomState(1).shuffle(cards)
        >>> sorted(cards)
        ['a', 'b', 'c']
        """
        shuffle_in_place(feed_of(self), x, 0)

    def permutation(self, x):
        """Items in a random order, as a new array.

        Parameters
        ----------
        x : int or array_like
            The items, along the first axis. A number stands for ``range(x)``.

        Returns
        -------
        ndarray
            Of the shape of `x`, which is left as it was.

        Examples
        --------
        >>> sorted(rv.RandomState(1).permutation(4).tolist())
        [0, 1, 2, 3]
        """
        return shuffled_copy(feed_of(self), x, 0)

    @documented(LEGACY_VECTORS)
    def multivariate_normal(self, mean, cov, size=None, check_valid="warn", tol=1e-8):
        """Normal vectors.

        Parameters
        ----------
        mean : array_like, shape (d,)
            The centre.
        cov : array_like, shape (d, d)
            The covariance: symmetric and positive semi-definite.
        check_valid : {"warn", "raise", "ignore"}
            What to do about a covariance that is further than `tol` from being so.
        tol : float
            See `check_valid`.

        Examples
        --------
        >>> rv.RandomState(1).multivariate_normal([0, 0], np.eye(2), 3).shape
        (3, 2)
        """
        return _vector_rules.normal_vectors(self._feed, mean, cov, size, check_valid, tol, "svd")

    @documented(LEGACY_VECTORS)
    def dirichlet(self, alpha, size=None):
        """Shares that sum to 1.

        Parameters
        ----------
        alpha : array_like, shape (d,)
            The concentrations, above 0.

        Examples
        --------
        >>> rv.RandomState(1).dirichlet([1, 2, 3], 2).shape
        (2, 3)
        """
        return _vector_rules.dirichlet_plan(alpha, False).draw(self._feed, size)

    @documented(LEGACY_VECTORS)
    def multinomial(self, n, pvals, size=None):
        """How many of `n` independent trials fall in each category.

        Parameters
        ----------
        n : int
            The number of trials, at least 0. A float is cut to a whole number.
        pvals : array_like, shape (d,)
            The categories' probabilities. The last takes whatever the others leave.

        Examples
        --------
        >>> rv.RandomState(1).multinomial(5, [0, 1]).tolist()
        [0, 5]
        """
        is_flat = type(pvals) is list and len(pvals) and type(pvals[0]) is float
        cdef int ndim = 1 if is_flat else cnp.PyArray_NDIM(cnp.PyArray_FROM_O(pvals))
        if ndim != 1:
            error = ValueError if ndim else TypeError
            raise error(f"pvals must be a 1-d sequence, got shape {np.shape(pvals)}")
        if not len(pvals):
            return np.zeros((*(() if size is None else shape_of(size)), 0), np.int64)
        return draw_multinomial(feed_of(self), int(n), pvals, size, None)
