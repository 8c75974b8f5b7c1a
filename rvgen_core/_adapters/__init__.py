"""Bridges to other libraries' objects and namespaces."""
