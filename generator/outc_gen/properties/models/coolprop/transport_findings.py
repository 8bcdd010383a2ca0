"""The known differences between CoolProp's transport properties and the fits to REFPROP, and their flags."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.flags import Level
from outc_gen.basics.text import AnyText, Text
from outc_gen.basics.units import ZERO_CELSIUS
from outc_gen.properties.models.coolprop.refprop_fits import COLUMNS, records_of
from outc_gen.properties.states import Side, States

_SUBJECTS = {
    "mu_liq": Text("the saturated liquid's viscosity"),
    "k_liq": Text("the saturated liquid's conductivity"),
    "sigma": Text("the surface tension"),
    "mu_vap": Text("the dilute gas's viscosity"),
    "k_vap": Text("the dilute gas's conductivity"),
}
_VERDICTS = {
    "doubted": (Text("likely wrong"), Level.OUT_OF_RANGE),
    "newer": (Text("kept, as CoolProp's correlation is the newer"), Level.REMARK),
    "slight": (Text("kept, as the difference is small and has no other witness"), Level.REMARK),
    "supported": (Text("kept, as other evidence supports it"), Level.REMARK),
}


@dataclass(frozen=True)
class Finding:
    """From `t_from` to `t_to` (K), our column differs from the fit by `low` to `high` per cent, of one sign."""

    column: str
    t_from: float
    t_to: float
    low: int
    high: int
    verdict: str

    def covers(self, t: Array) -> Mask:
        """The comparison is made at whole degrees, and each stands for the temperatures that round to it."""
        return (t >= self.t_from - 0.5) & (t < self.t_to + 0.5)

    @property
    def text(self) -> AnyText:
        least, most = sorted((abs(self.low), abs(self.high)))
        size: AnyText = most if least == most else Text("{least} to {most}", least=least, most=most)
        values = {"verdict": _VERDICTS[self.verdict][0], "subject": _SUBJECTS[self.column], "size": size}
        if self.low > 0:
            return Text("{verdict}: {subject} is {size} % above a fit to REFPROP", **values)
        return Text("{verdict}: {subject} is {size} % below a fit to REFPROP", **values)


@cache
def findings_of(fluid: str) -> tuple[Finding, ...]:
    """Those that `data/transport_findings.csv` declares for the fluid of this name in the catalogue."""
    return tuple(
        Finding(
            each["column"],
            float(each["t_from"] or -math.inf) + ZERO_CELSIUS,
            float(each["t_to"] or math.inf) + ZERO_CELSIUS,
            int(each["low"]),
            int(each["high"]),
            each["verdict"],
        )
        for each in records_of(fluid, "transport_findings.csv")
    )


def flag_findings(states: States, fluid: str, rho_critical: float) -> None:
    """A state denser than the critical one shares the faults of liquid at its temperature; any other, those of gas."""
    for finding in findings_of(fluid):
        side, key = COLUMNS[finding.column]
        alike = (states["rho"] > rho_critical) == (side is Side.LIQUID)
        rows = alike & finding.covers(states["t"]) & np.isfinite(states[key])
        states.flag(rows, finding.text, _VERDICTS[finding.verdict][1], (key,))


def flag_component(states: States, side: Side, fluid: str, share: float, t: Array) -> None:
    """Remark on a blend's estimates where a component, taken at `t`, could by itself move them by over 8 %."""
    for finding in findings_of(fluid):
        own_side, key = COLUMNS[finding.column]
        is_telling = finding.verdict == "doubted" and share * max(-finding.low, finding.high) > 8
        if is_telling and own_side is side and key in states.values:
            text = Text("the component {fluid} is {finding}", fluid=fluid, finding=finding.text)
            states.flag(finding.covers(t) & np.isfinite(states[key]), text, keys=(key,))
