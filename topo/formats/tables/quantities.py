"""Columns as numbers in the model's units."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from topo.formats.draft import AXES, Value
from topo.formats.tables.grid import VERBATIM, Cell, Fault
from topo.formats.tables.table import END_ROLES, FORCE_ROLES, STIFFNESS_ROLES, Column, Table
from topo.model.arithmetic import FLOATS
from topo.model.document import MAX_MAGNITUDE
from topo.model.errors import TopoError, quoted
from topo.model.expression import parse
from topo.model.numerals import DASHES, ambiguous, decimal_marks, read_numeral, reads_both_ways
from topo.model.reading.values import ValueReader
from topo.model.units import Dimension, Unit, described, find_unit, size_in

MEASURED_ROLES = (*AXES, *END_ROLES, *FORCE_ROLES, *STIFFNESS_ROLES, "magnitude", "angle")

BLANKS = ("", "-", "–", "—")
_NUMBER_AND_UNIT = re.compile(r"(\S?[0-9][0-9.,]*) ?([^\W\d].*|°)")


class Quantities:
    """Reads the numbers of one model's tables, in its `units`."""

    def __init__(self, tables: list[Table], units: Mapping[str, str], decimal: str | None, free_names: bool) -> None:
        """With `free_names` the model has parameters, so that only the model can evaluate an expression."""
        self.tables = tables
        self.units = units
        self.decimal = decimal
        self.free_names = free_names
        self.values = ValueReader(FLOATS, units)

    def read(self, table: Table, column: Column, dimension: Dimension, blank: float | None = None) -> list[Value]:
        """A column in the model's units. An empty cell or a dash is `blank`, or else is refused."""
        values = self.as_typed(table, column, dimension, blank)
        if not column.note or column.note == "-":
            return values
        size = size_in(unit_of(table, column, dimension), self.units)
        if size == 1:
            return values
        converted = {value: self._converted(value, size, column.note.rstrip(".")) for value in set(values)}
        return list(map(converted.__getitem__, values))

    def as_typed(self, table: Table, column: Column, dimension: Dimension, blank: float | None = None) -> list[Value]:
        plain = self._plain_numbers(table, column.cells)
        if plain is not None:
            return plain
        known: dict[tuple[type, Cell], Value] = {} if blank is None else {(str, mark): blank for mark in BLANKS}
        for row, cell in enumerate(column.cells):
            if (type(cell), cell) not in known:
                try:
                    known[type(cell), cell] = self._value(cell, table.delimiter, dimension)
                except TopoError as error:
                    raise table.refusal(column, row, error.cause) from None
        return [known[type(cell), cell] for cell in column.cells]

    def _plain_numbers(self, table: Table, cells: Sequence[Cell]) -> list[Value] | None:
        """The whole column at once, where no cell can need a second look."""
        kinds = set(map(type, cells))
        if not kinds <= {str, float, int} or (str in kinds and self._points_may_group(table.delimiter)):
            return None
        try:
            numbers = list(map(float, cells))
        except (ValueError, OverflowError):
            return None
        return [*numbers] if sum(map(abs, numbers)) <= MAX_MAGNITUDE else None

    def _value(self, cell: Cell, delimiter: str, dimension: Dimension) -> Value:
        if cell == "":
            raise TopoError("the cell is empty. Write a number there.")
        if isinstance(cell, Fault):
            raise TopoError(f"the cell holds {cell}. {cell.fix}")
        if isinstance(cell, bool) or not isinstance(cell, str | int | float):
            raise TopoError(f"expected a number, but found {cell}. Format the cell as a number, and type it again.")
        if isinstance(cell, str) and not cell.startswith(VERBATIM):
            if (number := self._numeral(cell, delimiter)) is not None:
                cell = number
            elif cell[0] + cell[-1] == "()" and decimal_marks(cell[1:-1]):
                raise TopoError(f"{quoted(cell)} may be an accountant's negative number. Write it with no brackets.")
            elif decimal_marks(cell):
                raise TopoError(f"{quoted(cell)} has not the decimal {self.decimal} that --decimal names.")
            elif (found := _NUMBER_AND_UNIT.fullmatch(cell)) and (number := self._numeral(found[1], delimiter)):
                cell = cell if number == read_numeral(found[1], "point") and "," not in cell else f"{number} {found[2]}"
        if not isinstance(cell, str):
            return float(self.values.number(cell, "", "any"))
        self._check_expression(expression := cell.removeprefix(VERBATIM), dimension)
        return expression

    def _check_expression(self, text: str, dimension: Dimension) -> None:
        try:
            names = parse(text).names()
        except TopoError as error:
            raise TopoError(f"expected a number, and {error.cause}") from None
        if names - {"pi", "deg"}:
            if not self.free_names:
                raise TopoError(f"{quoted(text)} is not a number. Write one there.")
            return
        self.values.number(text, "", "any")
        if (found := self.values.dimension_of(text)) not in (None, dimension):
            raise TopoError(f"{quoted(text)} is {described(found or dimension)}, not {described(dimension)}.")

    def _numeral(self, text: str, delimiter: str) -> float | None:
        if self.decimal or not reads_both_ways(text):
            return read_numeral(text, self.decimal)
        marks, grouping = self._habits
        if len(marks) == 1 and (grouping or ("," in text) == ("comma" in marks)):
            return read_numeral(text, *marks)
        if "," in text or self._points_may_group(delimiter):
            raise ambiguous(text)
        return float(text.translate(DASHES))

    def _points_may_group(self, delimiter: str) -> bool:
        """Whether 1.250 might be a thousand and more."""
        return self.decimal == "comma" or (not self.decimal and (delimiter == ";" or self._has_commas))

    @cached_property
    def _texts(self) -> list[str]:
        columns = [column for table in self.tables for column in table.columns if column.role in MEASURED_ROLES]
        return [cell for column in columns for cell in column.cells if isinstance(cell, str)]

    @cached_property
    def _has_commas(self) -> bool:
        return any("," in text and decimal_marks(text) for text in self._texts)

    @cached_property
    def _habits(self) -> tuple[set[str], bool]:
        """The decimal marks of the numbers that can be read one way only, and whether any of those groups digits."""
        marks, grouping = set(), False
        for text in set(self._texts):
            if len(found := decimal_marks(text)) == 1:
                marks.add(found[0])
                grouping |= ("," if found[0] == "point" else ".") in text
        return marks, grouping

    def _converted(self, value: Value, size: Fraction, unit: str) -> Value:
        """A number where that is exact, or else the value with its unit."""
        if isinstance(value, str):
            return value if self.values.dimension_of(value) else f"({value}) {unit}"
        exact = Fraction(str(value)) * size
        return float(exact) if Fraction(str(float(exact))) == exact else f"{value} {unit}"


def unit_of(table: Table, column: Column, dimension: Dimension) -> Unit:
    """The unit in a column's header."""
    unit = find_unit(column.note)
    if unit is None or unit.dimension != dimension:
        raise TopoError(
            f"{quoted(column.note)} is not a unit of {described(dimension).partition(' ')[2]}. "
            "Write one such as m, mm, ft, N, kN, kgf, tf, kip, mm2 or GPa, or leave it out.",
            ", ".join(filter(None, (table.place, column.place))),
        )
    return unit
