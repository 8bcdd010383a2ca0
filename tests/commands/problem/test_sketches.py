"""The sketch that opens each problem's calculation note."""

import tomllib
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import numpy as np
import pytest

from chart_support import box, face, labels_of, overlap, text_of
from outc_gen.basics.text import Language, TextFormatter
from outc_gen.commands.problem.sketches import SKETCHES, sketch
from outc_gen.document.drawing import Canvas, Line, Symbol
from outc_gen.export.pdf import fonts
from outc_gen.problems import PROBLEMS, find_problem
from outc_gen.problems.engine import every_combination, run_cases
from support import ROOT, pdf_pages, process

A5_TEXT, A4_TEXT = 330, 495
POLISH = tomllib.loads((ROOT / "templates/labels/pl.toml").read_text(encoding="utf-8"))["labels"]
CASES = [*((name, "") for name in PROBLEMS), ("bypass-factor", "inline")]


@cache
def figure_of(name, arrangement):
    fixed = {"arrangement": arrangement} if arrangement else {}
    return sketch(run_cases(find_problem(name), *every_combination(fixed, {})), None)


def drawn(name, arrangement="", width=A4_TEXT, labels=None):
    figure, formatter = figure_of(name, arrangement), TextFormatter(typeset=True, language=Language(labels or {}))
    canvas = Canvas(
        width, width * figure.aspect, formatter, lambda *label: fonts.width(face().label_runs(*label)), False
    )
    return figure.draw(canvas)


def pieces_of(line):
    """A filled shape is closed."""
    return pairwise([*line.points, line.points[0]] if line.fill else line.points)


def test_every_problem_has_one():
    assert list(SKETCHES) == list(PROBLEMS)


@pytest.mark.parametrize("labels", [{}, POLISH], ids=["en", "pl"])
@pytest.mark.parametrize("width", [A5_TEXT, A4_TEXT])
@pytest.mark.parametrize(("name", "arrangement"), CASES)
def test_labels_are_legible_and_clear_and_all_is_on_the_canvas(name, arrangement, width, labels):
    drawing = drawn(name, arrangement, width, labels)
    lines = [item for item in drawing.items if isinstance(item, Line)]
    boxes = [(text_of(label), box(label)) for label in labels_of(drawing)]
    assert min(label.size for label in labels_of(drawing)) >= 7
    points = np.concatenate([*(line.points for line in lines), *(corners for _, corners in boxes)])
    assert ((points >= 0) & (points <= [drawing.width, drawing.height])).all()
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if overlap(one, other)] == []
    pieces = np.array([piece for line in lines for piece in pieces_of(line)])
    for text, corners in boxes:
        near = ((pieces.min(axis=1) <= corners.max(axis=0)) & (pieces.max(axis=1) >= corners.min(axis=0))).all(axis=1)
        assert not any(overlap(corners, piece) for piece in pieces[near]), text


@pytest.mark.parametrize("name", PROBLEMS)
def test_it_marks_the_leading_results(name):
    problem = find_problem(name)
    shown = {piece for label in labels_of(drawn(name)) for piece in label.text}
    assert {Symbol(each.quantity.symbol) for each in problem.outputs if each.key in problem.leading} <= shown


def test_the_tube_bank_is_drawn_as_it_is_arranged():
    assert len(drawn("bypass-factor", "inline").items) > len(drawn("bypass-factor", "staggered").items)


def test_the_note_has_it_before_the_inputs_and_an_image_file_is_still_the_plot(outc):
    outc("problem 1 -o note.pdf -o plot.svg")
    text = " ".join(pdf_pages("note.pdf"))
    assert text.index("Base case:") < text.index("Sketch") < text.index("Inputs of the base case")
    assert "Sketch" not in Path("plot.svg").read_text(encoding="utf-8")


def test_a_csv_run_draws_nothing():
    assert "outc_gen.charts.drafting" not in process("problem 1 -o -", "-X", "importtime").err
