"""A bit generator that gives chosen words first, to force rare branches."""

import ctypes
import itertools
import threading

import numpy as np

import rvgen_core as rv

ONES = 2**64 - 1
NextWord = ctypes.CFUNCTYPE(ctypes.c_uint64, ctypes.c_void_p)
new_capsule = ctypes.PYFUNCTYPE(
    ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p
)(("PyCapsule_New", ctypes.pythonapi))


class Scripted:
    NAME = b"BitGenerator"

    def __init__(self, words):
        script = itertools.chain(words, iter(np.random.PCG64(0).random_raw, None))
        self.used = 0

        def next_word(_):
            self.used += 1
            return next(script)

        self.callback = NextWord(next_word)
        # Only next_uint64 is set: any other way to ask for randomness would crash.
        self.bitgen = (ctypes.c_void_p * 5)(None, ctypes.cast(self.callback, ctypes.c_void_p))
        self.capsule = new_capsule(ctypes.addressof(self.bitgen), self.NAME, None)
        self.lock = threading.Lock()  # not reentrant, as in older NumPy


def scripted(words):
    return rv.Generator(Scripted(words))
