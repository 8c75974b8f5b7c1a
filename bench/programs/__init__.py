"""Short, realistic simulations.

Each module has `with_numpy(rng)`, which takes either generator, and `with_samplers(rng)`. Both
return an estimate of `ANSWER`, to within `TOLERANCE`.
"""
