"""Numerics on sampled curves: polynomials to a stated error, and misprints in a smooth column."""

HIGHEST_DEGREE = 12
