"""Read and validate a problem file."""
