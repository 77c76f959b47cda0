"""Reading what people type: YAML with its lines, values, units, directions, and the fields of an entry."""
