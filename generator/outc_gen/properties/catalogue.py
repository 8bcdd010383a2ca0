"""The fluids known by name, from `data/fluids.csv`. Looking one up loads no property engine."""

import csv
import difflib
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.text import AnyText, Text
from outc_gen.properties.fluid_constants import FluidConstants

_EXAMPLE = "R32/R1234yf (68.9/31.1)"
_MOST_COMPONENTS = 8


@dataclass(frozen=True)
class Fluid:
    """A fluid's identity, without its properties.

    `composition` holds mass fractions. `coolprop` is the engine's name for it, or empty where it has none. A fluid that
    `is_own` is the user's, from a file or written out: a pure one has `constants`; a blend may have `zetas` (two
    components and their ζ in K), or ask that missing ones be estimated.
    """

    name: str
    description: str = ""
    is_blend: bool = False
    formula: str = ""
    composition: tuple[tuple[str, float], ...] = ()
    aliases: tuple[str, ...] = ()
    coolprop: str = ""
    starts_at_triple_point: bool = False
    constants: FluidConstants | None = None
    is_own: bool = False
    zetas: tuple[tuple[str, str, float], ...] = ()
    asks_for_estimates: bool = False

    def is_among(self, names: Container[str]) -> bool:
        """Whether this is one of these catalogue fluids. A user's fluid never is, whatever it is called."""
        return not self.is_own and self.name in names

    @property
    def is_refrigerant(self) -> bool:
        """Whether it has an R number, or comes from the user's own file."""
        return self.is_own or re.match(r"R[CE]?\d", self.name) is not None

    @property
    def is_mixture(self) -> bool:
        """Whether it is computed from its components, having no equation of state of its own."""
        return self.coolprop.endswith(".mix")

    @property
    def elements(self) -> set[str]:
        """Their symbols, from the formula."""
        return set(re.findall("[A-Z][a-z]?", self.formula))

    @property
    def title(self) -> AnyText:
        """The name for a caption, such as 'R717 (ammonia)'. A systematic name is too long, and is left out."""
        if re.fullmatch(r"[a-z ]{1,18}", self.description):
            return Text("{fluid} ({description})", fluid=self.name, description=Text(self.description))
        return self.name


@cache
def catalogue() -> dict[str, Fluid]:
    """Every known fluid, by its name."""
    with (Path(__file__).parent / "data" / "fluids.csv").open(encoding="utf-8", newline="") as file:
        return {row["name"]: _fluid(row) for row in csv.DictReader(file)}


def _fluid(row: dict[str, str]) -> Fluid:
    shares = (part.split() for part in row["composition"].split(";") if part)
    return Fluid(
        name=row["name"],
        description=row["description"],
        is_blend=row["type"] == "blend",
        formula=row["formula"],
        composition=tuple((name, float(percent) / 100) for name, percent in shares),
        aliases=tuple(filter(None, row["aliases"].split(";"))),
        coolprop=row["coolprop"],
        starts_at_triple_point=row["starts_at_triple_point"] == "yes",
    )


def _simplified(name: str) -> str:
    plain = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())
    plain = re.sub(r"^(?:opteon|solstice|isceon|suva|genetron|forane|freon)(?=[a-z]+\d|\d{3}[a-z]|12\d\d)", "", plain)
    return re.sub(r"^(?:freon|h?cfc|hc?fo|hfc|pfc|hc)?(?=\d{2})", "r", plain)


@cache
def _spellings() -> dict[str, list[Fluid]]:
    index: dict[str, list[Fluid]] = defaultdict(list)
    for fluid in catalogue().values():
        names = {fluid.name, fluid.description, fluid.formula, fluid.coolprop.removesuffix(".mix"), *fluid.aliases}
        spellings = {_simplified(name) for name in names if name}
        # R410 stands for every blend of that number. A pure fluid's letter names an isomer: R134 is not R134a.
        if fluid.is_blend and fluid.is_refrigerant:
            spellings.add(_simplified(fluid.name[:4]))
        for spelling in spellings:
            index[spelling].append(fluid)
    return dict(index)


def is_a_spelling(name: str) -> bool:
    """Quicker than a refusal by `find_fluid`, which looks for similar names."""
    return _simplified(name) in _spellings()


def find_fluid(name: str) -> Fluid:
    """The fluid under any usual spelling: R717, r-717, NH3, ammonia, HFC-134a; or a blend that is written out."""
    wanted = _simplified(name)
    match _spellings().get(wanted):
        case [fluid]:
            return fluid
        case [*several]:
            raise RequestError(f"The fluid '{name}' is ambiguous. Do you mean {either(f.name for f in several)}?")
    if "/" in name or "&" in name:
        return _written_blend(name)
    longer = [spelling for spelling in _spellings() if len(wanted) > 2 and spelling.startswith(wanted)]
    near = difflib.get_close_matches(wanted, _spellings(), n=4, cutoff=0.7)
    names = list(dict.fromkeys(fluid.name for spelling in longer[:2] + near for fluid in _spellings()[spelling]))
    hint = f"Did you mean {either(_as_asked(catalogue()[each], wanted) for each in names[:4])}? " if names else ""
    raise RequestError(f"Unknown fluid '{name}'. {hint}'outc-gen fluids' lists them all.")


def _as_asked(fluid: Fluid, wanted: str) -> str:
    """'ammonia (R717)' for a misspelt word, and 'R717' for a misspelt number."""
    names = {_simplified(each): each for each in (fluid.name, fluid.description, fluid.formula, *fluid.aliases) if each}
    near = names[difflib.get_close_matches(wanted, names, n=1, cutoff=0)[0]]
    return fluid.name if near == fluid.name else f"{near} ({fluid.name})"


def _written_blend(text: str) -> Fluid:
    """R32/R1234yf (68.9/31.1), as ASHRAE writes it."""
    if "&" in text:
        raise RequestError(
            f"'{text}' is CoolProp's form, whose shares are of moles. Here they are in per cent by mass, which gives "
            f"other numbers for the same blend. Write it as '{_EXAMPLE}'."
        )
    found = re.fullmatch(r"(.+?)\s*[(\[]([\d.,/%\s]+)[)\]]\s*", text)
    try:
        shares = [float(share.replace(",", ".").strip("% ")) for share in found[2].split("/")] if found else []
    except ValueError:
        shares = []
    if not found or len(names := found[1].split("/")) != len(shares):
        raise RequestError(f"'{text}' needs a share for each component, in per cent by mass, as in '{_EXAMPLE}'.")
    return own_blend(list(zip(names, shares, strict=True)))


def own_blend(percentages: Sequence[tuple[str, float]], name: str | None = None) -> Fluid:
    """A blend of the catalogue's pure fluids, from their shares in per cent by mass."""
    parts = [(find_fluid(each.strip()), share) for each, share in percentages]
    names, total = [fluid.name for fluid, _ in parts], math.fsum(share for _, share in parts)
    for fluid, share in parts:
        if fluid.is_blend or not fluid.coolprop:
            raise RequestError(f"{fluid.name} cannot be a component. Use pure fluids that the model coolprop has.")
        if share <= 0 or names.count(fluid.name) > 1:
            raise RequestError(f"Name {fluid.name} once, with a share above 0, or leave it out.")
    if not 2 <= len(parts) <= _MOST_COMPONENTS:
        raise RequestError(f"A blend has 2 to {_MOST_COMPONENTS} components, not {len(parts)}.")
    if abs(total - 100) > 0.011:
        raise RequestError(
            f"The shares of {'/'.join(names)} add up to {total:g}, not 100. Give them in per cent by mass."
        )
    written = f"{'/'.join(names)} ({'/'.join(f'{share:g}' for _, share in parts)})"
    composition = tuple((fluid.name, share / total) for fluid, share in parts)
    return Fluid(name or written, is_blend=True, composition=composition, coolprop=".mix", is_own=True)


def listed_twin(blend: Fluid) -> Fluid | None:
    """The catalogue's blend of this composition."""
    shares = {name: round(share, 5) for name, share in blend.composition}
    alike = (each for each in catalogue().values() if {n: round(share, 5) for n, share in each.composition} == shares)
    return next(alike, None) if blend.is_own else blend
