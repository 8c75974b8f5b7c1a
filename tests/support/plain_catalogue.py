"""Print a catalogue that has only what the digests need. An emulator is slow to import SciPy."""

import pickle
from types import SimpleNamespace

from support.catalogue import ROWS, takes

MODULE = """import pickle

ROWS = pickle.loads({!r})


def takes(row, parameters, method):
    return (parameters, method) in row.taken
"""


def plain(row):
    taken = [(x, m) for x in row.regimes for m in ("auto", *row.methods) if takes(row, x, m)]
    fields = {name: getattr(row, name) for name in ("name", "cls", "regimes", "methods")}
    return SimpleNamespace(taken=taken, **fields)


if __name__ == "__main__":
    print(MODULE.format(pickle.dumps([plain(row) for row in ROWS])))
