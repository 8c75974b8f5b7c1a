"""``python -m rvgen_core script.py [args]`` runs a script with `patch_numpy` in force."""

from __future__ import annotations

import os
import runpy
import sys

from rvgen_core._adapters._patch import patch_numpy

USAGE = """usage: python -m rvgen_core script.py [args]
       python -m rvgen_core -m module [args]

Runs an unchanged program with rvgen_core.random in the place of numpy.random."""


def main(arguments: list[str]) -> None:
    match arguments:
        case ["-h" | "--help"]:
            print(USAGE)
        case ["-m", module, *rest]:
            sys.argv[1:] = rest
            patch_numpy()
            runpy.run_module(module, run_name="__main__", alter_sys=True)
        case [script, *_] if os.path.exists(script):
            sys.argv[:] = arguments
            if not sys.flags.safe_path:  # as Python does, in place of the working directory
                sys.path[0] = os.path.dirname(os.path.realpath(script))
            patch_numpy()
            runpy.run_path(script, run_name="__main__")
        case _:
            missing = f"there is no file {arguments[0]!r}\n\n" if arguments else ""
            print(missing + USAGE, file=sys.stderr)
            sys.exit(2)


if __name__ == "__main__":
    main(sys.argv[1:])
