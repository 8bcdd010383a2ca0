"""The job of `outc-gen chart`."""

import re
from dataclasses import dataclass
from typing import Annotated, Self, cast

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from outc_gen.basics.errors import RequestError, either, one_of, shown
from outc_gen.basics.quantities import QUANTITIES
from outc_gen.charts.diagram import DIAGRAMS, FAMILIES, Diagram, Family
from outc_gen.charts.overlay import PROCESS_PATHS, Process, ProcessPath
from outc_gen.commands.shared.job import PropertyJob, default_fluid
from outc_gen.commands.shared.option_types import Number, OneFluid, reading
from outc_gen.commands.state.job import INPUTS
from outc_gen.properties.models import choose_model
from outc_gen.readers import numbers
from outc_gen.styles.chart import Orientation, StyleName

MOST_LINES = 200
MOST_MARKS = 40
_LIMITS = tuple(f"{key}_{end}" for key in "phts" for end in ("min", "max"))


@dataclass(frozen=True)
class Mark:
    """Two of t, p, x, h, s and v, in the user's units."""

    label: str
    inputs: dict[str, float]
    typed: str


def _texts(value: object, example: str) -> list[str]:
    items = list(value) if isinstance(value, list | tuple) else [value]
    if not all(isinstance(item, str) for item in items):
        raise RequestError(f'expected text such as "{example}", or a list of such, not {shown(value)}.')
    if len(items) > MOST_MARKS:
        raise RequestError(f"a chart takes up to {MOST_MARKS} of these, not {len(items)}.")
    return [str(item).strip() for item in items]


def _mark(text: str, number: int) -> Mark:
    # A comma parts two values only if a key follows it; otherwise it is a decimal mark.
    parts = [part.partition("=") for part in re.split(r"[,;\s]+(?=[A-Za-z]+\s*=)", text)]
    given = {key.strip().lower(): value.strip() for key, _, value in parts}
    repeated, label = len(given) < len(parts), given.pop("label", str(number))
    if repeated or len(given) != 2 or not given.keys() <= set(INPUTS):
        raise RequestError(f"{shown(text)} does not fix a state. Give two of t, p, x, h, s and v, such as t=-10,x=1.")
    if not 0 < len(label) <= 12 or ":" in label or not label.isprintable():
        raise RequestError(f"{shown(label)} cannot be a label. Use 1 to 12 characters, without a colon.")
    return Mark(label, {key: numbers.parse_number(value) for key, value in given.items()}, text)


def _marks(value: object) -> tuple[Mark, ...]:
    marks = tuple(_mark(text, number) for number, text in enumerate(_texts(value, "t=-10,x=1"), 1))
    labels = [mark.label for mark in marks]
    if twice := [label for label in labels if labels.count(label) > 1]:
        raise RequestError(f"two states have the label {shown(twice[0])}. Give each its own.")
    return marks


def _process(text: str) -> Process:
    parts = [part.strip() for part in text.split(":")]
    if len(parts) != 3:
        raise RequestError(f"{shown(text)} is not a process. Write FROM:TO:PATH, such as 1:2:compression.")
    return Process(parts[0], parts[1], cast(ProcessPath, one_of(*PROCESS_PATHS)(parts[2])))


def _line_values(value: object, info: ValidationInfo) -> numbers.Range:
    if value == [] or (isinstance(value, str) and value.strip().lower() == "none"):
        return numbers.Listed(())
    if doubt := numbers.doubt_about_range(value):
        reading(info).doubts.append(doubt)
    values = numbers.parse_range(value)
    if values.count > MOST_LINES:
        raise RequestError(f"that makes {values.count:,} lines, and the limit is {MOST_LINES}. Use a larger step.")
    return values


_LineValues = Annotated[numbers.Range, PlainValidator(_line_values)]
_Processes = Annotated[
    tuple[Process, ...], PlainValidator(lambda value: tuple(map(_process, _texts(value, "1:2:compression"))))
]


class ChartJob(PropertyJob):
    fluid: OneFluid = Field(default_factory=default_fluid)
    kind: Annotated[str, PlainValidator(one_of(*DIAGRAMS))] | None = None
    p_min: Number | None = None
    p_max: Number | None = None
    h_min: Number | None = None
    h_max: Number | None = None
    t_min: Number | None = None
    t_max: Number | None = None
    s_min: Number | None = None
    s_max: Number | None = None
    isotherms: _LineValues | None = None
    isobars: _LineValues | None = None
    isentropes: _LineValues | None = None
    isenthalps: _LineValues | None = None
    isochores: _LineValues | None = None
    qualities: _LineValues | None = None
    mark: Annotated[tuple[Mark, ...], PlainValidator(_marks)] = ()
    process: _Processes = ()
    style: StyleName | None = None
    orientation: Orientation | None = None

    @property
    def diagram(self) -> Diagram:
        return DIAGRAMS[self.kind or "log-ph"]

    @property
    def limits(self) -> dict[str, float]:
        return {key: value for key in _LIMITS if (value := getattr(self, key)) is not None}

    @property
    def line_values(self) -> dict[Family, numbers.Range]:
        return {family: values for family in FAMILIES if (values := getattr(self, family.option)) is not None}

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        diagram, kind = self.diagram, self.kind or "log-ph"
        for name, value in self.limits.items():
            flag = "--" + name.replace("_", "-")
            if name[0] not in (diagram.x, diagram.y):
                raise RequestError(f"{flag}: a {kind} chart has the axes {diagram.y} and {diagram.x}. Limit those.")
            self._check_positive(flag, name[0], value, zero_will_do=name.endswith("min") and not diagram.logarithmic)
        for family, values in self.line_values.items():
            if family not in diagram.families:
                options = either(f"--{each.option}" for each in diagram.families)
                raise RequestError(f"--{family.option}: a {kind} chart has no such lines. Use {options}.")
            for value in values.values().tolist():
                self._check_positive(f"--{family.option}", family.key, value, zero_will_do=False)
                if family.key == "x" and not 0 <= value <= 1:
                    raise RequestError(f"--qualities: {value:g} is not a vapour fraction. Use values from 0 to 1.")
        labels = [mark.label for mark in self.mark]
        for label in (end for process in self.process for end in (process.start, process.end) if end not in labels):
            advice = f"Use {either(labels)}." if labels else "Add its states with --mark."
            raise RequestError(f"--process: no marked state has the label {shown(label)}. {advice}")
        choose_model(self.fluid, self.model)
        return self

    def _check_positive(self, flag: str, key: str, value: float, *, zero_will_do: bool) -> None:
        unit = self.unit_system[QUANTITIES[key].kind]
        if key in ("t", "p", "v") and (unit.to_si(value) < 0 or (unit.to_si(value) == 0 and not zero_will_do)):
            raise RequestError(f"{flag}: {value:g} {unit.name} is too low. Use more than {unit.from_si(0.0):g}.")
