"""``python -m rvgen_core script.py [args]`` runs a script with `patch_numpy` in force."""

import sys

from _rvgen_core_startup.launch import USAGE, main

__all__ = ["USAGE", "main"]

if __name__ == "__main__":
    if "__version__" not in vars(sys.modules["rvgen_core"]):
        del sys.modules["rvgen_core"]  # it has left itself unfinished, so as not to import NumPy
    main(sys.argv[1:])
