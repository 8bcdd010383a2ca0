"""The options of `tables`."""

from outc_gen.basics.bounds import POSITIVE, at_least, between
from outc_gen.basics.units import PRESSURE, TEMPERATURE_DIFFERENCE
from outc_gen.commands.shared.options import A_FRACTION, ModelOptions, OfSeveralFluids, PropertyOptions
from outc_gen.readers.options import Choice, Choices, Count, Keys, Number, NumberRange, NumberRanges, Step

_OF_A_PHASE = ("v", "rho", "u", "h", "s", "cp", "cv", "w", "k", "mu", "nu", "a", "pr")
_ON_THE_SATURATION_LINE = (
    *("t", "p", "p_bubble", "p_dew", "t_bubble", "t_dew", "glide", "h_fg", "kappa", "kappa_s", "sigma"),
    *("u_fg", "s_fg", "v_fg"),
    *(f"{key}_{side}" for key in _OF_A_PHASE for side in ("liq", "vap")),
)
# The keys that `--columns` can name, for each kind of table.
COLUMNS: dict[str, tuple[str, ...]] = {
    "saturation": _ON_THE_SATURATION_LINE,
    "superheat": ("p", "t", "superheat", *_OF_A_PHASE, "kappa", "kappa_s"),
    "liquid": ("p", "t", "subcooling", *_OF_A_PHASE, "kappa", "kappa_s"),
    "transport": _ON_THE_SATURATION_LINE,
    "wet": ("t", "p", "x", "v", "rho", "u", "h", "s"),
    "pt": (),
}


class RowOptions(OfSeveralFluids, PropertyOptions, group="Tables"):
    """Those that `compare` has too."""

    kind: Choices = Choices("{choices}. Default: saturation and superheat.", choices=COLUMNS)
    from_: Number = Number("The first temperature or pressure.", rivals=("at",))
    to: Number = Number("The last one; the table always ends on it.", rivals=("rows", "at"))
    step: Step = Step("The step. Whatever is left out is chosen for the fluid.", rivals=("at",))
    rows: Count = Count("The number of rows, in place of --to.", rivals=("to", "at"))
    at: NumberRanges = NumberRanges("Uneven rows, in place of those four.", rivals=("from", "to", "step", "rows"))
    by: Choice[str] = Choice(
        "What the range gives: {choices}.", choices=("temperature", "pressure"), default="temperature"
    )
    pressures: NumberRange = NumberRange(
        "The pressures of the superheat and liquid tables. Default: round ones.",
        kind=PRESSURE,
        bounds=(POSITIVE,),
        rule="that is not above a vacuum",
    )
    superheat: NumberRange = NumberRange(
        "Degrees of superheat, in place of temperatures.",
        kind=TEMPERATURE_DIFFERENCE,
        bounds=(at_least(0),),
        rule="that is below saturation. Use values from 0 up",
    )
    columns: Keys = Keys("The columns, in order, such as t,p,h_liq,h_vap.")


class TablesOptions(RowOptions, ModelOptions, group="Tables"):
    """Saturation, superheat, compressed-liquid, transport, wet-vapour and P-T tables.

    Without -o, shows the first table and writes PDF, XLSX and CSV files into output/.
    """

    examples = (
        "tables --from -70 --to 132 --step 5",
        "tables --fluid R449A --kind saturation --by pressure --from 1 --to 25 --step 1",
        "tables --kind superheat --pressures 2,3,12 --superheat 0:50:5 -o superheat.xlsx",
        "tables --fluid water --kind saturation --by pressure --at 0.1:1:0.1 --at 2,5,10 --symbols textbook",
        "tables --kind pt --fluid R22 --fluid R410A --units ip --unit p=psig --paper Letter",
    )

    quality: NumberRange = NumberRange(
        "The wet table's qualities.", default="0.1:0.9:0.1", bounds=between(0, 1), rule=A_FRACTION
    )
