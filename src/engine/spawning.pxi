# Child streams that stay distinct when several threads ask for them at once.

# From lock.pxi: CountedLock
# From seeding.pxi: child_sequences

import numpy as np


# SeedSequence.spawn reads its counter and writes it back later, with no lock of its own.
cdef CountedLock spawning = CountedLock()


def spawn_children(parent, Py_ssize_t n_children):
    """What `BitGenerator.spawn` gives, for any bit generator."""
    if n_children < 0:
        raise ValueError(f"n_children must be non-negative, got {n_children}")
    with spawning:
        seeds = child_sequences(parent.seed_seq, n_children)
        if seeds:
            return [type(parent)(seed=seed) for seed in seeds]
        return np.random.BitGenerator.spawn(parent, n_children)
