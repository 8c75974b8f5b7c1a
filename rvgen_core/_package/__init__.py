"""The package's own upkeep: its exports, its old names, its types and its build."""
