from typing import Any, Self

import numpy as np

NEXT_WORD_ADDRESS: int

class Xoshiro256x8(np.random.BitGenerator):
    _packed: np.typing.NDArray[np.uint32]
    def _reseed(self, words: list[int]) -> None: ...
    def __init__(self, seed: Any = None) -> None: ...
    @property  # type: ignore[override]
    def state(self) -> dict[str, Any]: ...
    @state.setter
    def state(self, value: dict[str, Any]) -> None: ...
    def jumped(self, jumps: int = 1) -> Self: ...
    def spawn(self, n_children: int) -> list[Self]: ...  # type: ignore[override, unused-ignore]

def spawn_children(
    parent: np.random.BitGenerator, n_children: int
) -> list[np.random.BitGenerator]: ...
