"""A problem's model file, with a form for the student's answer."""

from topo.formats.files import to_toml
from topo.teach.practice import Problem

_FORMS = {
    "classify": ["[expect]", 'constraint = "complete, partial or improper"', "determinate = true or false"],
    "simple": ["[expect]", "simple = true or false", "rigid = true or false"],
    "zero-force": ["[expect]", 'zero_force = ["X-Y", "Y-Z"]'],
}


def model_text(problem: Problem) -> str:
    form = _FORMS.get(problem.kind) or ["[expect.forces]", *(f'{member} = "0.0 T or C"' for member in problem.choices)]
    advice = [problem.question, 'Fill in the form below, take the "# " off its lines, and run topo check on this file.']
    comments = ["".join(f"# {line}\n" for line in lines) for lines in (advice, form)]
    return "\n".join([to_toml(problem.structure), *comments])
