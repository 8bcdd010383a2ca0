"""Tables along the saturation line: thermodynamic and transport properties."""

from collections.abc import Iterable
from dataclasses import replace

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.basics.text import AnyText, Text
from outc_gen.commands.shared.columns import lacking, nothing_given, tidied
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import OF_THE_VAPOUR, is_available, quantities_in, saturation_values
from outc_gen.commands.tables.job import RowsJob
from outc_gen.commands.tables.rows import saturation_rows
from outc_gen.document import Column, Table
from outc_gen.properties.substance import Substance

USUAL_KEYS = {
    "saturation": ("t", "p", "v_liq", "v_vap", "rho_liq", "rho_vap", "h_liq", "h_vap", "h_fg", "s_liq", "s_vap"),
    "transport": (
        *("t", "p", "cp_liq", "cp_vap", "cv_vap", "kappa", "kappa_s", "w_vap", "k_liq", "k_vap", "mu_liq", "mu_vap"),
        *("nu_liq", "nu_vap", "a_liq", "a_vap", "pr_liq", "pr_vap", "sigma"),
    ),
}


def table_keys(job: RowsJob, kind: str, substance: Substance) -> list[str]:
    """With glide, the quantity that is not given has a bubble and a dew value."""
    in_glide = {"p": ("p_bubble", "p_dew")} if job.stepped == "t" else {"t": ("t_bubble", "t_dew", "glide")}
    keys = job.chosen_keys(kind) or USUAL_KEYS[kind]
    if "glide" in keys and job.stepped == "t":
        raise RequestError("--columns: glide is measured along an isobar. Add --by pressure.")
    spread: Iterable[str] = (each for key in keys for each in in_glide.get(key, (key,)))
    return list(dict.fromkeys(spread if substance.model.has_glide else keys))


def saturation_table(job: RowsJob, kind: str, substance: Substance, budget: RowBudget) -> Table:
    asked = table_keys(job, kind, substance)
    keys = [key for key in asked if is_available(substance, key)]
    missing = [key for key in asked if key not in keys]
    if missing and set(quantities_in(keys)) <= {"t", "p"}:
        raise nothing_given(substance, missing)
    axis = saturation_rows(job, [substance], quantities=frozenset(quantities_in(keys)))
    budget.reserve(len(axis.values))
    values, flags = saturation_values(substance, keys, job.stepped, axis.values, both_sides=True)
    given = Column(QUANTITIES[job.stepped], axis.values, given=axis.typed)
    columns = tuple(given if key == job.stepped else _column(job, key, values[key]) for key in keys)
    return Table(
        name=kind,
        caption=_caption(kind, substance),
        columns=columns,
        provenance=provenance_of(substance, job.unit_system, quantities_in(keys)),
        flags=tidied([*axis.flags, *sorted(flags, key=lambda flag: flag.level is not Level.REMARK)]),
        notes=_notes(job, substance),
        notices=(*axis.notices, *lacking(substance, missing)),
        stub=(job.stepped,) if job.stepped in keys else (),
        note_column=job.has_note_column(kind),
    )


def _column(job: RowsJob, key: str, values: Array) -> Column:
    quantity = replace(QUANTITIES[key], part=Text("vapour")) if key in OF_THE_VAPOUR else QUANTITIES[key]
    return Column(quantity, values, minor=key.startswith("rho_") and not job.columns)


def _caption(kind: str, substance: Substance) -> AnyText:
    if kind == "transport":
        return Text("{fluid}: specific heats and transport properties at saturation", fluid=substance.fluid.title)
    return Text("{fluid}: saturated liquid and saturated vapour", fluid=substance.fluid.title)


def _notes(job: RowsJob, substance: Substance) -> tuple[AnyText, ...]:
    if not substance.model.has_glide:
        return ()
    if job.stepped == "t":
        return (
            Text("Liquid is at the bubble point and vapour at the dew point: at one temperature, not one pressure"),
        )
    return (Text("Liquid is at the bubble point and vapour at the dew point: at one pressure, not one temperature"),)
