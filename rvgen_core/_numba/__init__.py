"""The Numba extension. Numba calls `init` through an entry point; nothing else imports this.

A call in jitted code is typed by a rule, and is lowered to one call of the compiled bridge. That
takes a route without Python if the arguments are ordinary, and else makes the same call in Python.
So the values and the errors are Python's.
"""

from __future__ import annotations

import warnings
from typing import Any

from rvgen_core._package._numba_types import announce, typers

TESTED = (0, 60), (0, 68)  # the oldest and the newest release of Numba


def init() -> None:
    """It is silent, since it runs in every program that uses Numba."""
    try:
        import numba

        from rvgen_core._numba import _install

        is_tested = TESTED[0] <= numba.version_info.short <= TESTED[1]
        _install.install()
    except Exception as error:
        reason = error
        typers[:] = [lambda value: _give_up(reason)]
    else:
        typers[:] = [_type_after_trial]
        if is_tested:
            _install.trust()
    announce()


def _type_after_trial(value: Any) -> Any:
    from rvgen_core._numba import _install

    typers[:] = [_install.type_of]
    try:
        _install.try_out()
    except Exception as error:
        return _give_up(error)
    _install.trust()
    return _install.type_of(value)


def _give_up(error: Exception) -> None:
    typers[:] = [lambda value: None]
    warnings.warn(
        f"rvgen_core does not work with this release of Numba ({type(error).__name__}: {error}). "
        "Jitted code will take its generators for NumPy's, and so draw other values than Python "
        "does. It cannot use laws, streams or keys. Upgrade rvgen_core, or install Numba "
        f"{TESTED[1][0]}.{TESTED[1][1]}.",
        RuntimeWarning,
        stacklevel=2,
    )
