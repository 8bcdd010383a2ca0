"""A compressor from a maker's export, in text or a workbook. Nothing that changes a number is guessed in silence."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.text import AnyText, Text, TextFormatter, joined, listed
from outc_gen.basics.units import TEMPERATURE, Unit
from outc_gen.commands.cycle.compressor_forms import statements, term_order
from outc_gen.commands.cycle.compressor_forms.checks import KINDS, REQUIRED, checked, fluid_of
from outc_gen.commands.cycle.compressor_forms.coefficient_sets import CoefficientSet
from outc_gen.commands.cycle.compressor_forms.export_content import ExportContent, read_content
from outc_gen.commands.cycle.compressor_forms.statements import Rating
from outc_gen.cycles.compressor_map import TERMS, CompressorMap, Polynomial
from outc_gen.properties.catalogue import Fluid
from outc_gen.readers.numbers import doubt_about_number, find_unit, parse_number

_TITLES = {"mass_flow": "Mass flow", "power": "Power", "capacity": "Capacity"}
# K: the suction gas of EN 12900 and AHRI 540 (20, 25 and 32 degC; 40, 65 and 95 degF), give or take their rounding.
_STANDARD_GAS = (293.15, 298.15, 305.15, 277.59, 291.48, 308.15)
_ROUNDING = 0.25
_plain = TextFormatter()


@dataclass
class _Export:
    """Gathers what is `lacking`, each with a line to add, and `notes` and weightier `doubts` on what was assumed."""

    path: Path
    content: ExportContent
    lacking: list[str] = field(default_factory=list)
    notes: list[AnyText] = field(default_factory=list)
    doubts: list[Text] = field(default_factory=list)

    @property
    def is_inch_pound(self) -> bool:
        return any(re.search(r"(?i)lb|btu", each.unit) for each in self.content.sets if each.key)

    def refusal(self, cause: str) -> RequestError:
        return RequestError(f"{self.path}: {cause}")

    def lacks(self, what: str, *lines: tuple[str, ...]) -> None:
        self.lacking.append(f"  {what}: {'  or  '.join(self.content.separator.join(line) for line in lines)}")

    def word(self, found: list[str], what: str) -> str:
        if len(found) > 1:
            raise self.refusal(f"it gives more than one {what} ({', '.join(found[:5])}). Keep only the one that holds.")
        return found[0] if found else ""

    def coefficient_set(self, key: str) -> CoefficientSet | None:
        found = [each for each in self.content.sets if each.key == key]
        whole = [each for each in found if len(each.cells) == TERMS]
        # A table of ratings may have the same labels, but a run of nine or eleven is more likely a damaged set.
        rivals = [each for each in found if abs(len(each.cells) - TERMS) <= 1]
        if len(rivals) > 1:
            raise self.refusal(
                f"{key} has more than one set of coefficients ({_plain(listed(each.place for each in rivals))}), so it "
                "is ambiguous. Keep one compressor at one speed in the file."
            )
        if found and not whole:
            raise self.refusal(
                f"'{found[0].label}' ({_plain(found[0].place)}) has {len(found[0].cells)} numbers in a run, and needs "
                "ten coefficients. Look for a cell that is empty, extra or no number; write 0 for an unused term."
            )
        if not whole and key in REQUIRED:
            label = f"{_TITLES[key]} [{self.usual_unit(key)}]"
            self.lacks(f"the ten coefficients of {key}", (label, *(f"C{number + 1}" for number in range(TERMS))))
        return whole[0] if whole else None

    def usual_unit(self, key: str) -> str:
        metric, inch_pound = {"mass_flow": ("kg/h", "lb/h"), "power": ("W", "W"), "capacity": ("W", "Btu/h")}[key]
        return inch_pound if self.is_inch_pound else metric

    def unit(self, each: CoefficientSet) -> Unit | None:
        spellings = [*filter(None, [each.unit]), *statements.words(self.content.lines, each.key)]
        try:
            names = [find_unit(KINDS[each.key], spelling).name for spelling in spellings]
        except RequestError as error:
            raise self.refusal(f"'{each.label}' ({_plain(each.place)}): {error}") from None
        if name := self.word(list(dict.fromkeys(names)), f"unit of {each.key}"):
            return KINDS[each.key].find(name)
        self.lacks(f"the unit of {each.key}", (f"{_TITLES[each.key]} unit", self.usual_unit(each.key)))
        return None

    def fluid(self, given: Fluid | None) -> Fluid | None:
        if name := self.word(statements.fluid_names(self.content.lines), "refrigerant"):
            return fluid_of(self.path, name, given)
        if given:
            self.notes.append(Text("the file names no fluid, so {fluid} is assumed", fluid=given.name))
        else:
            self.lacks("the fluid (or give --fluid)", ("Refrigerant", "R134a"))
        return given

    def ratings(self) -> dict[str, Rating]:
        found = {key: statements.ratings(self.content.lines, key) for key in ("superheat", "t_suction", "subcooling")}
        for key, values in found.items():
            if len(values) > 1:
                raise self.refusal(f"it gives more than one rated {key}. Keep only the one that holds.")
        rated = {key: values[0] for key, values in found.items() if values and values[0].unit}
        if "superheat" in rated and "t_suction" in rated:
            del rated[self.lesser_basis(rated["t_suction"])]
        superheat, gas, subcooling = ("20 F", "65 F", "15 F") if self.is_inch_pound else ("10 K", "20 degC", "0 K")
        if "superheat" not in rated and "t_suction" not in rated:
            self.lacks("the rating basis, with its unit", ("Superheat", superheat), ("Suction gas temperature", gas))
        if "subcooling" not in rated and any(each.value for each in found["subcooling"]):
            self.lacks("the subcooling, with its unit", ("Subcooling", subcooling))
        return rated

    def lesser_basis(self, gas: Rating) -> str:
        """Only one of the two can hold over the whole range. The other is the evaporator's, or that of one point."""
        constant = [key for key in ("superheat", "t_suction") if statements.is_constant(self.content.lines, key)]
        is_standard = any(abs(gas.value - t) < _ROUNDING for t in _STANDARD_GAS)
        used = constant[0] if len(constant) == 1 else "t_suction" if is_standard else "superheat"
        self.doubts.append(
            Text(
                "The file gives both a superheat and a suction gas temperature. Its {used} is taken to hold over the "
                "whole range; if the other does, remove this one from the file",
                used=used,
            )
        )
        return "superheat" if used == "t_suction" else "t_suction"

    def t_unit(self, rated: dict[str, Rating]) -> Unit | None:
        if stated := self.word(statements.words(self.content.lines, "t"), "temperature unit"):
            try:
                return find_unit(TEMPERATURE, stated)
            except RequestError as error:
                raise self.refusal(str(error)) from None
        beside = {unit.name for unit in statements.dew_point_units(self.content.lines)}
        # Whoever gives a superheat in K gives temperatures in degC.
        of_basis = {
            "degC" if key == "superheat" and each.unit.name == "K" else each.unit.name
            for key, each in rated.items()
            if each.unit and key != "subcooling"
        }
        usual = "degF" if self.is_inch_pound else "degC"
        # A unit that is at odds with the file's others is too doubtful to infer.
        if beside | of_basis != {usual}:
            lines = [("Temperature unit", name) for name in dict.fromkeys((usual, "degC", "degF"))]
            self.lacks("the unit of the polynomials' temperatures", *lines)
            return None
        if beside:
            self.notes.append(Text("the dew points' unit is that of the file's evaporating or condensing temperature"))
        else:
            self.notes.append(Text("the dew points' unit is inferred from the rating basis"))
        return TEMPERATURE.find(usual)

    def formula_order(self) -> term_order.Order | None:
        if any(re.match(r"(?i)\W*high pressure.*\d.*(?:\.\.|…)", line) for line in self.content.lines):
            raise self.refusal("its polynomials take the high pressure. Only those in two dew points can be read.")
        # A long formula may go on in the next line.
        text = re.sub(r"\+\s*\n\s*\+?|\n\s*\+", "+", "\n".join(self.content.lines))
        orders = {term_order.formula_order(line) for line in text.split("\n") if term_order.is_formula(line)}
        if None in orders or len(orders) > 1:
            raise self.refusal(
                "its formula is not one polynomial of ten terms in the evaporating and condensing temperature. If it "
                f"is, write it with S and D, in the file's own order, such as: X = {term_order.USUAL_FORMULA}"
            )
        return next(iter(orders), None)

    def order(self, each: CoefficientSet) -> term_order.Order:
        index = term_order.index_order(each.index) if each.index else term_order.USUAL
        if index is None or (each.terms and sorted(each.terms) != list(term_order.USUAL)):
            raise self.refusal(
                f"the headings of '{each.label}' ({_plain(each.place)}) must be C1 to C10, C0 to C9, "
                "or the ten terms, each once."
            )
        formula = self.formula_order()
        order = tuple((formula or term_order.USUAL)[number] for number in index)
        if each.terms and formula and each.terms != order:
            raise self.refusal("its formula and its headings give the terms in different orders. Remove the wrong one.")
        return each.terms or order

    def coefficients(self, each: CoefficientSet) -> tuple[float, ...]:
        has_points = any("." in cell for cell in each.cells)
        if has_points and (doubtful := next(filter(doubt_about_number, each.cells), None)):
            raise self.refusal(f"'{doubtful}' ({_plain(each.place)}) stands among decimal points. Remove its comma.")
        order = self.order(each)
        note = Text("the coefficients were put in order by the file's formula or headings")
        if order != term_order.USUAL and note not in self.notes:
            self.notes.append(note)
        return tuple(parse_number(cell) for _, cell in sorted(zip(order, each.cells, strict=True)))

    def envelope(self, t_unit: Unit) -> tuple[tuple[float, float], ...]:
        found = statements.ranges(self.content.lines, t_unit)
        if [len(each) for each in found.values()] != [1, 1]:
            if found:
                self.notes.append(Text("the validity range is incomplete or ambiguous, so it is not used"))
            return ()
        (s_low, s_high), (d_low, d_high) = found["evaporating"].pop(), found["condensing"].pop()
        self.notes.append(Text("the envelope is the rectangle of the validity range"))
        return (s_low, d_low), (s_high, d_low), (s_high, d_high), (s_low, d_high)

    def account(self, used: list[CoefficientSet], polynomials: dict[str, Polynomial]) -> tuple[AnyText, ...]:
        def named(each: CoefficientSet) -> Text:
            return Text("'{label}' ({place})", label=each.label, place=each.place)

        parts: list[AnyText] = [
            Text("{key} from {place} in {unit}", key=each.key, place=named(each), unit=polynomials[each.key].unit.name)
            for each in used
        ]
        parts.append(Text("dew points in {unit}", unit=polynomials["power"].t_unit.name))
        lines = [Text("Read {file}: {parts}", file=self.path.name, parts=joined([*parts, *self.notes], "; "))]
        if left_out := [named(each) for each in self.content.sets if each not in used]:
            lines.append(Text("Left out: {parts}", parts=listed(left_out, "; ")))
        return (*lines, *self.doubts)


def read_export(path: Path, given: Fluid | None) -> tuple[CompressorMap, tuple[AnyText, ...]]:
    export = _Export(path, read_content(path))
    used = [each for key in KINDS if (each := export.coefficient_set(key))]
    coefficients = {each.key: export.coefficients(each) for each in used}
    units = {each.key: unit for each in used if (unit := export.unit(each))}
    fluid, rated = export.fluid(given), export.ratings()
    t_unit = export.t_unit(rated)
    if export.lacking or not fluid or not t_unit:
        advice = f"{path} does not say all that is needed. Add a line for each of these, with the maker's own values:"
        unknown = [f"'{each.label}'" for each in export.content.sets if not each.key]
        if unknown and not coefficients.keys() >= set(REQUIRED):
            advice = f"{advice[:-1]} (or change the label {either(unknown[:5])}, if that is one of them):"
        raise RequestError("\n".join([advice, *export.lacking]))
    if "capacity" in units and not statements.ratings(export.content.lines, "subcooling"):
        export.notes.append(Text("the rated subcooling is not given, so none is assumed"))
    polynomials = {key: Polynomial(coefficients[key], t_unit, unit) for key, unit in units.items()}
    values = {key: each.value for key, each in rated.items()}
    compressor = CompressorMap(
        name=next(iter(statements.words(export.content.lines, "name")), path.stem)[:60],
        file_name=path.name,
        fluid=fluid,
        mass_flow=polynomials["mass_flow"],
        power=polynomials["power"],
        capacity=polynomials.get("capacity"),
        rated_superheat=values.get("superheat"),
        rated_t_suction=values.get("t_suction"),
        rated_subcooling=values.get("subcooling", 0.0),
        envelope=export.envelope(t_unit),
    )
    return checked(path, compressor), export.account(used, polynomials)
