"""The generator's methods for counts."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rvgen_core._config import FAMILIES
from rvgen_core._generator._base import Base

if TYPE_CHECKING:
    from rvgen_core._typing import ArrayLike, Out, Size

# Bound once: a single draw takes little longer than these look-ups would.
_binomial = FAMILIES["binomial"].draw
_geometric = FAMILIES["geometric"].draw
_hypergeometric = FAMILIES["hypergeometric"].draw
_logarithmic = FAMILIES["logarithmic"].draw
_negative_binomial = FAMILIES["negative_binomial"].draw
_poisson = FAMILIES["poisson"].draw
_zipf = FAMILIES["zipf"].draw


class DiscreteMethods(Base):
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = None, *, out: Out = None) -> Any:
        """Successes in `n` trials. See `Binomial`.

        Examples
        --------
        >>> rv.default_rng(1).binomial(30, 0.6, size=3).shape
        (3,)
        """
        return _binomial(self._stream, size, None, out, n, p)

    def negative_binomial(
        self, n: ArrayLike, p: ArrayLike, size: Size = None, *, out: Out = None
    ) -> Any:
        """Failures before the `n`-th success. See `NegativeBinomial`.

        Examples
        --------
        >>> rv.default_rng(1).negative_binomial(4, 0.75, size=3).shape
        (3,)
        """
        return _negative_binomial(self._stream, size, None, out, n, p)

    def poisson(self, lam: ArrayLike = 1.0, size: Size = None, *, out: Out = None) -> Any:
        """Poisson with mean `lam`. See `Poisson`.

        Examples
        --------
        >>> rv.default_rng(1).poisson(7, size=3).shape
        (3,)
        """
        return _poisson(self._stream, size, None, out, lam)

    def geometric(self, p: ArrayLike, size: Size = None, *, out: Out = None) -> Any:
        """Trials up to and including the first success. See `Geometric`.

        Examples
        --------
        >>> rv.default_rng(1).geometric(0.25, size=3).shape
        (3,)
        """
        return _geometric(self._stream, size, None, out, p)

    def hypergeometric(
        self,
        ngood: ArrayLike,
        nbad: ArrayLike,
        nsample: ArrayLike,
        size: Size = None,
        *,
        out: Out = None,
    ) -> Any:
        """Good items in a sample without replacement. See `Hypergeometric`.

        Examples
        --------
        >>> rv.default_rng(1).hypergeometric(6, 94, 10, size=3).shape
        (3,)
        """
        return _hypergeometric(self._stream, size, None, out, ngood, nbad, nsample)

    def logseries(self, p: ArrayLike, size: Size = None, *, out: Out = None) -> Any:
        """The logarithmic series, from 1. See `Logarithmic`.

        Examples
        --------
        >>> rv.default_rng(1).logseries(0.5, size=3).shape
        (3,)
        """
        return _logarithmic(self._stream, size, None, out, p)

    def zipf(self, a: ArrayLike, size: Size = None, *, out: Out = None) -> Any:
        """Zipf's law, cut at the largest int64. See `Zipf`.

        Examples
        --------
        >>> rv.default_rng(1).zipf(2, size=3).shape
        (3,)
        """
        return _zipf(self._stream, size, None, out, a)
