"""What `rvgen_core.stats` and `patch_scipy` are made of."""
