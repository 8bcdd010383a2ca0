"""Vapour-compression cycles, each computed for many cases at once. SI throughout.

Valves are isenthalpic, mixing is adiabatic, and only the suction and discharge lines lose pressure. Superheat counts as
useful cooling. For a blend, t_evap and t_cond are dew points, superheat counts from the dew point and subcooling from
the bubble point.
"""
