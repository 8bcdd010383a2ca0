"""What a problem declares, and what its function gives back.

Defaults and fixed limits are written in the metric unit of their kind, as a user types them, and are held in SI.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from outc_gen.basics.bounds import Bound, Case, Derived
from outc_gen.basics.flags import Level
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import Amount, AnyText
from outc_gen.basics.units import PLAIN, TEMPERATURE, Kind, UnitSystem
from outc_gen.problems import find_problem

Value: TypeAlias = float | str | None

_METRIC = UnitSystem()


@dataclass(frozen=True, eq=False)
class Variable:
    """An input or output: a number or, with `choices`, one of those names, each with its printed text."""

    quantity: Quantity
    choices: Mapping[str, AnyText] | None = None

    @property
    def key(self) -> str:
        """Its name in a case, a config and a CSV header."""
        return self.quantity.key

    def text(self, value: float | str, digits: int = 6) -> AnyText:
        """An SI value, or the name of a choice, as it is printed."""
        if isinstance(value, str):
            return (self.choices or {}).get(value, value)
        return Amount(float(value), self.quantity.kind, digits)


@dataclass(frozen=True, eq=False)
class Input(Variable):
    """An input of a problem. Without a default it is optional.

    `default` and `bounds` are in SI. `step` is its change in the sensitivity table, where a share makes no sense.
    """

    default: Value = None
    bounds: tuple[Bound, ...] = ()
    whole: bool = False
    is_fluid: bool = False
    step: float | None = None
    remark: AnyText = ""

    def with_default(self, default: float | None, *bounds: Bound, symbol: str = "") -> "Input":
        """This input with a default and further bounds, both in the metric unit, and perhaps another symbol."""
        to_si = _METRIC[self.quantity.kind].to_si
        added = (b if isinstance(b.limit, Derived) else replace(b, limit=to_si(b.limit)) for b in bounds)
        printed = replace(self.quantity, symbol=symbol or self.quantity.symbol)
        si = None if default is None else to_si(default)
        return replace(self, quantity=printed, default=si, bounds=(*self.bounds, *added))

    def as_output(self, suffix: str = "", *, main: bool = False) -> "Output":
        """The same quantity as a result. With the suffix "_used", it is an optional input's given or computed value."""
        return Output(replace(self.quantity, key=self.key + suffix), main=main)


@dataclass(frozen=True, eq=False)
class Output(Variable):
    """A result of a problem. The `main` ones are those that a sweep and the sensitivity table show."""

    main: bool = False


def quantity(key: str, label: AnyText, symbol: str, kind: Kind = PLAIN) -> Quantity:
    """A problem's column. Temperatures are printed to 0.01 K."""
    return Quantity(key, label, symbol, kind, resolution=0.01 if kind is TEMPERATURE else None)


def number(
    key: str,
    label: AnyText,
    symbol: str,
    kind: Kind,
    default: float | None,
    *bounds: Bound,
    whole: bool = False,
    step: float | None = None,
    remark: AnyText = "",
) -> Input:
    """A numeric input. The default and fixed bounds are in the metric unit of `kind`; `step` is in SI."""
    step = 1 if whole else 0.1 if kind is TEMPERATURE else step
    declared = Input(quantity(key, label, symbol, kind), whole=whole, step=step, remark=remark)
    return declared.with_default(default, *bounds)


def choice(key: str, label: AnyText, **choices: AnyText) -> Input:
    """An input that is one of the keywords' names, each with its printed text. The first is the default."""
    return Input(Quantity(key, label), choices, default=next(iter(choices)))


def output(key: str, label: AnyText, symbol: str, kind: Kind = PLAIN, *, main: bool = False) -> Output:
    """A numeric result."""
    return Output(quantity(key, label, symbol, kind), main=main)


@dataclass(frozen=True)
class Remark:
    """A remark on one case: a named warning, or why the outputs `keys` are empty.

    `printed` replaces `text` on a page, where inputs go by their labels and not by their keys.
    """

    text: AnyText
    level: Level
    name: str = ""
    keys: tuple[str, ...] = ()
    printed: AnyText | None = None


def warning(name: str, text: AnyText, *keys: str) -> Remark:
    """A remark that the outputs `keys`, or all of them, were computed outside the method's range."""
    return Remark(text, Level.OUT_OF_RANGE, name, keys)


def empty(text: AnyText, *keys: str) -> Remark:
    """A remark that leaves the outputs `keys` empty, and says why."""
    return Remark(text, Level.NO_VALUE, keys=keys)


class Impossible(Exception):
    """Raised for a case that has no result.

    `reason` holds no value of the case, so that like cases share one footnote. The keys of the `inputs` at fault and
    the `limit` that they break are added where the whole request is refused.
    """

    def __init__(
        self, reason: AnyText, *inputs: str, printed: AnyText | None = None, limit: Amount | None = None
    ) -> None:
        super().__init__(reason)
        self.remark = Remark(reason, Level.NO_VALUE, printed=printed)
        self.inputs, self.limit = inputs, limit


@dataclass(frozen=True)
class Answer:
    """What `solve` gives: the outputs in SI by key, and each remark with whether it applies.

    The outputs of an `empty` remark that applies are blanked, and may be left out of `values`.
    """

    values: Mapping[str, Value]
    remarks: tuple[tuple[Remark, bool], ...] = ()


@dataclass(frozen=True)
class Assumption:
    """Something that the method takes for granted.

    With a `key`, it holds only while that input is at its default. A `caution` is printed wherever the results are.
    """

    text: AnyText
    key: str | None = None
    caution: bool = False


@dataclass(frozen=True, eq=False)
class Problem:
    """One design problem: its inputs and outputs, the function that solves a case, and the text of its report.

    `leading` names the outputs to plot, the most important first; with a `shared_axis`, they make one plot.
    `sweep` is the natural sweep: an input and its values in the metric unit.
    `equations` are LaTeX, one equation each, with a lead-in unless the one before serves. An input's or output's
    symbol is explained by its label; `symbols` gives the meanings of the others, and of any whose label will not do.
    `check` describes the cross-check, a second method that is shown beside the result.
    `fluids` are those whose properties it uses, each with the transport properties among them.
    `look_up` is for properties that are far cheaper as arrays. It takes many cases that keep their bounds, and gives
    for each an `Impossible`, or what `solve` then finds in `case.looked_up`.
    """

    name: str
    title: AnyText
    purpose: AnyText
    inputs: tuple[Input, ...]
    outputs: tuple[Output, ...]
    solve: Callable[[Case], Answer]
    leading: tuple[str, ...]
    sweep: tuple[str, tuple[float, ...]]
    equations: tuple[tuple[str, AnyText], ...]
    assumptions: tuple[Assumption, ...]
    sources: tuple[tuple[AnyText, AnyText], ...]
    check: AnyText
    warnings: tuple[Remark, ...] = ()
    fluids: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    look_up: Callable[[Sequence[Case]], Sequence[object]] | None = None
    shared_axis: Quantity | None = None
    symbols: Mapping[str, AnyText] = field(default_factory=dict)

    def __reduce__(self) -> tuple[object, ...]:
        """It holds functions, so it goes to another process by its name."""
        return find_problem, (self.name,)

    def input(self, key: str) -> Input:
        """The input with this key."""
        return next(each for each in self.inputs if each.key == key)

    @property
    def main_outputs(self) -> list[Output]:
        """The outputs marked `main`, the leading ones first."""
        by_key = {each.key: each for each in self.outputs if each.main}
        return [by_key[key] for key in dict.fromkeys((*self.leading, *by_key))]

    @property
    def natural_sweep(self) -> dict[str, list[Value]]:
        """`sweep` as {input key: values in SI}."""
        key, values = self.sweep
        return {key: [_METRIC[self.input(key).quantity.kind].to_si(float(value)) for value in values]}
