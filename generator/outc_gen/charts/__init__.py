"""Figures: property charts, and plots of sweeps."""
