"""What a sampler is, and what a part of a composition can do."""
