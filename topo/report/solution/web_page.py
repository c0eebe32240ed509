"""A solution as HTML: one file with no script, which fetches nothing."""

from collections.abc import Sequence
from importlib.resources import files

from topo.report.solution.blocks import Block, Line, Paragraph, Prose, Section, Table
from topo.report.solution.mathml import escape, math
from topo.report.solution.plain import in_lines

STYLE = files(__package__).joinpath("solution.css").read_text(encoding="utf-8")

_PAGE_STYLE = (
    "body { margin: 0 auto; max-width: 66rem; padding: 1rem 1.25rem 3rem; background: #fff; }\n@page { margin: 16mm; }"
)
_LONG_TABLE = 10
_WIDEST_BESIDE = 440


def write(title: str, sections: Sequence[Section]) -> str:
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{escape(title)}</title>
<style>
{_PAGE_STYLE}
{STYLE}</style>
</head>
<body>
<main class="topo-solution">
<h1>{escape(title)}</h1>
{"".join(section(part, figures=True, level=2) for part in sections)}</main>
</body>
</html>
"""


def embedded(sections: Sequence[Section], figures: bool) -> str:
    return f'<div class="topo-solution">\n{"".join(section(part, figures, level=3) for part in sections)}</div>'


def section(part: Section, figures: bool, level: int) -> str:
    shown = [(figure.caption, figure.draw()) for figure in part.figures if figures]
    is_narrow = len(shown) == 1 and shown[0][1].width <= _WIDEST_BESIDE
    layout = "several" if len(shown) > 1 else "beside" if is_narrow else "above"
    pictures = "".join(
        f"<figure>{one.svg}<figcaption>{escape(caption)}</figcaption></figure>" for caption, one in shown
    )
    pictures = pictures and f'<div class="figures">{pictures}</div>\n'
    blocks = "\n".join(map(_block, part.blocks))
    return (
        f'<section class="step {layout}">\n<h{level}>{escape(part.title)}</h{level}>\n'
        f'{pictures}<div class="blocks">\n{blocks}\n</div>\n</section>\n'
    )


def _prose(prose: Prose) -> str:
    """A browser would break the line between a formula and the stop that follows it."""
    parts: list[str] = []
    for part in prose:
        if not isinstance(part, str):
            parts.append(math(part))
        elif part.startswith((".", ",", ":")) and parts and parts[-1].endswith("</math>"):
            parts[-1] = f'<span class="unbroken">{parts[-1]}{part[0]}</span>{escape(part[1:])}'
        else:
            parts.append(escape(part))
    return "".join(parts)


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        return f"<p><strong>{_prose(block.prose)}</strong></p>" if block.strong else f"<p>{_prose(block.prose)}</p>"
    if isinstance(block, Table):
        return f'<div class="tables">{"".join(_table(block.header, rows) for rows in _columns(block))}</div>'
    return f'<div class="working">\n{"".join(map(_line, block.lines))}</div>'


def _columns(table: Table) -> list[Sequence[tuple[Prose, ...]]]:
    """A long table runs on beside itself."""
    half = -(-len(table.rows) // 2)
    return [table.rows[:half], table.rows[half:]] if len(table.rows) > _LONG_TABLE else [table.rows]


def _table(header: Sequence[str], rows: Sequence[tuple[Prose, ...]]) -> str:
    head = "".join(f"<th>{escape(title)}</th>" for title in header)
    body = "".join(f"<tr>{''.join(f'<td>{_prose(cell)}</td>' for cell in row)}</tr>\n" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>"


def _line(line: Line) -> str:
    """Each term is its own element, so that a long equation wraps."""
    terms = "".join(math(term, display=True) for term in in_lines(line.formula, 0))
    label = math(line.label) if line.label else ""
    return f'<div class="label">{label}</div><div class="{"terms answer" if line.answer else "terms"}">{terms}</div>\n'
