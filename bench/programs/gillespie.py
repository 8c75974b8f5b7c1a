"""Gene expression, one reaction at a time by Gillespie's method: the mean count of proteins."""

import numba
import numpy as np

import rvgen_core as rv

EVENTS, TRANSCRIPTION, TRANSLATION, RNA_DECAY, PROTEIN_DECAY = 10**6, 10.0, 4.0, 2.0, 1.0
ANSWER, TOLERANCE = TRANSCRIPTION / RNA_DECAY * TRANSLATION / PROTEIN_DECAY, 0.5


@numba.njit
def rates_at(rna: int, protein: int) -> tuple[float, float, float, float]:
    """Running sums: of making an RNA, losing one, making a protein and losing one."""
    second = TRANSCRIPTION + RNA_DECAY * rna
    third = second + TRANSLATION * rna
    return TRANSCRIPTION, second, third, third + PROTEIN_DECAY * protein


@numba.njit
def react(rna: int, protein: int, rates: tuple[float, ...], u: float) -> tuple[int, int]:
    which = (u > rates[0]) + (u > rates[1]) + (u > rates[2])
    return rna + (which == 0) - (which == 1), protein + (which == 2) - (which == 3)


@numba.njit
def by_methods(rng: np.random.Generator) -> float:
    rna, protein, time, area = 5, 20, 0.0, 0.0
    for _ in range(EVENTS):
        rates = rates_at(rna, protein)
        wait = rng.standard_exponential() / rates[3]
        time, area = time + wait, area + wait * protein
        rna, protein = react(rna, protein, rates, rng.random() * rates[3])
    return area / time


@numba.njit
def by_streams(rng: rv.Generator) -> float:
    waits, picks = rv.Exponential().stream(rng), rv.Uniform().stream(rng)
    rna, protein, time, area = 5, 20, 0.0, 0.0
    for _ in range(EVENTS):
        rates = rates_at(rna, protein)
        wait = next(waits) / rates[3]
        time, area = time + wait, area + wait * protein
        rna, protein = react(rna, protein, rates, next(picks) * rates[3])
    return area / time


WAYS = {
    "Numba, NumPy's generator": lambda seed: by_methods(np.random.default_rng(seed)),
    "swapped": lambda seed: by_methods(rv.default_rng(seed)),
    "streams": lambda seed: by_streams(rv.default_rng(seed)),
}
