"""The Wishart law."""

from __future__ import annotations

from rvgen_core._multivariate._bartlett import Bartlett
from rvgen_core._package._exports import public
from rvgen_core._package._old_names import find_moved


@public
class Wishart(Bartlett):
    """The law of a sum of `df` outer products of normal vectors. Its mean is ``df * scale``.

    Drawn by Bartlett's decomposition (1934). Every draw is exactly symmetric.

    `pdf` is with respect to volume in the entries on and below the diagonal. It is 0 at a matrix
    that is not symmetric and positive semi-definite.

    Parameters
    ----------
    df : array_like
        Any real number above d - 1.
    scale : array_like, shape (..., d, d)
        Symmetric and positive definite.

    Examples
    --------
    >>> rv.Wishart(5, np.eye(2)).sample(10**5, rng=1).mean(axis=0).diagonal().round().tolist()
    [5.0, 5.0]
    """

    _inverse = False


__getattr__ = find_moved  # pickles of 0.1 may look for InverseWishart here
