"""A set of practice problems as files: a sheet to print, its key, and the models."""

from collections.abc import Sequence

from topo.report.practice.models import model_text
from topo.report.practice.pages import key_page, sheet_page
from topo.teach.practice import Problem


def practice_files(problems: Sequence[Problem], command: str) -> dict[str, str]:
    """The text of each file by its path within the set's folder. `command` makes the set again; the key gives it."""
    digits = max(2, len(str(len(problems))))
    models = {
        f"models/problem-{number:0{digits}}.toml": model_text(problem) for number, problem in enumerate(problems, 1)
    }
    return {"sheet.html": sheet_page(problems), "key.html": key_page(problems, command), **models}
