from rvgen_core._kernels_baseline import *  # noqa: F403
