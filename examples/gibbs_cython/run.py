"""Run the compiled example, and check it against the laws that it must have."""

import sys

import gibbs

import rvgen_core as rv

rng = rv.default_rng(1)
chain = gibbs.beta_binomial(rng, 16, 2, 4, 10**6)
walks = [gibbs.walk(rng, rv.Exponential(), 5) for _ in range(10**4)]
reports = [rv.check(chain[100::50], rv.Beta(2, 4)), rv.check(walks, rv.Gamma(5))]
wait = gibbs.mean_wait(rv.Exponential(2).stream(rng), rv.Gamma(2, 0.5).stream(rng), 10**7)
print(reports[0], f"mean wait {wait:.3f}, expected 0.750", sep="\n")
sys.exit(not all(reports) or abs(wait - 0.75) > 0.01)
