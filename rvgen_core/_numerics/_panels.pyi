from rvgen_core._package._typing import Array

NODES: Array
END: int

def fit(x: Array, values: Array, noise: float) -> tuple[Array, Array]: ...
def solve(rows: Array, levels: Array) -> Array: ...
