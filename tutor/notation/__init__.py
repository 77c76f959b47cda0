"""Mathematics as a person writes it, as a small tree that each output format prints in its own way."""
