"""A table as longtables, one for each panel. It uses nothing of our preamble, so that any book can take it in."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from outc_gen.basics.text import AnyText, Text, TextFormatter
from outc_gen.document import Placed, Table
from outc_gen.export import cards
from outc_gen.export.grid import Grid, GridColumn, printed_form, typeset, vacuum_note
from outc_gen.export.latex import columns, measure
from outc_gen.export.latex.columns import PADDING, Panel
from outc_gen.export.latex.escaping import Escaper, cleaned
from outc_gen.export.latex.header import header
from outc_gen.export.latex.page import LONGEST_CAPTION, LONGEST_NOTE, SIGNATURE, Page, Piece, font, wrapped
from outc_gen.styles.page import SMALLEST_TYPE

PACKAGES = (r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern,amssymb,array,booktabs,longtable,siunitx}")
_ROWS_IN_A_BAND, _MOST_RUNS = 5, 6
_AIR = 0.45  # em
# Shares of a page's height. A taller table than the first may break; taller notes than the second follow it as text.
_KEPT_WHOLE, _TALLEST_FOOT, _TALLEST_ROW = 0.45, 0.22, 0.4
_NUMBERS = (
    "mode=text, reset-text-shape=false, group-digits=none, retain-explicit-plus, retain-negative-zero,\n"
    "  table-align-text-after=false"
)


@dataclass(frozen=True)
class TableSetter:
    """Without a `caption`, a table has no number. Its `source` stands under it on every page."""

    page: Page
    formatter: TextFormatter
    escape: Escaper
    caption: str = ""
    label: str = ""
    notes: Sequence[AnyText] = ()
    source: str = ""

    def piece(self, grid: Grid, *, is_card: bool = False) -> Piece:
        card = (self._on_one_sheet(grid) or self._on_one_sheet(cards.with_short_parts(grid))) if is_card else None
        panels = [card] if card else columns.lay_out(grid, self.page.table_size, self.page.width)
        first, *others = (self._longtable(each, each is panels[0], each is panels[-1])[0] for each in panels)
        lines = [
            r"\begingroup",
            rf"\sisetup{{{_NUMBERS}, output-decimal-marker={{{self.escape(self.formatter.language.decimal_mark)}}}}}",
            rf"\setlength{{\tabcolsep}}{{{PADDING}\linewidth}}\setlength{{\LTleft}}{{0pt}}\setlength{{\LTright}}{{\fill}}",
            first.latex,
            *(room_for(each.room) + "\n" + each.latex for each in others),
            r"\endgroup",
        ]
        return Piece("\n".join(lines), first.room)

    def _on_one_sheet(self, grid: Grid) -> Panel | None:
        """Under a title, in the largest type that allows it, with the rows in as few runs as it then takes."""
        page = self.page
        room = page.height - 3 * page.style.sizes.title
        for halves in range(int(2 * page.table_size), int(2 * SMALLEST_TYPE) - 1, -1):
            for runs in range(math.ceil(len(grid.rows) * measure.LEADING * halves / 2 / room) or 1, _MOST_RUNS + 1):
                panel, *others = columns.in_size(cards.folded(grid, runs), halves / 2, page.width)
                if others:
                    break
                if self._longtable(panel, True, True)[1] <= room:
                    return panel
        return None

    def _longtable(self, panel: Panel, is_first: bool, is_last: bool) -> tuple[Piece, float]:
        """With its height."""
        page, total = self.page, sum(panel.shares)
        head, head_lines = header(panel, page.width, self.escape)
        foot, after, foot_height = self._remarks(panel, is_last)
        rows = list(self._rows(panel))
        caption = self.escape(self.caption, LONGEST_CAPTION)
        continued = (
            [rf"\caption[]{{{caption} {self.escape(self.formatter(Text('(continued)')))}}}\\"] if caption else []
        )
        opening = [rf"\caption{{{caption}}}\label{{{self.label}}}\\", *head, r"\endfirsthead"]
        specs = map(_column_spec, panel.grid.columns, panel.shares)
        lines = [
            font(panel.size),
            # longtable centres a caption on the table, and the caption package on the page.
            rf"\setlength{{\LTcapwidth}}{{\ifdefined\captionsetup\else{total:.4f}\fi\linewidth}}",
            # Every longtable takes a number.
            *([] if is_first and caption else [r"\addtocounter{table}{-1}"]),
            "\\begin{longtable}{\n  " + "\n  ".join(specs) + "}",
            *(opening if is_first and caption else []),
            *(*continued, *head, r"\endhead", r"\bottomrule", *foot, r"\endfoot"),
            *(latex for latex, _ in rows),
            r"\end{longtable}",
            *after,
        ]
        frame = measure.height(f"Table 00  {self.caption[:LONGEST_CAPTION]}", page.text_size, total * page.width)
        frame += (head_lines + 4) * measure.LEADING * panel.size + foot_height
        height = frame + sum(each for _, each in rows)
        start = frame + sum(each for _, each in rows[: 2 * _ROWS_IN_A_BAND])
        room = height if height <= _KEPT_WHOLE * page.height else min(start, _KEPT_WHOLE * page.height)
        return Piece("\n".join(lines), room), height

    def _remarks(self, panel: Panel, is_last: bool) -> tuple[list[str], list[str], float]:
        """The lines of the foot, those after the table, and the height of the foot."""
        page, share = self.page, sum(panel.shares) - 0.001
        own = [*vacuum_note(panel.grid, self.formatter), *(self.notes if is_last else ())]
        notes = [("", self.formatter.sentence(note)) for note in own]
        remarks = [*panel.grid.footnotes_for(panel.grid.rows), *notes]
        source = [("", self.source)] if self.source else []

        def height(texts: list[tuple[str, str]]) -> float:
            return sum(measure.height(text[:LONGEST_NOTE], page.note_size, share * page.width) for _, text in texts)

        def paragraphs(texts: list[tuple[str, str]]) -> str:
            leads = (rf"\textsuperscript{{{mark}}}\," if mark else "" for mark, _ in texts)
            lines = (lead + self.escape(text, LONGEST_NOTE) for lead, (_, text) in zip(leads, texts, strict=True))
            return (
                rf"{font(page.note_size)}\raggedright" + "\n" + "\n".join(wrapped(each) + r"\endgraf" for each in lines)
            )

        fits = height(remarks + source) <= _TALLEST_FOOT * page.height
        inside, outside = (remarks + source, []) if fits else (source, remarks)
        # longtable keeps room for the height of its foot, not for its depth.
        box = rf"\parbox[b]{{{share:.4f}\linewidth}}{{{paragraphs(inside)}}}"
        foot = [r"\addlinespace[4pt]", rf"\multicolumn{{{len(panel.shares)}}}{{@{{}}l@{{}}}}{{{box}}}\\"]
        return foot if inside else [], [f"{{{paragraphs(outside)}}}"] if outside else [], height(inside)

    def _rows(self, panel: Panel) -> Iterator[tuple[str, float]]:
        """Each with its height. Pages break between bands, and between rows of several lines."""
        grid, pitch, in_band = panel.grid, measure.LEADING * panel.size, 0
        rooms = [(share - 2 * PADDING) * self.page.width for share in panel.shares]
        all_columns = grid.columns
        for index, row in enumerate(grid.rows):
            cells = [self._cell(column, row, room, panel.size) for column, room in zip(all_columns, rooms, strict=True)]
            count = max(lines for _, lines in cells)
            lines, height = [], count * pitch
            if index and (not in_band or row in grid.subheadings):
                lines, height, in_band = [rf"\addlinespace[{_AIR}em]"], height + _AIR * panel.size, 0
            if row in grid.subheadings:
                spec = rf">{{\raggedright\arraybackslash}}p{{{sum(panel.shares) - 2 * PADDING - 0.001:.4f}\linewidth}}"
                text = self.escape(grid.subheadings[row], LONGEST_CAPTION)
                lines.append(rf"\multicolumn{{{len(cells)}}}{{{spec}}}{{\textit{{{text}}}}}\\*")
                height += pitch
            in_band += 1
            ends_group = index + 1 == len(grid.rows) or grid.rows[index + 1] in grid.subheadings
            # No row makes a band by itself.
            is_last_but_one = index + 2 >= len(grid.rows) or grid.rows[index + 2] in grid.subheadings
            if in_band >= _ROWS_IN_A_BAND and not is_last_but_one:
                in_band = 0
            end = r" \\*" if in_band and not ends_group and count <= 2 else r" \\"
            yield "\n".join([*lines, " & ".join(latex for latex, _ in cells) + end]), height

    def _cell(self, column: GridColumn, row: int, room: float, size: float) -> tuple[str, int]:
        """With the number of its lines."""
        cell = column.cells[row]
        marks = rf"\textsuperscript{{{','.join(column.marks[row])}}}" if row in column.marks else ""
        shape = r"\itshape " if row in column.italic else ""
        if column.style == "number":
            hung = rf"{{\rlap{{{marks}}}}}" if marks else ""
            number = columns.as_number(cell)
            return f"{shape}{number}{hung}" if number else f"{{{shape}{self.escape(cell)}{hung}}}", 1
        if column.style == "symbol":
            return self.escape.symbol(cell) + marks, 1
        cell, most = cleaned(cell), _TALLEST_ROW * self.page.height / (measure.LEADING * size)
        while (count := measure.line_count(cell, size, room)) > most:
            cell = self.escape.cut(cell, min(int(len(cell) * most / count), len(cell) - 2))
        return shape + self.escape.lines(cell) + marks, count


def _column_spec(column: GridColumn, share: float) -> str:
    width = rf"{share - 2 * PADDING:.4f}\linewidth"
    if column.style == "number":
        return f"S[table-format={columns.number_format(column)}, table-column-width={width}]"
    return rf">{{\raggedright\arraybackslash}}p{{{width}}}"


def room_for(points: float) -> str:
    """Starts another page if this one has less left."""
    return rf"\par\penalty0 \ifdim\dimexpr\pagegoal-\pagetotal\relax<{points:.0f}pt \newpage\fi"


def table_file(placed: Placed[Table], label: str, page: Page, escape: Escaper) -> Piece:
    table, formatter = placed.block, placed.section.formatter
    grid = typeset(printed_form(table), formatter)
    caption, source = formatter(table.caption) or "—", formatter(table.provenance.summary)
    setter = TableSetter(page, formatter, escape, caption, label, table.all_notes, source)
    piece = setter.piece(grid, is_card=table.is_card)
    opening = [
        f"{SIGNATURE} To \\input this table, load:",
        *(f"% {line}" for line in PACKAGES),
        f"% It is made for lines of {page.width * 25.4 / 72.27:.0f} mm. For shorter ones, write it again with --paper.",
    ]
    return replace(piece, latex="\n".join([*opening, piece.latex, ""]))
