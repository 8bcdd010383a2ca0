"""The printed equations: one to a line, numbered, with every symbol explained once."""

import re

import pytest

from outc_gen.commands.problem.note import equations_of
from outc_gen.document.equations import symbols_in
from outc_gen.export.pdf.formula import lay_out
from outc_gen.problems import PROBLEMS, find_problem
from support import pdf_pages

every_problem = pytest.mark.parametrize("name", PROBLEMS)


def test_symbols_are_found():
    latex = r"\Delta t_m = \pi\,\mathrm{Re}_1 \int_{x_1} \log_{10}(c_{p1}\Delta\rho/Gr)\,\mathrm{d}x"
    assert symbols_in(latex) == ["Δt_m", "Re_1", "x_1", "c_p1", "Δρ", "G", "r", "x"]


@every_problem
def test_every_letter_is_explained_once_by_the_time_it_is_printed(name):
    problem, known = find_problem(name), []
    for equation in equations_of(problem):
        known += [symbol for symbol, _ in equation.where]
        # The letters come from the page's own layout, which does not use the search for symbols.
        printed = {each.text for each in lay_out(equation.latex).glyphs if each.text[0].isalpha()}
        parts = {part for symbol in known for part in re.findall(r"Δ|[^Δ_]+", symbol)}
        assert printed - parts <= {"π", "d", "ln", "log", "exp", "min", "max"}, equation.latex
    assert len(known) == len(set(known))
    assert set(problem.symbols) <= set(known)


@every_problem
def test_no_symbol_has_two_meanings(name):
    problem = find_problem(name)
    declared = {(each.quantity.symbol, each.quantity.label) for each in (*problem.inputs, *problem.outputs)}
    symbols = [symbol for symbol, _ in declared if symbol]
    assert len(symbols) == len(set(symbols))


@every_problem
def test_each_is_one_equation_that_fits_a_small_page(name):
    equations = equations_of(find_problem(name))
    assert equations[0].remark
    for equation in equations:
        assert equation.latex.count("=") == 1, equation.latex
        assert lay_out(equation.latex).width < 26, equation.latex  # ems: 3.6 in at 10 pt


def test_the_page_numbers_and_explains_them(outc):
    outc("problem condenser-area -o note.pdf")
    text = " ".join(" ".join(pdf_pages("note.pdf")).split())
    assert re.findall(r"\((\d)\)", text)[:4] == ["1", "2", "3", "4"]
    assert "The water’s heat balance gives its flow:" in text
    assert text.count("is the heat duty") == 1


def test_an_unknown_command_is_not_printed_as_text():
    with pytest.raises(ValueError, match="oint"):
        lay_out(r"\oint x")
