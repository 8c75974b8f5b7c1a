"""The engine, the kernels and the driver, and the choice of a CPU level."""
