"""Where a table's rows lie, on the saturation line or along isobars or isotherms, and the model's values there."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.basics.flags import Flag
from outc_gen.commands.compare.printed_parts import PrintedColumn, PrintedPart
from outc_gen.commands.compare.proofing.key_columns import evenness, mean_digits, slack_of, typed_numbers
from outc_gen.commands.shared.columns import flags_on_columns
from outc_gen.commands.shared.saturation_values import is_available, saturation_values
from outc_gen.properties.flash import saturation_limits
from outc_gen.properties.states import Phase, Side, States
from outc_gen.properties.substance import Substance

Values = tuple[dict[str, Array], list[Flag]]
OF_ONE_PHASE = ("v", "rho", "u", "h", "s", "cp", "cv", "w", "k", "mu", "nu", "a", "pr", "jt")
_FOR_JOULE_THOMSON = ("t", "v", "cp", "cv", "w")
# So near (K) to saturation, another source may have the other phase.
_NEAR_SATURATION = 1.0
# A source whose volumes are 1 % off has its saturation temperatures about 0.25 K off.
_KELVINS_PER_SHARE, _LEAST_SLACK, _OF_ANOTHER_SOURCE = 25.0, 0.01, 0.1
# Sources differ by up to these shares in their triple and critical points.
_ENDS_DIFFER = {"t": 0.002, "p": 0.015}


@dataclass(eq=False)
class Rows:
    """`given` are the columns that place the rows. The first runs along each of the `series`, which rise with `x`.

    `slack` is how far rounding may have moved each of its values. `t` and `p` are NaN where a row has no place.
    """

    substance: Substance
    given: tuple[PrintedColumn, ...]
    slack: Array
    t: Array
    p: Array
    x: Array
    series: Indices
    _known: dict[tuple[str, ...], Values] = field(default_factory=dict, init=False)

    def meanings(self, key: str) -> list[str]:
        """The quantities that a column of this key could hold, of those that the model has."""
        raise NotImplementedError

    def _values(self, keys: Sequence[str], shift: Array | float) -> Values:
        raise NotImplementedError

    def references(self, keys: Sequence[str]) -> Values:
        """On the model's own datum."""
        if tuple(keys) not in self._known:
            self._known[tuple(keys)] = _with_joule_thomson(self, keys, lambda own: self._values(own, 0.0))
        return self._known[tuple(keys)]

    def moved(self, keys: Sequence[str]) -> dict[str, Array]:
        """How far the slack can move each reference."""
        references, moved = self.references(keys)[0], {key: np.zeros(len(self.t)) for key in keys}
        for shift in (-self.slack, self.slack) if self.slack.any() else ():
            shifted = _with_joule_thomson(self, keys, lambda own, by=shift: self._values(own, by))[0]  # type: ignore[misc]
            moved = {key: np.fmax(moved[key], np.abs(shifted[key] - references[key])) for key in keys}
        return moved


class SaturationRows(Rows):
    def __init__(self, substance: Substance, given: PrintedColumn, partner: PrintedColumn | None) -> None:
        low, high = self._limits = saturation_limits(substance.model, given.key)
        half_step = np.nan_to_num(given.steps) / 2
        # A row at the triple or critical point has that point's value, rounded.
        is_at_a_limit = np.minimum(np.abs(given.values - low), np.abs(given.values - high)) <= half_step
        self._at = np.where(is_at_a_limit, np.clip(given.values, low, high), given.values)
        beyond = np.maximum(1 - self._at / low, self._at / high - 1)
        self.is_at_its_own_end = (beyond > 0) & (beyond < _ENDS_DIFFER[given.key])
        liquid = substance.saturated(Side.LIQUID, given.key, self._at)
        t, p = (given.values if key == given.key else liquid[key] for key in "tp")
        # In this coordinate the saturation line has no infinite slope at the critical point.
        x = -np.cbrt(1.002 - t / substance.model.critical.t)
        slack = np.where(is_at_a_limit, half_step, slack_of(given, partner))
        super().__init__(substance, (given,), slack, t, p, x, np.zeros(len(t), dtype=np.intp))

    def meanings(self, key: str) -> list[str]:
        sides = ("liq", "vap") if key in OF_ONE_PHASE else ("bubble", "dew") if key in "tp" else ()
        if key == self.given[0].key or (key in "tp" and not self.substance.model.has_glide):
            sides = ()
        found = [f"{key}_{side}" for side in sides] or [key]
        return [each for each in found if all(is_available(self.substance, part) for part in _ingredients(each))]

    def _values(self, keys: Sequence[str], shift: Array | float) -> Values:
        at = np.where(shift == 0, self._at, np.clip(self._at + shift, *self._limits))
        return saturation_values(self.substance, keys, self.given[0].key, at)


class StateRows(Rows):
    """A row on the saturation line, such as a "Sat." row, takes the side that its neighbours or its volume show.

    One that `is_misplaced` holds the saturated state, though its temperature lies well across the line.
    """

    def __init__(self, substance: Substance, part: PrintedPart) -> None:
        t, p = part.columns["t"], part.columns["p"]
        is_by_isobars = part.is_isobar or _distinct(p) <= _distinct(t)
        self._lines = {side: substance.saturated(side, "p", p.values) for side in Side}
        t_bubble, t_dew = (self._lines[side]["t"] for side in Side)
        is_vapour = ~(t.values < (t_bubble + t_dew) / 2)
        off = np.abs(t.values - np.where(is_vapour, t_dew, t_bubble))
        is_near = part.is_saturated | (off < _NEAR_SATURATION)
        self._is_vapour = self._sides_shown(part, is_vapour, is_near)
        self.is_misplaced = ~is_near & (self._is_vapour != is_vapour)
        t_line, t_slack = np.where(self._is_vapour, t_dew, t_bubble), slack_of(t)
        self._is_saturated = part.is_saturated | (self._is_vapour != is_vapour) | (off <= t_slack + 1e-3)
        self._t, self._p = np.where(self._is_saturated, t_line, t.values), p.values
        running, fixed = (t, p) if is_by_isobars else (p, t)
        self._is_by_isobars = is_by_isobars
        labels = np.nan_to_num(fixed.values) + 1j * (self._is_vapour | (p.values > substance.model.critical.p))
        series = np.unique(labels, return_inverse=True)[1]
        x = self._t if is_by_isobars else np.sqrt(np.abs(p.values))
        super().__init__(substance, (running, fixed), slack_of(running), self._t, p.values, x, series)
        if is_by_isobars:
            off_line = np.nan_to_num(np.abs(t.values - t_line)) + t_slack + self._disagreement(part)
            self.slack = np.where(self._is_saturated, off_line, self.slack)

    def _sides_shown(self, part: PrintedPart, is_vapour: Mask, is_near: Mask) -> Mask:
        shown, p = is_vapour.copy(), part.columns["p"].values
        for row in np.flatnonzero(is_near).tolist():
            if len(others := np.flatnonzero(~is_near & (p == p[row]))):
                shown[row] = is_vapour[others[np.argmin(np.abs(others - row))]]
        for key in (key for key in ("v", "rho") if key in part.columns):
            with np.errstate(divide="ignore", invalid="ignore"):
                gaps = [np.abs(np.log(part.columns[key].values / self._lines[side][key])) for side in Side]
            seen, around = gaps[1] < gaps[0], np.pad(is_vapour, 1, mode="edge")
            # Amid rows of the other phase, the likeness is chance: a vapour's m³/kg may equal the liquid's dm³/kg.
            is_likely = is_near | (seen == around[:-2]) | (seen == around[2:])
            fits = np.fmin(*gaps) < np.where(is_near, 0.1, 0.01)
            shown = np.where(fits & is_likely & ~part.is_saturated, seen, shown)
        return shown

    def _disagreement(self, part: PrintedPart) -> float:
        """How far (K) the source's saturation temperatures may be from the model's."""
        if "v" not in part.columns or not self._is_saturated.any():
            return _OF_ANOTHER_SOURCE
        column, v = part.columns["v"], self._values(["v"], 0.0)[0]["v"]
        # Powers of ten are a matter of units.
        with np.errstate(divide="ignore", invalid="ignore"):
            decades = np.log10(column.values / v)
        shares = np.log(10) * np.abs(decades - np.round(decades)) - column.steps / column.values
        usual = np.median(shares[np.isfinite(shares)]) if np.isfinite(shares).any() else 0.0
        least = _LEAST_SLACK if usual <= 0 else _OF_ANOTHER_SOURCE
        return float(np.clip(_KELVINS_PER_SHARE * usual, least, _NEAR_SATURATION))

    def meanings(self, key: str) -> list[str]:
        has_it = key in ("t", "p", "superheat") or self.substance.quantities().issuperset(_ingredients(key))
        return [key] if has_it else []

    def _values(self, keys: Sequence[str], shift: Array | float) -> Values:
        away = np.where(self._is_saturated, np.abs(shift) * np.where(self._is_vapour, 1, -1), shift)
        t, p = (
            (self._t + away, self._p)
            if self._is_by_isobars
            else (self._t, self._p - np.where(self._is_saturated, away, shift))
        )
        states, on_line = States(len(t)), self._is_saturated & (away == 0)
        off_line = ~on_line & np.isfinite(t + p)
        states.put(off_line, self.substance.states(keys, p=p[off_line], t=t[off_line]))
        for side in Side:
            rows = on_line & (self._is_vapour == side)
            states.put(rows, self.substance.saturated(side, "p", p[rows], keys))
        is_wet = states["phase"] == Phase.WET
        states["superheat"] = states["t"] - self._lines[Side.VAPOUR]["t"]
        flags = list(flags_on_columns(states.flags, {key: key for key in keys}))
        return {key: np.where(is_wet, np.nan, states[key]) for key in keys}, flags


def rows_of(part: PrintedPart, substance: Substance) -> Rows:
    """A saturation table goes by whichever of t and p has the rounder numbers."""
    places = [each for key in "tp" if (each := part.columns.get(key)) and np.isfinite(each.values).any()]
    if is_single_phase(part, substance):
        return StateRows(substance, part)
    evenly = max(places, key=evenness)
    given = evenly if evenness(evenly) > 0.6 else min(places, key=mean_digits)
    return SaturationRows(substance, given, next((each for each in places if each is not given), None))


def is_single_phase(part: PrintedPart, substance: Substance) -> bool:
    """Whether its t and p are independent. On the saturation line one fixes the other, in whatever unit."""
    if part.is_isobar:
        return True
    quantities = {each.key for each in part.columns.values()} - {"t", "p", "superheat"}
    if not {"t", "p"} <= part.columns.keys() or not quantities or not quantities <= set(OF_ONE_PHASE):
        return False
    t, p = part.columns["t"], part.columns["p"]
    pairs = np.unique((t.values + 1j * p.values)[np.isfinite(t.values + p.values)])
    if len(pairs) < 2:
        return len(pairs) == 1 and not abs(_decades_off(pairs, substance)[0]) < 0.02
    if 1.5 * min(_distinct(t), _distinct(p)) <= len(pairs):
        return True
    off = _decades_off(pairs, substance)
    is_steady = np.isfinite(off).mean() > 0.5 and np.nanmedian(np.abs(off - np.nanmedian(off))) < 0.02
    return not is_steady and bool((np.diff(pairs.imag) < 0).mean() > 0.2 or _is_nearly_constant(pairs.imag, off))


def _is_nearly_constant(p: Array, off: Array) -> bool:
    """Whether p changes far less than the saturation pressure does, as in a log of states."""
    return bool(
        np.isfinite(off).sum() > 1 and p.min() > 0 and np.log10(p.max() / p.min()) < np.ptp(off[np.isfinite(off)]) / 2
    )


def _decades_off(pairs: Array, substance: Substance) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(np.log10(pairs.imag / substance.saturated(Side.LIQUID, "t", pairs.real)["p"]))


def _distinct(column: PrintedColumn) -> int:
    numbers = typed_numbers(column)
    return len(np.unique(numbers[np.isfinite(numbers)]))


def _ingredients(key: str) -> list[str]:
    return (
        [key.replace("jt", each).replace("t_liq", "t_bubble").replace("t_vap", "t_dew") for each in _FOR_JOULE_THOMSON]
        if key.startswith("jt")
        else [key]
    )


def _with_joule_thomson(rows: Rows, keys: Sequence[str], values_of: Callable[[list[str]], Values]) -> Values:
    """μ = v (T α - 1) / cp, where the expansivity follows from α² = (cp - cv) cp / (T cv w²)."""
    values, flags = values_of(list(dict.fromkeys(part for key in keys for part in _ingredients(key))))
    for key in (key for key in keys if key.startswith("jt")):
        t, v, cp, cv, w = (values[each] for each in _ingredients(key))
        # Only water's liquid shrinks as it warms, and then on its saturation line too.
        colder, warmer = (rows.substance.saturated(Side.LIQUID, "t", t + step)["v"] for step in (0.0, 0.01))
        sign = np.where((warmer < colder) & (v < 2 * colder), -1, 1)
        values[key] = v * (sign * np.sqrt(t * np.abs(cp - cv) * cp / cv) / w - 1) / cp
    return {key: values[key] for key in keys}, flags
