"""The sampler of gibbs_loop.pyx: the posterior mean of the precision, under Jeffreys's prior."""

from pathlib import Path

import numpy as np
from extension import compiled

import rvgen_core as rv

SOURCE = Path(__file__).with_name("gibbs_loop.pyx")
GIVEN = OBSERVATIONS, SQUARES, SWEEPS = 30, 58.0, 500_000
ANSWER, TOLERANCE = (OBSERVATIONS - 1) / SQUARES, 0.002

WAYS = {
    "Cython, npyrandom": lambda seed: compiled(SOURCE).by_npyrandom(np.random.PCG64(seed), *GIVEN),
    "swapped": lambda seed: compiled(SOURCE).by_steps(rv.default_rng(seed), *GIVEN),
    "streams": lambda seed: compiled(SOURCE).by_streams(rv.default_rng(seed), *GIVEN),
}
