"""How a type checker tells one law from an array of them.

A named law is generic in `Batch`. A parameter that has a length makes it an `int`, the type of
that length; single numbers leave it an `object`. So ``Gamma(2).sample()`` is a float and
``Gamma([2, 3]).sample()`` an array, while the plain annotation `Gamma` takes both.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    Batch = TypeVar("Batch", covariant=True, default=object)
else:
    from typing import TypeVar

    Batch = TypeVar("Batch", covariant=True)
