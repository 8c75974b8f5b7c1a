# The laws that NumPy's generator and its legacy functions spell alike.

from driver.law cimport Law
# From calls.pxi: draws, feed_of, find_law
# From docstrings.pxi: COUNTS, documented, REALS
# From integers.pxi: draw_bytes


cdef const Law* NORMAL = find_law("normal")
cdef const Law* LOGNORMAL = find_law("lognormal")
cdef const Law* EXPONENTIAL = find_law("exponential")
cdef const Law* GAMMA = find_law("gamma")
cdef const Law* BETA = find_law("beta")
cdef const Law* CHISQUARE = find_law("chisquare")
cdef const Law* NONCENTRAL_CHISQUARE = find_law("noncentral_chisquare")
cdef const Law* F = find_law("f")
cdef const Law* NONCENTRAL_F = find_law("noncentral_f")
cdef const Law* STUDENT_T = find_law("student_t")
cdef const Law* CAUCHY = find_law("cauchy")
cdef const Law* LAPLACE = find_law("laplace")
cdef const Law* LOGISTIC = find_law("logistic")
cdef const Law* GUMBEL = find_law("gumbel")
cdef const Law* WEIBULL = find_law("weibull")
cdef const Law* LOMAX = find_law("lomax")
cdef const Law* POWER = find_law("power")
cdef const Law* RAYLEIGH = find_law("rayleigh")
cdef const Law* TRIANGULAR = find_law("triangular")
cdef const Law* VONMISES = find_law("vonmises")
cdef const Law* WALD = find_law("wald")
cdef const Law* BINOMIAL = find_law("binomial")
cdef const Law* NEGATIVE_BINOMIAL = find_law("negative_binomial")
cdef const Law* POISSON = find_law("poisson")
cdef const Law* GEOMETRIC = find_law("geometric")
cdef const Law* LOGARITHMIC = find_law("logarithmic")
cdef const Law* ZIPF = find_law("zipf")


class SharedLaws:
    __slots__ = ()

    @documented(REALS)
    def normal(self, loc=0.0, scale=1.0, size=None, *, dtype=None, out=None):
        """Normal with mean `loc` and standard deviation `scale`. See `Normal`.

        Parameters
        ----------
        loc : float or array_like
            The mean.
        scale : float or array_like
            The standard deviation, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).normal(170, 7, size=3).shape
        (3,)
        """
        return draws(NORMAL, self, size, dtype, out, loc, scale)

    @documented(REALS)
    def lognormal(self, mean=0.0, sigma=1.0, size=None, *, dtype=None, out=None):
        """The exponential of a normal. See `LogNormal`.

        Parameters
        ----------
        mean : float or array_like
            The mean of the logarithm.
        sigma : float or array_like
            The standard deviation of the logarithm, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).lognormal(0, 0.5, size=3).shape
        (3,)
        """
        return draws(LOGNORMAL, self, size, dtype, out, mean, sigma)

    @documented(REALS)
    def exponential(self, scale=1.0, size=None, *, dtype=None, out=None):
        """Exponential waiting times. See `Exponential`.

        Parameters
        ----------
        scale : float or array_like
            The mean, which is one over the rate. At least 0.

        Examples
        --------
        >>> rv.default_rng(1).exponential(2, size=3).shape
        (3,)
        """
        return draws(EXPONENTIAL, self, size, dtype, out, scale, 0.0)

    @documented(REALS)
    def gamma(self, shape, scale=1.0, size=None, *, dtype=None, out=None):
        """Gamma with mean ``shape * scale``. See `Gamma`.

        Parameters
        ----------
        shape : float or array_like
            At least 0.
        scale : float or array_like
            One over the rate, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).gamma(2.5, 2, size=3).shape
        (3,)
        """
        return draws(GAMMA, self, size, dtype, out, shape, scale)

    @documented(REALS)
    def beta(self, a, b, size=None, *, dtype=None, out=None):
        """Beta on [0, 1], with mean ``a / (a + b)``. See `Beta`.

        Parameters
        ----------
        a, b : float or array_like
            The shapes at 0 and at 1, both above 0.

        Examples
        --------
        >>> rv.default_rng(1).beta(5, 3, size=3).shape
        (3,)
        """
        return draws(BETA, self, size, dtype, out, a, b)

    @documented(REALS)
    def chisquare(self, df, size=None, *, dtype=None, out=None):
        """Chi-square: a sum of `df` squared standard normals. See `ChiSquare`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0. They need not be whole.

        Examples
        --------
        >>> rv.default_rng(1).chisquare(4, size=3).shape
        (3,)
        """
        return draws(CHISQUARE, self, size, dtype, out, df)

    @documented(REALS)
    def noncentral_chisquare(self, df, nonc, size=None, *, dtype=None, out=None):
        """A sum of squared normals whose means are not all zero. See `NoncentralChiSquare`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0.
        nonc : float or array_like
            The sum of the squared means, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).noncentral_chisquare(4, 2, size=3).shape
        (3,)
        """
        return draws(NONCENTRAL_CHISQUARE, self, size, dtype, out, df, nonc)

    @documented(REALS)
    def f(self, dfnum, dfden, size=None, *, dtype=None, out=None):
        """Snedecor's F: a ratio of two mean squares. See `F`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and of the denominator, above 0.

        Examples
        --------
        >>> rv.default_rng(1).f(2, 4, size=3).shape
        (3,)
        """
        return draws(F, self, size, dtype, out, dfnum, dfden)

    @documented(REALS)
    def noncentral_f(self, dfnum, dfden, nonc, size=None, *, dtype=None, out=None):
        """F with a noncentral numerator. See `NoncentralF`.

        Parameters
        ----------
        dfnum, dfden : float or array_like
            The degrees of freedom of the numerator and of the denominator, above 0.
        nonc : float or array_like
            The numerator's noncentrality, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).noncentral_f(2, 4, 1, size=3).shape
        (3,)
        """
        return draws(NONCENTRAL_F, self, size, dtype, out, dfnum, dfden, nonc)

    @documented(REALS)
    def standard_t(self, df, size=None, *, dtype=None, out=None):
        """Student's t with centre 0 and scale 1. See `StudentT`.

        Parameters
        ----------
        df : float or array_like
            Degrees of freedom, above 0. Infinity gives the normal.

        Examples
        --------
        >>> rv.default_rng(1).standard_t(5, size=3).shape
        (3,)
        """
        return draws(STUDENT_T, self, size, dtype, out, df, 0.0, 1.0)

    @documented(REALS)
    def standard_cauchy(self, size=None, *, dtype=None, out=None):
        """Cauchy with median 0 and quartiles -1 and 1. See `Cauchy`.

        Parameters
        ----------

        Examples
        --------
        >>> rv.default_rng(1).standard_cauchy(size=3).shape
        (3,)
        """
        return draws(CAUCHY, self, size, dtype, out, 0.0, 1.0)

    @documented(REALS)
    def laplace(self, loc=0.0, scale=1.0, size=None, *, dtype=None, out=None):
        """Laplace, the double exponential. See `Laplace`.

        Parameters
        ----------
        loc : float or array_like
            The centre.
        scale : float or array_like
            The mean distance from the centre, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).laplace(0, 2, size=3).shape
        (3,)
        """
        return draws(LAPLACE, self, size, dtype, out, loc, scale)

    @documented(REALS)
    def logistic(self, loc=0.0, scale=1.0, size=None, *, dtype=None, out=None):
        """Logistic: the log-odds of a uniform, scaled and shifted. See `Logistic`.

        Parameters
        ----------
        loc : float or array_like
            The centre.
        scale : float or array_like
            At least 0.

        Examples
        --------
        >>> rv.default_rng(1).logistic(0, 2, size=3).shape
        (3,)
        """
        return draws(LOGISTIC, self, size, dtype, out, loc, scale)

    @documented(REALS)
    def gumbel(self, loc=0.0, scale=1.0, size=None, *, dtype=None, out=None):
        """Gumbel, the limit law of maxima. See `Gumbel`.

        Parameters
        ----------
        loc : float or array_like
            The mode.
        scale : float or array_like
            At least 0.

        Examples
        --------
        >>> rv.default_rng(1).gumbel(0, 2, size=3).shape
        (3,)
        """
        return draws(GUMBEL, self, size, dtype, out, loc, scale)

    @documented(REALS)
    def weibull(self, a, size=None, *, dtype=None, out=None):
        """Weibull with scale 1. See `Weibull`.

        Parameters
        ----------
        a : float or array_like
            The shape, at least 0. A shape of 0 gives 0.

        Examples
        --------
        >>> rv.default_rng(1).weibull(1.5, size=3).shape
        (3,)
        """
        return draws(WEIBULL, self, size, dtype, out, a, 1.0)

    @documented(REALS)
    def pareto(self, a, size=None, *, dtype=None, out=None):
        """Pareto of the second kind, which starts at 0. See `Lomax`.

        Parameters
        ----------
        a : float or array_like
            Above 0. The chance of exceeding x is ``(1 + x) ** -a``.

        Examples
        --------
        >>> rv.default_rng(1).pareto(3, size=3).shape
        (3,)
        """
        return draws(LOMAX, self, size, dtype, out, a, 1.0)

    @documented(REALS)
    def power(self, a, size=None, *, dtype=None, out=None):
        """The density ``a * x**(a - 1)`` on [0, 1]. See `Power`.

        Parameters
        ----------
        a : float or array_like
            The shape, above 0.

        Examples
        --------
        >>> rv.default_rng(1).power(3, size=3).shape
        (3,)
        """
        return draws(POWER, self, size, dtype, out, a)

    @documented(REALS)
    def rayleigh(self, scale=1.0, size=None, *, dtype=None, out=None):
        """Rayleigh: the length of a centred normal vector in the plane. See `Rayleigh`.

        Parameters
        ----------
        scale : float or array_like
            The mode, at least 0.

        Examples
        --------
        >>> rv.default_rng(1).rayleigh(2, size=3).shape
        (3,)
        """
        return draws(RAYLEIGH, self, size, dtype, out, scale)

    @documented(REALS)
    def triangular(self, left, mode, right, size=None, *, dtype=None, out=None):
        """A density that rises in a straight line, and falls in another. See `Triangular`.

        Parameters
        ----------
        left, mode, right : float or array_like
            The lower end, the peak and the upper end, in that order. The ends must differ.

        Examples
        --------
        >>> rv.default_rng(1).triangular(0, 1, 4, size=3).shape
        (3,)
        """
        return draws(TRIANGULAR, self, size, dtype, out, left, mode, right)

    @documented(REALS)
    def vonmises(self, mu, kappa, size=None, *, dtype=None, out=None):
        """Von Mises angles in [-pi, pi]. See `VonMises`.

        Parameters
        ----------
        mu : float or array_like
            The mean direction, in radians.
        kappa : float or array_like
            The concentration, at least 0. Zero gives the uniform law.

        Examples
        --------
        >>> rv.default_rng(1).vonmises(0, 4, size=3).shape
        (3,)
        """
        return draws(VONMISES, self, size, dtype, out, mu, kappa)

    @documented(REALS)
    def wald(self, mean, scale, size=None, *, dtype=None, out=None):
        """Wald, the inverse Gaussian. See `Wald`.

        Parameters
        ----------
        mean : float or array_like
            Above 0.
        scale : float or array_like
            Above 0. The variance is ``mean**3 / scale``.

        Examples
        --------
        >>> rv.default_rng(1).wald(1, 3, size=3).shape
        (3,)
        """
        return draws(WALD, self, size, dtype, out, mean, scale)

    @documented(COUNTS)
    def binomial(self, n, p, size=None, *, out=None):
        """Successes in independent trials. See `Binomial`.

        Parameters
        ----------
        n : int or array_like
            The number of trials, at least 0.
        p : float or array_like
            The chance of success, in [0, 1].

        Examples
        --------
        >>> rv.default_rng(1).binomial(30, 0.6, size=3).shape
        (3,)
        """
        return draws(BINOMIAL, self, size, None, out, n, p)

    @documented(COUNTS)
    def negative_binomial(self, n, p, size=None, *, out=None):
        """Failures before the `n`-th success. See `NegativeBinomial`.

        Parameters
        ----------
        n : float or array_like
            Above 0. It need not be whole.
        p : float or array_like
            The chance of success, in (0, 1].

        Examples
        --------
        >>> rv.default_rng(1).negative_binomial(4, 0.75, size=3).shape
        (3,)
        """
        return draws(NEGATIVE_BINOMIAL, self, size, None, out, n, p)

    @documented(COUNTS)
    def poisson(self, lam=1.0, size=None, *, out=None):
        """Poisson counts. See `Poisson`.

        Parameters
        ----------
        lam : float or array_like
            The mean, from 0 to about 9.2e18.

        Examples
        --------
        >>> rv.default_rng(1).poisson(7, size=3).shape
        (3,)
        """
        return draws(POISSON, self, size, None, out, lam)

    @documented(COUNTS)
    def geometric(self, p, size=None, *, out=None):
        """Trials up to and including the first success. See `Geometric`.

        Parameters
        ----------
        p : float or array_like
            The chance of success, in (0, 1].

        Examples
        --------
        >>> rv.default_rng(1).geometric(0.25, size=3).shape
        (3,)
        """
        return draws(GEOMETRIC, self, size, None, out, p)

    @documented(COUNTS)
    def logseries(self, p, size=None, *, out=None):
        """Counts from 1, with probabilities in proportion to ``p**k / k``. See `Logarithmic`.

        Parameters
        ----------
        p : float or array_like
            In [0, 1).

        Examples
        --------
        >>> rv.default_rng(1).logseries(0.5, size=3).shape
        (3,)
        """
        return draws(LOGARITHMIC, self, size, None, out, p)

    @documented(COUNTS)
    def zipf(self, a, size=None, *, out=None):
        """Counts from 1, with probabilities in proportion to ``k**-a``. See `Zipf`.

        Parameters
        ----------
        a : float or array_like
            Above 1. The law is cut at the largest int64.

        Examples
        --------
        >>> rv.default_rng(1).zipf(2, size=3).shape
        (3,)
        """
        return draws(ZIPF, self, size, None, out, a)

    def bytes(self, length):
        """Random bytes. They are not fit for cryptography.

        Parameters
        ----------
        length : int
            How many.

        Returns
        -------
        bytes
            Each is uniform on 0 to 255.

        Examples
        --------
        >>> len(rv.default_rng(1).bytes(10))
        10
        """
        return draw_bytes(feed_of(self), length)
