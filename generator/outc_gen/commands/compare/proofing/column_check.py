"""One column set against the model, with its misprints told from its smooth deviation."""

from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from outc_gen.basics.arrays import Array, Indices, Mask
from outc_gen.commands.compare.proofing.meanings import Meaning, has_a_datum
from outc_gen.commands.compare.proofing.rows import Rows, SaturationRows
from outc_gen.fitting.misprints import FEWEST_CELLS, Findings, find_misprints
from outc_gen.fitting.prediction import Series, predicted
from outc_gen.properties.deviation import full_size

# No table is held to less than this share: programs differ by so much in their solvers.
_FINEST = 1e-6
# Above this share of the critical temperature, sources differ steeply, since they differ in the critical point.
_NEAR_CRITICAL = 0.98
# The same for isobars: between these shares of the critical temperature, and above this one of the pressure.
_AROUND_CRITICAL = (0.95, 1.25, 0.7)
# Without neighbours, a cell must be this many times as far from the model as the others, or than a whole isobar.
_BESIDE_THE_WORST, _BESIDE_THE_USUAL = 5.0, 20.0
# ... and by this share at least, unless the others meet the model within their rounding.
_GROSS = 0.05
_A_FEW_DIGITS = 8
# A source's own bend shows in so many isobars, within so many cells of their start, by less than this share.
_SHARED_BY, _IN_A_BEND, _SLIGHT = 4, 4, 0.02


@dataclass(eq=False)
class CheckedColumn:
    """SI. `likely` is the table without its misprints, and is good to within `allowance`.

    h, u and s of the `reference` are on the model's own datum, until the table's is known.
    """

    meaning: Meaning
    rows: Rows
    reference: Array
    likely: Array
    allowance: Array
    suspect: Mask
    is_key: bool = False

    @property
    def key(self) -> str:
        return self.meaning.column.key

    @property
    def values(self) -> Array:
        return self.meaning.column.values

    @property
    def filled(self) -> Mask:
        """The cells that are reported."""
        return self.suspect if self.is_key else np.isfinite(self.values) | self.meaning.column.unreadable


class ColumnCheck:
    """Deviations are shares of the reference or, with an arbitrary zero, of the quantity's full size."""

    def __init__(self, meaning: Meaning, rows: Rows, reference: Array, moved: Array) -> None:
        column, size = meaning.column, full_size(meaning.column.key)
        self._scale = np.full(len(reference), size) if size else _size_of(column.key, reference)
        self.half_step = np.nan_to_num(column.steps) / 2
        deviation = (column.values - reference) / self._scale
        self._centre = np.nanmedian(deviation) if has_a_datum(column.key) and np.isfinite(deviation).any() else 0.0
        # A cell without a number is given a wild one, so that it gets its likely value as any misprint does.
        self._y = np.where(column.unreadable, 1e3 + 0 * self._scale * reference, deviation - self._centre)
        self._rounding = np.maximum((self.half_step + moved) / self._scale, _FINEST)
        self._x, usable = rows.x, np.isfinite(self._y + rows.x)
        order = np.lexsort((rows.x, rows.series))
        order = order[usable[order]]
        self._series: list[Indices] = (
            np.split(order, np.flatnonzero(np.diff(rows.series[order])) + 1) if len(order) else []
        )
        if isinstance(rows, SaturationRows) and len(order):
            reduced = rows.t[order] / rows.substance.model.critical.t
            self._rounding[order] += _disagreement_near_critical(reduced, self._y[order], self._rounding[order])
        elif len(order):
            self._rounding[order] += _disagreement_around_critical(rows, order, self._y[order], self._rounding[order])
        suspect, allowance = column.unreadable.copy(), np.full(len(reference), np.inf)
        self.result = CheckedColumn(meaning, rows, reference, column.values.copy(), allowance, suspect)
        for each in self._series:
            found = find_misprints(rows.x[each], self._y[each], self._rounding[each])
            found = self._without_the_models_kinks(each, found)
            suspect[each] |= found.suspect
            allowance[each] = found.allowance * self._scale[each]
            self.result.likely[each[found.suspect]] = self._value(each, found.smooth)[found.suspect]
        self._judge_by_the_rest(usable)
        self._pass_last_digits()
        self._pass_a_shared_bend(usable)

    def _pass_a_shared_bend(self, usable: Mask) -> None:
        """An old source turns sharply towards saturation. If many isobars start so, that is no misprint."""
        result, trusted = self.result, usable & ~self.result.suspect
        if len(self._series) < _SHARED_BY or not trusted.any():
            return
        usual = 2 * np.quantile(np.maximum(np.abs(self._y) - self._rounding, 0)[trusted], 0.9)
        is_slight = result.suspect & (np.abs(result.values - result.likely) < min(usual, _SLIGHT) * self._scale)
        bends = [found for each in self._series if len(found := each[:_IN_A_BEND][is_slight[each[:_IN_A_BEND]]])]
        if len(bends) >= _SHARED_BY:
            cells = np.concatenate(bends)
            result.suspect[cells], result.likely[cells] = False, result.values[cells]

    def _without_the_models_kinks(self, cells: Indices, found: Findings) -> Findings:
        """Where the table's own values run smoothly through a suspect, it is the model that does not."""
        if not len(suspects := np.flatnonzero(found.suspect)):
            return found
        values, scale = np.nan_to_num(self.result.values[cells], nan=np.inf), self._scale[cells]
        with np.errstate(invalid="ignore"):
            own = predicted(Series(self._x[cells], values, self._rounding[cells] * scale), ~found.suspect, suspects)
        miss, is_smooth = (np.abs(self._y[cells] - found.smooth) * scale)[suspects], np.zeros(len(cells), dtype=bool)
        is_smooth[suspects] = (np.abs(values[suspects] - own.value) < miss / 4) & (own.allowance < 2 * miss)
        return replace(found, suspect=found.suspect & ~is_smooth)

    def _value(self, cells: Indices | Mask, y: Array | float) -> Array:
        return np.asarray(self.result.reference[cells] + (y + self._centre) * self._scale[cells])

    def expected(self, doubted: Mask) -> tuple[Array, Array]:
        """Each value and its allowance, as the cells that are neither suspect nor `doubted` predict it."""
        value, allowance = self._value(np.arange(len(doubted)), 0.0), _GROSS * self._scale
        for each in (each for each in self._series if doubted[each].any()):
            series = Series(self._x[each], self._y[each], self._rounding[each])
            found = predicted(series, ~(self.result.suspect | doubted)[each], np.arange(len(each)))
            known = np.isfinite(found.value)
            value[each[known]] = self._value(each, found.value)[known]
            allowance[each[known]] = (found.allowance * self._scale[each])[known]
        return value, allowance

    def _pass_last_digits(self) -> None:
        """A cell may be a digit shorter than its neighbours, or be the model's where they are coarser than it."""
        result, printed = self.result, self.result.meaning.column
        for row in np.flatnonzero(result.suspect & ~printed.unreadable).tolist():
            step, miss = printed.steps[row], abs(result.values[row] - result.likely[row])
            typed = 10.0 ** int(Decimal(printed.numerals[row] or 0).as_tuple().exponent) * printed.unit.scale
            is_the_models = abs(self._y[row]) <= self._rounding[row] and miss < _A_FEW_DIGITS * step
            if is_the_models or miss <= step + np.clip(typed, step, 10 * step) / 2:
                result.suspect[row], result.likely[row] = False, result.values[row]

    def _judge_by_the_rest(self, usable: Mask) -> None:
        """Cells with too few neighbours, and whole isobars, are set beside the other cells of the column."""
        result, size = self.result, np.abs(self._y)
        is_judged = np.isfinite(result.allowance)
        if (trusted := usable & ~result.suspect).sum() < 2:
            return
        excess = np.maximum(size - self._rounding, 0)
        limit = max(_BESIDE_THE_USUAL * np.quantile(excess[trusted], 0.5, method="lower"), 0.0)
        if (trusted & is_judged).any():
            limit = min(limit + _GROSS, _BESIDE_THE_WORST * excess[trusted & is_judged].max())
        elif trusted.sum() < FEWEST_CELLS or limit > 0:
            limit = max(limit, _GROSS)
        is_off = usable & ~is_judged & (size > limit + 6 * self._rounding)
        usual = [np.median(size[each]) for each in self._series]
        if len(usual) > 2 and not has_a_datum(result.key):
            for each, own in zip(self._series, usual, strict=True):
                is_off[each] |= own > max(_BESIDE_THE_USUAL * np.median(usual), 3 * _GROSS)
        if is_off.any() and (others := trusted & ~is_off).any():
            result.suspect |= is_off
            result.likely[is_off] = self._value(is_off, float(np.median(self._y[others])))
            result.allowance[is_off] = ((np.quantile(excess[others], 0.9) + 3 * self._rounding) * self._scale)[is_off]


def _size_of(key: str, reference: Array) -> Array:
    if key.startswith("jt") and np.isfinite(reference).any():
        # It passes through zero.
        return np.asarray(np.hypot(reference, np.nanmedian(np.abs(reference))))
    return np.where(reference > 0, reference, np.nan)


def _disagreement_near_critical(reduced_t: Array, deviation: Array, rounding: Array) -> Array:
    """If the table has another source, what the rows below show of that may grow as 1/(1 - t/tc) from there."""
    below, near = np.flatnonzero(reduced_t <= _NEAR_CRITICAL)[-7:], reduced_t > _NEAR_CRITICAL
    if len(below) < 2:
        return np.zeros(len(near))
    drift = np.median(np.maximum(np.abs(np.diff(deviation[below])) - rounding[below][1:] - rounding[below][:-1], 0))
    return np.where(near, drift * (1 - reduced_t[below[-1]]) / np.maximum(1 - reduced_t, 1e-4) * 3, 0)


def _disagreement_around_critical(rows: Rows, cells: Indices, deviation: Array, rounding: Array) -> Array:
    """Isobars bend sharply past the critical point, and there another source's deviation jumps by its own size."""
    critical = rows.substance.model.critical
    t, p = rows.t[cells] / critical.t, rows.p[cells] / critical.p
    is_near = (t > _AROUND_CRITICAL[0]) & (t < _AROUND_CRITICAL[1]) & (p > _AROUND_CRITICAL[2])
    excess = np.maximum(np.abs(deviation) - rounding, 0)[is_near]
    return np.where(is_near, np.quantile(excess, 0.7, method="lower"), 0) if is_near.sum() >= FEWEST_CELLS else 0 * t
