"""SciPy's own tests of its distributions, under `patch_scipy`: see `support/scipy_suite.py`."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import scipy

REVIEWED = "1.17."
MODULES = "continuous_basic", "discrete_basic", "discrete_distns", "distributions", "multivariate"


@pytest.mark.xfail(not scipy.__version__.startswith(REVIEWED), reason="its tests are not reviewed")
@pytest.mark.parametrize("module", MODULES)
def test_scipys_tests_pass_on_our_laws(module, tmp_path):
    """In a new process, since they take the laws as they are imported."""
    command = [sys.executable, "-m", "pytest", "-q", "--tb=short", "-p", "support.scipy_suite"]
    command += ["-m", "not slow and not xslow", "--pyargs", f"scipy.stats.tests.test_{module}"]
    paths = {"PYTHONPATH": str(Path(__file__).parents[1]), "OPENBLAS_NUM_THREADS": "1"}
    result = subprocess.run(
        command, cwd=tmp_path, env=os.environ | paths, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout[-5000:]
    assert int(re.findall(r"(\d+) passed", result.stdout)[-1]) > 50
