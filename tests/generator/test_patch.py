"""`patch_numpy` and `python -m rvgen_core`."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats
from support.process import run

import rvgen_core as rv


def test_the_patch_is_whole_and_undoes_itself():
    np.random.seed(1)
    np.random.randn()  # NumPy keeps the second normal of a pair
    names, state = dict(vars(np.random)), pickle.dumps(np.random.get_state())
    with pytest.raises(KeyError), rv.patch_numpy():
        with rv.patch_numpy():
            np.random.seed(2)
        assert all(getattr(np.random, n) is getattr(rv.random, n) for n in rv.random.__all__)
        raise KeyError
    assert vars(np.random) == names
    assert pickle.dumps(np.random.get_state()) == state


def test_importing_patches_nothing():
    code = "rv.random, rv.patch_numpy; print(np.random.default_rng.__module__[:5])"
    assert run(code).stdout == "numpy\n"


def test_numpys_own_objects_are_still_recognised():
    rng, state = np.random.default_rng(1), np.random.RandomState(1)
    with rv.patch_numpy():
        assert isinstance(rng, np.random.Generator)
        assert isinstance(state, np.random.RandomState)
        assert not isinstance(state, np.random.Generator)
        assert rv.Normal().sample(rng=rng) != stats.norm.rvs(random_state=rng)
        assert type(pickle.loads(pickle.dumps(rng))) is type(rng)
    assert not isinstance(rng, rv.Generator)


def test_a_generator_from_before_the_patch_serves_samplers():
    """In a new process, since `isinstance` remembers its answers."""
    code = """
        rng = np.random.default_rng(1)
        with rv.patch_numpy():
            first = rv.Normal().sample(rng=rng)
        print(first == rv.Normal().sample(rng=np.random.default_rng(1)))
    """
    assert run(code).stdout.strip() == "True"


@pytest.mark.parametrize("first", ["from scipy import stats", ""])
def test_seed_governs_scipy_whenever_that_was_imported(first):
    code = f"""
        {first}
        def repeats():
            draws = [(np.random.seed(1), stats.norm.rvs(), stats.t(3).rvs()) for _ in range(2)]
            return draws[0] == draws[1]
        with rv.patch_numpy():
            from scipy import stats
            print(repeats())
        print(repeats())
    """
    assert run(code).stdout.split() == ["True", "True"]


def test_a_seed_given_before_the_patch_still_makes_a_program_repeat():
    code = "np.random.seed({}); rv.patch_numpy(); print(np.random.rand())"
    first, again, other = (run(code.format(seed)).stdout for seed in (1, 1, 2))
    assert first == again != other


def test_numba_compiles_the_patched_names():
    code = """
        rv.patch_numpy()
        import numba
        @numba.njit
        def draw(rng):
            np.random.seed(1)
            return np.random.rand(), rng.random()
        print(*draw(np.random.default_rng(1)))
    """
    expected = np.random.RandomState(1).rand(), rv.default_rng(1).random()
    assert tuple(map(float, run(code).stdout.split())) == expected


SCRIPT = """
import multiprocessing, sys
import numpy as np
import neighbour

def draw(seed):
    return np.random.default_rng(seed).random()

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(draw(1), pool.apply(draw, [1]), *sys.argv[1:])
    sys.exit(3)
"""


@pytest.mark.parametrize("as_module", [False, True])
def test_running_a_script(tmp_path, as_module):
    folder = tmp_path if as_module else tmp_path / "elsewhere"
    folder.mkdir(exist_ok=True)
    (folder / "script.py").write_text(SCRIPT)
    (folder / "neighbour.py").touch()
    target = ["-m", "script"] if as_module else ["elsewhere/script.py"]
    command = [sys.executable, "-m", "rvgen_core", *target, "-h", "x"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    value = rv.default_rng(1).random()
    assert (result.stdout, result.returncode) == (f"{value} {value} -h x\n", 3), result.stderr


def test_a_missing_script(tmp_path):
    command = [sys.executable, "-m", "rvgen_core", "absent.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2
    assert result.stderr.startswith("there is no file 'absent.py'")
