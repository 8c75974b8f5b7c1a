"""The inverse Wishart law."""

from __future__ import annotations

from rvgen_core._multivariate._bartlett import Bartlett
from rvgen_core._package._exports import public


@public
class InverseWishart(Bartlett):
    """The law of the inverse of a ``Wishart(df, inv(scale))``. Its mean is scale / (df - d - 1).

    Drawn by Bartlett's decomposition (1934), without inverting `scale`. With `df` within about
    0.05 of d - 1, some draws overflow.

    `pdf` is with respect to volume in the entries on and below the diagonal. It is 0 at a matrix
    that is not symmetric and positive definite.

    Parameters
    ----------
    df : array_like
        Any real number above d - 1.
    scale : array_like, shape (..., d, d)
        Symmetric and positive definite.

    Examples
    --------
    >>> x = rv.InverseWishart(13, 10 * np.eye(2)).sample(10**5, rng=1)
    >>> print(f"{x[:, 0, 0].mean():.1f}")
    1.0
    """

    _inverse = True
