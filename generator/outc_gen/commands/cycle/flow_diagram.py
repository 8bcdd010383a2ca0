"""A plant's flow diagram: a symbol for each component, and for each numbered state the pipe that its streams give."""

from collections.abc import Iterator

from outc_gen.basics.text import Text
from outc_gen.charts import symbols
from outc_gen.charts.piping import Pipe, Port, moved, pipe_along, route
from outc_gen.charts.schematic import Part, Schematic, draw_schematic, heat_arrow
from outc_gen.commands.cycle.flow_plans import EDGE, WIDTH, Plan, plan_of
from outc_gen.cycles.solution import Plant, Role
from outc_gen.document import Figure, Provenance
from outc_gen.document.drawing import Canvas, Drawing

_SHAPES = {
    Role.COMPRESSOR: symbols.COMPRESSOR,
    Role.PUMP: symbols.PUMP,
    Role.VALVE: symbols.VALVE,
    Role.EVAPORATOR: symbols.HEAT_EXCHANGER,
    Role.COOLER: symbols.HEAT_EXCHANGER,
    Role.EXCHANGER: symbols.TWO_STREAM_EXCHANGER,
    Role.VESSEL: symbols.VESSEL,
    Role.JUNCTION: symbols.JUNCTION,
    Role.LINE: symbols.LINE_LOSS,
}
# The ends of a stream.
_INLET, _OUTLET = 0, 1


def flow_diagram(plant: Plant, provenance: Provenance) -> Figure:
    caption = Text("Flow diagram, with the numbers of the states")

    def draw(canvas: Canvas) -> Drawing:
        return draw_schematic(schematic_of(plant), caption, canvas)

    return Figure("schematic", caption, draw, provenance, aspect=(plan_of(plant).top + EDGE) / WIDTH, is_sketch=True)


def schematic_of(plant: Plant) -> Schematic:
    """Its parts begin with the components, in their order, and its pipes are in that of the points."""
    plan = plan_of(plant)
    parts = {}
    for key, component in plant.components.items():
        spot = plan.spots[key]
        parts[key] = Part(_SHAPES[component.role], (spot.x, spot.y), spot.facing, component.name, spot.side, spot.room)
    arrows = (
        heat_arrow(parts[key], (-parts[key].side[0], -parts[key].side[1]), inwards=role is Role.EVAPORATOR)
        for role in (Role.EVAPORATOR, Role.COOLER)
        for key in plant.of_role(role)
    )
    pipes = tuple(_pipe(plant, plan, point) for point in plant.points)
    fluids = tuple((plant.points[point].substance.fluid.name, at) for point, at in plan.fluids.items())
    return Schematic(WIDTH, plan.top + EDGE, (*parts.values(), *arrows), pipes, fluids)


def _pipe(plant: Plant, plan: Plan, point: str) -> Pipe:
    [source] = set(_ports(plant, plan, point, _OUTLET))
    routes = [route(source, port, plan.turns.get(point)) for port in dict.fromkeys(_ports(plant, plan, point, _INLET))]
    return pipe_along(routes, str(plant.number(point)))


def _ports(plant: Plant, plan: Plan, point: str, end: int) -> Iterator[Port]:
    """One for each stream that has the point at this end."""
    for key, component in plant.components.items():
        spot, length = plan.spots[key], _SHAPES[component.role].reach[0]
        centre, is_level, forwards = (spot.x, spot.y), spot.facing[1] == 0, 1 if end == _OUTLET else -1
        for index in (index for index, stream in enumerate(component.streams) if stream[end] == point):
            if component.role is Role.VESSEL:
                nozzle = plan.nozzles[point]
                yield Port(moved(centre, nozzle, 1), is_level=nozzle[0] != 0)
            elif component.role is Role.JUNCTION:
                yield Port(centre, is_level if end == _OUTLET else None)
            elif component.role is Role.EXCHANGER:
                # In counterflow: the first stream takes the lower or the left pass, and the second comes back.
                sign = -1 if index else 1
                middle = moved(centre, (0, -1) if is_level else (-1, 0), sign * symbols.PASS_OFFSET)
                yield Port(moved(middle, spot.facing, sign * forwards * length), is_level)
            else:
                yield Port(moved(centre, spot.facing, forwards * length), is_level)
