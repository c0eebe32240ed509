"""A worked solution as terminal text, Markdown, LaTeX or HTML."""

from typing import Literal, TypeAlias

from topo.report.solution import latex, markdown, outline, terminal, web_page
from topo.report.solution.web_page import STYLE
from topo.teach.solution.steps import Solution

__all__ = ["STYLE", "Format", "html_fragment", "render", "step_html"]

Format: TypeAlias = Literal["text", "markdown", "latex", "html"]


def render(solution: Solution, form: Format) -> str:
    """A whole document."""
    writers = {"text": terminal, "markdown": markdown, "latex": latex, "html": web_page}
    return str(writers[form].write(outline.title_of(solution), outline.whole_solution(solution)))


def html_fragment(solution: Solution, figures: bool = True) -> str:
    """The steps and answers, for a page that has `STYLE`."""
    return web_page.embedded(outline.working(solution), figures)


def step_html(solution: Solution, index: int, figures: bool = True) -> str:
    return web_page.embedded([outline.step_section(solution, index)], figures)
