import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import outc_gen
from support import ROOT, read_csv

FUNCTIONS = ("tables", "state", "chart", "cycle", "problem", "compare", "fit", "fluids", "run")


def test_a_frame_is_the_csv():
    result = outc_gen.tables("R22", from_=0, to=20, step=10, units="si", unit={"t": "degC"})
    assert result.save("t.csv") == [Path("t.csv")]
    written, frame = read_csv("t.csv"), result.frame()
    assert list(frame.columns) == written.headers
    assert frame["p [Pa]"].tolist() == pytest.approx(written["p"])
    assert "CoolProp" in frame.attrs["provenance"]
    assert list(result.frames()) == ["saturation", "superheat"]


def test_nothing_is_written_until_it_is_saved():
    result = outc_gen.state(t=0)
    assert not Path("output").exists()
    assert sorted(path.suffix for path in result.save()) == [".csv", ".pdf", ".xlsx"]


def test_a_wrong_request_is_a_value_error_with_the_near_match():
    with pytest.raises(ValueError, match=r"stepp: unknown key.*'step'"):
        outc_gen.tables(stepp=5)


def test_warnings():
    with pytest.warns(outc_gen.ResultWarning, match="critical point"):
        assert outc_gen.tables(from_=100, to=200, step=20).warnings


def test_coolprop_of_the_calling_program_is_untouched():
    script = (
        "import outc_gen; outc_gen.state(t=0); import CoolProp.CoolProp as c;"
        "c.AbstractState('HEOS', 'R22').update_QT_pure_superanc(0, 273); print(c.get_config_bool(c.OVERWRITE_FLUIDS))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "False\n"
    )


def test_help_lists_each_keyword_with_its_unit_and_default():
    assert "t_evap" in inspect.signature(outc_gen.cycle).parameters
    assert "capacity : range, kW\n    Cooling capacity. Default: 100 kW." in outc_gen.cycle.__doc__
    assert "from_ : number" in outc_gen.tables.__doc__
    assert not any("--" in getattr(outc_gen, name).__doc__.partition("-" * 10)[2] for name in FUNCTIONS)


def test_mypy_knows_the_names_and_the_keywords():
    lines = [
        "import outc_gen",
        "outc_gen.tabels",
        "outc_gen.cycle(t_evp=-10)",
        "outc_gen.tables(strict='yes')",
        "outc_gen.cycle(['R717'], t_evap='-40:0:10', t_cond=[30, 40.5], p_high='best', lang='pl').frames()",
        "outc_gen.run('a.toml', unit={'p': 'barg'})",
    ]
    Path("user.py").write_text("\n".join(lines))
    # Following the numerical libraries too would take a minute.
    command = [
        sys.executable,
        "-m",
        "mypy",
        "--no-site-packages",
        "--ignore-missing-imports",
        "--follow-imports=silent",
    ]
    environment = os.environ | {"MYPYPATH": str(ROOT / "generator")}
    report = subprocess.run([*command, "user.py"], capture_output=True, text=True, env=environment, check=False).stdout
    assert re.findall(r"user.py:(\d+): error", report) == ["2", "3", "4"], report


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        ("cycle", {"t_evap": 0}, "needs 't_cond'"),
        ("cycle", {"t_evap": 0, "t_cond": 40, "eta_s": 75}, "eta_s=75: "),
        ("cycle", {"t_evap": 0, "t_cond": 40, "p_high": 90}, 'Add layout="transcritical"'),
        ("cycle", {"t_evap": 0, "t_cond": 40, "t_ambient": 50}, "t_ambient=50"),
        ("tables", {"from_": 200, "to": 300}, "'from_' and 'to'"),
        ("tables", {"from_": "x"}, "from_: "),
        ("tables", {"fluid": "R7117"}, "outc_gen.fluids()"),
        ("chart", {"p_min": 500}, "'p_max'"),
        ("fit", {"kind": "lookup", "t_max": 50}, "'t_max' must"),
    ],
)
def test_an_error_names_the_keyword(function, options, words):
    with pytest.raises(outc_gen.RequestError) as refusal:
        getattr(outc_gen, function)(**options)
    assert words in str(refusal.value)
    assert "--" not in str(refusal.value)


def test_config_takes_a_commands_sections_and_keywords_override_them():
    Path("a.toml").write_text('[[section]]\ncommand = "fluids"\n[[section]]\ncommand = "state"\nt = 5\nx = 1')
    assert outc_gen.state(config="a.toml", x=0).frame()[["t [degC]", "x"]].to_numpy().tolist() == [[5, 0]]
