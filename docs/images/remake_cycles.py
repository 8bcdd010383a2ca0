"""Remakes the flow diagrams in this folder: python docs/images/remake_cycles.py"""

from pathlib import Path

from outc_gen.commands.assembly import build_document
from outc_gen.commands.request import single_request
from outc_gen.commands.shared.origin import Origin
from outc_gen.export import svg
from outc_gen.export.files import Targets
from outc_gen.styles.page import Settings

_USUAL = {"t_evap": "-40", "t_cond": "35"}
_BOOSTER = {"t_evap": "-8", "t_gas_cooler": "35", "p_receiver": "38", "t_evap_low": "-32", "capacity_low": "30"}
_PLANTS = dict.fromkeys(("single", "two-stage", "cascade", "economised", "overfeed"), _USUAL) | {"booster": _BOOSTER}

for layout, options in _PLANTS.items():
    document = build_document(single_request("cycle", {"layout": layout, **options}, Origin()), Targets())[0]
    diagram = next(each for each in document.figures() if each.block.name == "schematic")
    with Path(__file__).with_name(f"cycle-{layout}.svg").open("wb") as file:
        svg.write(diagram, Settings.load(None, None, "standard"), file)
