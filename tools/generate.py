"""Write every file that follows from others, or with --check fail if one is stale.

Each step runs in a new process: it may read the module that the last one's files were built into.
"""

import subprocess
import sys
from pathlib import Path

import fragments

STEPS = ("fragments", "c_api", "fragments", "stubs", "signatures")


def files(step: str) -> dict[Path, str]:
    if step == "fragments":
        return fragments.files()
    import c_api
    import stubs

    return {"c_api": c_api.files, "stubs": stubs.files, "signatures": c_api.snapshot}[step]()


def is_current(path: Path, text: str, step: str) -> bool:
    if not path.exists():
        return False
    if step == "c_api" and path.suffix == ".pxi":
        return fragments.split(path.read_text()) == fragments.split(text)
    return path.read_text() == text


def run(step: str, check: bool) -> None:
    for path, text in files(step).items():
        if not is_current(path, text, step):
            if check:
                sys.exit(f"{path} is stale: run `make generate`")
            path.write_text(text)


if __name__ == "__main__":
    steps = [argument for argument in sys.argv[1:] if argument != "--check"]
    if steps:
        run(steps[0], "--check" in sys.argv)
    else:
        for step in STEPS:
            if subprocess.call([sys.executable, __file__, step, *sys.argv[1:]]):
                sys.exit(1)
