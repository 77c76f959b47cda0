"""Free bodies, the forces on them, their equilibrium sums, and determinacy."""
