"""Taking a SciPy law wherever a sampler is expected."""

from __future__ import annotations

from rvgen_core._interface._sampler import Sampler


def is_law(given: object) -> bool:
    return (
        isinstance(given, Sampler)
        or type(given).__module__.startswith("scipy.stats")
        or hasattr(given, "rvs")
        or (hasattr(given, "resample") and hasattr(given, "covariance"))
    )


def as_sampler(name: str, given: object) -> Sampler:
    if isinstance(given, Sampler):
        return given
    if not is_law(given):
        raise TypeError(f"{name} must be a sampler or a SciPy law, got {given!r}")
    # The one import that goes up: the adapter builds on every floor, and needs SciPy.
    from rvgen_core._adapters._from_scipy import from_scipy

    return from_scipy(given)
