"""Other people's packages, and their own tests, under `python -m rvgen_core`."""

import json
import re
import subprocess
import sys
import tomllib
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PATCHED, PLAIN = ["-m", "rvgen_core"], []
SUITES = tomllib.loads((HERE / "suites.toml").read_text())


def use(name, way):
    command = [sys.executable, *way, HERE / "uses.py", name]
    result = subprocess.run(command, cwd=HERE, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    "name", ["datasketch", "scikit_learn", "hmmlearn", "gstools", "pandas", "networkx"]
)
def test_what_a_whole_seed_gives_is_unchanged(name):
    assert use(name, PATCHED) == use(name, PLAIN)


@pytest.mark.parametrize(
    "name", ["emcee", "statsmodels", "arch", "simpy", "scikit_image", "gymnasium"]
)
def test_a_simulation_finds_its_answer(name):
    assert abs(use(name, PATCHED)) < 0.05


@pytest.mark.parametrize("name", ["in_joblib", "in_dask"])
def test_workers_have_the_data_of_their_parent(name):
    assert use(name, PATCHED) is True


def failures(way, arguments, folder):
    """Each as "file::test", and the number of tests that passed."""
    command = [
        sys.executable,
        *way,
        "-m",
        "pytest",
        "-q",
        "-rfE",
        "--tb=no",
        "--pyargs",
        *arguments,
    ]
    report = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    print(report[-3000:])
    passed = re.search(r"(\d+) passed", report.splitlines()[-1])
    found = re.findall(r"^(?:FAILED|ERROR) (?:[^\s:]*/)?([\w.:]+)", report, re.MULTILINE)
    return set(found), int(passed[1]) if passed else 0


@pytest.mark.parametrize("package", SUITES)
def test_a_packages_own_tests_fail_only_where_they_pin_a_seeded_value(package, tmp_path):
    modules, pinned = SUITES[package]["modules"], SUITES[package].get("pinned", [])
    failed, passed = failures(PATCHED, modules, tmp_path)
    assert passed > len(failed)
    others = {x for x in failed if not any(fnmatchcase(x, pattern) for pattern in pinned)}
    if others:
        names = " or ".join({x.rpartition("::")[2] for x in others})
        others -= failures(PLAIN, [*modules, "-k", names], tmp_path)[0]
    assert not others
