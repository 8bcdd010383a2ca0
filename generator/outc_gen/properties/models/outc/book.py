"""What the handbook's splines and its polynomials have in common."""

from outc_gen.basics.text import Text, pressure, temperature
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid
from outc_gen.properties.model import CriticalPoint, Source
from outc_gen.properties.models.constants import constants, records
from outc_gen.properties.models.published import PublishedModel

AUTHORS = "Butrymowicz & Karwacki"
BOOK = Source(Text("Source"), AUTHORS, f'{AUTHORS}, "OUTC CD Nr 1, Amoniak"')


class HandbookModel(PublishedModel):
    """The handbook's constants. The critical point is the last row of its saturation table, where the dome closes."""

    def __init__(self, fluid: Fluid) -> None:
        self.fluid = fluid
        printed, last = constants("outc_rombusch")["printed"], records("outc_saturation")[-1]
        self.molar_mass = printed["molar_mass_g_mol"] / 1e3
        self.critical = CriticalPoint(
            float(last["t_C"]) + ZERO_CELSIUS, float(last["p_bar"]) * 1e5, 1e3 / float(last["v_liq_dm3_kg"])
        )
        other = Text(
            "the end of the handbook's saturation table; its list of constants has {t} and {p}",
            t=temperature(printed["t_crit_C"] + ZERO_CELSIUS),
            p=pressure(printed["p_crit_bar"] * 1e5),
        )
        self.constant_remarks = dict.fromkeys(("t_crit", "p_crit", "rho_crit"), other)
