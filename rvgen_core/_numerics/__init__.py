"""Numerical methods that draw nothing: inverses, tables of steps, factors of matrices."""
