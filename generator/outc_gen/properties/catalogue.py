"""The fluids known by name, from `data/fluids.csv`. Looking one up loads no property engine."""

import csv
import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from outc_gen.basics.errors import RequestError, either
from outc_gen.basics.text import AnyText, Text
from outc_gen.properties.fluid_constants import FluidConstants


@dataclass(frozen=True)
class Fluid:
    """A fluid's identity, without its properties.

    `composition` holds mass fractions. `coolprop` is the engine's name for it, or empty where it has none. Only a fluid
    from the user's own file has `constants`.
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

    def is_among(self, names: Container[str]) -> bool:
        """Whether this is one of these catalogue fluids. A user's fluid never is, whatever it is called."""
        return self.constants is None and self.name in names

    @property
    def is_refrigerant(self) -> bool:
        """Whether it has an R number, or comes from the user's own file."""
        return self.constants is not None or re.match(r"R[CE]?\d", self.name) is not None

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


def find_fluid(name: str) -> Fluid:
    """The fluid under any usual spelling: R717, r-717, NH3, ammonia, HFC-134a."""
    wanted = _simplified(name)
    match _spellings().get(wanted):
        case [fluid]:
            return fluid
        case [*several]:
            raise RequestError(f"The fluid '{name}' is ambiguous. Do you mean {either(f.name for f in several)}?")
    longer = [spelling for spelling in _spellings() if len(wanted) > 2 and spelling.startswith(wanted)]
    near = difflib.get_close_matches(wanted, _spellings(), n=4, cutoff=0.7)
    names = list(dict.fromkeys(fluid.name for spelling in longer[:2] + near for fluid in _spellings()[spelling]))
    hint = f"Did you mean {either(names[:4])}? " if names else ""
    raise RequestError(f"Unknown fluid '{name}'. {hint}'outc-gen fluids' lists them all.")
