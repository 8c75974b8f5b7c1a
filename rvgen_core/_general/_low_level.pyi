from rvgen_core._package._typing import Array

SIGNATURES: tuple[str, ...]

def evaluate(capsule: object, x: Array) -> Array: ...
