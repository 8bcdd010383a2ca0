"""What is already in the output folder: inputs stay, stale files are named, and permissions are kept."""

import os
import re
import shutil
from pathlib import Path

import pytest

import outc_gen
from outc_gen.export import stale
from support import DATA

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links and permissions")
STATE = '[[section]]\ncommand = "state"\nt = 0\n'
SHEET = '[[section]]\ncommand = "fluids"\nname = "R22"\n'
ONE_CASE, SWEEP = "cycle --t-evap 0 --t-cond 30", "cycle --t-evap 0,5 --t-cond 30"
FLUID = """molar_mass = 86.47
critical = { t = 96.15, p = 49.9, rho = 524 }
boiling = { t = -40.8, p = 1.01325 }
ideal_gas_cp = [{ t = 25, cp = 0.65 }]
"""


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def assert_refused(outc, line):
    before = contents()
    outc(line).assert_refused("would overwrite an input")
    assert contents() == before


def named_stale(done):
    assert done.status == 0, done.err
    return {Path(name).name for name in re.findall(r"Warning: (.*) is stale", done.err)}


@pytest.mark.parametrize("points", ["site.xlsx", "site/01-state.csv"])
@pytest.mark.parametrize("flags", ["-o .", "-o new/../", "-o . --check"])
def test_a_batch_keeps_the_inputs_of_all_its_configs(outc, points, flags):
    from openpyxl import Workbook

    write(points, "t,p\n20,5\n")
    if points.endswith("xlsx"):
        book = Workbook()
        book.active.append(["t", "p"])
        book.active.append([20, 5])
        book.save(points)
    write("study.toml", f'[[section]]\ncommand = "state"\npoints = "{points}"\n')
    write("site.toml", STATE)
    write("study.pdf", "earlier")
    assert_refused(outc, f"run study.toml site.toml {flags}")


def test_an_input_may_lie_among_the_outputs(outc):
    write("site/02-state.csv", "t,p,note\n20,5,\n")
    write("study.toml", '[[section]]\ncommand = "state"\npoints = "site/02-state.csv"\n')
    write("site.toml", STATE)
    assert named_stale(outc("run study.toml site.toml -o .")) == set()


@posix_only
@pytest.mark.parametrize("link", [os.symlink, os.link])
@pytest.mark.parametrize(
    "name",
    ["a.toml", "mine.toml", "words.txt", *(f"templates/{each}" for each in ("page.toml", "labels/de.toml", "f.ttf"))],
)
def test_every_kind_of_input_through_a_link(outc, link, name):
    write("a.toml", STATE + 'fluid = "mine.toml"\n[[section]]\ncommand = "text"\nfile = "words.txt"\n')
    write("mine.toml", FLUID)
    write("templates/page.toml", '[fonts]\nbold = "f.ttf"\n')
    for other in ("words.txt", "templates/labels/de.toml", "templates/f.ttf"):
        write(other, "# words")
    link(name, "out.csv")
    assert_refused(outc, "run a.toml -o out.csv")


def test_python_keeps_the_logo_after_a_change_of_folder(monkeypatch):
    write("templates/page.toml", 'logo = "logo.png"\n')
    write("templates/logo.png", "mine")
    result = outc_gen.chart("R717")
    monkeypatch.chdir("templates")
    with pytest.raises(outc_gen.RequestError, match="would overwrite an input"):
        result.save("logo.png")


def test_a_config_that_lost_a_section(outc):
    write("a.toml", STATE + SHEET)
    assert named_stale(outc("run a.toml")) == set()
    write("a.toml", SHEET)
    write("output/a/03-mine.csv", "t [degC],note\n")
    write("output/a/04-state.csv", "my,own\n")
    assert named_stale(outc("run a.toml")) == {"01-state.csv", "02-data-sheet.csv"}
    with pytest.warns(outc_gen.ResultWarning, match="is stale") as warned:
        outc_gen.run("a.toml").save()
    assert len(warned) == 2
    assert len(list(Path("output/a").iterdir())) == 5


def test_one_case_and_then_a_sweep(outc):
    outc(f"{ONE_CASE} --csv excel-eu")
    outc(f"{SWEEP} --fluid R717,R22")
    shutil.copy("output/cycle-R717-exergy.csv", "output/cycle-R717-exergy-old.csv")
    assert named_stale(outc(SWEEP)) == {f"cycle-R717-{name}.csv" for name in ("inputs", "states", "exergy")}


def test_another_request_is_not_stale(outc):
    outc("tables --rows 2 --kind transport")
    assert named_stale(outc("tables --rows 2")) == set()


def test_one_table_and_then_several(outc):
    outc("tables --rows 2 -o output/tables-R717.csv")
    assert named_stale(outc("tables --rows 2")) == {"tables-R717.csv"}


def test_a_clean_check_removes_the_suspects(outc):
    outc("tables --kind saturation --from -20 --to 20 --step 2 --columns t,p,h_vap -o t.csv")
    clean, suspects = Path("t.csv").read_text(), Path("output/compare-R717-t-suspects.csv")
    write("t.csv", clean.replace("\n0,4.", "\n0,7."))
    outc("compare --table t.csv")
    annotated = suspects.read_text().replace("\n", ",checked by\n", 1)
    write("t.csv", clean)
    assert f"Removed {suspects}" in outc("compare --table t.csv").err
    assert not suspects.exists()
    write(suspects, annotated)
    assert "Removed" not in outc("compare --table t.csv").err
    assert suspects.exists()


def test_all_that_we_write_is_recognised(outc):
    """A new table needs its name in `stale.py`."""
    sections = [
        '"tables"\nrows = 2\nkind = ["saturation", "transport", "superheat", "wet", "pt"]',
        '"tables"\nrows = 2\nkind = "saturation"\ncolumns = "t,p"\nfluid = ["R22", "R410A"]',
        '"chart"',
        '"cycle"\nt_evap = 0\nt_cond = 30',
        '"problem"',
        '"problem"\nname = 2',
        '"problem"\nname = 1\ndescribe = true',
        '"fit"\ncolumns = "p"',
        '"fit"\nkind = "lookup"\nfrom = 0\nto = 10',
        '"compare"\nmodel = "rykov"',
        f"\"compare\"\ntable = '{DATA / 'ammonia_saturation.csv'}'",
    ]
    write("a.toml", STATE + SHEET + "".join(f"[[section]]\ncommand = {each}\n" for each in sections))
    assert named_stale(outc("run a.toml")) == set()
    found = set(filter(stale.is_ours, stale.named_alike(Path("output"), "a", from_config=True)))
    assert found == set(Path("output").rglob("*.*"))


@posix_only
def test_permissions(outc):
    write("old.csv", "earlier")
    Path("old.csv").chmod(0o604)
    owner = (12, 34) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown("old.csv", *owner)
    earlier = os.umask(0o027)
    try:
        outc("state --t 0 -o old.csv -o new.csv")
    finally:
        os.umask(earlier)
    old, new = Path("old.csv").stat(), Path("new.csv").stat()
    assert (old.st_mode & 0o777, old.st_uid, old.st_gid, new.st_mode & 0o777) == (0o604, *owner, 0o640)
