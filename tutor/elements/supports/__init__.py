"""The kinds of support."""
