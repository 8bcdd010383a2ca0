"""A real compressor, as its maker's polynomials give it (AHRI 540, EN 12900).

    X = C1 + C2 S + C3 D + C4 S² + C5 S D + C6 D² + C7 S³ + C8 D S² + C9 S D² + C10 D³

S and D are the dew points of suction and discharge. The order of the terms is that of Bitzer's export, and of ACHP and
TESPy.
"""

from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.basics.units import Unit
from outc_gen.properties.catalogue import Fluid

TERMS = 10
# A point this near (K) to the envelope's edge is on it.
_ON_THE_EDGE = 1e-6


@dataclass(frozen=True)
class Polynomial:
    """Ten coefficients that take dew points in `t_unit`, and give a value in `unit`."""

    coefficients: tuple[float, ...]
    t_unit: Unit
    unit: Unit

    def __call__(self, t_suction_dew: Array, t_discharge_dew: Array) -> Array:
        """SI, from kelvins."""
        s, d = self.t_unit.from_si(t_suction_dew), self.t_unit.from_si(t_discharge_dew)
        terms = (np.ones_like(s), s, d, s * s, s * d, d * d, s**3, d * s * s, s * d * d, d**3)
        return self.unit.to_si(np.asarray(np.dot(self.coefficients, terms)))


@dataclass(frozen=True)
class CompressorMap:
    """SI. It is rated at either a superheat or a suction temperature. The `envelope`'s corners are (S, D)."""

    name: str
    file_name: str
    fluid: Fluid
    mass_flow: Polynomial
    power: Polynomial
    capacity: Polynomial | None = None
    rated_superheat: float | None = None
    rated_t_suction: float | None = None
    rated_subcooling: float = 0.0
    envelope: tuple[tuple[float, float], ...] = ()

    def is_outside(self, s: Array, d: Array) -> Mask:
        """Of the envelope, by the even-odd rule. Its edge is inside, and without one nothing is outside."""
        inside, on_edge = np.zeros(len(s), dtype=bool), np.zeros(len(s), dtype=bool)
        for (s0, d0), (s1, d1) in zip(self.envelope, (*self.envelope[1:], *self.envelope[:1]), strict=True):
            if d0 != d1:
                inside ^= ((d0 > d) != (d1 > d)) & (s < s0 + (d - d0) * (s1 - s0) / (d1 - d0))
            if length := (s1 - s0) ** 2 + (d1 - d0) ** 2:
                along = np.clip(((s - s0) * (s1 - s0) + (d - d0) * (d1 - d0)) / length, 0, 1)
                on_edge |= np.hypot(s - s0 - along * (s1 - s0), d - d0 - along * (d1 - d0)) < _ON_THE_EDGE
        return ~(inside | on_edge) & np.isfinite(s + d) & bool(self.envelope)
