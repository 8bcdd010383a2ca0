"""Vapour-compression cycles, each computed for many cases at once. SI throughout.

There are no pressure drops or stray heat flows, and superheat counts as useful cooling. For a blend, t_evap and t_cond
are dew points, superheat counts from the dew point and subcooling from the bubble point.
"""
