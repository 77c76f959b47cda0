"""Read a student's work line by line, judge it against the physics, say what went wrong, and give hints."""
