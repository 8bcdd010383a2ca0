"""Vapour-compression cycles, each computed for many cases at once. SI throughout.

There are no pressure drops or stray heat flows, and superheat counts as useful cooling. For a blend, t_evap and t_cond
are dew points, superheat counts from the dew point and subcooling from the bubble point.
"""

from outc_gen.cycles.cascade import CASCADE
from outc_gen.cycles.layout import Layout
from outc_gen.cycles.single import SINGLE, TRANSCRITICAL
from outc_gen.cycles.two_stage import TWO_STAGE

LAYOUTS: dict[str, Layout] = {
    "single": SINGLE,
    "two-stage": TWO_STAGE,
    "cascade": CASCADE,
    "transcritical": TRANSCRITICAL,
}
