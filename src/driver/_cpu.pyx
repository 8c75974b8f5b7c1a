"""What was built, and what this machine can run."""

cdef extern from "driver/cpu.h":
    const char* RVGEN_VERSION
    const char* RVGEN_LEVELS
    int rv_best_level()

VERSION = RVGEN_VERSION.decode()
LEVELS = ("baseline", "avx2", "avx512")
BUILT = tuple([level for level in LEVELS if level in RVGEN_LEVELS.decode().split(",")])
SUPPORTED = tuple([level for level in LEVELS[:rv_best_level() + 1] if level in BUILT])
