"""Reference states: the offsets that move a model's h and s to a chosen datum."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.text import Amount, AnyText, Text, temperature
from outc_gen.basics.units import PRESSURE, SPECIFIC_ENERGY, SPECIFIC_ENTROPY, STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.properties.model import Model
from outc_gen.properties.states import Side, States

ReferenceName = Literal["iir", "ashrae", "nbp", "native"]
# A name, or h and s (SI) of saturated liquid at 0 °C. None leaves the choice to the fluid.
ReferenceChoice: TypeAlias = ReferenceName | tuple[float, float] | None


@dataclass(frozen=True)
class Reference:
    """A reference state in words, and what it adds to the model's own h (J/kg) and s (J/(kg K))."""

    name: AnyText
    definition: AnyText
    h_offset: float = 0.0
    s_offset: float = 0.0


@dataclass(frozen=True)
class _Datum:
    name: AnyText
    t: float | None
    where: AnyText
    h: float
    s: float


def reference_for(model: Model, choice: ReferenceChoice) -> Reference | None:
    """The chosen reference state, or None for a model that has no enthalpy.

    Each fixes saturated liquid: `iir` to h = 200 kJ/kg and s = 1 kJ/(kg K) at 0 °C, `ashrae` to zero at -40 °C, and
    `nbp` to zero at 101.325 kPa. Without a choice, a refrigerant that has liquid at 0 °C gets `iir`, and any other
    fluid the model's own datum. Raises RequestError if the model lacks the liquid that the choice needs.
    """
    if "h" not in model.saturation_quantities[Side.LIQUID]:
        return None
    if choice is None:
        choice = "iir" if model.fluid.is_refrigerant and model.datum(ZERO_CELSIUS) else "native"
    if choice == "native":
        return _native(model)
    datum = _datum(model, choice)
    liquid = _liquid(model, datum)
    if liquid is None:
        names: tuple[ReferenceName, ...] = ("iir", "ashrae", "nbp")
        possible = [name for name in names if _liquid(model, _datum(model, name))]
        raise RequestError(
            Text(
                "The {name} reference state needs saturated liquid at {where}, but {model} has it for {fluid} only "
                "from {low} to {high}. Use {possible}.",
                name=datum.name,
                where=datum.where,
                model=model.label,
                fluid=model.fluid.name,
                low=temperature(model.coldest.t),
                high=temperature(model.warmest.t),
                possible=either([*possible, "native"]),
            )
        )
    return Reference(datum.name, _definition(model, datum), datum.h - liquid["h"][0], datum.s - liquid["s"][0])


def _datum(model: Model, choice: ReferenceName | tuple[float, float]) -> _Datum:
    if isinstance(choice, tuple):
        return _Datum(Text("custom"), ZERO_CELSIUS, temperature(ZERO_CELSIUS), *choice)
    if choice == "iir":
        return _Datum("IIR", ZERO_CELSIUS, temperature(ZERO_CELSIUS), 200e3, 1e3)
    if choice == "ashrae":
        return _Datum("ASHRAE", ZERO_CELSIUS - 40, temperature(ZERO_CELSIUS - 40), 0.0, 0.0)
    where = Amount(STANDARD_ATMOSPHERE, PRESSURE, absolute=True)
    return _Datum("NBP", model.normal_boiling_temperature(STANDARD_ATMOSPHERE), where, 0.0, 0.0)


def _liquid(model: Model, datum: _Datum) -> States | None:
    return None if datum.t is None else model.datum(datum.t)


def _native(model: Model) -> Reference:
    """The model's own datum, stated by one state so that a reader can convert."""
    t = model.native_datum_at or (ZERO_CELSIUS if model.datum(ZERO_CELSIUS) else model.coldest.t)
    liquid = model.datum(t)
    assert liquid is not None
    datum = _Datum(Text("native"), t, temperature(t), round(liquid["h"][0], 1), round(liquid["s"][0], 3))
    return Reference(datum.name, _definition(model, datum))


def _definition(model: Model, datum: _Datum) -> AnyText:
    h, s = Amount(datum.h, SPECIFIC_ENERGY), Amount(datum.s, SPECIFIC_ENTROPY)
    if "s" not in model.saturation_quantities[Side.LIQUID]:
        return Text("h′ = {h} at {where}", h=h, where=datum.where)
    return Text("h′ = {h} and s′ = {s} at {where}", h=h, s=s, where=datum.where)
