"""Markov chains, for laws that cannot be drawn directly."""
