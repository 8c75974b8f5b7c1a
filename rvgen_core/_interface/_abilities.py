"""What a sampler can do beyond drawing, and why not.

A class has the functions that its laws can have, as ordinary methods. Where that depends on the
instance, as it does for a composition, the method is an `Ability`: it is missing, for `hasattr` and
`dir` too, on the instances that have named it in `_lacks`, each with a reason.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping

    Lacks = Mapping[str, "Lack"]

Class = TypeVar("Class", bound=type)

DENSITIES, MASSES = ("pdf", "logpdf"), ("pmf", "logpmf")
TAILS, QUANTILES = ("cdf", "sf", "logcdf", "logsf"), ("ppf", "isf")
MIRRORED = {"cdf": "sf", "logcdf": "logsf", "ppf": "isf"}  # by a function that falls
MIRRORED |= {other: name for name, other in MIRRORED.items()}
FUNCTIONS = (*DENSITIES, *MASSES, *TAILS, *QUANTILES)
ORDERED = (*TAILS, *QUANTILES, "support")  # all that a law of single numbers gets from its cdf
OF_NUMBERS = (*ORDERED, "moments")  # all that a law lacks unless it draws single numbers
ABILITIES = (*FUNCTIONS, "support", "moments")
EXPLAINED = frozenset({*ABILITIES, "cov", "median", "interval"})

# What people bring from other libraries, the member that does it here, and how to write that.
ELSEWHERE = {
    "mean": ("moments", "moments().mean"),
    "var": ("moments", "moments().variance"),
    "variance": ("moments", "moments().variance"),
    "std": ("moments", "moments().variance ** 0.5"),
    "skewness": ("moments", "moments().skewness"),
    "kurtosis": ("moments", "moments().kurtosis"),
    "stats": ("moments", "moments()"),
    "rvs": ("sample", "sample(size, rng=...)"),
    "random": ("sample", "sample(size, rng=...)"),
    "icdf": ("ppf", "ppf"),
    "quantile": ("ppf", "ppf"),
    "ccdf": ("sf", "sf"),
    "iccdf": ("isf", "isf"),
    "logccdf": ("logsf", "logsf"),
    "log_prob": ("logpdf", "logpdf"),
    "pdf": ("pmf", "pmf"),
    "logpdf": ("logpmf", "logpmf"),
    "pmf": ("pdf", "pdf"),
    "logpmf": ("logpdf", "logpdf"),
}


class SingularLawError(AttributeError, ValueError):
    """A density is missing because a matrix is singular. Programs catch it as either."""


class Lack(NamedTuple):
    """Why a function is missing. A composition passes on its part's."""

    owner: str  # the name of a class
    reason: str
    error: type[AttributeError] = AttributeError


def lacking(
    law: object, names: Iterable[str], reason: str, error: type[AttributeError] = AttributeError
) -> dict[str, Lack]:
    kind = law if isinstance(law, type) else type(law)
    return dict.fromkeys(names, Lack(kind.__name__, reason, error))


def needing_cdf(lacks: Lacks) -> Lacks:
    """For a composition, which finds its quantiles from its parts' tails."""
    return {**lacks, **dict.fromkeys(ORDERED, lacks["cdf"])} if "cdf" in lacks else lacks


def _stated_lack(law: Any, name: str) -> Lack | None:
    lack: Lack | None = law._lacks.get(name)
    return lack


class Ability:
    """A member that only some instances have. On the class it is the member itself."""

    def __init__(
        self, name: str, member: Any, lack_of: Callable[[Any, str], Lack | None] = _stated_lack
    ) -> None:
        self.name, self.member, self.lack_of, self.__doc__ = name, member, lack_of, member.__doc__

    def __get__(self, law: object, owner: type | None = None) -> Any:
        if law is not None and self.lack_of(law, self.name):
            raise AttributeError(self.name)  # `Sampler.__getattr__` words it
        return self.member.__get__(law, owner)


def varying(kind: Class) -> Class:
    """Mark a class whose instances differ in the functions that they have."""
    for name in ABILITIES:
        if hasattr(kind, name):
            setattr(kind, name, Ability(name, getattr(kind, name)))
    return kind


def member_of(law: object, name: str) -> Any:
    """As the instance or its class holds it, without calling a descriptor."""
    for holder in (law, *type(law).__mro__):
        if name in holder.__dict__:
            return holder.__dict__[name]
    return None


def lack_of(law: object, name: str) -> Lack | None:
    member = member_of(law, name)
    if isinstance(member, Ability):
        return member.lack_of(law, name)
    stated = getattr(type(law), "_lacks", None)  # a user's class states nothing
    name = "ppf" if name in ("median", "interval") else name
    return stated.get(name) if member is None and isinstance(stated, dict) else None


def missing(law: object, name: str) -> AttributeError:
    """The error for a member that a sampler does not have: why not, and what to use instead."""
    kind, lack = type(law).__name__, lack_of(law, name) if name in EXPLAINED else None
    if lack is None:
        message = f"{kind!r} object has no attribute {name!r}"
    elif lack.owner == kind:
        message = f"this {kind} has no {name}: {lack.reason}"
    else:
        message = f"this {kind} has no {name}, since its part {lack.owner} has none: {lack.reason}"
    if name in ELSEWHERE:
        other, spelling = ELSEWHERE[name]
        if member_of(law, other) is not None and not lack_of(law, other):
            message += f". Use {spelling}"
        elif other == "moments":
            message += ". It has no moments() either, so estimate that from a sample"
    return (lack.error if lack else AttributeError)(message, name=name, obj=law)
