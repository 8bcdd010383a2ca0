"""Which options go with which layout, and what to tell the user of those that do not."""

from collections.abc import Collection, Mapping

from outc_gen.basics.errors import RequestError, either
from outc_gen.cycles.case import Layout
from outc_gen.cycles.layouts import LAYOUTS, EveryInput
from outc_gen.readers.options import as_flag

# Where there is no condenser, its inputs are taken for those of the gas cooler.
STAND_INS = {"t_cond": "t_gas_cooler", "p_cond": "p_high"}
# What a user probably means by an option that the layout lacks.
_COUNTERPARTS = {
    "p_intermediate": "p_receiver",
    "p_receiver": "p_intermediate",
    "superheat": "line_superheat",
    "dt_discharge": "dp_discharge",
    "t_gas_cooler": "t_cond",
    "p_high": "p_cond",
}
_OF_SOME_LAYOUTS = {*EveryInput.declared, "low_fluid"}


def options_of(layout: Layout) -> set[str]:
    """Of those that not every layout has."""
    own = layout.case.declared.keys() - set(layout.case.lacks)
    stand_ins = (key for key, successor in STAND_INS.items() if successor in own)
    return {*own, *stand_ins, *(["low_fluid"] if layout.usual_low_fluid else [])}


def check_layout(name: str, given: Collection[str]) -> None:
    """Refuse options that this layout lacks. The advice names only layouts that take everything else too."""
    asked = [key for key in given if key in _OF_SOME_LAYOUTS]
    if not (foreign := [key for key in asked if key not in options_of(LAYOUTS[name])]):
        return
    sink = LAYOUTS[name].case.sink
    changes = {each: found for each in LAYOUTS if (found := _replacements(LAYOUTS[each], asked)) is not None}
    own, ways = changes.pop(name, None), []
    # The nearest layouts need the fewest changes, and reject heat as this one does.
    distance = {
        each: (len(found), len(_to_add(each, [*asked, *found.values()])), LAYOUTS[each].case.sink != sink)
        for each, found in changes.items()
    }
    if nearest := [each for each in changes if distance[each] == min(distance.values())][:2]:
        replacements = changes[nearest[0]]
        layouts = either(f"--layout {each}" for each in nearest[: 1 if replacements else 2])
        more = [*_to_add(nearest[0], [*asked, *replacements.values()]), *_in_place(replacements)]
        if not (own and replacements):
            ways.append(
                " with ".join(filter(None, [f"{'use' if 'layout' in given else 'add'} {layouts}", " and ".join(more)]))
            )
    is_one = len(foreign) == 1
    ways.append(f"give {' and '.join(_in_place(own))}" if own else f"leave {'it' if is_one else 'them'} out")
    advice = ", or ".join(ways)
    flags = " and ".join(map(as_flag, foreign))
    raise RequestError(
        f"{flags} {'does' if is_one else 'do'} not apply to the {name} layout. {advice[0].upper()}{advice[1:]}."
    )


def _replacements(layout: Layout, asked: Collection[str]) -> dict[str, str] | None:
    """The options to give in place of those that the layout lacks; None if one of them has no counterpart there."""
    own = options_of(layout)
    found = {key: _COUNTERPARTS.get(key, "") for key in asked if key not in own}
    return found if own.issuperset(found.values()) and not set(found.values()) & set(asked) else None


def _in_place(replacements: Mapping[str, str]) -> list[str]:
    return [f"{as_flag(new)} in place of {as_flag(old)}" for old, new in replacements.items()]


def _to_add(name: str, asked: Collection[str]) -> list[str]:
    """The options that this layout alone requires, or that those asked for need there."""
    inputs = LAYOUTS[name].case.inputs()
    required = [key for key, each in inputs.items() if each.required and not each.rivals]
    needs: list[tuple[str, str | None]] = [(key, None) for key in required if key not in STAND_INS.values()]
    needs += [each.needs for key, each in inputs.items() if each.needs and key in asked]
    return [f"{as_flag(key)} {value or ''}".rstrip() for key, value in dict.fromkeys(needs) if key not in asked]
