"""Formulas as one line of plain text."""

from topo.report.solution import formulas as tree
from topo.report.solution.formulas import ABOUT, COMMA, MEANS, MINUS, PLUS, Atom, Formula, is_sum
from topo.teach.solution.steps import Symbol


def formula_text(formula: Formula) -> str:
    """
    >>> slope = tree.Fraction((tree.Number("4"),), (tree.Number("5"),))
    >>> formula_text((slope, Symbol("F", "AB"), PLUS, tree.Number("12")))
    '(4/5) F_AB + 12'
    """
    text = ""
    for index, atom in enumerate(formula):
        before, after = formula[index - 1] if index else None, formula[index + 1 : index + 2]
        piece = _atom(atom)
        if isinstance(atom, tree.Fraction) and (_is_factor(before) or any(map(_is_factor, after))):
            piece = f"({piece})"
        is_spaced = isinstance(atom, Symbol | tree.Call) or (isinstance(atom, tree.Power) and not piece.startswith("("))
        is_multiple = isinstance(before, tree.Number) and len(piece) == 1 and piece not in "eE"
        text += " " + piece if is_spaced and _is_factor(before) and not is_multiple else piece
    return text.strip()


def _is_factor(atom: Atom | None) -> bool:
    return atom is not None and not isinstance(atom, tree.Sign | tree.Words)


def _atom(atom: Atom) -> str:
    match atom:
        case Symbol(letter, subscript, superscript):
            subscript = subscript if subscript.isalnum() or not subscript else f"{{{subscript}}}"
            return letter + (subscript and f"_{subscript}") + (superscript and f"[{superscript}]")
        case tree.Number(digits, power):
            return f"{digits}e{power}" if power else digits
        case tree.Sign(text, tight):
            text = text.replace("−", "-")
            return text if tight else ", " if atom == COMMA else f" {text} "
        case tree.Words(text):
            return f" {text}"
        case tree.Fraction(top, bottom):
            return f"{_bracketed(top, is_sum(top) or _is_open(top[-1]))}/{_bracketed(bottom, len(bottom) > 1)}"
        case tree.Root(inside):
            return f"√{_bracketed(inside, _is_compound(inside))}"
        case tree.Power(base, exponent):
            return f"{formula_text(base)}^{_bracketed(exponent, _is_compound(exponent))}"
        case tree.Brackets(inside):
            return f"({formula_text(inside)})"
        case tree.Call(function, argument):
            return f"{function} {formula_text(argument)}" if atom.is_bare else f"{function}({formula_text(argument)})"


def _is_open(atom: Atom) -> bool:
    """Whether what follows could be taken for a part of it, as in sin 20°/5."""
    return isinstance(atom, tree.Power) or (isinstance(atom, tree.Call) and atom.is_bare)


def _is_compound(formula: Formula) -> bool:
    return len(formula) > 1 or not isinstance(formula[0], tree.Number | Symbol)


def _bracketed(formula: Formula, needed: bool) -> str:
    return f"({formula_text(formula)})" if needed else formula_text(formula)


def in_lines(formula: Formula, width: int) -> list[Formula]:
    """Broken before a plus, a minus or another form of a result, into lines of about `width` characters."""
    terms: list[Formula] = [()]
    for atom in formula:
        if atom in (PLUS, MINUS, MEANS, ABOUT):
            terms.append(())
        terms[-1] += (atom,)
    lines = [terms[0]]
    for term in terms[1:]:
        if len(formula_text(lines[-1] + term)) > width:
            lines.append(())
        lines[-1] += term
    return lines
