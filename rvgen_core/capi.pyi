from rvgen_core._interface._sampler import Sampler

__all__ = ["Handle"]

class Handle:
    def __init__(self, sampler: Sampler) -> None: ...
    @property
    def sampler(self) -> Sampler: ...
    @property
    def address(self) -> int: ...
