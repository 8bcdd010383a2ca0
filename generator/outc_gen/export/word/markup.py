"""Runs, paragraphs and fields as WordprocessingML. Strings, since a tree of 50,000 cells takes minutes to build."""

import re
from xml.sax.saxutils import escape

from outc_gen.basics.notation import SUBSCRIPTS, WITHOUT_SUBSCRIPTS
from outc_gen.export.grid import symbol_parts

TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
# Control characters, and what else XML cannot hold.
_UNFIT = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SPECIAL = re.compile(f"([\n{''.join(SUBSCRIPTS)}])")
_LONGEST_LINE = 255  # Word's limit for a document's properties


def twips(points: float) -> int:
    return round(20 * points)


def style_id(name: str) -> str:
    return re.sub(r"\W", "", name[0].upper() + name[1:])


def plain(text: str) -> str:
    """One line, for an attribute or a property."""
    return escape(_UNFIT.sub(" ", text.translate(WITHOUT_SUBSCRIPTS))[:_LONGEST_LINE], {'"': "&quot;"})


def _run(content: str, style: str = "") -> str:
    properties = f'<w:rPr><w:rStyle w:val="{style_id(style)}"/></w:rPr>' if style else ""
    return f"<w:r>{properties}{content}</w:r>"


def runs(text: str, style: str = "") -> str:
    """The text as it stands, whatever signs it holds."""
    pieces = []
    for piece in filter(None, _SPECIAL.split(text)):
        if piece == "\n":
            pieces.append(_run("<w:br/>"))
        elif piece in SUBSCRIPTS:
            pieces.append(runs(SUBSCRIPTS[piece], "Subscript"))
        else:
            pieces.append(_run(f'<w:t xml:space="preserve">{escape(_UNFIT.sub(" ", piece))}</w:t>', style))
    return "".join(pieces)


def symbol(text: str) -> str:
    """Letters in italics, as quantities are set; subscripts, primes and Δ upright."""
    pieces = []
    for piece, is_subscript in symbol_parts(text):
        if is_subscript:
            pieces.append(runs(piece, "Subscript"))
        else:
            letters = enumerate(re.split(r"([^\W\dΔ]+)", piece))
            pieces += [runs(each, "Quantity Symbol" if index % 2 else "") for index, each in letters]
    return "".join(pieces)


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(code: str, style: str = "") -> str:
    parts = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {code} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    return "".join(_run(part, style) for part in parts)


def field_end(style: str = "") -> str:
    return _run('<w:fldChar w:fldCharType="end"/>', style)


def field(code: str, cached: str, style: str = "") -> str:
    """`cached` shows until the reader's program updates the field."""
    return field_start(code, style) + runs(cached, style) + field_end(style)


def bookmark(number: int, name: str, content: str) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def cell(content: str, properties: str = "") -> str:
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>" if properties else f"<w:tc>{content}</w:tc>"


def cell_width(width: int) -> str:
    return f'<w:tcW w:w="{width}" w:type="dxa"/>'


def row(cells: str, *, is_header: bool = False, may_split: bool = False) -> str:
    properties = ("" if may_split else "<w:cantSplit/>") + ("<w:tblHeader/>" if is_header else "")
    return f"<w:tr><w:trPr>{properties}</w:trPr>{cells}</w:tr>"


def table(style: str, widths: list[int], rows: str, title: str = "") -> str:
    """`widths` are in twips. The `title` is for a screen reader."""
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    named = f'<w:tblCaption w:val="{plain(title)}"/>' if title else ""
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style_id(style)}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblLook w:val="0620"/>{named}</w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>"
    )
