"""What holds for a compressor in either form of file."""

from pathlib import Path

from outc_gen.basics.errors import RequestError
from outc_gen.basics.units import CAPACITY, MASS_FLOW, POWER
from outc_gen.cycles.compressor_map import CompressorMap
from outc_gen.properties.catalogue import Fluid, find_fluid

KINDS = {"mass_flow": MASS_FLOW, "power": POWER, "capacity": CAPACITY}
REQUIRED = ("mass_flow", "power")
_LARGEST_DIFFERENCE = 150.0  # K


def fluid_of(path: Path, name: str, given: Fluid | None) -> Fluid:
    """The fluid that the file names, which must be the `given` one if there is one."""
    if given and given.is_own and given.name == name:
        return given
    try:
        fluid = find_fluid(name)
    except RequestError as error:
        raise RequestError(f"{path}: {error}") from None
    if given and given != fluid:
        raise RequestError(
            f"{path} is a compressor for {fluid.name}, but the fluid asked for is {given.name}. Its polynomials hold "
            f"for one fluid only: leave out --fluid, or use the maker's file for {given.name}."
        )
    return fluid


def checked(path: Path, compressor: CompressorMap) -> CompressorMap:
    for name, value in (("superheat", compressor.rated_superheat), ("subcooling", compressor.rated_subcooling)):
        if value is not None and not 0 <= value <= _LARGEST_DIFFERENCE:
            raise RequestError(f"{path}: the rated {name} is {value:g} K. It must be 0 to {_LARGEST_DIFFERENCE:g} K.")
    if (t := compressor.rated_t_suction) is not None and t <= 0:
        raise RequestError(f"{path}: the rated suction temperature is not above absolute zero. Check it and its unit.")
    for key in KINDS:
        if (polynomial := getattr(compressor, key)) and not any(polynomial.coefficients):
            raise RequestError(f"{path}: every coefficient of {key} is zero. Put in the maker's, or remove them.")
    return compressor
