"""Formulas as TeX mathematics, for LaTeX and for Markdown."""

from collections.abc import Callable

from topo.report.solution import formulas as tree
from topo.report.solution.blocks import Working
from topo.report.solution.formulas import GREEK, Atom, Formula
from topo.report.solution.plain import in_lines
from topo.teach.solution.steps import Symbol

_SIGNS = {
    "−": "-",
    "Σ": r"\Sigma",
    "°": r"^\circ",
    "×": r"\times",
    "≈": r"\approx",
    "≠": r"\ne",
    "⇒": r"\;\Rightarrow\;",
}
_LETTERS = {letter: f"\\{name}" for name, letter in GREEK.items()}
_LINE_WIDTH = 64


class TexMath:
    """`escape` makes a user's text safe inside \\text."""

    def __init__(self, escape: Callable[[str], str]) -> None:
        self.escape = escape

    def formula(self, formula: Formula) -> str:
        return " ".join(map(self._atom, formula))

    def aligned(self, working: Working) -> str:
        """The rows of an `aligned` or `align*`."""
        rows = []
        for line in working.lines:
            first, *rest = map(self.formula, in_lines(line.formula, _LINE_WIDTH))
            first = rf"\boxed{{{first}}}" if line.answer and not rest else first
            rows += [rf"{self.formula(line.label)} \quad & {{{first}}}", *(rf"& \qquad {{}} {more}" for more in rest)]
        return " \\\\\n".join(rows)

    def _atom(self, atom: Atom) -> str:
        match atom:
            case Symbol(letter, subscript, superscript):
                scripts = [
                    f"{mark}{{{self._name(name)}}}" for mark, name in (("_", subscript), ("^", superscript)) if name
                ]
                return (
                    f"{{{self._name(letter)}}}" + "".join(scripts)
                    if len(letter) > 1
                    else self._name(letter) + "".join(scripts)
                )
            case tree.Number(digits, power):
                return rf"{digits}{{\times}}10^{{{power}}}" if power else digits
            case tree.Sign(text):
                return _SIGNS.get(text, text)
            case tree.Words(text):
                before = r"\qquad" if text.startswith(" ") else "\\ "
                return rf"{before}\text{{{self.escape(text.strip())}}}" + (r"\quad" if text.endswith(" ") else "")
            case tree.Fraction(top, bottom):
                is_small = all(isinstance(part, tree.Number) for part in (*top, *bottom))
                return rf"\{'t' * is_small}frac{{{self.formula(top)}}}{{{self.formula(bottom)}}}"
            case tree.Root(inside):
                return rf"\sqrt{{{self.formula(inside)}}}"
            case tree.Power(base, exponent):
                return f"{{{self.formula(base)}}}^{{{self.formula(exponent)}}}"
            case tree.Brackets(inside):
                is_tall = any(isinstance(part, tree.Fraction) for part in inside)
                return rf"\left({self.formula(inside)}\right)" if is_tall else f"({self.formula(inside)})"
            case tree.Call(function, argument):
                return rf"\operatorname{{{function}}} " + self.formula(
                    argument if atom.is_bare else (tree.Brackets(argument),)
                )

    def _name(self, name: str) -> str:
        if name in _LETTERS:
            return _LETTERS[name] + " "
        if name.isascii() and name.replace(",", "").isalnum() and (len(name) < 3 or name[:-1].isupper()):
            return name
        return rf"\text{{{self.escape(name)}}}"
