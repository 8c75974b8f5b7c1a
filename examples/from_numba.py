"""The C API from Numba: the Gibbs sampler of gibbs_cython/, with no build step."""

from collections.abc import Callable
from ctypes import CFUNCTYPE, c_double, c_int64, c_void_p

import numba
import numpy as np
from numba.extending import get_cython_function_address

import rvgen_core as rv


def c_function(name: str, result: type, *parameters: type) -> Callable[..., float]:
    address = get_cython_function_address("rvgen_core.capi", name)
    return CFUNCTYPE(result, c_void_p, *parameters)(address)


binomial = c_function("binomial", c_int64, c_int64, c_double)
beta = c_function("beta", c_double, c_double, c_double)


@numba.njit(nogil=True)
def beta_binomial(bitgen: int, n: int, a: float, b: float, draws: int) -> np.ndarray:
    chain, p = np.empty(draws), 0.5
    for i in range(draws):
        k = binomial(bitgen, n, p)
        chain[i] = p = beta(bitgen, a + k, b + n - k)
    return chain


engine = rv.Xoshiro256x8(1)
with engine.lock:
    chain = beta_binomial(engine.ctypes.bit_generator.value, 16, 2.0, 4.0, 10**6)

print(f"mean {chain.mean():.3f}, expected {2 / 6:.3f}")
assert rv.check(chain[100::50], rv.Beta(2, 4))
