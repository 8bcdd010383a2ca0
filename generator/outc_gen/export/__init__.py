"""A document in each format. Nothing here knows thermodynamics."""
