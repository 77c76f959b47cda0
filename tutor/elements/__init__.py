"""Each kind of thing that a structure is made of, held by or loaded with: a file each, listed in `kinds.py`."""
