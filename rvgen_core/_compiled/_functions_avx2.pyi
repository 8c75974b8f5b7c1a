from rvgen_core._compiled._functions_baseline import *  # noqa: F403
