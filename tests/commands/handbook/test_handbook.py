"""`outc-gen handbook`: what it plans for each kind of fluid, and the config that makes the same book."""

import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import outc_gen
from outc_gen.commands.assembly import build_document
from outc_gen.commands.config import read_request
from outc_gen.commands.handbook.config_text import config_text
from outc_gen.commands.handbook.planner import plan_of
from outc_gen.commands.handbook.request import read_handbook, read_handbook_job
from outc_gen.commands.shared.origin import Origin
from outc_gen.export.files import Targets, save

FLUID_FILE = """
name = "Mine"
molar_mass = 102.032
critical = { t = 101.06, p = 40.593 }
boiling = { t = -26.07 }
liquid = { t = -26.07, rho = 1376.7 }
ideal_gas_cp = [{ t = -50, cp = 0.693 }, { t = 25, cp = 0.833 }, { t = 100, cp = 0.961 }]
"""


def planned(fluid, **options):
    return plan_of(read_handbook_job({"fluid": fluid, **options}, Origin()))


def sections(plan, name):
    return [part.keys for part in plan.parts if name in (part.keys["command"], part.keys.get("kind"))]


def csv_files(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_the_written_config_makes_the_same_book_from_another_folder(outc, monkeypatch):
    Path("mine.toml").write_text(FLUID_FILE)
    made = outc("handbook --fluid mine.toml --units ip --write-config configs/book.toml")
    assert made.status == 0, made.err
    assert "Mine has no transport table" in made.err
    assert {path.name for path in Path("output").iterdir()} == {f"handbook-Mine{end}" for end in ("", ".pdf", ".xlsx")}
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    request, only_csv = (
        read_request(None, {"config": "../configs/book.toml"}, Origin()),
        Targets.parse(["output/"], (".csv",)),
    )
    save(build_document(request, only_csv)[0], only_csv, request.settings())
    assert csv_files("output/book") == csv_files("../output/handbook-Mine")


@pytest.mark.parametrize(
    ("fluid", "options"),
    [
        ("R717", {"units": "si", "atmosphere": 90000}),
        ("R718", {"units": "ip"}),
        ("R1233zd(E)", {"unit": "p=kPag"}),
        ("helium", {}),
        ("R717", {"model": "outc-poly"}),
    ],
)
def test_a_book_has_no_flagged_rows(fluid, options):
    request = read_handbook({"fluid": fluid, **options}, Origin())
    request = replace(request, jobs=tuple(job for job in request.jobs if job.command != "chart"))
    document, lines = build_document(request, Targets())
    assert document.book
    assert not [line for line in lines if "Warning" in line or "goes beyond" in line]


def test_a_blend_with_glide_is_stepped_by_pressure():
    (table,) = sections(planned("R407C"), "saturation")
    assert table["by"] == "pressure"
    assert 30 <= len(table["at"]) <= 42
    assert {1, 2, 5, 10, 20} <= set(table["at"])


def test_co2_is_compared_below_its_critical_point_and_worked_above_it():
    compared, swept, worked = sections(planned("CO2", model="coolprop"), "cycle")
    assert compared["t_cond"] < 0
    assert "R717" in compared["fluid"]
    assert swept["layout"] == worked["layout"] == "transcritical"


def test_what_makes_no_sense_is_left_out_and_named():
    plan = planned("nitrogen")
    assert not sections(plan, "cycle") + sections(plan, "pt")
    assert "R728 has no P-T card or cycles" in plan.omissions[0]


def test_several_fluids_get_a_chapter_each_and_a_comparison():
    plan = planned(["R22", "R32", "nitrogen"])
    chapters = list(dict.fromkeys(part.keys.get("chapter") for part in plan.parts))
    assert [each and each.split()[0] for each in chapters] == [None, "R22", "R32", "R728", "Comparison"]
    assert [part.keys["fluid"] for part in plan.parts[-2:]] == [["R22", "R32"]] * 2
    assert "cycle of R728" in plan.omissions[-1]


def test_the_config_is_the_plan_whatever_its_words():
    plan = planned("helium", title='A "b" \\ c\x7f\n"""', digits={"h": 1}, strict=True, reference_state="nbp")
    assert tomllib.loads(config_text(plan, Path("a.toml"))) == plan.content


@pytest.mark.parametrize(("name", "words"), [("mine.toml", "overwrite an input"), ("book.pdf", ".toml file")])
def test_the_config_replaces_neither_an_input_nor_the_book(outc, name, words):
    Path("mine.toml").write_text(FLUID_FILE)
    outc(f"handbook --fluid mine.toml --write-config {name}").assert_refused(words, "--write-config")
    assert Path("mine.toml").read_text() == FLUID_FILE


def test_python_makes_it_too():
    with pytest.warns(outc_gen.ResultWarning, match="has no|does not give"):
        result = outc_gen.handbook("R717", model="outc-poly", write_config=Path("a.toml"))
    assert "saturation" in result.frames()
    assert tomllib.loads(Path("a.toml").read_text(encoding="utf-8"))["model"] == "outc-poly"


@pytest.mark.parametrize(
    ("title", "flags", "warns"),
    [
        ("Ammonia", {"fluid": "R22"}, True),
        ("Tables of R-134a", {"fluid": "R22"}, True),
        ("Ammonia (R717)", {"fluid": "NH3"}, False),
        ("Ammonia", {"fluid": "R22", "title": "Ammonia's rival"}, False),
        ("Table 11: water chillers", {"fluid": "R22"}, False),
        ("R22", {}, False),
    ],
)
def test_run_warns_of_a_title_that_names_another_fluid(title, flags, warns):
    Path("a.toml").write_text(f'title = "{title}"\n[[section]]\ncommand = "tables"\n')
    doubts = read_request(None, {"config": "a.toml", **flags}, Origin()).jobs[0].doubts
    assert any("but the fluid is now R22" in line for line in doubts) == warns
