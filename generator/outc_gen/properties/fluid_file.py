"""A fluid that the user defines in TOML: a blend by its composition, or a pure fluid in a data sheet's units.

Those are °C, bar, g/mol, kg/m3 and kJ/(kg K).
"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import Field, StrictBool, StrictStr, model_validator

from outc_gen.basics.arrays import as_array
from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import STANDARD_ATMOSPHERE, ZERO_CELSIUS
from outc_gen.properties.catalogue import Fluid, find_fluid, own_blend
from outc_gen.properties.fluid_constants import FluidConstants
from outc_gen.properties.models.opresnik.equations import OpresnikEquations, acentric_factor
from outc_gen.readers.schemas import Schema, validated
from outc_gen.readers.text_files import check_format_version, read_toml

FORMAT_VERSION = 1
_Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
_Celsius = Annotated[_Number, Field(ge=-272, le=2000)]
_Bar = Annotated[_Number, Field(ge=1e-6, le=1000)]
_Density = Annotated[_Number, Field(ge=1, le=20000)]
# Every real fluid lies inside these; a figure in the wrong unit does not.
_ACENTRIC_FACTORS = (-0.45, 1.2)
_CRITICAL_COMPRESSIBILITIES = (0.17, 0.36)
_UNITS = "Temperatures are in degC, pressures in bar (absolute), densities in kg/m3 and the molar mass in g/mol."


class _Critical(Schema):
    t: _Celsius
    p: _Bar
    rho: _Density | None = None


class _Boiling(Schema):
    t: _Celsius
    p: _Bar = STANDARD_ATMOSPHERE / 1e5


class _Liquid(Schema):
    t: _Celsius
    rho: _Density


class _SpecificHeat(Schema):
    t: _Celsius
    cp: Annotated[_Number, Field(gt=0)]


class _Constants(Schema):
    ri: Annotated[_Number, Field(ge=4, le=12)] | None = None
    pa: Annotated[_Number, Field(ge=-2, le=2)] | None = None
    b1: Annotated[_Number, Field(ge=1, le=3)] | None = None
    b2: Annotated[_Number, Field(ge=-1, le=1)] | None = None
    a: list[_Number] | None = None


class _FluidFile(Schema):
    name: StrictStr | None = None
    molar_mass: Annotated[_Number, Field(ge=1, le=2000)]
    critical: _Critical
    boiling: _Boiling
    liquid: _Liquid | None = None
    ideal_gas_cp: list[_SpecificHeat] = Field(default_factory=list)
    constants: _Constants = Field(default_factory=_Constants)

    @model_validator(mode="after")
    def _check_points(self) -> Self:
        under_critical = [
            ("boiling.t", self.boiling.t, self.critical.t),
            ("boiling.p", self.boiling.p, self.critical.p),
        ]
        under_critical += [("liquid.t", self.liquid.t, self.critical.t)] if self.liquid else []
        for key, value, limit in under_critical:
            if value > limit - 0.1:
                raise RequestError(f"{key} = {value:g} must be below critical.{key[-1]} = {limit:g}. {_UNITS}")
        if not self.liquid and not self.critical.rho:
            raise RequestError("give a density: liquid = { t = ..., rho = ... }, or rho in 'critical'.")
        points, typed = self.ideal_gas_cp, self.constants.a
        if typed is not None and (len(typed) != 4 or points):
            raise RequestError("constants.a takes four numbers, and stands in place of ideal_gas_cp.")
        if typed is None and not (1 <= len(points) == len({round(point.t) for point in points}) <= 4):
            raise RequestError(
                "ideal_gas_cp needs one to four points at different temperatures, such as [{ t = 25, cp = 0.833 }]."
            )
        if self.name is not None and not 1 <= len(self.name.strip()) <= 60:
            raise RequestError("the name needs 1 to 60 characters.")
        return self

    def fluid_constants(self, file_name: str) -> FluidConstants:
        return FluidConstants(
            molar_mass=self.molar_mass / 1e3,
            t_crit=self.critical.t + ZERO_CELSIUS,
            p_crit=self.critical.p * 1e5,
            rho_crit=self.critical.rho,
            boiling=(self.boiling.t + ZERO_CELSIUS, self.boiling.p * 1e5),
            liquid=(self.liquid.t + ZERO_CELSIUS, self.liquid.rho) if self.liquid else None,
            ideal_gas_cp=tuple((point.t + ZERO_CELSIUS, point.cp * 1e3) for point in self.ideal_gas_cp),
            file_name=file_name,
            a=tuple(self.constants.a) if self.constants.a else None,
            **self.constants.model_dump(exclude={"a"}),
        )


class _BlendFile(Schema):
    name: Annotated[StrictStr, Field(max_length=60)] | None = None
    composition: dict[str, _Number]
    zeta: dict[str, Annotated[_Number, Field(ge=-300, le=300)]] = Field(default_factory=dict)
    estimate: StrictBool = False

    def blend(self, usual_name: str) -> Fluid:
        fluid = own_blend(list(self.composition.items()), " ".join((self.name or "").split()) or usual_name)
        zetas = []
        for pair, zeta in self.zeta.items():
            names = {find_fluid(each).name for each in pair.split("/")}
            if len(names) != 2 or not names <= dict(fluid.composition).keys():
                raise RequestError(f"zeta: '{pair}' is not two of the components. Write them as \"R22/R600a\".")
            zetas.append((min(names), max(names), zeta))
        return replace(fluid, zetas=tuple(zetas), asks_for_estimates=self.estimate)


def read_fluid_file(path: Path) -> Fluid:
    """The fluid that this TOML file defines. Raises RequestError for a faulty file or implausible constants."""
    content = read_toml(path)
    check_format_version(path, content, FORMAT_VERSION)

    def place(key: str) -> str:
        return f"{path}, key '{key}'" if key else str(path)

    if "composition" in content:
        try:
            return validated(_BlendFile, content, place).blend(path.stem)
        except RequestError as error:
            raise error if str(path) in str(error) else RequestError(f"{path}: {error}") from None
    file = validated(_FluidFile, content, place)
    constants = file.fluid_constants(path.name)
    if fault := _implausible(constants):
        raise RequestError(f"{path}: {fault}")
    return Fluid(" ".join((file.name or path.stem).split()), constants=constants, is_own=True)


def _implausible(constants: FluidConstants) -> str | None:
    omega, (low, high) = acentric_factor(constants), _ACENTRIC_FACTORS
    if not low <= omega <= high:
        return f"'boiling' and 'critical' give an acentric factor of {omega:.3g}; fluids have {low} to {high}. {_UNITS}"
    equations, (low, high) = OpresnikEquations(constants), _CRITICAL_COMPRESSIBILITIES
    for rho in (equations.rho_c, constants.rho_crit or equations.rho_c):
        if not low <= (z := constants.p_crit / (rho * equations.gas_constant * constants.t_crit)) <= high:
            return (
                f"'molar_mass', 'critical' and the density give a critical compressibility of {z:.3g}; "
                f"fluids have {low} to {high}. {_UNITS}"
            )
    t = as_array(np.linspace(0.5, 1.3, 17) * constants.t_crit)
    with np.errstate(all="ignore"):
        cp = equations.ideal_gas_cp(t)
    # A gas has at least 2.5 R, and no more than about 3 R for each g/mol.
    least, most = 2.4 * equations.gas_constant, 25e3
    if (wrong := np.flatnonzero(~((cp >= least) & (cp <= most)))).size:
        return (
            f"the ideal-gas cp comes to {cp[wrong[0]] / 1e3:.4g} kJ/(kg K) at {t[wrong[0]] - ZERO_CELSIUS:.0f} degC, "
            f"but must lie from {least / 1e3:.3g} to {most / 1e3:g}. Give it in kJ/(kg K), at well-spread temperatures."
        )
    return None
