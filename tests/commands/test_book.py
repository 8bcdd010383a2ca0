import re
import shutil
import tomllib
from pathlib import Path

import pdfplumber
import pytest
from openpyxl import load_workbook
from PIL import Image

from outc_gen.basics import workers
from phrases import fluid_descriptions, printed_phrases
from support import DATA, ROOT, pdf_pages, process, read_csv

BOOK = """
title = "A <b>book</b> & $x$"
author = "=Works"
date = 2026-05-01

[[section]]
command = "text"
title = "Preface"
text = '''
First <i>paragraph</i>,
in two lines.

- one
- two'''

[[section]]
command = "chart"
page = "left"

[[section]]
command = "tables"
title = "Saturation"
kind = "saturation"
rows = 5

[[section]]
command = "state"
fluid = ["R22", "R32"]
t = 0
"""


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return name


def test_a_book(outc):
    assert outc("run", write("book.toml", BOOK)).status == 0
    pages = pdf_pages("output/book.pdf")
    assert pages[0].splitlines()[:3] == ["A <b>book</b> & $x$", "=Works", "2026-05-01"]
    contents = dict(
        re.findall(r"^(?:\d+ )?(.+) (\d+)$", pages[2].partition("Contents\n")[2].partition("Page")[0], re.MULTILINE)
    )
    assert len(contents) == 7
    for title, page in contents.items():
        assert title in pages[int(page) - 1]
    chart = int(contents["Saturation"]) - 1
    assert chart % 2 == 0
    assert "chart" in pages[chart - 1]
    assert "First <i>paragraph</i>, in two lines.\n• one\n• two" in pages[3]
    assert re.findall(r"^Table (\d)", "\n".join(pages), re.MULTILINE) == ["1", "2", "3"]
    assert re.search(r"^h Enthalpy kJ/kg$", pages[int(contents["Symbols"]) - 1], re.MULTILINE)
    with pdfplumber.open("output/book.pdf") as pdf:
        assert len(pdf.pages[2].annots) == 7
        for page in (page for page in pdf.pages[2:] if page.chars):
            footer_rule = max(page.lines, key=lambda line: line["top"])
            first_word = next(word for word in page.extract_words() if word["height"] > 10)
            assert first_word["x0"] == pytest.approx(footer_rule["x0"], abs=0.5)
        assert [title for level, title, *_ in pdf.doc.get_outlines() if level == 1][:1] == ["1  Preface"]
    assert {path.suffix for path in Path("output/book").iterdir()} == {".csv", ".svg", ".png"}


def test_check_writes_nothing_and_lists_the_faults_of_every_file(outc):
    assert outc("run --check", write("a.toml", BOOK)).status == 0
    broken = BOOK.replace("rows", "rws")
    outc("run --check", write("b.toml", broken), write("c.toml", 'lang = "xx"' + BOOK)).assert_refused("b.toml", "'xx'")


def test_a_failing_config_is_named_and_the_others_are_written(outc):
    section = '[[section]]\ncommand = "state"\nt = {}'
    done = outc("run", write("bad.toml", section.format(500)), write("good.toml", section.format(0)))
    assert done.status == 2
    assert "bad.toml, section 1 (state)" in done.err
    assert sorted(path.name for path in Path("output").iterdir()) == ["good", "good.pdf", "good.xlsx"]


def test_work_in_other_processes_gives_the_same_bytes(outc, monkeypatch):
    def contents():
        return {path: path.read_bytes() for path in Path("output").rglob("*.*")}

    cycle = '[[section]]\ncommand = "cycle"\nt_evap = 0\nt_cond = 30\n'
    tables = '[[section]]\ncommand = "tables"\nfluid = ["R22", "R32", "R290", "R410A"]\nrows = 3\nunits = "ip"\n'
    others = ['"problem"\nname = 1', '"fit"\ncolumns = "p"', '"compare"\nmodel = "rykov"', '"fluids"\nname = "R22"']
    rest = "".join(f"[[section]]\ncommand = {each}\n" for each in others)
    name = write("many.toml", tables + BOOK.partition("\n\n")[2] + cycle + rest + tables)
    monkeypatch.setattr(workers, "cores", lambda: 1)
    assert outc("run", name).status == 0
    alone = contents()
    shutil.rmtree("output")
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(workers, "_SECONDS_TO_START", 0)
    assert outc("run", name).status == 0
    assert contents() == alone


def test_init_overwrites_nothing(outc):
    write("configs/pt-card.toml", "mine")
    done = outc("init")
    assert Path("configs/pt-card.toml").read_text() == "mine"
    assert "Kept" in done.err
    assert Path("templates/labels/pl.toml").read_bytes() == (ROOT / "templates/labels/pl.toml").read_bytes()
    assert outc("run --check configs/ammonia-handbook.toml").status == 0


def test_header_footer_and_logo(outc):
    write("templates/page.toml", 'header = "{title} / {page} {x}"\nfooter = "Cold Press"\nlogo = "logo.png"')
    outc("tables --rows 2").assert_refused("logo.png")
    Image.new("RGB", (60, 20), "navy").save("templates/logo.png")
    outc("tables --title T -o t.pdf")
    assert pdf_pages("t.pdf")[1].startswith("T / 2 {x}")
    with pdfplumber.open("t.pdf") as pdf:
        assert all(len(page.images) == 1 and "Cold Press" in page.extract_text() for page in pdf.pages)


def test_a_name_cannot_lead_out_of_the_output_folder(outc):
    assert outc("run", write("...toml", 'title = "../../x"\n[[section]]\ncommand = "state"\nt = 0')).status == 0
    assert sorted(path.name for path in Path().iterdir()) == ["...toml", "output"]


def test_polish_is_in_print_and_not_in_the_csv(outc):
    done = outc("tables --from -70 --to 132 --step 5 --lang pl")
    page = pdf_pages("output/tables-R717.pdf")[0]
    assert all(words in page for words in ("Tabela 1", "amoniak", "Ciśnienie", "−112,60", "Strona 1"))
    assert "4,2925" in done.out
    assert read_csv("output/tables-R717-saturation.csv")["h_liq"][0] == pytest.approx(-112.6, abs=0.005)
    sheet = load_workbook("output/tables-R717.xlsx")["saturation"]
    assert [sheet["B3"].value, sheet["B4"].value] == ["Ciśnienie", "p [bar]"]


def test_every_printed_phrase_has_its_polish():
    translated = tomllib.loads((ROOT / "templates/labels/pl.toml").read_text(encoding="utf-8"))["labels"]
    assert set(translated) == {*printed_phrases(), *fluid_descriptions()}


def test_a_stored_language_file_still_translates(outc):
    """Its keys are English phrases, so rewording one in the source would silently lose a user's translation."""
    stored = DATA / "stored" / "templates-1" / "labels" / "xx.toml"
    lost = set(tomllib.loads(stored.read_text(encoding="utf-8"))["labels"]) - {
        *printed_phrases(),
        *fluid_descriptions(),
    }
    # These spoke of CoolProp's environmental records, which no page quotes any more.
    assert lost == {
        "not listed by CoolProp",
        "as listed by {engine}; its components give {mean}",
        "ASHRAE Standard 34; {engine} lists {old}, from before the subclass 2L",
        "CoolProp does not name the assessment behind each ODP and GWP. For regulatory use, take them and the safety "
        "class from the rule that applies",
        # These stood beside the design problems' equations, which now have lead-ins and explained symbols.
        "the last unless A is given",
        "both mixed; the larger root",
        "one stream isothermal",
        "solved for the outlet state",
        "in kelvins; c: the critical point",
        "l, v: saturated liquid and vapour; f: vapour at half the superheat",
        "w: the wall; r: latent heat",
        "σ: surface tension; A: atomic mass, in g/mol",
        "solved for q",
        "Cooper’s law, unless C and n are given",
        "with the freezing point, {t}",
        "the last unless given",
        "unless given; φ in radians, and f for the vapour",
        "unless given; φ in radians",
        "rough turbulent flow; otherwise:",
        "n = {heating} in heating, {cooling} in cooling; in laminar flow Nu = {laminar}",
    }
    assert "Ciśnienie" in outc("state --t 0 --lang xx --templates", stored.parents[1]).out


def test_a_language_of_ones_own(outc):
    write("templates/labels/de.toml", 'decimal_mark = ","\n[labels]\nPressure = "Druck"')
    assert re.search(r"Druck .* 4,2925", outc("state --t 0 --lang de").out)
    write("templates/labels/de.toml", '[labels]\n"Table {number}" = "Tafel {number.real}"')
    outc("state --t 0 --lang de").assert_refused("de.toml", "{number}")


def test_the_same_request_gives_the_same_bytes_in_another_process():
    def built(seed):
        assert process(f"run book.toml -o out{seed}", PYTHONHASHSEED=seed).status == 0
        return {path.relative_to(f"out{seed}"): path.read_bytes() for path in Path(f"out{seed}").rglob("*.*")}

    write("book.toml", BOOK + '[[section]]\ncommand = "cycle"\nt_evap = "-20,0"\nt_cond = 30')
    assert built("1") == built("2")
