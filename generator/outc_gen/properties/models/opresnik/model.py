"""The `opresnik` model, after M. Opresnik, "Thermodynamic properties of refrigerants". SI units.

Stated for 0.5 to 1.3 Tc and up to 0.6 pc; values outside are flagged. The dome does not close, so saturation ends just
under Tc. The native datum is 500 kJ/kg and 2 kJ/(kg K) for liquid at 0 °C or, failing that, at the boiling point.
"""

from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.fluid_constants import FluidConstants
from outc_gen.properties.model import BASIC, CriticalPoint, Keys, Source
from outc_gen.properties.models.opresnik.equations import OpresnikEquations
from outc_gen.properties.models.published import ClapeyronModel, flag_outside, highest_limit, lowest_limit
from outc_gen.properties.states import Side, States

_SHORT_OF_CRITICAL = 0.01
# Where the triple point is not known, saturation starts at this share of Tc.
_LOWEST_TAU = 0.35


class Opresnik(ClapeyronModel):
    """One fluid on its `OpresnikEquations`, with the range and datum above."""

    label = Text("Corresponding-states model")
    remarks = (
        Text("An estimate: towards the pressure limit, vapour volume and latent heat come out several per cent high"),
    )
    single_phase_quantities = BASIC

    def __init__(self, fluid: Fluid, constants: FluidConstants) -> None:
        self.fluid, self.molar_mass = fluid, constants.molar_mass
        equations = OpresnikEquations(constants)
        in_file = Text("the figures in {file}", file=constants.file_name) if constants.file_name else ""
        origin: AnyText = in_file or Text("estimated from figures of CoolProp 8.1.0, stored in outc-gen")
        self.sources = (
            Source(Text("Source"), "Opresnik", 'M. Opresnik, "Thermodynamic properties of refrigerants"'),
            Source(Text("Constants"), in_file, origin),
        )
        self.saturation_quantities = dict.fromkeys(Side, BASIC)
        t_c, t_boil = constants.t_crit, constants.boiling[0]
        self.critical = CriticalPoint(t_c, constants.p_crit, constants.rho_crit or equations.rho_c)
        if not constants.rho_crit:
            self.constant_remarks = {"rho_crit": Text("estimated from the liquid density")}
        self.coldest = lowest_limit(constants.t_triple or min(_LOWEST_TAU * t_c, t_boil), constants.t_triple or 0.0)
        self.warmest = highest_limit(t_c - _SHORT_OF_CRITICAL)
        self.t_max, self.p_max = 1.3 * t_c, 0.6 * constants.p_crit
        self.native_datum_at = ZERO_CELSIUS if self.warmest.t > ZERO_CELSIUS else t_boil
        super().__init__(equations, self.native_datum_at, h=500e3, s=2e3)

    def _mark_saturated(self, states: States, side: Side, extras: Keys) -> None:
        self._mark_single_phase(states, side)

    def _mark_single_phase(self, states: States, side: Side) -> None:
        flag_outside(states, "t", 0.5 * self.critical.t, self.t_max)
        flag_outside(states, "p", high=self.p_max)

    def datum(self, t: float) -> States | None:
        """Saturated liquid. The native datum is given even outside the range, as 0 °C is for water."""
        return self._liquid_past_the_range(t) if t == self.native_datum_at else super().datum(t)
