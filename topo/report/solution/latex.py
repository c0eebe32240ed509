"""A solution as one LaTeX file, pictures included, which needs only the packages that come with LaTeX itself."""

from collections.abc import Sequence

from topo.report.solution.blocks import Block, Figure, Paragraph, Prose, Section, Table
from topo.report.solution.latex_text import escape
from topo.report.solution.tex_math import TexMath

_MATH = TexMath(escape)
# In one chunk, a table lines up on the first run.
_TABLE_SETTINGS = r"\renewcommand{\arraystretch}{1.25}\LTchunksize=600 "
_PREAMBLE = r"""\documentclass[fleqn]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,longtable,graphicx,color}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\raggedbottom
\sloppy
\begin{document}"""


def write(title: str, sections: Sequence[Section]) -> str:
    heading = rf"{{\raggedright\LARGE\bfseries {escape(title)}\par}}"
    return "\n\n".join([_PREAMBLE, heading, *map(_section, sections), "\\end{document}\n"])


def _section(part: Section) -> str:
    pictures = [_pictures(part.figures)] if part.figures else []
    text = "\n\n".join([rf"\subsection*{{{escape(part.title)}}}", *pictures, *map(_block, part.blocks)])
    return text.replace("\n\n\\begin{align*}", "\n\\begin{align*}")


def _pictures(figures: Sequence[Figure]) -> str:
    from topo.report.drawing.ink.latex import picture_of

    widest, tallest = (430, 210) if len(figures) == 1 else (225, 150)
    pictures = (picture_of(figure.draw(), escape, widest, tallest) for figure in figures)
    return "{\\centering\\leavevmode\n" + "\\hskip 1em\n".join(pictures) + "\\par\\nopagebreak}"


def _prose(prose: Prose) -> str:
    return "".join(escape(part) if isinstance(part, str) else f"${_MATH.formula(part)}$" for part in prose)


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        return rf"\textbf{{{_prose(block.prose)}}}" if block.strong else _prose(block.prose)
    if isinstance(block, Table):
        header = " & ".join(map(escape, block.header))
        rows = (" & ".join(map(_prose, row)) + r" \\" for row in block.rows)
        start = rf"{{{_TABLE_SETTINGS}\begin{{longtable}}[l]{{{'l' * len(block.header)}}}"
        return "\n".join([start, rf"\hline {header} \\ \hline \endhead", *rows, r"\hline \end{longtable}}"])
    return f"\\begin{{align*}}\n{_MATH.aligned(block)}\n\\end{{align*}}"
