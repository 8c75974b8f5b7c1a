"""Short, realistic simulations. Each estimates its `ANSWER`, to within its `TOLERANCE`.

One that works on arrays has `with_numpy(rng)`, which takes either generator, and
`with_samplers(rng)`. One that draws a value at a time has `WAYS`: functions of a seed, by name, of
which the first is what a user would otherwise write.
"""
