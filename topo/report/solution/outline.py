"""The sections of a solution, from the problem as given to the table of answers."""

from collections.abc import Mapping

from topo.graph.wording import capitalized, counted
from topo.report.numbers import approximate
from topo.report.solution import figures
from topo.report.solution.blocks import Block, Prose, Section, Table, Working, paragraph
from topo.report.solution.equations import calculation_lines, result_formula, total_lines
from topo.report.solution.formulas import Brackets, Formula, joined
from topo.report.solution.preface import classification
from topo.report.solution.statement import parameter_value, problem, roots
from topo.report.solution.values import slope_formula, symbol_formula, value_formula
from topo.report.unknown_units import unknown_unit
from topo.teach.solution.naming import of_parameter
from topo.teach.solution.steps import Calculation, Equation, Result, Solution, Step, Tally

_MOST_NAMED = 9


def title_of(solution: Solution) -> str:
    return solution.analysis.structure.title or "Worked solution"


def whole_solution(solution: Solution) -> list[Section]:
    return [problem(solution), classification(solution), *working(solution)]


def working(solution: Solution) -> list[Section]:
    """The steps and the answers."""
    sections = [step_section(solution, index) for index in range(len(solution.steps))]
    return [*sections, _answers(solution)] if solution.answers else sections


def step_section(solution: Solution, index: int) -> Section:
    step = solution.steps[index]
    lead = (step.text, " " if step.text and step.tally else "", *(_tally(step.tally) if step.tally else ()))
    blocks: list[Block] = [paragraph(*filter(None, lead))] if any(lead) else []
    several = len({equation.on for calculation in step.calculations for equation in calculation.equations}) > 1
    body = ""
    for calculation in step.calculations:
        together = len(calculation.equations) > 1
        for number, equation in enumerate(calculation.equations, 1):
            if several and not together and equation.on != body:
                blocks.append(paragraph(f"On {equation.on}:"))
            body = "" if together else equation.on
            if _needs_note(step, equation, together):
                opening = f"({number}) " if together else ""
                words = f"on {equation.on}, {equation.words}" if several and together else equation.words
                blocks.append(paragraph(opening + capitalized(words), *_why(solution, step, equation), "."))
        blocks.append(_working(calculation, solution.analysis.structure.units))
    blocks += [paragraph(step.conclusion)] if step.conclusion else []
    return Section(f"{index + 1}. {step.title}", tuple(_merged(blocks)), figures.of_step(solution, index))


def _tally(tally: Tally) -> Prose:
    count, symbols = len(tally.unknowns), [symbol_formula(quantity.symbol) for quantity in tally.unknowns]
    sentence = f"There {'is' if count == 1 else 'are'} {counted(count, 'unknown')} for its {tally.equations} equations"
    named = (": ", *_listed(symbols)) if count <= _MOST_NAMED else ()
    return (sentence, *named, ". Some can still be isolated." if count > tally.equations else ".")


def _working(calculation: Calculation, units: Mapping[str, str]) -> Working:
    first = calculation.equations[0] if len(calculation.equations) == 1 else None
    if first and all(term.value is not None for term in first.terms):
        return Working(tuple(total_lines(calculation, units)))
    return Working(tuple(calculation_lines(calculation, units)))


def _merged(blocks: list[Block]) -> list[Block]:
    """Lines that follow one another are aligned together."""
    merged: list[Block] = []
    for block in blocks:
        if isinstance(block, Working) and merged and isinstance(merged[-1], Working):
            merged[-1] = Working((*merged[-1].lines, *block.lines))
        else:
            merged.append(block)
    return merged


def _needs_note(step: Step, equation: Equation, together: bool) -> bool:
    """A centre or a direction that was chosen gets its reason, and a plain sum along an axis does not."""
    if equation.centre is not None or equation.symbol.subscript == "n":
        return step.kind != "check"
    return step.kind in ("section", "part", "unmet") and bool(equation.without) and not together


def _why(solution: Solution, step: Step, equation: Equation) -> list[str | Formula]:
    prose: list[str | Formula] = []
    if equation.centre is not None and equation.centre_name not in solution.analysis.working.snapshot.joint_index:
        prose += [", the point ", (Brackets(joined([value_formula(part) for part in equation.centre])),)]
    if sum(part != 0 for part in equation.direction) > 1 or equation.symbol.subscript == "n":
        prose += [", positive along ", (Brackets(joined([slope_formula(part) for part in equation.direction])),)]
    if equation.without and step.kind != "zero":
        symbols = [symbol_formula(quantity.symbol) for quantity in equation.without]
        one = len(symbols) == 1
        if equation.centre is None:
            reason = f" {'has' if one else 'have'} no component that way"
        elif len(equation.direction) == 1:
            reason = f" {'passes' if one else 'pass'} through it"
        else:
            reason = f" {'has' if one else 'have'} no moment about it"
        prose += [": ", *_listed(symbols), reason]
    return prose


def _listed(formulas: list[Formula]) -> Prose:
    links = ["", *[", "] * (len(formulas) - 2), " and "]
    return tuple(part for link, formula in zip(links, formulas, strict=False) for part in (link, formula) if part)


def _answers(solution: Solution) -> Section:
    units = solution.analysis.structure.units
    members = [answer for answer in solution.answers if answer.quantity.kind == "member"]
    others = sorted(
        (answer for answer in solution.answers if answer.quantity.kind != "member"),
        key=lambda answer: answer.quantity.kind != "parameter",
    )
    tables = []
    if names := roots(solution):
        found = tuple(((symbol_formula(of_parameter(name)),), _root(solution, name)) for name in names)
        tables.append(Table(("Unknown", "Value"), found))
    if others:
        rows = tuple(
            (_meaning(answer), (symbol_formula(answer.quantity.symbol),), (result_formula(answer, units, False),))
            for answer in others
        )
        tables.append(Table(("Force", "Symbol", "Value"), rows))
    if members:
        forces = tuple(((answer.quantity.name,), (result_formula(answer, units, False),)) for answer in members)
        tables.append(Table(("Member", "Force"), forces))
    return Section("Answers", tuple(tables), figures.of_answers(solution))


def _root(solution: Solution, name: str) -> Prose:
    structure = solution.analysis.structure
    has_unit = not structure.is_angle(name) and approximate(solution.analysis.unknowns[name]) is not None
    unit = unknown_unit(structure, name) if has_unit else ""
    return (parameter_value(solution, name), *([f" {unit}"] if unit else []))


def _meaning(answer: Result) -> Prose:
    meaning = answer.quantity.meaning
    return (capitalized(meaning),)
