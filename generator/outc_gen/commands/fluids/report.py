"""The report of `outc-gen fluids`: the list of fluids, or one fluid's data sheet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.flags import Flag, Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import Amount, AnyText, Formula, Text, joined
from outc_gen.basics.units import PRESSURE, STANDARD_ATMOSPHERE
from outc_gen.commands.fluids.job import FluidsJob
from outc_gen.commands.shared.columns import tidied
from outc_gen.commands.shared.provenance import composition, provenance_of
from outc_gen.commands.shared.ratings import BASIS, gwp_and_class, rating_column
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.document import Column, Provenance, Section, Table
from outc_gen.properties import environment
from outc_gen.properties.catalogue import Fluid, catalogue
from outc_gen.properties.models import MODELS, models_for
from outc_gen.properties.states import Side
from outc_gen.properties.substance import Substance

_THE_ROW = np.array([True])


def build(job: FluidsJob, budget: RowBudget) -> Section:
    if job.name is None:
        return Section("fluids", Text("Fluids"), (_list(job.model),), job.unit_system)
    title = Text("Data sheet for {fluid}", fluid=job.name.title)
    return Section(job.file_name(), title, (_data_sheet(job, job.substance(job.name)),), job.unit_system)


def _type(fluid: Fluid) -> AnyText:
    if fluid.constants:
        return Text("from a fluid file")
    return Text("blend") if fluid.is_blend else Text("pure")


def _list(model: str | None) -> Table:
    served = {fluid: models_for(fluid) for fluid in catalogue().values()}
    fluids = [fluid for fluid, models in served.items() if models and model in (None, *models)]
    # In print, the models that every pure fluid has are named once, under the list.
    of_pure = [set(served[fluid][1:]) for fluid in fluids if not fluid.is_blend]
    common = [name for name in MODELS if of_pure and all(name in models for models in of_pure)]
    own_models = [" ".join(name for name in served[fluid] if fluid.is_blend or name not in common) for fluid in fluids]
    columns = (
        Column(QUANTITIES["fluid"], [fluid.name for fluid in fluids]),
        Column(QUANTITIES["type"], [_type(fluid) for fluid in fluids]),
        Column(
            QUANTITIES["name"], [each.description or joined(name for name, _ in each.composition) for each in fluids]
        ),
        Column(QUANTITIES["models"], [" ".join(served[fluid]) for fluid in fluids], printed=own_models),
        *gwp_and_class(fluids),
    )
    lacking = Text(
        "Known, but not available: {fluids}",
        fluids=joined(fluid.name for fluid, models in served.items() if not models),
    )
    source = Text("Numbers and compositions follow ASHRAE Standard 34, as CoolProp lists them")
    table = Table(
        name="fluids",
        caption=Text("The {count} fluids and the models that serve each, the default first", count=len(fluids)),
        columns=columns,
        provenance=Provenance(Text("Fluids"), source, ((Text("Source"), source),)),
        notes=(BASIS,) if model else (BASIS, lacking),
        stub=("fluid",),
        note_column=False,
    )
    note = Text("Every pure fluid also has these models: {models}", models=joined(common))
    name, *others, gwp, grade = columns
    grade = replace(grade, quantity=replace(grade.quantity, label=Text("Class")))
    printed = replace(table, columns=(name, gwp, grade, *others))
    return replace(table, print_form=partial(replace, printed), notes=(note, *table.notes) if common else table.notes)


def _data_sheet(job: FluidsJob, substance: Substance) -> Table:
    fluid, model = substance.fluid, substance.model
    make_up = (
        {"composition": composition(fluid) if fluid.composition else ""}
        if fluid.is_blend
        else {"formula": Formula(fluid.formula)}
    )
    text: dict[str, AnyText] = {
        "fluid": fluid.name,
        "name": Text(fluid.description) if fluid.title != fluid.name else fluid.description,
        "type": _type(fluid),
    } | make_up
    numbers = {
        "molar_mass": model.molar_mass,
        "t_crit": model.critical.t,
        "p_crit": model.critical.p,
        "rho_crit": model.critical.rho,
    }
    flags = [*_add_triple_point(numbers, substance), *_add_boiling_point(numbers, substance)]
    flags += [Flag(remark, _THE_ROW, keys=(key,)) for key, remark in model.constant_remarks.items()]
    numbers |= {"t_min": model.coldest.t, "t_max": model.warmest.t}
    columns = [Column(QUANTITIES[key], [value]) for key, value in text.items()]
    columns += [Column(QUANTITIES[key], as_array(value)) for key, value in numbers.items()]
    ratings = {key: rating_column([fluid], key) for key in environment.KEYS}
    for key in ratings:
        rating = environment.rating(fluid, key)
        flags.append(Flag(rating.remark, _THE_ROW, Level.REMARK if rating.value else Level.NO_VALUE, (key,)))
    models = Column(QUANTITIES["models"], [" ".join(models_for(fluid))])
    caution = Text("For regulatory use, take the GWP and the safety class from the rule that applies")
    printed = Table(
        name="data-sheet",
        caption=Text("{fluid}: data sheet", fluid=fluid.title),
        columns=(*columns, *ratings.values()),
        provenance=provenance_of(substance, job.unit_system),
        flags=tidied(flags),
        notes=() if fluid.constants else (caution,),
        stub=("fluid",),
        transposed=True,
    )
    # Released columns keep their places in the CSV.
    released = [ratings.pop(key) for key in ("odp", "gwp", "safety_class")]
    return replace(printed, columns=(*columns, *released, models, *ratings.values()), print_form=lambda: printed)


def _add_triple_point(numbers: dict[str, float], substance: Substance) -> Iterator[Flag]:
    model = substance.model
    if substance.fluid.is_blend:
        return
    if model.coldest.is_triple_point:
        numbers |= {"t_triple": model.coldest.t, "p_triple": model.pressure_limits[Side.LIQUID][0]}
    else:
        numbers |= {"t_triple": np.nan, "p_triple": np.nan}
        yield Flag(
            Text("the model is not known to reach the triple point"), _THE_ROW, Level.NO_VALUE, ("t_triple", "p_triple")
        )


def _add_boiling_point(numbers: dict[str, float], substance: Substance) -> Iterator[Flag]:
    sides = {"t_nbp": Side.LIQUID, "t_nbp_dew": Side.VAPOUR} if substance.model.has_glide else {"t_nbp": Side.LIQUID}
    atmosphere = Amount(STANDARD_ATMOSPHERE, PRESSURE, absolute=True)
    for key, side in sides.items():
        states = substance.saturated(side, "p", STANDARD_ATMOSPHERE)
        numbers[key] = float(states["t"][0])
        for flag in states.flags:
            yield replace(flag, text=Text("at {p}: {remark}", p=atmosphere, remark=flag.text), keys=(key,))
    if substance.model.has_glide:
        yield Flag(Text("the bubble point"), _THE_ROW, keys=("t_nbp",))
