"""Plans for weights and vectors, and fills in blocks. Generators and samplers share them."""
