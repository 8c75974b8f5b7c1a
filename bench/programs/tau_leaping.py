"""Gene expression by tau-leaping, in cells of every activity: proteins over their steady mean."""

import numpy as np

CELLS, STEPS, DT = 500, 300, 0.05
TRANSCRIPTION, TRANSLATION, RNA_DECAY, PROTEIN_DECAY = np.geomspace(2, 500, CELLS), 20, 2, 1
STEADY = TRANSCRIPTION / RNA_DECAY * TRANSLATION / PROTEIN_DECAY
ANSWER, TOLERANCE = 1.0, 0.06


def with_numpy(rng: np.random.Generator) -> float:
    rna = protein = np.zeros(CELLS, int)
    for _ in range(STEPS):
        made, lost = rng.poisson(TRANSLATION * DT * rna), rng.poisson(PROTEIN_DECAY * DT * protein)
        protein = np.maximum(protein + made - lost, 0)
        rna = rna + rng.poisson(TRANSCRIPTION * DT) - rng.binomial(rna, RNA_DECAY * DT)
    return np.mean(protein / STEADY)


with_samplers = with_numpy  # the generator's methods are all that it needs
