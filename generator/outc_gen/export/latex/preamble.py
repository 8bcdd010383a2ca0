"""All that comes before the first section: packages, page style, and the title or title page."""

import re
from collections.abc import Iterator

from outc_gen.basics.text import Text
from outc_gen.document import Document
from outc_gen.export import about
from outc_gen.export.latex.escaping import Escaper, for_bookmark
from outc_gen.export.latex.page import FOOT_MM, LONGEST_TITLE, SIGNATURE, Page, font
from outc_gen.export.latex.table import PACKAGES
from outc_gen.styles.page import SMALLEST_TYPE
from outc_gen.styles.paper import paper_size_mm

_FIXED = r"""\usepackage[fleqn]{amsmath}
\usepackage{graphicx,xcolor,caption,fancyhdr}
\usepackage[unicode,hidelinks,bookmarksnumbered,hypertexnames=false]{hyperref}
\DeclareCaptionFont{heading}{\normalsize\color{heading}\bfseries}
\captionsetup{font=normalsize,labelfont=heading,labelsep=quad,justification=raggedright,singlelinecheck=false,skip=4pt,
  hypcap=false}
\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}\setlength{\emergencystretch}{4em}
\setlength{\LTpre}{8pt}\setlength{\LTpost}{8pt}
\AtBeginDocument{\abovedisplayskip=4pt \belowdisplayskip=4pt \abovedisplayshortskip=4pt \belowdisplayshortskip=4pt }
\raggedbottom\frenchspacing\clubpenalty=10000 \widowpenalty=10000
% An equation that is wider than the line is scaled to fit it.
\newsavebox{\equationbox}
\newcommand{\fitted}[1]{\sbox{\equationbox}{$\displaystyle#1$}%
  \ifdim\wd\equationbox>\dimexpr\linewidth-6em\relax\resizebox{\dimexpr\linewidth-6em}{!}{\usebox{\equationbox}}%
  \else\usebox{\equationbox}\fi}
% A label, with its text hanging beside it.
\newcommand{\entry}[3]{{\parskip=1pt\raggedright\leftskip=#1\noindent
  \llap{\smash{\parbox[t]{#1}{\raggedright#2}}}#3\par}}
\newcommand{\blankpage}{\null\thispagestyle{empty}\clearpage}
\newcommand{\leftpage}{\clearpage\ifodd\value{page}\blankpage\fi}
\newcommand{\rightpage}{\clearpage\ifodd\value{page}\else\blankpage\fi}
\pagestyle{fancy}\fancyhf{}\renewcommand{\headrulewidth}{0pt}
\fancypagestyle{opening}{\fancyhead{}}"""
_LONGEST_HEAD = 70


def preamble(document: Document, page: Page, escape: Escaper) -> Iterator[str]:
    style, formatter = page.style, document.formatter
    margins, title = style.margins, formatter(document.title)
    width, height = paper_size_mm(style.paper)
    yield f"{SIGNATURE} Run pdflatex on it twice, in this folder."
    yield r"\documentclass[twoside]{article}"
    yield from PACKAGES
    yield (
        rf"\usepackage[paperwidth={width:g}mm,paperheight={height:g}mm,inner={margins.inner:g}mm,"
        rf"outer={margins.outer:g}mm,top={margins.top:g}mm,bottom={margins.bottom + FOOT_MM:g}mm,"
        rf"headheight=18pt,headsep={margins.top / 4:g}mm,footskip={FOOT_MM}mm]{{geometry}}"
    )
    yield _FIXED
    yield rf"\definecolor{{heading}}{{HTML}}{{{style.colours.heading[1:].upper()}}}"
    yield rf"\renewcommand{{\normalsize}}{{{font(page.text_size)}}}"
    yield rf"\renewcommand{{\footnotesize}}{{{font(page.note_size)}}}"
    yield r"\makeatletter"
    for level, (name, more) in enumerate((("section", 2.5), ("subsection", 1), ("subsubsection", -0.5)), 1):
        look = rf"{font(max(style.sizes.heading + more, SMALLEST_TYPE))}\bfseries\raggedright\color{{heading}}"
        skips = f"{{0pt}}{{{4 * level - 20}pt}}{{2pt}}"
        yield rf"\renewcommand{{\{name}}}{{\@startsection{{{name}}}{{{level}}}{skips}{{{look}}}}}"
    yield r"\renewcommand{\l@section}{\addvspace{5pt}\@dottedtocline{1}{0pt}{2em}}"
    yield r"\renewcommand{\l@subsection}{\@dottedtocline{2}{2em}{3em}}\renewcommand{\@tocrmarg}{2.5em plus 1fil}"
    yield r"\makeatother"
    yield rf"\setcounter{{secnumdepth}}{{{2 if document.book else 0}}}\setcounter{{tocdepth}}{{2}}"
    names = {
        "table": Text("Table {number}", number=""),
        "figure": Text("Figure {number}", number=""),
        "contents": Text("Contents"),
    }
    yield from (rf"\renewcommand{{\{name}name}}{{{escape(formatter(text))}}}" for name, text in names.items())
    if formatter.language.labels:
        yield r"\lefthyphenmin=62 % TeX would break these words by English rules."
    yield rf"\fancyhead[LE,RO]{{\footnotesize\itshape {_filled(style.header, title, escape)}}}"
    yield r"\fancyfoot[LE,RO]{\footnotesize\thepage}"
    yield rf"\fancyfoot[RE,LO]{{\footnotesize {_filled(style.footer, title, escape)}}}"
    author = for_bookmark(document.book.author[:LONGEST_TITLE]) if document.book else ""
    yield rf"\hypersetup{{pdftitle={{{for_bookmark(title[:LONGEST_TITLE])}}},pdfauthor={{{author}}}}}"


def _filled(template: str, title: str, escape: Escaper) -> str:
    short = title if len(title) <= _LONGEST_HEAD else title[:_LONGEST_HEAD] + "…"
    return re.sub(r"\\\{page\\\}", r"\\thepage{}", escape(template.replace("{title}", short)))


def front(document: Document, page: Page, escape: Escaper, logo: str | None) -> Iterator[str]:
    formatter, sizes = document.formatter, page.style.sizes
    title = escape(formatter(document.title), LONGEST_TITLE)
    picture = rf"\includegraphics[width=0.5\linewidth,height=60pt,keepaspectratio]{{{logo}}}\par" if logo else ""
    if not (book := document.book):
        yield r"\thispagestyle{opening}"
        yield rf"{{\raggedright{font(sizes.title)}\bfseries\textcolor{{heading}}{{{title}}}\par}}\medskip"
        return
    subtitle, author, date = (escape(line, LONGEST_TITLE) for line in (book.subtitle, book.author, book.date))
    yield r"\thispagestyle{empty}\begingroup\centering\vspace*{0.2\textheight}"
    yield rf"{{{font(1.6 * sizes.title)}\bfseries\textcolor{{heading}}{{{title}}}\par}}\bigskip"
    yield rf"{{{font(sizes.heading + 3)} {subtitle}\par\vspace{{0.08\textheight}}{author}\par {date}\par}}"
    imprint = escape(formatter(Text("Computed with {program}", program=about.PROGRAM)))
    yield rf"\vfill{picture} {imprint}\par\endgroup"
    yield r"\rightpage{\setlength{\parskip}{0pt}\tableofcontents}\clearpage"
