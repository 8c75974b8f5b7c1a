"""How many cases does vaccination prevent? With keyed draws, both scenarios share their luck."""

import numpy as np

import rvgen_core as rv

PEOPLE, DAYS, RUNS = 1000, 30, 150
EVERYONE = np.arange(PEOPLE)


def cases(vaccinate: bool, luck: rv.Keyed | np.random.Generator) -> int:
    def happens(event: str, day: int, ids: np.ndarray, chance: float | np.ndarray) -> np.ndarray:
        keyed = isinstance(luck, rv.Keyed)
        return ids[
            (luck.child(event, day).random(ids) if keyed else luck.random(len(ids))) < chance
        ]

    risk = np.where(vaccinate & (EVERYONE % 20 == 0), 0.3, 1)  # one in twenty gets the vaccine
    state = np.where(EVERYONE < 30, "I", "S")
    for day in range(DAYS):
        well, ill = np.flatnonzero(state == "S"), np.flatnonzero(state == "I")
        state[happens("infection", day, well, 0.3 * risk[well] * len(ill) / PEOPLE)] = "I"
        state[happens("recovery", day, ill, 0.2)] = "R"
    return int((state != "S").sum())


def by_stream(run: int) -> int:
    """The same seed for both. The stream slips out of step as soon as one case differs."""
    return cases(False, rv.default_rng(run)) - cases(True, rv.default_rng(run))


def by_key(run: int) -> int:
    return cases(False, rv.Keyed(run)) - cases(True, rv.Keyed(run))


plain, keyed = (
    np.array([prevented(run) for run in range(RUNS)]) for prevented in (by_stream, by_key)
)
for name, x in (("one seed for both scenarios", plain), ("keyed draws", keyed)):
    print(f"{name}: {x.mean():.0f} cases prevented, with variance {x.var():.0f}")
print(f"The variance falls {plain.var() / keyed.var():.1f} times; the means are expected to agree.")
assert keyed.var() < plain.var() / 2
assert abs(plain.mean() - keyed.mean()) < 5 * np.sqrt((plain.var() + keyed.var()) / RUNS)
