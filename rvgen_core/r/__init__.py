"""R's names and conventions, for porting code: ``from rvgen_core import r``.

Argument order, names and defaults are R's, with ``lambda_``, ``lower_tail`` and ``log_p`` for the
names that Python cannot spell. Shorter arguments are recycled. Seeds do not reproduce R's streams,
and a bad parameter raises ValueError where R gives NaN.
"""

from rvgen_core.r._calls import sample, set_seed
from rvgen_core.r._counts import (
    dbinom,
    dgeom,
    dnbinom,
    dpois,
    pbinom,
    pgeom,
    pnbinom,
    ppois,
    qbinom,
    qgeom,
    qnbinom,
    qpois,
    rbinom,
    rgeom,
    rnbinom,
    rpois,
)
from rvgen_core.r._gamma_family import (
    dbeta,
    dchisq,
    dexp,
    df,
    dgamma,
    pbeta,
    pchisq,
    pexp,
    pf,
    pgamma,
    qbeta,
    qchisq,
    qexp,
    qf,
    qgamma,
    rbeta,
    rchisq,
    rexp,
    rf,
    rgamma,
)
from rvgen_core.r._normal_family import (
    dlnorm,
    dnorm,
    dt,
    dunif,
    plnorm,
    pnorm,
    pt,
    punif,
    qlnorm,
    qnorm,
    qt,
    qunif,
    rlnorm,
    rnorm,
    rt,
    runif,
)

__all__ = [
    "dbeta", "dbinom", "dchisq", "dexp", "df", "dgamma", "dgeom", "dlnorm", "dnbinom", "dnorm",
    "dpois", "dt", "dunif", "pbeta", "pbinom", "pchisq", "pexp", "pf", "pgamma", "pgeom", "plnorm",
    "pnbinom", "pnorm", "ppois", "pt", "punif", "qbeta", "qbinom", "qchisq", "qexp", "qf", "qgamma",
    "qgeom", "qlnorm", "qnbinom", "qnorm", "qpois", "qt", "qunif", "rbeta", "rbinom", "rchisq",
    "rexp", "rf", "rgamma", "rgeom", "rlnorm", "rnbinom", "rnorm", "rpois", "rt", "runif", "sample",
    "set_seed",
]  # fmt: skip
