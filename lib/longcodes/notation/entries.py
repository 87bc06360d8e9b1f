"""From the text of a matrix's rows to its entries."""

import re

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import excerpt, matrix_shape
from longcodes.algebra.polynomials import ring
from longcodes.notation.elements import ANY_NAME, Elements, whole_number
from longcodes.notation.expressions import Expression
from longcodes.notation.text import Line, LineError

_WORDS = {".": 0, "False": 0, "True": 1, "FALSE": 0, "TRUE": 1}
_NAME = re.compile(rf"(?<![A-Za-z])(?:{ANY_NAME})(?![A-Za-z])")
_OPERATOR = re.compile(r"(?<=\S)\s++([-+*])\s++")


def read_entries(elements: Elements, rows: list[Line]) -> Array:
    _require_no_blank_cells(rows)
    table = _as_digits(elements.F, [cells(row) for row in rows])
    matrix_shape(len(table), len(table[0]))
    values: dict[str, int] = {}
    matrix = elements.F.zeros(len(table), len(table[0]))
    for place, (row, found) in enumerate(zip(rows, table, strict=True)):
        for cell in dict.fromkeys(found):
            if cell not in values:
                values[cell] = _element(elements, cell, row)
        if len(found) != len(table[0]) or not found:
            this, first = "", f"line {rows[0].number}"
            if row.number == rows[0].number:
                this, first = f" in row {place + 1}", "row 1"
            raise LineError(
                row.number,
                f"has {len(found)} entries{this}, but {first} has {len(table[0])}; the "
                "rows must all have the same length, and a title in doubt must start with '# '",
            )
        matrix[place] = np.fromiter(map(values.__getitem__, found), matrix.dtype, len(found))
    return matrix


def cells(row: Line) -> list[str]:
    """The entries of a row as text. A bar that only divides the matrix into blocks is no cell."""
    text = re.sub(r"(?<=Z\(\d),|(?<=Z\(\d\d),", "^", row.text).strip().rstrip(",; \t")
    separator = next((sign for sign in ";&," if sign in text), None)
    if separator:
        return [cell.strip().strip('"').strip() for cell in text.split(separator)]
    if re.search(r"\|\s*+\|", text):
        return [""]
    return _OPERATOR.sub(r"\1", text.replace("|", " ").replace('"', " ")).split()


def _require_no_blank_cells(rows: list[Line]) -> None:
    """Tabs may line up a matrix, but a spreadsheet's blank cell is not to vanish between two."""
    patterns = [
        (row.number, [bool(cell.strip()) for cell in row.text.rstrip().split("\t")])
        for row in rows
        if "\t" in row.text.strip("\n") and "\n" not in row.text
    ]
    for number, filled in patterns:
        indented = filled == sorted(filled) and sum(filled) == 1 < len(rows[0].text.split())
        if filled != patterns[0][1] and not all(filled) and not indented:
            raise LineError(number, "has an empty entry; write 0 there")


def _as_digits(F: Arithmetic, table: list[list[str]]) -> list[list[str]]:
    """Rows such as 1011 or 1000 110, where no number of two digits is an element."""
    widths = [len(cell) for cell in table[0]]
    if F.order > 10 or max(widths, default=0) < (2 if len(widths) == 1 else 3):
        return table
    joined = ["".join(row) for row in table]
    alike = len(widths) == 1 or all([len(cell) for cell in row] == widths for row in table)
    digits = all(text.isascii() and text.isdigit() for text in joined)
    return [list(text) for text in joined] if alike and digits else table


def _element(elements: Elements, cell: str, row: Line) -> int:
    F, number = elements.F, _WORDS.get(cell, whole_number(cell))
    line = row.number + row.text.count("\n", 0, max(row.text.find(cell), 0))
    if number is not None and not (1 - F.order) * (F.degree == 1) <= number < F.order:
        raise LineError(
            line,
            f"holds {excerpt(number)}, which is not in {F}: "
            f"write its elements as the integers 0 to {F.order - 1}"
            + ", with spaces between them"
            * (number >= 10 and F.order <= 10),
        )
    if number is None and not _NAME.search(cell):
        found = f"the entry {excerpt(cell)}" if cell else "an empty entry"
        advice = "write elements of the field, with one kind of separator"
        if re.search(r"\b[xX]\b|\d[xX]", cell):
            advice = "polynomials generate a code only together with a length m"
        raise LineError(line, f"has {found}; {advice}")
    try:
        if number is not None:
            return elements.integer(number % F.order)
        return int(ring(F).coefficients(Expression(elements, cell, in_x=False).read(), 1)[0])
    except ValueError as error:
        raise LineError(line, f"has the entry {excerpt(cell)}: {error}") from None
