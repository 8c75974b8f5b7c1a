"""Fast, exact random variates: a drop-in NumPy generator, and samplers for any law."""

import sys as _sys

# `python -m rvgen_core` must not import NumPy before the program does. It drops this module again.
if _sys.argv[:1] != ["-m"] or _sys.orig_argv[-len(_sys.argv)] not in ("rvgen_core", "-mrvgen_core"):
    try:
        from rvgen_core._compiled._cpu import VERSION as _VERSION
    except ModuleNotFoundError as _error:
        raise ImportError(
            f"rvgen_core was found in {__path__[0]}, where its compiled modules are missing. If "
            "that is a source checkout, start Python in another directory, or run `make setup` "
            "there and use .venv/bin/python."
        ) from _error

    import numpy as _np
    import numpy.random as _numpy_random  # noqa: F401  # a patch may be waiting for it

    from rvgen_core._compiled import _registry  # noqa: F401  # a bad RVGEN_CPU raises now
    from rvgen_core._package import _exports, _old_names

    __version__ = _VERSION
    __all__ = sorted(_exports.HOMES)

    _sys.meta_path.append(_old_names.OldNames)


def __getattr__(name: str) -> object:
    if name in ("arange", "array"):  # Dask takes a bit generator's package for its array library
        return getattr(_np, name)
    if name not in _exports.HOMES and name not in _exports.MODULES:
        raise AttributeError(f"module 'rvgen_core' has no attribute {name!r}")
    globals()[name] = _exports.load(name)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
