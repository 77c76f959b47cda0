"""Each thing that can be asked: a file each, listed in `kinds.py`."""
