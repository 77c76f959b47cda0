"""Choose the sums, carry them out, and record every step."""
