"""Run the compiled example, and check it against the laws that it must have."""

import sys

import gibbs

import rvgen_core as rv

rng = rv.default_rng(1)
chain = gibbs.beta_binomial(rng, 16, 2, 4, 10**6)
walks = [gibbs.walk(rng, rv.Exponential(), 5) for _ in range(10**4)]
reports = [rv.check(chain[100::50], rv.Beta(2, 4)), rv.check(walks, rv.Gamma(5))]
print(reports[0])
sys.exit(not all(reports))
