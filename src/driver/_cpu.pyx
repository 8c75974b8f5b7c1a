"""What was built, and what this machine can run."""

cdef extern from "driver/cpu.h":
    const char* RVGEN_VERSION
    int RV_LEVELS_BUILT
    int rv_best_level()

VERSION = RVGEN_VERSION.decode()
LEVELS = ("baseline", "avx2", "avx512")
BUILT = LEVELS[:RV_LEVELS_BUILT]
SUPPORTED = LEVELS[:rv_best_level() + 1]
