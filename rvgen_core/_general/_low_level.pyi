from rvgen_core._base._typing import Array

SIGNATURES: tuple[str, ...]

def evaluate(capsule: object, x: Array) -> Array: ...
