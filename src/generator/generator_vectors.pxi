# The generator's methods for vectors.

from rvgen_core._compiled._driver cimport draw, Feed
# From calls.pxi: feed_of
# From docstrings.pxi: COUNT_VECTORS, documented, REAL_VECTORS
# From ready.pxi: MULTINOMIAL
# From short.pxi: short_dirichlet, short_multinomial, short_normal_vectors

import numpy as np
from rvgen_core._drawing import _categorical
from rvgen_core._compiled import _vectors
from rvgen_core._generator import _vector_rules


cdef object numpy_shares = _vectors.numpy_shares


cdef object draw_multinomial(Feed feed, n, pvals, size, out):
    if out is None and (found := short_multinomial(feed, n, pvals, size)) is not None:
        return found
    cdef cnp.ndarray shares = numpy_shares(pvals)
    if shares is None:
        raise _vector_rules.bad_probabilities(pvals)
    cdef Py_ssize_t dim = shares.shape[shares.ndim - 1]
    rows = _categorical.row_numbers(np.shape(shares)[:shares.ndim - 1]) if shares.ndim > 1 else 0
    return draw(MULTINOMIAL, feed, size, None, out, n, rows, shares, dim, dim)


class GeneratorVectors:
    __slots__ = ()

    @documented(REAL_VECTORS)
    def multivariate_normal(
        self, mean, cov, size=None, check_valid="warn", tol=1e-8, *, method="svd", dtype=None,
        out=None,
    ):
        """Normal vectors. `MultivariateNormal` factors the covariance once for many calls.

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
        method : {"svd", "eigh", "cholesky"}
            How to factor the covariance. The last is quickest, and needs a definite one. The
            first takes it too, for a matrix of up to 32 rows that is far from singular.

        Examples
        --------
        >>> rv.default_rng(1).multivariate_normal([0, 0], [[1, 0.9], [0.9, 1]], size=3).shape
        (3, 2)
        """
        is_usual = type(method) is type(check_valid) is str and type(tol) is float and tol == 1e-8
        if is_usual and method in ("svd", "cholesky") and check_valid == "warn":
            if dtype is None and out is None:
                if (found := short_normal_vectors(feed_of(self), mean, cov, size)) is not None:
                    return found
        return _vector_rules.normal_vectors(
            self._feed, mean, cov, size, check_valid, tol, method, dtype, out
        )

    @documented(REAL_VECTORS)
    def dirichlet(self, alpha, size=None, *, dtype=None, out=None):
        """Shares that sum to 1. See `Dirichlet`.

        Parameters
        ----------
        alpha : array_like, shape (d,)
            The concentrations, at least 0. The mean shares are in proportion to them.

        Examples
        --------
        >>> rv.default_rng(1).dirichlet([1, 2, 3], size=2).sum(axis=1).round(12).tolist()
        [1.0, 1.0]
        """
        if dtype is None and out is None:
            if (found := short_dirichlet(feed_of(self), alpha, size)) is not None:
                return found
        return _vector_rules.dirichlet_plan(alpha, True).draw(self._feed, size, dtype, out)

    @documented(COUNT_VECTORS)
    def multinomial(self, n, pvals, size=None, *, out=None):
        """How many of `n` independent trials fall in each category. See `Multinomial`.

        Parameters
        ----------
        n : int or array_like
            The number of trials, at least 0.
        pvals : array_like, shape (..., d)
            The categories' probabilities. The last takes whatever the others leave.

        Examples
        --------
        >>> rv.default_rng(1).multinomial(100, [0.15, 0.2, 0.65], size=2).sum(axis=1).tolist()
        [100, 100]
        """
        return draw_multinomial(feed_of(self), n, pvals, size, out)

    @documented(COUNT_VECTORS)
    def multivariate_hypergeometric(
        self, colors, nsample, size=None, method="marginals", *, out=None
    ):
        """Counts of each colour in a sample without replacement. See `MultivariateHypergeometric`.

        Parameters
        ----------
        colors : array_like of ints, shape (d,)
            The items of each colour in the population.
        nsample : int
            The items drawn, from 0 to all of them.
        method : {"marginals", "count"}
            Both run one algorithm. As in NumPy, the first takes fewer than 10**9 items.

        Examples
        --------
        >>> rv.default_rng(1).multivariate_hypergeometric([5, 10, 15], 30).tolist()
        [5, 10, 15]
        """
        return _vector_rules.urn_plan(colors, nsample, method).draw(self._feed, size, None, out)
