"""Fluids and their states, in SI. `Substance` is the way in."""
