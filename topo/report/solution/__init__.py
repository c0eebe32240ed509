"""A worked solution as terminal text, Markdown, LaTeX or HTML."""

from typing import Literal, TypeAlias

from topo.report.solution import latex, markdown, outline, terminal, web_page
from topo.report.solution.web_page import STYLE
from topo.teach.solution.steps import Solution

__all__ = ["STYLE", "Format", "fragment", "html_fragment", "render", "step_html"]

Format: TypeAlias = Literal["text", "markdown", "latex", "html"]


def render(solution: Solution, form: Format) -> str:
    """A whole document."""
    writers = {"text": terminal, "markdown": markdown, "latex": latex, "html": web_page}
    return str(writers[form].write(outline.title_of(solution), outline.whole_solution(solution)))


def fragment(solution: Solution, form: Format) -> str:
    """The steps and answers with no pictures, to go in another document. LaTeX needs amsmath and longtable."""
    sections = outline.working(solution)
    if form == "latex":
        return "\n\n".join(map(latex.section, sections))
    if form == "markdown":
        return "\n\n".join(markdown.section(section, level=3) for section in sections)
    return terminal.write("", sections) if form == "text" else web_page.embedded(sections, figures=False)


def html_fragment(solution: Solution, figures: bool = True) -> str:
    """The steps and answers, for a page that has `STYLE`."""
    return web_page.embedded(outline.working(solution), figures)


def step_html(solution: Solution, index: int, figures: bool = True) -> str:
    return web_page.embedded([outline.step_section(solution, index)], figures)
