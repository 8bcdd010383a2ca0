"""Where each layout's components stand in its flow diagram.

As on the log p-h chart, high pressure is at the top and the refrigerant goes round anticlockwise. A plan has a spot for
every component that its layout can have. Lengths are points, with y upwards.
"""

from dataclasses import dataclass, field

from outc_gen.charts.piping import XY
from outc_gen.charts.schematic import DOWN, LEFT, RIGHT, UP
from outc_gen.cycles.solution import Plant, Role

WIDTH = 480.0
# The lowest pipe lies this far from the edge, and so does the highest, to leave room for heat arrows and names.
EDGE = 30.0
_LEFT, _MIDDLE, _RIGHT = 80.0, 236.0, 396.0
# A vessel's nozzles, from its centre.
_TOP, _BOTTOM, _UPPER_LEFT, _UPPER_RIGHT, _LOWER_RIGHT = (0, 26), (0, -26), (-16, 13), (16, 13), (16, -13)


@dataclass(frozen=True)
class Spot:
    """The flow runs the way it is `facing`. The name stands on `side`, within the width `room`."""

    x: float
    y: float
    facing: XY
    side: XY
    room: float = 72.0


@dataclass(frozen=True)
class Plan:
    """`top` is the level of the highest pipe.

    By the key of a pipe's point, `nozzles` say where it meets the vessel, and `turns` at which x or y it doubles back.
    `fluids` are the places at which to name the fluid of a point.
    """

    top: float
    spots: dict[str, Spot]
    nozzles: dict[str, XY] = field(default_factory=dict)
    turns: dict[str, float] = field(default_factory=dict)
    fluids: dict[str, XY] = field(default_factory=dict)


def plan_of(plant: Plant) -> Plan:
    """The layout is known by the components that only it has."""
    components = plant.components
    if "flash_gas" in plant.points:
        return _booster(has_low_stage="low_compressor" in components)
    if "economiser" in components:
        return _with_flash_vessel() if components["economiser"].role is Role.VESSEL else _with_subcooler()
    plans = {"cascade": _cascade, "pump": _overfeed, "vessel": _two_stage, "ihx": _with_suction_exchanger}
    return next((plan for key, plan in plans.items() if key in components), _single)()


def _high_side(top: float) -> dict[str, Spot]:
    return {"condenser": Spot(_MIDDLE, top, LEFT, DOWN, 100), "discharge_line": Spot(322, top, LEFT, UP, 110)}


def _suction_line(x: float, y: float) -> dict[str, Spot]:
    """The two names are on opposite sides, so that each may be wider than the step between them."""
    return {"line_heating": Spot(x, y, RIGHT, UP, 76), "suction_line": Spot(x + 52, y, RIGHT, DOWN, 80)}


def _low_side() -> dict[str, Spot]:
    return {"evaporator": Spot(_MIDDLE, EDGE, RIGHT, UP)} | _suction_line(_MIDDLE + 68, EDGE)


def _single() -> Plan:
    spots = {"compressor": Spot(_RIGHT, 75, UP, RIGHT), "valve": Spot(_LEFT, 75, DOWN, LEFT)}
    return Plan(120, _high_side(120) | _low_side() | spots)


def _with_suction_exchanger() -> Plan:
    spots = {
        "compressor": Spot(_RIGHT, 128, RIGHT, DOWN),
        "ihx": Spot(205, 97, DOWN, LEFT, 110),
        "valve": Spot(_LEFT, 46, DOWN, LEFT),
        "evaporator": Spot(150, EDGE, RIGHT, UP),
        "line_heating": Spot(264, 128, RIGHT, DOWN, 76),
        "suction_line": Spot(330, 128, RIGHT, UP, 80),
    }
    high_side = {"condenser": Spot(245, 174, LEFT, DOWN), "discharge_line": Spot(345, 174, LEFT, UP, 110)}
    return Plan(174, spots | high_side, turns={"discharge": 440})


def _two_levels() -> dict[str, Spot]:
    """What the plants with two compressors in series share."""
    spots = {
        "compressor": Spot(_RIGHT, 180, UP, RIGHT),
        "low_compressor": Spot(_RIGHT, 62, UP, RIGHT),
        "injection": Spot(_RIGHT, 138, UP, RIGHT),
        "high_valve": Spot(_LEFT, 166, DOWN, LEFT),
        "valve": Spot(_LEFT, 50, DOWN, LEFT),
    }
    return _high_side(208) | _low_side() | spots


def _two_stage() -> Plan:
    # The low stage's gas bubbles through the liquid.
    nozzles: dict[str, XY] = {
        "vessel_inlet": _UPPER_LEFT,
        "low_discharge": _LOWER_RIGHT,
        "high_suction": _TOP,
        "vessel_liquid": _BOTTOM,
    }
    # The name stands a little low, clear of the number on the inlet.
    return Plan(208, _two_levels() | {"vessel": Spot(_MIDDLE, 112, RIGHT, (-1, -0.15), 120)}, nozzles)


def _with_flash_vessel() -> Plan:
    nozzles: dict[str, XY] = {"economiser_inlet": _UPPER_LEFT, "injected": _TOP, "valve_inlet": _BOTTOM}
    return Plan(208, _two_levels() | {"economiser": Spot(_MIDDLE, 103, RIGHT, RIGHT)}, nozzles)


def _with_subcooler() -> Plan:
    spots = {"economiser": Spot(_LEFT + 8, 108, DOWN, LEFT), "high_valve": Spot(170, 108, DOWN, RIGHT, 120)}
    spots["valve"] = Spot(_LEFT, 46, DOWN, LEFT)
    return Plan(208, _two_levels() | spots, turns={"economiser_inlet": 70})


def _cascade() -> Plan:
    spots = {
        "compressor": Spot(_RIGHT, 155, UP, RIGHT),
        "high_valve": Spot(_LEFT, 155, DOWN, LEFT),
        "cascade": Spot(_MIDDLE, 110, LEFT, UP, 120),
        "low_compressor": Spot(_RIGHT, 65, UP, RIGHT),
        "valve": Spot(_LEFT, 65, DOWN, LEFT),
    }
    return Plan(190, _high_side(190) | _low_side() | spots, fluids={"liquid": (150, 155), "low_liquid": (150, 65)})


def _overfeed() -> Plan:
    spots = {
        "compressor": Spot(_RIGHT, 162, UP, RIGHT),
        "high_valve": Spot(_LEFT, 145, DOWN, LEFT),
        "vessel": Spot(160, 88, RIGHT, RIGHT),
        "pump": Spot(195, EDGE, RIGHT, DOWN, 56),
        "valve": Spot(258, EDGE, RIGHT, DOWN, 66),
        "evaporator": Spot(335, EDGE, RIGHT, UP),
    }
    # The separator's vapour has a point of its own only if the suction line loses anything.
    nozzles: dict[str, XY] = {"suction": _TOP, "line_inlet": _TOP, "vessel_liquid": _BOTTOM}
    nozzles |= {"vessel_inlet": _UPPER_LEFT, "wet_return": _UPPER_RIGHT}
    spots |= _high_side(190) | _suction_line(296, 137)
    return Plan(190, spots, nozzles, {"suction": 137, "wet_return": _RIGHT})


def _booster(*, has_low_stage: bool) -> Plan:
    medium = EDGE + 74 if has_low_stage else EDGE
    flash, top = medium + 100, medium + 142
    spots = {
        "compressor": Spot(408, medium + 71, UP, RIGHT, 54),
        "discharge_junction": Spot(345, top, LEFT, UP, 160),
        "discharge_line": Spot(280, top, LEFT, DOWN, 76),
        "condenser": Spot(195, top, LEFT, DOWN, 86),
        "high_valve": Spot(105, top, LEFT, UP, 120),
        "vessel": Spot(62, medium + 60, RIGHT, RIGHT),
        "bypass_valve": Spot(235, flash, RIGHT, DOWN, 130),
        "parallel_compressor": Spot(235, flash, RIGHT, DOWN, 130),
        "valve": Spot(110, medium, RIGHT, DOWN, 78),
        "evaporator": Spot(182, medium, RIGHT, UP),
        "suction_junction": Spot(370, medium, RIGHT, (1, -1), 100),
        "low_valve": Spot(110, EDGE, RIGHT, DOWN, 110),
        "low_evaporator": Spot(182, EDGE, RIGHT, UP, 100),
        "low_compressor": Spot(254, EDGE, RIGHT, DOWN, 110),
        "desuperheater": Spot(326, EDGE, RIGHT, UP, 80),
    }
    nozzles: dict[str, XY] = {"vessel_inlet": _UPPER_LEFT, "flash_gas": _TOP, "vessel_liquid": _BOTTOM}
    return Plan(top, spots | _suction_line(256, medium), nozzles, {"vessel_inlet": 22})
