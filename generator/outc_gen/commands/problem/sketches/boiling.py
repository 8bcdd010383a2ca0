"""Sketches of the problems in which a liquid boils in a pool or freezes on a tube."""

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
    bubbles,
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
from outc_gen.charts.symbols import BLACK, FINE
from outc_gen.commands.problem.sketches.symbols import Symbols


def flooded_evaporator(symbols: Symbols) -> Iterator[Marks]:
    """Sections of the shell, and of one of its tubes."""
    yield disc((90, 52), 33)
    yield line(bend((90, 52), 33, 150, 390), stroke=FINE, fill=LIQUID)
    yield level(62, 118, 68.5, 102)
    yield line(bend((90, 52), 33, 0, 360))
    yield tube((90, 84.2), (90, 89), radius=4)
    yield tube((90, 19.8), (90, 15), radius=4, fill=LIQUID)
    for y, count in ((56, 5), (44, 4), (32, 3)):
        for index in range(count):
            yield disc((90 + 12 * (index - (count - 1) / 2), y), 4)
    yield bubbles((x, 64 + index % 2) for index, x in enumerate(range(69, 115, 7)))
    yield arrow((90, 89), (90, 103))
    yield label((99, 97), Text("vapour"), anchor=START)
    yield arrow((90, 1), (90, 15))
    yield label((99, 8), Text("liquid"), anchor=START)
    yield leader((48, 44), (63, 46))
    yield label((45, 44), Text("ammonia"), symbols("evaporating_temperature"), anchor=END)
    yield leader((135, 68), (114, 56))
    yield label((138, 70), Text("brine"), symbols("brine_temperature"), anchor=START)

    yield box((184, 6), (322, 98), LIQUID, None)
    yield disc((240, 52), 29, METAL)
    yield disc((240, 52), 23)
    yield bubbles(((209, 63), (214, 75), (211, 84), (223, 83), (228, 91), (238, 86), (207, 73), (219, 92)), 2)
    yield dimension((217, 52), (263, 52))
    yield label((240, 60), symbols("tube_inner_diameter"))
    yield label((240, 42), symbols("brine_temperature", "brine_htc"))
    yield dimension((240, 81), (240, 75), x=278)
    yield label((284, 78), symbols("wall_thickness"), anchor=START)
    yield heat((271, 52), (292, 52))
    yield label((295, 52), symbols.sought("heat_flux"), anchor=START)
    yield label(
        (270, 23), symbols("evaporating_temperature", "boiling_htc"), symbols.sought("overall_htc"), anchor=START
    )
    yield leader((206, 26), (220, 35.5))
    yield label((204, 23), symbols("wall_conductivity"), anchor=END)


def ice_buildup(symbols: Symbols) -> Iterator[Marks]:
    """The tank, and one iced tube in section."""
    yield box((14, 18), (158, 76), LIQUID, None)
    yield level(14, 158, 76, 146)
    yield line((14, 86), (14, 18), (158, 18), (158, 86))
    turn = bend((134, 45), 13, -90, 90)
    coil = bend((36, 42), 10, 180, 270), turn, bend((56, 68), 10, 270, 180)
    yield tube((26, 75.6), *coil, (46, 75.6), radius=7)
    yield tube((26, 84), *coil, (46, 84), radius=2.2, fill=METAL)
    yield arrow((26, 101), (26, 86))
    yield arrow((46, 86), (46, 101))
    yield label((52, 95), symbols("evaporating_temperature"), anchor=START)
    yield leader((104, 84), (98, 71))
    yield label((107, 92), Text("water"), symbols("water_volume", "initial_water_temperature"), anchor=START)
    yield leader((58, 14), (64, 32))
    yield label((54, 9), symbols("area", "tube_surface_temperature"))
    yield label(
        (124, 9), (*symbols("total_time"), " = ", *symbols("cooling_time"), " + ", *symbols.sought("freezing_time"))
    )

    centre = (246, 60)
    yield box((186, 21), (306, 99), LIQUID, None)
    yield disc(centre, 35)
    yield disc(centre, 20, METAL)
    yield disc(centre, 16.5)
    yield dimension((229.5, 60), (262.5, 60))
    yield label((246, 67.5), symbols("tube_inner_diameter"))
    yield label((246, 53), symbols("inner_htc"))
    yield dimension((226, 60), (266, 60), y=15)
    yield label((246, 8), symbols("tube_outer_diameter"))
    yield dimension((266, 60), (281, 60))
    yield label((273, 66), symbols("ice_thickness"))
    yield label((246, 87), Text("ice"))
    yield label((199, 80), symbols("outer_htc"))
    yield leader((285, 35), (259, 47))
    yield label((287, 33), symbols("wall_conductivity"), anchor=START)
    yield leader((285, 87), (267, 78))
    yield label((287, 89), symbols("ice_conductivity"), anchor=START)


def film_boiling(symbols: Symbols) -> Iterator[Marks]:
    """The film on the wall, and the boiling curve with the minimum that is sought."""
    along = np.linspace(8, 148, 113)
    film = np.column_stack([along, 35 + 11 * np.sin((along - 8) * np.pi / 46.67) ** 6])
    yield line(film, (148, 90), (8, 90), stroke=None, fill=LIQUID)
    yield line(film, stroke=FINE)
    yield level(8, 148, 90, 136)
    yield bubbles(((31.3, 57), (33, 77), (124.7, 59), (122, 78)), 5.5)
    yield label((78, 69), Text("liquid"), symbols("pressure", "t_sat"))
    yield wall((8, 19), (148, 28))
    yield leader((121, 14), (124.7, 36))
    yield label((118, 9), Text("vapour film"))
    yield leader((26, 14), (30, 23))
    yield label((24, 9), Text("wall"))
    yield heat((66, 3), (66, 17))

    along = np.linspace(0, 1, 81)
    flux = 54 * np.exp(-(((along - 0.24) / 0.13) ** 2)) + 48 * along**2.2
    curve = np.column_stack([182 + 130 * along, 26 + flux - flux[0]])
    x, y = min(curve[20:].tolist(), key=lambda point: point[1])
    yield axes((182, 26), (324, 98))
    yield label((187, 96), Text("heat flux"), anchor=START)
    yield label((324, 17), Text("wall temperature"), anchor=END)
    yield label((182, 17), symbols("t_sat"))
    yield line(curve)
    yield disc((x, y), 1.8, BLACK, None)
    yield line((x, 26), (x, y), (x + 6, 59), stroke=THIN)
    yield label(
        (x - 12, 70),
        symbols("t_spiegler", "t_nucleation", "t_berenson"),
        symbols.sought("t_henry", "t_baumeister_simon"),
        anchor=START,
    )
