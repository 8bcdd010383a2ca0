"""Fitted polynomials as tables, and as a sheet of live formulas."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from outc_gen.basics.arrays import as_array
from outc_gen.basics.flags import Flag, Level, merged
from outc_gen.basics.quantities import QUANTITIES, Quantity
from outc_gen.basics.text import MINUS, Amount, AnyText, Formula, Text, UnitOf, joined, temperature
from outc_gen.basics.units import PERCENT, PRESSURE, TEMPERATURE, UnitSystem
from outc_gen.commands.fit.job import FitJob
from outc_gen.commands.fit.rows import SAMPLES, FittedRow, fitted_rows
from outc_gen.commands.shared.deviations import (
    ERROR_UNIT,
    MAX_ERROR,
    MEAN_ERROR,
    WHAT_PER_CENT_MEANS,
    deviation_kind,
    quantity_column,
    unit_column,
)
from outc_gen.commands.shared.provenance import provenance_of
from outc_gen.commands.shared.row_budget import RowBudget
from outc_gen.commands.shared.saturation_values import quantities_in
from outc_gen.document import Column, Note, Provenance, Section, Table
from outc_gen.document.equations import explained
from outc_gen.document.live_formulas import Form, InputCell, LiveFormulas, LiveRow
from outc_gen.fitting import HIGHEST_DEGREE
from outc_gen.fitting.polynomials import DIGITS
from outc_gen.properties.deviation import full_size
from outc_gen.properties.substance import Substance

_FORMS: dict[Form, tuple[AnyText, str]] = {
    "plain": (Text("plain"), r"y = \sum_{k=0}^{n} a_k\,t^k"),
    "exponential": (Text("exponential"), r"y = \exp\left(\sum_{k=0}^{n} a_k\,t^k\right)"),
    "logarithmic": (Text("logarithmic"), r"t = \sum_{k=0}^{n} a_k\,(\ln p)^k"),
}
_SYMBOLS = {
    "y": Text("the fitted property"),
    "k": Text("the power of a term"),
    "n": Text("the degree of the polynomial"),
    "a_k": Text("a coefficient from the table"),
    "t": Text("the saturation temperature"),
    "p": Text("the saturation pressure"),
}
_FORM = Quantity("form", Text("Form"))


def polynomial_section(name: str, job: FitJob, substance: Substance, budget: RowBudget) -> Section:
    units = job.unit_system
    # A gauge pressure has no logarithm.
    units = replace(units, overrides={**units.overrides, PRESSURE.key: units.absolute_pressure})
    rows, notices = fitted_rows(job, substance, units)
    if job.unit_system[PRESSURE].gauge:
        notices.append(Text("The polynomials are in absolute pressure, {unit}", unit=units[PRESSURE].name))
    budget.reserve(len(rows))
    provenance = provenance_of(substance, units, quantities_in(row.key for row in rows))
    caption = Text(
        "{fluid}: polynomials for saturated liquid and vapour, {low} to {high}",
        fluid=substance.fluid.title,
        low=temperature(min(row.t[0] for row in rows)),
        high=temperature(max(row.t[-1] for row in rows)),
    )
    table = _table(job, rows, units, caption, provenance, notices)
    coefficients = _coefficient_table(rows, substance, provenance)
    used = {row.fit.form for row in rows}
    lead = Text(
        "In these forms t is in {t} and p in {p}; y is in the unit of its row.",
        t=UnitOf(TEMPERATURE),
        p=UnitOf(PRESSURE),
    )
    forms = [(latex, Text("The {form} form:", form=text)) for form, (text, latex) in _FORMS.items() if form in used]
    equations = explained(forms, _SYMBOLS)
    title = Text("Polynomials for {fluid}", fluid=substance.fluid.title)
    calculator = _calculator(rows, units, table)
    return Section(name, title, (Note(lead), *equations, table, coefficients), units, calculator=calculator)


def _error(row: FittedRow, share: float) -> float:
    """SI."""
    return share * (full_size(row.key) or 1)


def _table(
    job: FitJob,
    rows: list[FittedRow],
    units: UnitSystem,
    caption: AnyText,
    provenance: Provenance,
    notices: list[AnyText],
) -> Table:
    error_units = [units[deviation_kind(row.key)] for row in rows]

    def errors(shares: list[float]) -> list[float]:
        return [_error(row, share) / unit.scale for row, share, unit in zip(rows, shares, error_units, strict=True)]

    def temperatures(key: str, label: AnyText, values: list[float]) -> Column:
        return Column(replace(QUANTITIES["t"], key=key, label=label, symbol="", resolution=0.1), as_array(values))

    coefficients = list(_coefficient_columns(rows))
    columns = (
        quantity_column([row.quantity for row in rows]),
        unit_column([units[row.quantity.kind] for row in rows]),
        Column(_FORM, [row.fit.form for row in rows], printed=[_FORMS[row.fit.form][0] for row in rows]),
        Column(Quantity("degree", Text("Degree"), "n"), as_array([row.fit.degree for row in rows]), given=True),
        temperatures("t_from", Text("From"), [row.t[0] for row in rows]),
        temperatures("t_to", Text("To"), [row.t[-1] for row in rows]),
        Column(MAX_ERROR, as_array(errors([abs(row.fit.largest) for row in rows]))),
        Column(MEAN_ERROR, as_array(errors([r.fit.mean for r in rows]))),
        unit_column(error_units, ERROR_UNIT),
        temperatures("t_max_error", Text("Largest at"), [row.t[row.fit.worst] for row in rows]),
        *coefficients,
    )
    missed = np.array([abs(row.fit.largest) > (job.max_error or math.inf) / 100 for row in rows])
    flags = [
        Flag(text, np.arange(len(rows)) == index, level)
        for index, row in enumerate(rows)
        for text, level in row.remarks
    ]
    if missed.any():
        bound = Amount((job.max_error or 0) / 100, PERCENT)
        reason = Text("no degree up to {degree} meets {bound}; this is the closest", degree=HIGHEST_DEGREE, bound=bound)
        flags.append(Flag(reason, missed, Level.OUT_OF_RANGE))
    measured = Text(
        "Errors are measured against the model at {count} temperatures, with the coefficients as printed. Do not use "
        "a polynomial outside its range",
        count=SAMPLES,
    )
    notes = (measured, WHAT_PER_CENT_MEANS) if job.max_error else (measured,)
    table = Table("polynomials", caption, columns, provenance, merged(flags), notes, tuple(notices), ("quantity",))
    symbols = Column(Quantity("symbol", ""), [row.quantity.symbol for row in rows], are_symbols=True)
    with_symbols = replace(table, columns=(columns[0], symbols, *columns[1 : -len(coefficients)]))
    return replace(table, print_form=with_symbols.printed_without(("t_from", "t_to")).print_form)


def _coefficient_table(rows: list[FittedRow], substance: Substance, provenance: Provenance) -> Table:
    """The main table holds these too, but a page is too narrow for it."""
    keys, symbols = ([getattr(row.quantity, name) for row in rows] for name in ("key", "symbol"))
    columns = (Column(Quantity("quantity", "y"), keys, are_symbols=True, printed=symbols), *_coefficient_columns(rows))
    caption = Text("{fluid}: coefficients of the polynomials", fluid=substance.fluid.title)
    bare = replace(provenance, notes=())
    return Table("coefficients", caption, columns, bare, stub=("quantity",), note_column=False, in_terminal=True)


def _coefficient_columns(rows: list[FittedRow]) -> Iterator[Column]:
    for power in range(max(row.fit.degree for row in rows) + 1):
        quantity = Quantity(f"a{power}", Formula(f"a{power}"), digits=DIGITS, in_full=True)
        values = [row.fit.coefficients[power] if power <= row.fit.degree else math.nan for row in rows]
        yield Column(quantity, as_array(values), printed=[*map(_in_full, values)])


def _in_full(coefficient: float) -> AnyText:
    """Every digit counts, and with a sign on each the digits stand in line."""
    if math.isnan(coefficient):
        return ""
    mantissa, exponent = f"{coefficient:.{DIGITS - 1}E}".split("E")
    digits = Amount(float(mantissa), decimals=DIGITS - 1, padded=True)
    return joined(["+" if coefficient >= 0 else "", digits, "E" + exponent.replace("-", MINUS)], "")


def _calculator(rows: list[FittedRow], units: UnitSystem, table: Table) -> LiveFormulas:
    entries: dict[str, InputCell] = {}
    live = []
    for row in rows:
        given = QUANTITIES["p" if row.fit.form == "logarithmic" else "t"]
        low, high = (float(f"{end:.10g}") for end in (row.x[0], row.x[-1]))
        if given.key == "p":
            low, high = _to_digits(low, up=False), _to_digits(high, up=True)
        roundest = (float(f"{row.x[len(row.x) // 2]:.{digits}g}") for digits in range(1, 11))
        example = next(each for each in roundest if low <= each <= high)
        entry = entries.setdefault(given.key, InputCell(given, units[given.kind], example))
        error = Amount(_error(row, abs(row.fit.largest)), deviation_kind(row.key), 2)
        unit = units[row.quantity.kind]
        if row.quantity.resolution:
            decimals = round(-math.log10(row.quantity.resolution / unit.scale))
        else:
            decimals = row.quantity.digits - 1 - math.floor(math.log10(np.median(row.y)))
        live.append(
            LiveRow(row.quantity, unit, entry, low, high, row.fit.form, row.fit.coefficients, error, max(decimals, 0))
        )
    warnings = [
        Text(
            "{keys}: {remark}",
            keys=joined(r.quantity.key for r, on in zip(rows, flag.rows, strict=True) if on),
            remark=flag.text,
        )
        for flag in table.flags
    ]
    limits = Text("From and To are the limits of the temperature or, for a saturation temperature, of the pressure")
    return LiveFormulas(table.caption, table.provenance.summary, tuple(live), (limits, *warnings))


def _to_digits(pressure: float, *, up: bool) -> float:
    """Rounded outwards, so that the end pressure as a table prints it is still inside."""
    step = 10.0 ** (math.floor(math.log10(pressure)) - 4)
    return float(f"{(math.ceil if up else math.floor)(pressure / step) * step:.5g}")
