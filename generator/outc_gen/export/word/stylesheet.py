"""The named styles, which hold the whole look, so that a publisher can change it in one place."""

from collections.abc import Iterator

from outc_gen.export.word.markup import KEEP_WITH_NEXT, plain, style_id, twips
from outc_gen.styles.page import SMALLEST_TYPE, PageStyle

CELL_PADDING = 2.5  # points, at each side
# In units of the type size.
AIR, ROW_PITCH = 0.5, 1.25
_HEADINGS, _BULLETS = 1, 2  # lists in numbering.xml
_BUILT_IN = ("Normal", "Title", "Subtitle", "Body Text", "List Bullet", "TOC Heading")
_KEPT = f"{KEEP_WITH_NEXT}<w:keepLines/>"
_CENTRED, _RIGHT = '<w:jc w:val="center"/>', '<w:jc w:val="right"/>'


def _spacing(before: float, after: float = 0) -> str:
    return f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}"/>'


def _listed(number: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>'


def _type(size: float = 0, colour: str = "", *, bold: bool = False) -> str:
    return (
        ("<w:b/>" if bold else "")
        + (f'<w:color w:val="{colour.lstrip("#")}"/>' if colour else "")
        + (f'<w:sz w:val="{round(2 * max(size, SMALLEST_TYPE))}"/>' if size else "")
    )


def _style(kind: str, name: str, content: str, base: str = "", *, is_default: bool = False) -> str:
    # Word's own names for its captions, headings and the like are in lower case.
    origin = ' w:default="1"' if is_default else "" if name in _BUILT_IN or name.islower() else ' w:customStyle="1"'
    based = f'<w:basedOn w:val="{style_id(base)}"/>' if base else ""
    return (
        f'<w:style w:type="{kind}"{origin} w:styleId="{style_id(name)}"><w:name w:val="{name}"/>{based}'
        f"<w:qFormat/>{content}</w:style>"
    )


def _paragraph(name: str, layout: str = "", letters: str = "", base: str = "Normal") -> str:
    return _style("paragraph", name, f"<w:pPr>{layout}</w:pPr><w:rPr>{letters}</w:rPr>", base)


class Stylesheet:
    def __init__(self, page: PageStyle, font: str, language: str, text_width: float, *, is_book: bool) -> None:
        self._page, self._font, self._language, self._width, self._is_book = page, font, language, text_width, is_book
        self.table_size = max(page.sizes.table, SMALLEST_TYPE)
        self._variants: dict[str, str] = {}

    def for_cells(self, base: str, size: float, *, is_spaced: bool = False) -> str:
        """The name of a table's style in that size of type, or with air above it. It is defined on first use."""
        name = base
        if size != self.table_size:
            name = f"{base} {size:g} pt"
            self._variants.setdefault(name, _paragraph(name, "", _type(size), base))
        if is_spaced:
            base, name = name, f"{name} Spaced"
            self._variants.setdefault(name, _paragraph(name, _spacing(AIR * size, 0.7), "", base))
        return name

    def rule(self, side: str, weight: float) -> str:
        colour = self._page.colours.rule.lstrip("#")
        return f'<w:{side} w:val="single" w:sz="{round(8 * weight)}" w:space="0" w:color="{colour}"/>'

    def styles(self) -> str:
        font = plain(self._font)
        defaults = (
            f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="{font}" w:hAnsi="{font}" w:cs="{font}"/>'
            f'{_type(self._page.sizes.text)}<w:lang w:val="{plain(self._language)}"/></w:rPr></w:rPrDefault>'
            "<w:pPrDefault/></w:docDefaults>"
        )
        groups = (self._text(), self._headings(), self._cells(), self._letters(), self._tables())
        return defaults + "".join(style for group in (*groups, self._variants.values()) for style in group)

    def numbering(self) -> str:
        def level(index: int, form: str, style: str, text: str, indent: int) -> str:
            return (
                f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
                f'<w:pStyle w:val="{style_id(style)}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/>'
                f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
            )

        lists = {_BULLETS: level(0, "bullet", "List Bullet", "•", 240)}
        if self._is_book:
            chapters = level(0, "decimal", "heading 1", "%1", 520)
            lists[_HEADINGS] = chapters + level(1, "decimal", "heading 2", "%1.%2", 520)
        defined = (f'<w:abstractNum w:abstractNumId="{key}">{each}</w:abstractNum>' for key, each in lists.items())
        used = (f'<w:num w:numId="{key}"><w:abstractNumId w:val="{key}"/></w:num>' for key in lists)
        return "".join((*defined, *used))

    def _text(self) -> Iterator[str]:
        sizes, colours = self._page.sizes, self._page.colours
        normal = f"<w:pPr><w:widowControl/></w:pPr><w:rPr>{_type(0, colours.text)}</w:rPr>"
        yield _style("paragraph", "Normal", normal, is_default=True)
        yield _paragraph("Body Text", _spacing(5))
        yield _paragraph("List Bullet", _listed(_BULLETS) + _spacing(2))
        yield _paragraph("caption", "<w:keepLines/>")
        yield _paragraph("Table Caption", KEEP_WITH_NEXT + _spacing(12, 4), base="caption")
        yield _paragraph("Figure Caption", KEEP_WITH_NEXT + _spacing(4, 0), base="caption")
        yield _paragraph("Figure", KEEP_WITH_NEXT + _spacing(12))
        yield _paragraph("Note", _KEPT + _spacing(2), _type(sizes.note))
        yield _paragraph("Provenance", "<w:keepLines/>" + _spacing(2, 6), _type(sizes.note - 0.5, colours.footer))
        yield _paragraph("Equation Lead", KEEP_WITH_NEXT, base="Body Text")
        yield _paragraph("Equation", _spacing(3, 3) + '<w:ind w:left="400"/>')
        yield _paragraph("Equation Number", _RIGHT)
        yield _paragraph("Equation Symbols", _spacing(0, 3) + '<w:ind w:left="400"/>', _type(sizes.table))
        indent = twips(0.24 * self._width)
        yield _paragraph("Source", f'{_spacing(1)}<w:ind w:left="{indent}" w:hanging="{indent}"/>', _type(sizes.note))
        for name in ("header", "footer"):
            yield _paragraph(name, "", _type(sizes.note, colours.footer))
            yield _paragraph(f"{name.title()} Right", _RIGHT, base=name)

    def _headings(self) -> Iterator[str]:
        sizes, colours = self._page.sizes, self._page.colours
        title = _type(sizes.title, colours.heading, bold=True)
        yield _paragraph("Title", _KEPT + _spacing(0, 0.5 * sizes.title), title)
        yield _paragraph("TOC Heading", base="Title")
        drop = 0.3 * self._width
        yield _paragraph("Title Page Title", _spacing(drop, sizes.title) + _CENTRED, _type(1.6 * sizes.title), "Title")
        yield _paragraph("Subtitle", _spacing(6, 0.3 * drop) + _CENTRED, _type(sizes.heading + 3))
        yield _paragraph("Title Page Line", _spacing(6) + _CENTRED, _type(sizes.heading + 3))
        yield _paragraph("Imprint", _spacing(0.6 * drop) + _CENTRED, _type(0, colours.footer))
        for level, (larger, before) in enumerate(((2.5, 20), (1, 14), (0, 12))):
            number = _listed(_HEADINGS, level) if self._is_book and level < 2 else ""
            layout = f'{_KEPT}{number}{_spacing(before, 3)}<w:outlineLvl w:val="{level}"/>'
            yield _paragraph(f"heading {level + 1}", layout, _type(sizes.heading + larger, colours.heading, bold=True))
        flush = '<w:ind w:left="0" w:firstLine="0"/><w:outlineLvl w:val="0"/>'
        yield _paragraph("Heading Unnumbered", _listed(0) + flush, base="heading 1")
        yield _paragraph("Source Heading", _KEPT + _spacing(6, 1), _type(sizes.note + 0.5, bold=True))
        for level, (indent, before) in enumerate(((440, 6), (1000, 2)), 1):
            tabs = (
                f'<w:tabs><w:tab w:val="left" w:pos="{indent}"/>'
                f'<w:tab w:val="right" w:leader="dot" w:pos="{twips(self._width)}"/></w:tabs>'
            )
            hanging = f'<w:ind w:left="{indent}" w:hanging="{440 if level == 1 else 560}"/>'
            yield _paragraph(f"toc {level}", tabs + _spacing(before) + hanging)

    def _cells(self) -> Iterator[str]:
        yield _paragraph("Table Text", _spacing(0, 0.7), _type(self.table_size))
        yield _paragraph("Table Number", _RIGHT, base="Table Text")
        yield _paragraph("Table Subheading", KEEP_WITH_NEXT, "<w:i/>", "Table Text")
        yield _paragraph("Table Head", KEEP_WITH_NEXT + _spacing(1, 1) + _CENTRED, base="Table Text")
        yield _paragraph("Table Head Left", '<w:jc w:val="left"/>', base="Table Head")
        yield _paragraph("Table Spanner", f"<w:pBdr>{self.rule('bottom', 0.25)}</w:pBdr>", base="Table Head")

    def _letters(self) -> Iterator[str]:
        for name, letters in {
            "Caption Label": _type(0, self._page.colours.heading, bold=True),
            "Quantity Symbol": "<w:i/>",
            "Vacuum": "<w:i/>",
            "Subscript": '<w:vertAlign w:val="subscript"/>',
            "Note Mark": '<w:vertAlign w:val="superscript"/>',
        }.items():
            yield _style("character", name, f"<w:rPr>{letters}</w:rPr>")

    def _tables(self) -> Iterator[str]:
        def margins(points: float) -> str:
            sides = "".join(f'<w:{side} w:w="{twips(points)}" w:type="dxa"/>' for side in ("left", "right"))
            return f"<w:tblCellMar>{sides}</w:tblCellMar>"

        rules = f"<w:tblBorders>{self.rule('top', 0.75)}{self.rule('bottom', 0.75)}</w:tblBorders>"
        yield _style("table", "Data Table", f"<w:tblPr>{rules}{margins(CELL_PADDING)}</w:tblPr>")
        yield _style("table", "Equation Table", f"<w:tblPr>{margins(0)}</w:tblPr>")
