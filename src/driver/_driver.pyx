"""The one driver: arguments, checked parameters, plan, kernel, output."""

cimport numpy as cnp

from engine.source cimport prepare_workspaces

from rvgen_core._compiled._engine import NEXT_WORD_ADDRESS

cnp.import_array()

BUILT_IN = NEXT_WORD_ADDRESS

if not prepare_workspaces():
    raise MemoryError("no thread-local storage is left")

include "fragments.pxi"
