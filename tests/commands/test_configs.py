from pathlib import Path

import pytest

from support import DATA, ROOT, pdf_pages, read_csv

SECTION = '[[section]]\ncommand = "tables"\nkind = "saturation"\nfrom = 0\nto = 20\nstep = 10\n'


def config(text, encoding="utf-8"):
    Path("job.toml").write_bytes(text.encode(encoding))
    return "job.toml"


@pytest.mark.parametrize("path", sorted((ROOT / "configs").glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_runs(outc, path):
    assert outc("run", path).status == 0
    assert {each.name for each in Path("output").iterdir()} == {path.stem, f"{path.stem}.pdf", f"{path.stem}.xlsx"}


def test_a_stored_config_and_template_of_format_1_open(outc):
    assert outc("run", DATA / "stored" / "run-1.toml").status == 0
    files = sorted(Path("output/run-1").iterdir())
    assert [path.name for path in files] == [
        "01-data-sheet.csv",
        "02-saturation.csv",
        "03-superheat.csv",
        "04-state.csv",
    ]
    assert files[1].read_text(encoding="utf-8-sig").startswith("t [degC];p [barg];h_liq [kJ/kg]\n0;")
    assert pdf_pages("output/run-1.pdf")[0].startswith("Stored sample")


def test_a_section_gives_what_the_flags_give(outc):
    assert (
        outc("run -o -", config('fluid = "R22"\n' + SECTION)).out
        == outc("tables --fluid R22 --from 0 --to 20 --step 10 -o -").out
    )


def test_flags_override_the_section_and_the_section_the_top(outc):
    name = config('unit = { p = "kPa", v = "m3/kg" }\n' + SECTION + 'unit = "p=MPa"\n[[section]]\ncommand = "fluids"\n')
    table = outc("tables --rows 2 --unit h=J/kg -o - --config", name).table
    assert table["t"].tolist() == [0, 10]
    assert {"p [MPa]", "v_liq [m3/kg]", "h_liq [J/kg]"} <= set(table.headers)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
def test_as_notepad_saves_it(outc, encoding):
    outc("run", config("# chłodnia\r\n" + SECTION.replace("\n", "\r\n"), encoding))
    assert len(read_csv("output/job/01-saturation.csv")) == 3


def test_text_in_an_unknown_code_page_is_not_guessed(outc):
    outc("run", config('title = "Chłodnia"\n' + SECTION, "cp1250")).assert_refused("line 1", "UTF-8")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SECTION + "stpe = 5", ["job.toml, section 1 (tables), key 'stpe'", "'step'"]),
        (SECTION + "rows = true", ["section 1", "'rows'", "true"]),
        (SECTION + "strict = 1", ["'strict'", "true or false"]),
        (SECTION + "fluid = 717", ["'fluid'", "quotes"]),
        (SECTION + 'paper = "A4"', ["'paper'", "top of the file"]),
        ("titel = 'x'\n" + SECTION, ["top level, key 'titel'", "'title'"]),
        ("fluid = 'R7'\n" + SECTION, ["top level, key 'fluid'"]),
        ("step = 5\n" + SECTION, ["under a [[section]]"]),
        ("format = 2\n" + SECTION, ["format 2", "Upgrade"]),
        (SECTION.replace("tables", "tabels"), ["key 'command'", "'tables'"]),
        (SECTION.replace("[[section]]", "[section]"), ["double brackets"]),
        (SECTION.replace("10", "2,5"), ["line 6", "decimal point"]),
        ('templates = "C:\\Users\\me"\n' + SECTION, ["single quotes"]),
        (SECTION.replace("0\nto = 20", "150\nto = 200"), ["section 1", "132.41"]),
        ("", ["no [[section]]"]),
    ],
)
def test_faults(outc, text, words):
    outc("run", config(text)).assert_refused(*words)


def test_all_faults_come_at_once(outc):
    outc("run", config(SECTION + "a = 1\n" + SECTION + "b = 2")).assert_refused("section 1", "section 2")


def test_a_missing_file(outc):
    outc("run nowhere.toml").assert_refused("nowhere.toml", "no such file")


def test_paths_count_from_the_config_and_those_of_flags_from_here(outc):
    Path("job").mkdir()
    Path("job/run.toml").write_text('[[section]]\ncommand = "state"\npoints = "cases.csv"')
    Path("job/cases.csv").write_text("t,x\n1,0")
    Path("cases.csv").write_text("t,x\n2,0")
    assert outc("state --config job/run.toml -o -").table["t"] == [1]
    assert outc("state --config job/run.toml --points cases.csv -o -").table["t"] == [2]


def test_a_flag_sweeps_what_the_file_sets(outc):
    Path("p.toml").write_text(
        '[[section]]\ncommand = "problem"\nname = 2\nset = { heat_duty = 250, overall_htc = 700 }'
    )
    table = outc("problem --config p.toml --sweep heat_duty=100;200 -o -").table
    assert (table["heat_duty"].tolist(), table["overall_htc"].tolist()) == ([100, 200], [700, 700])


def test_a_flag_leaves_both_parts_of_a_repeated_sweep(outc):
    Path("p.toml").write_text(
        '[[section]]\ncommand = "problem"\nname = 2\nsweep = ["overall_htc=700", "overall_htc=900"]'
    )
    assert outc("problem --config p.toml --set heat_duty=3 -o -").table["overall_htc"].tolist() == [700, 900]
