"""From Cython, streams and generators give Python's values."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from support.platforms import needs_posix

import rvgen_core as rv

pytest.importorskip("Cython")
HERE = Path(__file__).parent


@needs_posix
def test_inline_steps_and_python_share_one_sequence():
    """It is one test because each worker would compile the module again."""
    compiled = runpy.run_path(str(HERE.parents[1] / "bench/extension.py"))["compiled"]
    steps = compiled(HERE / "steps.pyx")
    laws = rv.Gamma(2.5), rv.Truncated(rv.Gamma(2), 9), rv.Poisson(7), rv.Discrete([1, 2], [5, -9])
    for law in laws:
        values, found = law.stream(1), []
        for singly, at_once in (3, 0), (40, 7), (3000, 70_000), (5, 1):
            for read in [steps.reals, steps.counts][: 1 + (law.dtype.kind == "i")]:
                status, part = read(values, singly, at_once)
                found += [*part, next(values)]
                assert (status, values.position) == (0, len(found))
        assert found == law.stream(1).take(len(found)).tolist()

    values = rv.Normal().stream(1)
    assert (steps.counts(values, 1, 1), values.position) == ((-1, [-(2**63), 0]), 0)
    for law in rv.InverseTransform(np.sqrt), rv.Normal([1, 2]), rv.Dirichlet([1, 2]):
        with pytest.raises(TypeError, match="single numbers without Python"):
            steps.reals(law.stream(1), 1, 0)

    expected = rv.Generator(np.random.MT19937(1)).gamma(2.5)
    for wrap in (rv.Generator, np.random.Generator, np.random.RandomState, lambda x: x):
        assert steps.gamma(wrap(np.random.MT19937(1)), 2.5) == expected
    with pytest.raises(TypeError, match="call default_rng first"):
        steps.gamma(1, 2.5)

    for engine in rv.Xoshiro256x8, np.random.MT19937:
        ours, pythons = rv.Generator(engine(1)), rv.Generator(engine(1))
        for ends in [(-1, 3), (0.1, 0.7), (2, 2), (1, 1 + 2**-52), (-8e307, 8e307)] * 40:
            assert steps.uniforms(ours, *ends) == (pythons.random(), pythons.uniform(*ends))
        assert np.isnan([steps.uniforms(ours, *x)[1] for x in [(1, 0), (0, np.inf)]]).all()
