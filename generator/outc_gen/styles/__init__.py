"""Templates and languages."""
