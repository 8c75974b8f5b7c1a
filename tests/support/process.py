"""Running code in a fresh interpreter."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

TESTS = Path(__file__).parents[1]


def run(code, *, check=True, cwd=TESTS, **environment):
    result = subprocess.run(
        [sys.executable, "-c", "import numpy as np, rvgen_core as rv\n" + textwrap.dedent(code)],
        env=os.environ | environment,
        cwd=cwd,
        capture_output=True,
        text=True,
        timeout=240,
    )
    assert result.returncode == 0 or not check, result.stderr
    return result
