"""Figures: structural symbols become a few primitives tagged by role, with labels placed clear of everything."""
