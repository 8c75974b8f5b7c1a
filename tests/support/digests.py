"""Digests of every kernel's output. `make digests` rewrites the pinned ones."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

import rvgen_core as rv
from rvgen_core._compiled._cpu import SUPPORTED
from support.catalogue import ROWS, takes

PINNED = Path(__file__).parents[1] / "stored" / "digests.json"
COSTLY_FUNCTIONS = "GeneralizedInverseGaussian", "PolyaGamma", "Stable", "Tweedie"
COV = np.eye(4) + 0.5
OTHERS = {
    "Discrete": lambda: rv.Discrete(np.arange(100)),
    "Discrete/small": lambda: rv.Discrete(np.arange(40)),
    "Discrete/inversion": lambda: rv.Discrete(np.arange(100), method="inversion"),
    "Discrete/logits": lambda: rv.Discrete.from_logits(np.arange(9) / 7),
    "Beta/below one": lambda: rv.Beta([0.01, 0.5, 0.99], 0.3),
    "Dirichlet": lambda: rv.Dirichlet([0.5, 2, 3]),
    "Dirichlet/logs": lambda: rv.Dirichlet([0.01, 0.02]),
    "Multinomial": lambda: rv.Multinomial(500, [1, 2, 7]),
    "Multinomial/skewed": lambda: rv.Multinomial(3, np.arange(40, 0, -1) ** 9),
    "MultivariateHypergeometric": lambda: rv.MultivariateHypergeometric([50, 60, 70], 90),
    "MultivariateNormal": lambda: rv.MultivariateNormal([1, 2, 3, 4], COV),
    "MultivariateT": lambda: rv.MultivariateT([1, 2, 3, 4], COV, 3),
    "Wishart": lambda: rv.Wishart(4.5, COV),
    "InverseWishart": lambda: rv.InverseWishart(4.5, COV),
    "VonMisesFisher": lambda: rv.VonMisesFisher([0.6, 0, -0.8], [1, 20]),
    "LKJ": lambda: rv.LKJ(4, 0.7),
    "GaussianCopula": lambda: rv.GaussianCopula(COV / 1.5),
    "StudentCopula": lambda: rv.StudentCopula(COV / 1.5, 3),
    "ClaytonCopula": lambda: rv.ClaytonCopula([-0.5, 2, 50]),
    "GumbelCopula": lambda: rv.GumbelCopula(2, 3),
    "FrankCopula": lambda: rv.FrankCopula([-4, 2, 900]),
    "UniformBall": lambda: rv.UniformBall(3),
    "Mixture": lambda: rv.Mixture([0, rv.Gamma(2), rv.Normal()]),
    "Sum": lambda: rv.Sum([rv.Gamma(2), 3 * rv.Uniform()], count=rv.Poisson(2)),
    "Compound": lambda: rv.Compound(rv.Poisson, lam=rv.Gamma(4, rate=3)),
    "Truncated": lambda: rv.Truncated(rv.Gamma(2), [0.5, 9, 2], [9, np.inf, 2.00001]),
    "Truncated/counts": lambda: rv.Truncated(rv.Poisson([0.5, 9]), 3),
    "Histogram": lambda: rv.Histogram([1, 3], [0, 1, 5]),
    "Tabulated": lambda: rv.Tabulated([0, 1, 5], pdf=[1, 3, 0]),
    "NumericalInversion": lambda: rv.NumericalInversion(lambda x: 1 / (1 + x * x)),
}


def digest(arrays):
    hashed = hashlib.sha256()
    for array in arrays:
        hashed.update(np.ascontiguousarray(array))
    return hashed.hexdigest()[:16]


def draws(law):
    for engine in (rv.Xoshiro256x8, np.random.PCG64):
        rng = rv.Generator(engine(2026))
        yield [law.sample(rng=rng) for _ in range(20)]
        for size in (3, 77, 1500):
            yield law.sample((size, *law.batch_shape), rng=rng)
        if getattr(law, "method", "") == "table" and law.dtype.kind == "f":
            yield law.sample(40_000, rng=rng)
        if law.dtype.kind == "f":
            yield law.sample((700, *law.batch_shape), rng=rng, dtype=np.float32)


def named(row, method):
    regimes = [parameters for parameters in row.regimes if takes(row, parameters, method)]
    for parameters in [*regimes, zip(*regimes, strict=True)]:
        yield from draws(row.cls(*parameters, method=method))


def functions(row):
    """Far into both tails. The first regime has enough levels for its quantiles to be fitted."""
    for k, parameters in enumerate(row.regimes):
        law, rng = row.cls(*parameters), rv.default_rng(k)
        count = 40 if k or row.name in COSTLY_FUNCTIONS else 2100
        u = np.ldexp(rng.random(count), -rng.geometric(0.1, count).astype(np.intc) + 1)
        for x in (law.ppf(u), law.isf(u)):
            yield from (x, law.cdf(x), law.logsf(x))
            yield law.logpmf(x) if law.dtype.kind == "i" else law.logpdf(x)


def population():
    rng = rv.default_rng(2026)
    yield rng.permutation(2000)
    yield rng.choice(10**12, 100, replace=False)
    yield rng.choice(8, 7, replace=False, p=np.arange(8) / 28)
    yield rng.integers(200, size=999, dtype=np.uint8)


def streams():
    for law in (rv.Normal(), rv.Gamma(2.5), rv.Poisson(7), rv.Dirichlet([1, 2])):
        yield law.stream(2026).take(70_000)
    yield OTHERS["Mixture"]().stream(np.random.PCG64(2026)).take(3000)


def single_counts():
    rng = rv.default_rng(2026)
    for mean in (k**4 / 25 for k in range(1, 400)):
        yield rng.poisson(mean), rng.binomial(int(3 * mean), 0.3), rng.binomial(int(mean), 0.97)


def compute():
    found = {f"{r.name}/{m}": digest(named(r, m)) for r in ROWS for m in ("auto", *r.methods)}
    found |= {name: digest(draws(make())) for name, make in OTHERS.items()}
    found |= {f"{row.name}/functions": digest(functions(row)) for row in ROWS}
    chunked = rv.default_rng(2026).gamma(2.5, size=200_000)
    found |= {"streams": digest(streams()), "single counts": digest(single_counts())}
    return found | {"population": digest(population()), "chunks": digest([chunked])}


def changed():
    pinned, found = json.loads(PINNED.read_text()), compute()
    return sorted(name for name in pinned | found if pinned.get(name) != found.get(name))


def check_every_level():
    for level in SUPPORTED:
        command = [sys.executable, "-m", "support.digests"]
        subprocess.run(command, env=os.environ | {"RVGEN_CPU": level}, check=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["--every-level"]:
        sys.exit(check_every_level())
    if sys.argv[1:] == ["--rewrite"]:
        PINNED.write_text(json.dumps(compute(), indent=1) + "\n")
    if sys.argv[1:] == ["--add"]:  # for a new law; the others must hold
        PINNED.write_text(json.dumps(compute() | json.loads(PINNED.read_text()), indent=1) + "\n")
    rv.show_config()
    if names := changed():
        sys.exit(f"these digests differ from the pinned ones: {names}")
    print("Every digest holds.")
