"""The few constants from which the corresponding-states model builds a fluid."""

from dataclasses import dataclass


@dataclass(frozen=True)
class FluidConstants:
    """SI. Points are (t, p), (t, rho) and (t, cp). The last five are the model's constants, where they are typed."""

    molar_mass: float
    t_crit: float
    p_crit: float
    boiling: tuple[float, float]
    rho_crit: float | None = None
    liquid: tuple[float, float] | None = None
    ideal_gas_cp: tuple[tuple[float, float], ...] = ()
    t_triple: float | None = None
    file_name: str = ""
    ri: float | None = None
    pa: float | None = None
    b1: float | None = None
    b2: float | None = None
    a: tuple[float, ...] | None = None
