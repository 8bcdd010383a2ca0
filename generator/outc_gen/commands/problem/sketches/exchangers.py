"""Sketches of the exchangers that are sized for a duty."""

from collections.abc import Iterator

import numpy as np

from outc_gen.basics.text import Text
from outc_gen.charts.drafting import (
    END,
    LIQUID,
    METAL,
    START,
    THIN,
    Marks,
    arrow,
    axes,
    bend,
    box,
    dimension,
    disc,
    fins,
    label,
    leader,
    line,
    shell,
    tube,
)
from outc_gen.charts.symbols import FINE
from outc_gen.commands.problem.sketches.symbols import Symbols


def tube_length(symbols: Symbols) -> Iterator[Marks]:
    """The exchanger, and one of its tubes in section."""
    yield shell(42, 160, 52, 21, LIQUID)
    yield box((48, 31), (154, 73))
    for y in (40, 52, 64):
        yield tube((47.4, y), (154.6, y), radius=2.5, fill=LIQUID)
    yield fins((74, 128), 45, 73)
    yield fins((101,), 31, 59)
    yield tube((141, 72.4), (141, 81), radius=4)
    yield tube((61, 31.6), (61, 23), radius=4)
    yield tube((24, 52), (33.4, 52), radius=4, fill=LIQUID)
    yield tube((168.6, 52), (178, 52), radius=4, fill=LIQUID)
    for start, end in (((141, 99), (141, 83)), ((61, 21), (61, 5)), ((5, 52), (22, 52)), ((180, 52), (197, 52))):
        yield arrow(start, end)
    yield label((84, 84), symbols("heat_duty", "mean_temperature_difference"))
    # The length is that of all the tubes, so a dimension along the shell would mislead.
    yield leader((124, 22), (114, 40))
    yield label((126, 15), symbols.sought("tube_length"), Text("all tubes together"), anchor=START)

    centre = (264, 56)
    yield disc(centre, 29, METAL)
    yield disc(centre, 23, "#6e6e6e", FINE)
    yield disc(centre, 21, LIQUID, None)
    yield dimension((235, 56), (293, 56), y=19)
    yield label((264, 11), symbols("tube_outer_diameter"))
    yield dimension((241, 56), (287, 56))
    yield label((264, 64), symbols("tube_inner_diameter"))
    yield label((264, 46), symbols("inner_htc"))
    yield dimension((264, 85), (264, 79), x=302)
    yield label((308, 82), symbols("wall_thickness"), anchor=START)
    yield label((252, 93), symbols("outer_htc"))
    yield leader((305, 40), (288, 47))
    yield label((307, 39), symbols("wall_conductivity"), anchor=START)
    yield leader((229, 79), (246, 68.6))
    yield label((227, 81), symbols("inner_fouling_resistance"), anchor=END)


def condenser_area(symbols: Symbols) -> Iterator[Marks]:
    """The condenser, and the temperatures along its surface."""
    yield shell(72, 192, 52, 22)
    yield tube((130, 73.4), (130, 82), radius=4)
    yield line((65.7, 35), (68, 32), (72, 30), (192, 30), (196, 32), (198.3, 35), stroke=FINE, fill=LIQUID)
    yield line((72, 30), (192, 30))
    yield tube((130, 30.6), (130, 22), radius=4, fill=LIQUID)
    yield tube((50, 42), bend((180, 52), 10, -90, 90), (50, 62), radius=3, fill=LIQUID)
    yield arrow((130, 101), (130, 84))
    yield label((137, 91), Text("vapour"), symbols("condensing_temperature"), anchor=START)
    yield arrow((130, 20), (130, 3))
    yield label((137, 12), Text("liquid"), anchor=START)
    yield arrow((22, 42), (47, 42))
    yield label((30, 28), symbols("water_inlet_temperature"), symbols.sought("water_mass_flow"))
    yield arrow((47, 62), (22, 62))
    yield label((30, 76), Text("water"), symbols("water_outlet_temperature"))
    yield label((130, 52.5), symbols("heat_duty", "overall_htc"))
    yield leader((92, 82), (100, 62))
    yield label((90, 88), symbols.sought("area"))

    along = np.linspace(0, 1, 20)
    yield axes((238, 18), (322, 96))
    yield label((316, 10), symbols("area"))
    yield line((238, 80), (300, 80))
    yield label((233, 80), symbols("condensing_temperature"), anchor=END)
    yield line(np.column_stack([238 + 62 * along, 80 - 48 * (1 / 3) ** along]))
    yield label((233, 32), symbols("water_inlet_temperature"), anchor=END)
    yield line((238, 64), (300, 64), stroke=THIN)
    yield label((233, 64), symbols("water_outlet_temperature"), anchor=END)
    yield dimension((238, 32), (300, 64), x=306)
    yield label((310, 48), symbols("water_temperature_rise"), anchor=START)


def crossflow_area(symbols: Symbols) -> Iterator[Marks]:
    yield fins(range(115, 216, 5), 28, 76)
    for y in (37, 52, 67):
        yield tube((100, y), (230, y), radius=3, fill=LIQUID)
    for x in (98, 222):
        yield box((x, 30), (x + 10, 74), LIQUID)
    yield tube((88, 52), (98.6, 52), radius=4, fill=LIQUID)
    yield tube((231.4, 52), (242, 52), radius=4, fill=LIQUID)
    yield arrow((45, 52), (85, 52))
    yield label((60, 61), Text("hot stream"))
    yield label((60, 43), symbols("hot_inlet_temperature"))
    yield arrow((245, 52), (285, 52))
    yield label((265, 43), symbols("hot_outlet_temperature"))
    for x in (140, 165, 190):
        yield arrow((x, 4), (x, 24))
        yield arrow((x, 80), (x, 100))
    yield label((132, 12), Text("cold stream"), anchor=END)
    yield label((198, 12), symbols("cold_inlet_temperature"), anchor=START)
    yield label((198, 92), symbols("cold_outlet_temperature"), anchor=START)
    yield leader((106, 86), (122.5, 67))
    yield label((103, 91), symbols("heat_duty", "overall_htc"), symbols.sought("area"), anchor=END)
