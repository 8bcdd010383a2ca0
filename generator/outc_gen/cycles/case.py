"""How a layout declares its inputs, and the record in which its physics gets them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from outc_gen.basics.bounds import POSITIVE, at_least, at_most
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import CAPACITY, PLAIN, TEMPERATURE, TEMPERATURE_DIFFERENCE, ZERO_CELSIUS, Kind
from outc_gen.readers.options import Number, NumberRange, Options

if TYPE_CHECKING:
    from outc_gen.basics.arrays import Array

# The words that can stand for an input's value, and how a page states them.
METHODS = {"best": Text("the one with the best COP"), "mean": Text("the geometric mean")}
_EFFICIENCY = (POSITIVE, at_most(1))


def column(label: AnyText, symbol: str, kind: Kind = PLAIN, digits: int = 5) -> Quantity:
    """How an input is printed. Its key is left empty, for `CycleInput.quantity` to fill in."""
    return Quantity("", label, symbol, kind, digits, 0.01 if kind in (TEMPERATURE, TEMPERATURE_DIFFERENCE) else None)


class CycleInput(NumberRange):
    """An input of a cycle: a flag, config key, keyword, `--points` header and column. `Option` explains the rest."""

    def __init__(self, printed: Quantity, help: str, **rest: Any) -> None:
        super().__init__(help, kind=printed.kind, in_points=True, **rest)
        self._printed, self.default = printed, float(self.default) if type(self.default) is int else self.default

    def __get__(self, options: Options, owner: type) -> "Array":  # type: ignore[override]
        return super().__get__(options, owner)  # type: ignore[return-value]

    @property
    def quantity(self) -> Quantity:
        """How its column is printed."""
        return replace(self._printed, key=self.key)


class Case(Options, group="Cycle inputs"):
    """The inputs of every layout. In a case each is an SI array, with one value for each cycle to compute.

    An input without a default is empty (NaN) where it was left out. `given` then names one of the METHODS.
    """

    t_evap: CycleInput = CycleInput(
        column(Text("Evaporating temperature"), "t_0", TEMPERATURE),
        "Evaporating temperature; for a blend, the dew point.",
        required=True,
    )
    superheat: CycleInput = CycleInput(
        column(Text("Superheat"), "Δt", TEMPERATURE_DIFFERENCE),
        "At the evaporator outlet.",
        default=0.0,
        bounds=(at_least(0),),
        rule=Text("the superheat cannot be negative"),
        rival="t_suction",
    )
    subcooling: CycleInput = CycleInput(
        column(Text("Subcooling"), "Δt_sc", TEMPERATURE_DIFFERENCE),
        "At the condenser outlet.",
        default=0.0,
        bounds=(at_least(0),),
        rule=Text("the subcooling cannot be negative"),
        rival="t_liquid",
    )
    t_suction: CycleInput = CycleInput(
        column(Text("Evaporator outlet temperature"), "t_s", TEMPERATURE),
        "Evaporator outlet temperature, in place of --superheat.",
        rival="superheat",
    )
    t_liquid: CycleInput = CycleInput(
        column(Text("Liquid temperature"), "t_l", TEMPERATURE),
        "Condenser outlet temperature, in place of --subcooling.",
        rival="subcooling",
    )
    eta_s: CycleInput = CycleInput(
        column(Text("Isentropic efficiency"), "η_s", PLAIN, 3),
        "Isentropic efficiency, up to 1.",
        rule=Text("the isentropic efficiency must be above 0 and at most 1"),
        default=1.0,
        bounds=_EFFICIENCY,
    )
    eta_v: CycleInput = CycleInput(
        column(Text("Volumetric efficiency"), "η_v", PLAIN, 3),
        "Volumetric efficiency, up to 1.",
        rule=Text("the volumetric efficiency must be above 0 and at most 1"),
        default=1.0,
        bounds=_EFFICIENCY,
    )
    capacity: CycleInput = CycleInput(
        column(Text("Cooling capacity"), "Q_0", CAPACITY, 4),
        "Cooling capacity.",
        default=100e3,
        bounds=(POSITIVE,),
        rule=Text("the capacity must be above 0"),
    )
    t_discharge_limit: Number = Number(
        "Flag a hotter discharge.", kind=TEMPERATURE, default=ZERO_CELSIUS + 200, bounds=(POSITIVE,)
    )

    sink: ClassVar[str] = "t_cond"  # the key of the temperature at which heat is rejected

    @classmethod
    def inputs(cls) -> dict[str, CycleInput]:
        """The inputs that this class declares, by key; the required ones first."""
        return {key: option for key, option in cls.declared.items() if isinstance(option, CycleInput)}

    @classmethod
    def of(cls, values: Mapping[str, Any], methods: Mapping[str, str] | None = None) -> Self:
        """A case made from SI values. Methods that are left out are the inputs' defaults."""
        case, defaults = cls.__new__(cls), {key: option.default for key, option in cls.declared.items()}
        case.values, case.given = {**defaults, **values}, {**defaults, **(methods or {})}
        return case

    @property
    def arrays(self) -> dict[str, "Array"]:
        """The inputs, by key."""
        return {key: self.values[key] for key in self.inputs()}


@dataclass(frozen=True)
class Layout:
    """A kind of cycle: its inputs (`case`) and its physics.

    `solve` names a function `solve(substance, case) -> Cycle`. With a `usual_low_fluid`, it also takes the low stage's
    substance. `results` are the keys beyond those of every layout.
    """

    title: AnyText
    case: type[Case]
    solve: str
    results: tuple[str, ...] = ()
    remarks: tuple[AnyText, ...] = ()
    usual_fluid: str = "R717"
    usual_low_fluid: str | None = None
