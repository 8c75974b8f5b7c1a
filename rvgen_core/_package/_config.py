"""Where the C API's declarations are, and what was built."""

import os

from rvgen_core._compiled._cpu import BUILT, VERSION
from rvgen_core._compiled._registry import LEVEL
from rvgen_core._package._exports import PACKAGE, public


@public
def get_include() -> str:
    """The folder under which Cython finds ``rvgen_core/capi.pxd``.

    Cython searches there by itself, except after an editable install; then pass it with ``-I``.
    The C API needs no header but NumPy's, and no library.

    Examples
    --------
    >>> from pathlib import Path
    >>> Path(rv.get_include(), "rvgen_core", "capi.pxd").is_file()
    True
    """
    return os.path.dirname(PACKAGE)


@public
def show_config() -> None:
    """Print the version, the CPU level in use and the levels that were built.

    The environment variable ``RVGEN_CPU`` (``baseline``, ``avx2`` or ``avx512``) caps the level
    at import. Every level draws the same values.

    Examples
    --------
    >>> rv.show_config()
    rvgen-core ...
    CPU level in use: ...
    CPU levels built: baseline...
    """
    print(f"rvgen-core {VERSION}")
    print(f"CPU level in use: {LEVEL}")
    print(f"CPU levels built: {', '.join(BUILT)}")
