"""Our laws, by SciPy's names for them."""

from rvgen_core._scipy import _multivariate, _univariate

OURS = _univariate.laws() | _multivariate.laws()
