"""Formulas as MathML, which browsers typeset with no script and no download."""

from html import escape as escape_markup

from topo.report.solution import formulas as tree
from topo.report.solution.formulas import Atom, Formula
from topo.report.text.printable import printable
from topo.teach.solution.steps import Symbol

_THIN = '<mspace width="0.15em"></mspace>'


def escape(text: str) -> str:
    return escape_markup(printable(text))


def math(formula: Formula, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_row(formula)}</math>"


def _row(formula: Formula) -> str:
    parts = (
        (
            _THIN
            if index and isinstance(atom, Symbol | tree.Call) and not isinstance(formula[index - 1], tree.Sign)
            else ""
        )
        + _atom(atom)
        for index, atom in enumerate(formula)
    )
    return f"<mrow>{''.join(parts)}</mrow>"


def _atom(atom: Atom) -> str:
    match atom:
        case Symbol(letter, subscript, superscript):
            tag = "msubsup" if subscript and superscript else "msub" if subscript else "msup" if superscript else "mrow"
            return f"<{tag}>{''.join(_name(name) for name in (letter, subscript, superscript) if name)}</{tag}>"
        case tree.Number(digits, power):
            exponent = str(power).replace("-", "−")
            return f"<mn>{digits}</mn>" + (f"<mo>×</mo><msup><mn>10</mn><mn>{exponent}</mn></msup>" if power else "")
        case tree.Sign(text, tight):
            return f'<mo lspace="0" rspace="0">{text}</mo>' if tight else f'<mo form="infix">{text}</mo>'
        case tree.Words(text):
            return f"<mtext>{escape(' ' + text).replace(' ', '&#160;')}</mtext>"
        case tree.Fraction(top, bottom):
            return f"<mfrac>{_row(top)}{_row(bottom)}</mfrac>"
        case tree.Root(inside):
            return f"<msqrt>{_row(inside)}</msqrt>"
        case tree.Power(base, exponent):
            return f"<msup>{_row(base)}{_row(exponent)}</msup>"
        case tree.Brackets(inside):
            stretchy = "" if any(isinstance(part, tree.Fraction) for part in inside) else ' stretchy="false"'
            return f"<mrow><mo{stretchy}>(</mo>{_row(inside)}<mo{stretchy}>)</mo></mrow>"
        case tree.Call(function, argument):
            return f"<mi>{function}</mi>" + (_THIN + _row(argument) if atom.is_bare else _atom(tree.Brackets(argument)))


def _name(name: str) -> str:
    """Letters that each stand for something, as in AB, are italic; a word is upright."""
    if len(name) > 1 and name.isalpha() and name.isupper():
        return f"<mrow>{''.join(f'<mi>{letter}</mi>' for letter in name)}</mrow>"
    return f"<mi>{escape(name)}</mi>"
