"""A calculation as lines: the equation in symbols, then with the numbers known, then the result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from topo.report.numbers import SENSES, approximate, degrees, is_formula, size_of, unit_of
from topo.report.solution.blocks import Line
from topo.report.solution.formulas import (
    ABOUT,
    EQUALS,
    MEANS,
    MINUS,
    NEGATIVE,
    PLUS,
    SUM,
    ZERO,
    Brackets,
    Formula,
    Fraction,
    Number,
    Sign,
    Words,
    is_sum,
)
from topo.report.solution.values import slope_formula, symbol_formula, value_formula, with_unit
from topo.teach.solution.steps import Calculation, Equation, Result, Term

_ONE = (Number("1"),)
_ARROWS: dict[tuple[float, float], str] = {(1, 0): "→", (-1, 0): "←", (0, 1): "↑", (0, -1): "↓"}
_TURNS = {1: "counterclockwise", -1: "clockwise"}


def calculation_lines(calculation: Calculation, units: Mapping[str, str]) -> Iterator[Line]:
    equations = calculation.equations
    for number, equation in enumerate(equations, 1):
        lines = list(_equation_lines(equation, collect=len(equations) > 1))
        if len({each.on for each in equations}) > 1 and equation.centre is None:
            lines[0] = Line((Words(f"{equation.on},  "), *lines[0].label), lines[0].formula)
        if len(equations) > 1:
            lines[-1] = Line(lines[-1].label, (*lines[-1].formula, Words(f"  ({number})")))
        yield from lines[:-1] if _says_it_all(calculation) else lines
    if calculation.weights:
        yield Line((Words("Add"),), _weighted(calculation.weights))
        if calculation.remainder is not None:
            yield Line((), _left_over(calculation, ""), answer=True)
    label = _label(equations[0]) if _says_it_all(calculation) else ()
    if len(equations) > 1 and not calculation.weights:
        label = (Words(f"From (1) {'and' if len(equations) == 2 else 'to'} ({len(equations)}):"),)
    for result in calculation.results:
        yield Line(label, (*symbol_formula(result.quantity.symbol), EQUALS, *result_formula(result, units)), True)
        label = ()


def _says_it_all(calculation: Calculation) -> bool:
    """Whether the equation is its own result, as F = 0 is."""
    terms = [term for equation in calculation.equations for term in equation.terms]
    if len(terms) != 1 or not calculation.results:
        return False
    return _product(terms[0], False, True) == symbol_formula(calculation.results[0].quantity.symbol)


def _label(equation: Equation) -> Formula:
    return (SUM, equation.symbol, EQUALS, ZERO, Sign(":", True))


def total_lines(calculation: Calculation, units: Mapping[str, str]) -> Iterator[Line]:
    """An equation with no unknown, as a sum that is zero or is not."""
    (equation,) = calculation.equations
    label = (SUM, equation.symbol, EQUALS)
    forms = dict.fromkeys(_sum(equation.terms, numbers) for numbers in (False, True))
    unit = unit_of(units, "force" if equation.centre is None else "moment")
    total = _left_over(calculation, unit)
    steps = [form for form in forms if form != value_formula(equation.total)]
    for index, form in enumerate(steps):
        yield Line((EQUALS,) if index else label, (*form, EQUALS, *total) if form is steps[-1] else form)
    if not steps:
        yield Line(label, total)


def _left_over(calculation: Calculation, unit: str) -> Formula:
    relation = EQUALS if calculation.vanishes else Sign("≠")
    return (ZERO,) if calculation.remainder == 0 else (*with_unit(calculation.remainder, unit), relation, ZERO)


def _equation_lines(equation: Equation, collect: bool) -> Iterator[Line]:
    forms = [(*_sum(equation.terms, numbers), EQUALS, ZERO) for numbers in (False, True)]
    unknown = [term for term in equation.terms if term.value is None]
    if collect and unknown and len(equation.terms) > len(unknown):
        forms.append((*_sum(unknown, False), EQUALS, *value_formula(-equation.total)))
    for index, form in enumerate(dict.fromkeys(forms)):
        yield Line(() if index else _label(equation), form)


def _sum(terms: Sequence[Term], numbers: bool) -> Formula:
    formula: Formula = ()
    for term in terms:
        signs = ((), (NEGATIVE,)) if not formula else ((PLUS,), (MINUS,))
        formula += (*signs[term.sign < 0], *_product(term, numbers, leads=not formula and term.sign > 0))
    return formula or (ZERO,)


def _product(term: Term, numbers: bool, leads: bool) -> Formula:
    slope = _ONE if term.slope is None else slope_formula(term.slope)
    factors: list[Formula] = [] if term.arm is None else [(Brackets(value_formula(term.arm)),)]
    if slope != _ONE:
        stands_alone = len(slope) == 1 and isinstance(slope[0], Fraction | Number) and not factors
        factors.append(slope if stands_alone else (Brackets(slope),))
    if term.quantity is not None and not (numbers and term.value is not None):
        last = symbol_formula(term.quantity.symbol)
    else:
        last = value_formula(term.value)
        if factors or (not leads and (last[0] == NEGATIVE or is_sum(last))):
            last = (Brackets(last),)
    return tuple(atom for factor in (*factors, last) for atom in factor)


def _weighted(weights: Sequence[Any]) -> Formula:
    formula: Formula = ()
    for number, weight in enumerate(weights, 1):
        if weight != 0:
            size = value_formula(weight)
            size = (Brackets(size),) if is_sum(size) else size
            if formula:
                size = (MINUS, *size[1:]) if size[0] == NEGATIVE else (PLUS, *size)
            formula += (*size, Sign("×"), Brackets((Number(str(number)),)))
    return formula


def result_formula(result: Result, units: Mapping[str, str], signed: bool = True) -> Formula:
    """Such as "−80 kN = 80 kN C"; not `signed`, only "80 kN C". A closed form is followed by its decimal."""
    value, quantity = result.value, result.quantity
    if value is None:
        return (Words("indeterminate"),)
    if result.state == "slack":
        return (ZERO, Words("(slack)"))
    unit = unit_of(units, quantity.measure)
    sense = SENSES.get(result.state)
    if sense is None:
        way = _heading(result, signed)
        if way and (approximate(value) or 0) < 0:
            return (*with_unit(value, unit), MEANS, *_with_decimal(-value, unit), *way)
        return (*_with_decimal(value, unit), *way)
    size = (*_with_decimal(size_of(value, result.state), unit), Words(sense))
    return (*with_unit(value, unit), MEANS, *size) if signed and sense == "C" else size


def _with_decimal(value: Any, unit: str) -> Formula:
    decimal = approximate(value)
    if is_formula(value) and decimal is not None and not value.is_Integer:
        shown = value_formula(decimal)
        is_exact = value.is_Rational and float(f"{decimal:.4g}") == decimal
        return (*with_unit(value, unit), EQUALS if is_exact else ABOUT, *shown, *((Words(unit),) if unit else ()))
    return with_unit(value, unit)


def _heading(result: Result, name_bodies: bool) -> Formula:
    """Which way a force or couple really acts, where a word, an arrow or an angle can say it."""
    quantity, decimal = result.quantity, approximate(result.value)
    way = [component if (decimal or 0) > 0 else -component for component in quantity.direction]
    if not decimal or len(way) not in (1, 2):
        return ()
    words = _way(way)
    if name_bodies and quantity.body:
        words += f" on {quantity.body}"
        if quantity.other and (opposite := _way([-component for component in way])) in _ARROWS.values():
            words += f", {opposite} on {quantity.other}"
    return (Words(words),)


def _way(unit: Sequence[float]) -> str:
    if len(unit) == 1:
        return _TURNS[round(unit[0])]
    x, y = (round(component, 9) + 0.0 for component in unit)
    return _ARROWS.get((x, y)) or f"at {degrees(math.degrees(math.atan2(y, x)) % 360)}"
