"""The named univariate laws."""
