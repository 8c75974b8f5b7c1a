"""The part of rvgen-core that runs before a program does. It imports the standard library alone.

A program may set NumPy's environment before it imports it, and a process that forks before it has
imported `numpy.random` gives each child fresh entropy. So `python -m rvgen_core`, and a worker that
it starts, must not import NumPy. Each patch waits until its library is imported.
"""
