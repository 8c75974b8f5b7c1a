from rvgen_core._package._typing import Array

NODES: Array

def fit(low: Array, high: Array, x: Array, values: Array, cumulative: bool) -> Array: ...
