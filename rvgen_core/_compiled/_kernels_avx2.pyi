from rvgen_core._compiled._kernels_baseline import *  # noqa: F403
