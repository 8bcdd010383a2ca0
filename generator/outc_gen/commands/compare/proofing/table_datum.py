"""The reference state that a user's table is on, worked out from its enthalpies and entropies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.text import Amount, Text, temperature
from outc_gen.basics.units import SPECIFIC_ENERGY, SPECIFIC_ENTROPY, STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.commands.compare.proofing.column_check import CheckedColumn
from outc_gen.properties.model import Model
from outc_gen.properties.reference import Reference, ReferenceChoice, reference_for

# h' and s' at 0 °C in older handbooks; the last is 100 kcal/kg and 1 kcal/(kg K).
_AT_ZERO = ((500e3, 2e3), (500e3, 1e3), (400e3, 2e3), (100e3, 1e3), (0.0, 0.0), (418.68e3, 4186.8))
# How far off a datum a table may be, beside its rounding; and how much more for each kelvin that it ends short of it.
_AT_THE_DATUM, _PER_KELVIN = {"h": 200.0, "s": 1.0}, {"h": 50.0, "s": 0.2}
# Sources differ by a per cent or two in the latent heat.
_FOR_VAPOUR = 50


@dataclass(frozen=True, eq=False)
class _Offsets:
    """The table less the model, by rising temperature."""

    quantity: str
    t: Array
    values: Array
    rounding: float
    of_vapour: bool

    def at(self, t: float) -> float:
        return float(np.interp(t, self.t, self.values))

    def miss(self, t: float, offset: float) -> float:
        short = max(self.t[0] - t, t - self.t[-1], 0)
        allowed = _AT_THE_DATUM[self.quantity] * (_FOR_VAPOUR if self.of_vapour else 1)
        return abs(self.at(t) - offset) / (self.rounding + allowed + _PER_KELVIN[self.quantity] * short)


def table_reference(model: Model, columns: Sequence[CheckedColumn]) -> Reference | None:
    """None for a table without h and s."""
    offsets = [found for quantity in ("h", "s") if (found := _offsets(quantity, columns))]
    if not offsets:
        return None
    misses = {
        reference: max(each.miss(at, getattr(reference, f"{each.quantity}_offset")) for each in offsets)
        for reference, at in _usual_references(model)
    }
    # Of two that fit about equally well, the more usual is taken.
    if fitting := [reference for reference, miss in misses.items() if miss <= min(1, min(misses.values()) + 0.2)]:
        return fitting[0]
    at = float(np.clip(ZERO_CELSIUS, offsets[0].t[0], offsets[0].t[-1]))
    shift = {"h": 0.0, "s": 0.0} | {each.quantity: each.at(at) for each in offsets}
    liquid = model.datum(at) or model.datum(model.coldest.t)
    assert liquid is not None
    h = Amount(liquid["h"][0] + shift["h"], SPECIFIC_ENERGY, decimals=2)
    s = Amount(liquid["s"][0] + shift["s"], SPECIFIC_ENTROPY, decimals=4)
    where = temperature(liquid["t"][0])
    definitions = {
        "hs": Text("h′ = {h} and s′ = {s} at {where}", h=h, s=s, where=where),
        "h": Text("h′ = {h} at {where}", h=h, where=where),
        "s": Text("s′ = {s} at {where}", s=s, where=where),
    }
    return Reference(Text("custom"), definitions["".join(each.quantity for each in offsets)], shift["h"], shift["s"])


def _offsets(quantity: str, columns: Sequence[CheckedColumn]) -> _Offsets | None:
    for key in ("h_liq", "u_liq", "h", "u", "h_vap", "u_vap") if quantity == "h" else ("s_liq", "s", "s_vap"):
        if not (own := [each for each in columns if each.key == key]):
            continue
        t, values = (
            np.concatenate(each) for each in zip(*((c.rows.t, c.likely - c.reference) for c in own), strict=True)
        )
        rows = np.flatnonzero(np.isfinite(values + t))
        if len(rows := rows[np.argsort(t[rows])]):
            step = float(np.nanmedian(np.concatenate([each.meaning.column.steps for each in own])))
            if key.endswith(("liq", "vap")):
                return _Offsets(quantity, t[rows], values[rows], step, key.endswith("vap"))
            # Isobars do not reach the datum, and one may be on another than the rest.
            return _Offsets(quantity, np.array([0.0, np.inf]), np.full(2, np.median(values[rows])), step, True)
    return None


def _usual_references(model: Model) -> Iterator[tuple[Reference, float]]:
    """Those that the model can reach, each with the temperature that defines it."""
    choices: list[tuple[ReferenceChoice, float | None]] = [
        ("iir", ZERO_CELSIUS),
        ("ashrae", ZERO_CELSIUS - 40),
        ("nbp", model.normal_boiling_temperature(STANDARD_ATMOSPHERE)),
        ("native", max(ZERO_CELSIUS, model.coldest.t) if model.warmest.t > ZERO_CELSIUS else model.coldest.t),
        *((pair, ZERO_CELSIUS) for pair in _AT_ZERO),
    ]
    for choice, t in choices:
        try:
            if t is not None and (reference := reference_for(model, choice)):
                yield reference, t
        except RequestError:
            continue
