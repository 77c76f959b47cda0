"""What the solver, the cuts and the checker see of a problem: joints, curves and actions."""
