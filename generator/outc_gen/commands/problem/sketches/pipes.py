"""Sketches of the flow inside pipes and coils."""

from collections.abc import Iterator

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.charts.drafting import (
    AXIS,
    END,
    LIQUID,
    START,
    THIN,
    Marks,
    arrow,
    bend,
    box,
    bubbles,
    dimension,
    gauge,
    heat,
    label,
    leader,
    line,
    tube,
    wall,
)
from outc_gen.charts.symbols import FINE, WHITE
from outc_gen.commands.problem.sketches.symbols import Symbols


def pipe_pressure_drop(symbols: Symbols) -> Iterator[Marks]:
    centre = (236, 68)
    path = ((62, 36), bend(centre, 32, -90, 0), (268, 82))
    yield tube(*path, radius=6, fill=LIQUID)
    yield line(*path, stroke=AXIS)
    yield arrow((25, 36), (58, 36))
    yield label((39, 45), Text("water"))
    yield label((39, 27), symbols("water_temperature", "velocity"))
    yield arrow((268, 85), (268, 102))
    yield line((68, 42), (68, 78), (262, 78), stroke=FINE)
    yield gauge((150, 78))
    yield label((150, 92), symbols.sought("pressure_drop"))
    yield dimension((62, 30), (236, 30), y=14)
    yield label((149, 7), symbols("tube_length"))
    yield dimension((115, 30), (115, 42))
    yield label((119, 50), symbols("tube_inner_diameter"), anchor=START)
    yield line((236, 30), centre, (286, 68), stroke=THIN)
    yield arrow(centre, (263.7, 52), THIN)
    yield label((245, 54), symbols("bend_radius"))
    yield line(bend(centre, 47, -90, 0), stroke=THIN)
    yield arrow((282.7, 63), (283, 68), THIN)
    yield arrow((241, 21.3), (236, 21), THIN)
    yield label((275, 29), symbols("bend_angle"))
    yield leader((290, 50), (269, 56))
    yield label((293, 48), Text("bends"), symbols("bend_count", "bend_loss_coefficient"), anchor=START)


def tube_water_flow(symbols: Symbols) -> Iterator[Marks]:
    """The tube in section, with its roughness much enlarged."""
    yield box((65, 28), (275, 66), LIQUID, None)
    along = np.arange(65, 276, 3.0)
    for face, back, inwards in ((28, 22, 1), (66, 72, -1)):
        teeth = np.column_stack([along, face + inwards * 2.5 * (np.arange(len(along)) % 2)])
        yield line(teeth, stroke=FINE, fill=WHITE)
        yield wall((65, min(face, back)), (275, max(face, back)))
    yield line((60, 47), (280, 47), stroke=AXIS)
    yield arrow((20, 47), (56, 47))
    yield label((36, 56), Text("water"))
    yield label((36, 38), symbols("volume_flow", "water_temperature"))
    across = np.linspace(-1, 1, 41)
    yield line((92, 31), np.column_stack([92 + 30 * (1 - across**2) ** 0.3, 47 + 16 * across]), (92, 31), stroke=FINE)
    for y, tip in ((36, 116.5), (43, 121.3), (51, 121.3), (58, 116.5)):
        yield arrow((92, y), (tip, y), THIN)
    yield label((127, 55), symbols("velocity"), anchor=START)
    yield label((180, 38), symbols.sought("htc"))
    yield leader((231, 54), (224, 65))
    yield label((233, 54), symbols("roughness"), anchor=START)
    yield dimension((275, 28), (275, 66), x=290)
    yield label((295, 47), symbols("tube_inner_diameter"), anchor=START)
    yield dimension((65, 22), (275, 22), y=13)
    yield label((170, 6), symbols("tube_length"))
    yield line((69, 72), (69, 85), (271, 85), (271, 72), stroke=FINE)
    yield gauge((170, 85))
    yield label((170, 98), symbols.sought("pressure_drop"))
    yield leader((284, 76), (264, 66.5))
    yield label((286, 78), symbols("wall_temperature"), anchor=START)


def overfeed_coil(symbols: Symbols) -> Iterator[Marks]:
    turns = bend((248, 26), 12, -90, 90), bend((122, 50), 12, 270, 90), bend((248, 74), 12, -90, 90)
    yield tube((78, 14), *turns, (78, 86), radius=4, fill=LIQUID)
    # The bubbles crowd together as the quality rises.
    for y, start, end, gap in ((14, 190, 245, 26), (38, 128, 245, 16), (62, 126, 248, 9), (86, 83, 248, 5)):
        yield bubbles(((x, y + (-1) ** index) for index, x in enumerate(range(start, end, gap))), 1.6)
    yield arrow((42, 14), (74, 14))
    yield label((68, 29), Text("ammonia"), symbols("mass_flux", "circulation_ratio", "inlet_quality"), anchor=END)
    yield arrow((74, 86), (42, 86))
    yield label((60, 95), symbols("outlet_quality"))
    yield line((88, 18), (88, 82), stroke=FINE)
    yield gauge((88, 56))
    yield label((78, 56), symbols.sought("pressure_drop"), anchor=END)
    for x in (140, 165):
        yield heat((x, 103), (x, 91))
    yield label((152.5, 98), symbols("heat_flux"))
    yield dimension((118, 10), (118, 18))
    yield label((122, 25), symbols("tube_inner_diameter"), anchor=START)
    yield leader((151, 51), (145, 59.5))
    yield label((153, 50), symbols.sought("htc"), anchor=START)
    yield leader((211, 51), (206, 59.5))
    yield label((213, 50), symbols("evaporating_temperature"), anchor=START)
    yield leader((150, 24), (144, 14))
    yield label((152, 26), symbols("tube_length"), anchor=START)
    yield label((161, 26), Text("all straight runs"), anchor=START)
    yield arrow((248, 74), (260, 74), THIN)
    yield label((245, 74), symbols("bend_radius"), anchor=END)
    yield leader((276, 34), (260, 27))
    yield label((279, 36), Text("bends"), symbols("bend_count", "bend_angle"), anchor=START)
