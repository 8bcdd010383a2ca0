"""Sketches of the problems about the air side of a cooler or condenser."""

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
    heat,
    label,
    leader,
    level,
    line,
    tube,
    wall,
)
from outc_gen.charts.symbols import BLACK, FINE, WHITE
from outc_gen.commands.problem.sketches.symbols import Symbols
from outc_gen.document.drawing import Stroke


def bypass_factor(symbols: Symbols) -> Iterator[Marks]:
    """The bank in section, and the share of the temperature difference that is left along it."""
    is_staggered = symbols.is_chosen("arrangement", "staggered")
    for row, x in enumerate((84, 110, 136, 162)):
        for y in (41, 63) if is_staggered and row % 2 == 0 else (30, 52, 74):
            yield disc((x, y), 6.5, METAL)
            yield disc((x, y), 4.5, WHITE, FINE)
    for y in (30, 52, 74):
        yield arrow((44, y), (68, y))
    yield label((40, 52), Text("air"), symbols("air_volume_flow", "air_temperature"), anchor=END)
    yield dimension((110, 74), (136, 63 if is_staggered else 74), y=89)
    yield label((123, 97), symbols("longitudinal_pitch"))
    yield dimension((162, 52), (162, 74), x=180)
    yield label((184, 63), symbols("transverse_pitch"), anchor=START)
    yield dimension((162, 23.5), (162, 36.5), x=180)
    yield label((184, 30), symbols("tube_outer_diameter"), anchor=START)
    yield arrow((99, 41), (118, 41), FINE)
    yield label((123, 41), symbols("air_velocity"))
    yield line((77, 21), (77, 17), (169, 17), (169, 21), stroke=THIN)
    yield label((123, 9), symbols("tube_rows", "area"))

    along = np.linspace(0, 1, 20)
    yield axes((228, 24), (310, 96))
    yield line(np.column_stack([228 + 60 * along, 24 + 58 * 0.36**along]))
    yield label((224, 82), "1", anchor=END)
    yield label((224, 24), "0", anchor=END)
    yield label((256, 74), Text("air"), anchor=START)
    yield label((256, 16), Text("wall"))
    yield label((306, 16), symbols("area"))
    yield dimension((288, 24), (288, 44.9))
    yield label((293, 36), symbols.sought("bypass_factor"), anchor=START)


def evaporative_condenser(symbols: Symbols) -> Iterator[Marks]:
    """The condenser, and a piece of its wetted surface."""
    yield box((78, 4), (162, 16), LIQUID, None)
    yield level(78, 162, 16, 150)
    yield line((78, 34), (78, 76), (102, 84), (102, 89))
    yield line((78, 21), (78, 4), (162, 4), (162, 76), (138, 84), (138, 89))
    yield line((162, 9), (180, 9), (180, 71), (88, 71))
    yield disc((180, 28), 6)
    yield line((174, 28), (180, 34), (186, 28), (174, 28))
    for x in range(90, 151, 20):
        for spread in (-6, 0, 6):
            yield line((x, 70), (x + spread, 61), stroke=Stroke(BLACK, 0.45, (1.5, 1.2)))
    yield tube((66, 56), bend((148, 49), 7, 90, -90), (66, 42), radius=2.2, fill=METAL)
    yield arrow((48, 56), (63, 56), FINE)
    yield arrow((63, 42), (48, 42), FINE)
    yield label((45, 56), Text("vapour"), anchor=END)
    yield label((45, 42), Text("liquid"), anchor=END)
    yield arrow((56, 27), (98, 27))
    yield label(
        (53, 21), Text("air"), symbols("air_inlet_temperature", "inlet_relative_humidity", "air_pressure"), anchor=END
    )
    yield arrow((120, 80), (120, 102))
    yield label((127, 97), symbols("air_outlet_temperature", "outlet_relative_humidity"), anchor=START)
    yield label((184, 56), Text("water"), symbols("water_temperature"), anchor=START)

    down = np.linspace(20, 84, 49)
    yield line((240, 20), np.column_stack([248 + 0.8 * np.sin(down / 2), down]), (240, 84), stroke=FINE, fill=LIQUID)
    yield wall((232, 20), (240, 84))
    yield leader((244, 90), (244, 78))
    yield label((242, 96), symbols("water_temperature", "saturated_enthalpy"))
    yield heat((251, 46), (280, 46))
    yield label((268, 59), symbols.sought("enhancement_factor"))
    yield arrow((296, 20), (296, 84))
    yield label((296, 12), symbols("air_inlet_temperature", "inlet_enthalpy"))
    yield label((296, 93), symbols("air_outlet_temperature", "outlet_enthalpy"))
