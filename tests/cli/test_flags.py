"""The command line is built from the declared options."""

import inspect
import re
import shlex
from pathlib import Path

import pytest

import outc_gen
from outc_gen.commands import COMMANDS
from outc_gen.commands.config import read_request
from outc_gen.commands.shared.origin import Origin
from outc_gen.cycles.layouts import LAYOUTS
from support import process

OFFERED = [name for name, command in COMMANDS.items() if not command.only_in_configs]


@pytest.mark.parametrize("name", OFFERED)
def test_flags_and_keywords_are_the_same(outc, name):
    flags = set(re.findall(r"^  (?:-\w, )?--([a-z-]+)", outc(f"{name} --help").out, re.MULTILINE))
    keywords = {each.strip("_").replace("_", "-") for each in inspect.signature(getattr(outc_gen, name)).parameters}
    assert flags - {"output", "help"} == keywords - {"name"}


def test_the_help_is_grouped(outc):
    text = outc("cycle --help").out
    order = ["Cycle inputs:", "--t-evap", "Fluid:", "--fluid", "Units:", "--unit ", "Output:", "--output"]
    places = [text.index(f"\n{each}" if each.endswith(":") else f" {each}") for each in order]
    assert places == sorted(places)
    assert ".svg, .png" in " ".join(outc("chart --help").out.split())


def test_the_command_takes_every_input_of_every_layout():
    for layout in LAYOUTS.values():
        assert layout.case.declared.items() <= COMMANDS["cycle"].options.declared.items()


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("cycle --lay", ["--layout"]),
        ("cycle --layout t", ["two-stage", "transcritical"]),
        ("state --fluid R717", ["R717"]),
    ],
)
def test_the_shell_completes_flags_and_their_values(typed, expected):
    words = {"COMP_WORDS": f"outc-gen {typed}", "COMP_CWORD": str(len(shlex.split(typed)))}
    assert process("", _OUTC_GEN_COMPLETE="complete_bash", **words).out.split() == expected


def test_a_config_is_refused_in_its_own_words_and_a_flag_in_its():
    Path("a.toml").write_text('[[section]]\ncommand = "cycle"\nt_evap = 0\nt_cond = 30\nsuperheat = 5\np_high = 90')
    with pytest.raises(
        outc_gen.RequestError, match=r"""\(cycle\): 'p_high' does not .* Add layout = "transcritical"."""
    ):
        read_request("cycle", {"config": "a.toml"}, Origin())
    with pytest.raises(outc_gen.RequestError, match="--eta-s 2: "):
        read_request("cycle", {"config": "a.toml", "eta_s": "2"}, Origin())
