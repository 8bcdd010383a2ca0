"""How a layout declares its inputs, and the record in which its physics gets them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from outc_gen.basics.bounds import POSITIVE
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS, Kind
from outc_gen.readers.options import Number, NumberRange, Options

if TYPE_CHECKING:
    from outc_gen.basics.arrays import Array
    from outc_gen.cycles.inputs import LinesCase

# The words that can stand for an input's value, and how a page states them.
METHODS = {"best": Text("the one with the best COP"), "mean": Text("the geometric mean")}
COMPARED = ("pressure_ratio", "t_discharge", "q_vol", "cop")


def column(label: AnyText, symbol: str, kind: Kind = PLAIN, digits: int = 5) -> Quantity:
    """How an input is printed. Its key is left empty, for `CycleInput.quantity` to fill in."""
    return Quantity("", label, symbol, kind, digits, 0.01 if kind in (TEMPERATURE, TEMPERATURE_DIFFERENCE) else None)


class CycleInput(NumberRange):
    """An input of a cycle: a flag, config key, keyword, `--points` header and column. `Option` explains the rest.

    An `extra` one is part of a job only where it is given. One that `needs` another option, or a certain value of it,
    applies only with that. A file's column of a `measured` one is an input only when `--map` names it.
    """

    def __init__(
        self,
        printed: Quantity,
        help: str,
        *,
        extra: bool = False,
        measured: bool = False,
        needs: tuple[str, str | None] | None = None,
        **rest: Any,
    ) -> None:
        super().__init__(help, kind=printed.kind, in_points=True, **rest)
        self._printed, self.default = printed, float(self.default) if type(self.default) is int else self.default
        self.is_extra, self.is_measured, self.needs = extra or measured, measured, needs

    def __get__(self, options: Options, owner: type) -> "Array":  # type: ignore[override]
        if options is not None and self.key not in options.values:
            import numpy as np

            return np.full(len(options.values["t_evap"]), self.default if isinstance(self.default, float) else np.nan)
        return super().__get__(options, owner)  # type: ignore[return-value]

    @property
    def quantity(self) -> Quantity:
        """How its column is printed."""
        return replace(self._printed, key=self.key)


class Case(Options, group="Cycle inputs"):
    """In a case each input is an SI array, with one value for each cycle to compute.

    An input without a default is empty (NaN) where it was left out. `given` then names one of the METHODS.
    """

    t_discharge_limit: Number = Number(
        "Flag a hotter discharge.", kind=TEMPERATURE, default=ZERO_CELSIUS + 200, bounds=(POSITIVE,)
    )

    sink: ClassVar[str] = "t_cond"  # the key of the temperature at which heat is rejected
    lacks: ClassVar[tuple[str, ...]] = ()  # inherited inputs that make no sense in this layout

    @classmethod
    def inputs(cls) -> dict[str, CycleInput]:
        """The inputs that this class declares, by key; the required ones first."""
        declared = cls.declared.items()
        return {key: option for key, option in declared if isinstance(option, CycleInput) and key not in cls.lacks}

    @classmethod
    def of(cls, values: Mapping[str, Any], methods: Mapping[str, str] | None = None) -> Self:
        """A case made from SI values. Inputs and methods that are left out read as their defaults."""
        case, defaults = cls.__new__(cls), {key: option.default for key, option in cls.declared.items()}
        settings = {key: each for key, each in defaults.items() if not isinstance(cls.declared[key], CycleInput)}
        case.values, case.given = {**settings, **values}, {**defaults, **(methods or {})}
        return case

    def has(self, *keys: str) -> bool:
        """Whether any of these is part of the job."""
        return any(self.values.get(key) is not None for key in keys)

    @property
    def arrays(self) -> dict[str, "Array"]:
        """The inputs that are part of the job, by key."""
        return {key: self.values[key] for key in self.inputs() if key in self.values}


@dataclass(frozen=True)
class Layout:
    """A kind of cycle: its inputs (`case`) and its physics.

    `solve` names a function `solve(substance, case) -> Cycle`. With a `usual_low_fluid`, it also takes the low stage's
    substance. `results` are the keys beyond those of every layout, and are shown where the physics gives them.
    A sweep shows the `compared` ones. `labels` word a key for this layout alone.
    """

    title: AnyText
    case: type["LinesCase"]
    solve: str
    results: tuple[str, ...] = ()
    remarks: tuple[AnyText, ...] = ()
    usual_fluid: str = "R717"
    usual_low_fluid: str | None = None
    compared: tuple[str, ...] = COMPARED
    labels: Mapping[str, AnyText] = field(default_factory=dict)
