"""Samplers for any law that a person can write down."""
