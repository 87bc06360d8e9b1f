"""Reading rows of polynomials, such as the generators of a quasi-cyclic code."""

import re
from collections.abc import Iterable
from pathlib import Path

import galois

from longcodes.algebra.fields import Arithmetic
from longcodes.algebra.limits import excerpt
from longcodes.algebra.polynomials import Polynomial
from longcodes.notation.lists import inside, rejoined, split, unfolded
from longcodes.notation.moduli import require_stated_modulus
from longcodes.notation.polynomials import PolynomialLike, read_polynomial
from longcodes.notation.statements import require_stated_field
from longcodes.notation.text import numbered_lines, read_text
from longcodes.notation.wrappers import without_latex

RowsLike = Iterable[Iterable[PolynomialLike]] | str | Path
Rows = list[list[Polynomial]]
#: How the tables of best known codes introduce the polynomials.
_HEADING = re.compile(
    r"\bQuasiCyclicCode of length ([0-9]{1,9})(?: stacked to height ([1-9][0-9]{0,3}))?"
    r"\s+with\s+generating\s+polynomials:"
)
_LABEL = re.compile(r"\A\w{1,20}(?:\([xX]\))? ?:?=\s*(?=\[|\\begin|\\left)")
#: A gap where no one writes a product: a tab, several spaces, or one after a constant term.
_PARTED = re.compile(r"(?<=[\w})])(?:\t| {2})[ \t]*+(?=\w)|(?<![\w^{])1 (?=[xX])")
_GAP = re.compile(r"(?<=[\w})])\s+(?=[\w(])")


def read_rows(F: Arithmetic, rows: RowsLike, m: int | None = None) -> Rows:
    """Rows from nested lists, text or a file. A length that the text states must fit ``m``.

    >>> from longcodes.algebra.fields import arithmetic
    >>> read_rows(arithmetic(2), "1, x^2 +\\n x; 0, x + 1")
    [[1, x^2 + x], [0, x + 1]]
    """
    source = read_text(rows) if isinstance(rows, Path) else rows
    cells = _cells_of_text(F, source, m) if isinstance(source, str) else _cells_of_list(source)
    for i, row in enumerate(cells, 1):
        if len(row) != len(cells[0]):
            raise ValueError(
                f"row {i} has {len(row)} polynomials and row 1 has {len(cells[0])}, "
                "but the rows must all have the same length"
            )
    return [
        [read_polynomial(F, entry, f"entry {j} of row {i}") for j, entry in enumerate(row, 1)]
        for i, row in enumerate(cells, 1)
    ]


def _cells_of_list(rows: object) -> list[list[object]]:
    def items(value: object) -> list[object]:
        if isinstance(value, str):
            return list(_entries(value))
        listed = isinstance(value, Iterable) and not isinstance(value, galois.Poly)
        if not (found := rejoined(list(value)) if listed else []):  # type: ignore[call-overload]
            raise ValueError(
                'the generators must be rows of polynomials, as in [["x + 1", "x"]], '
                f"not {excerpt(rows)}"
            )
        return found

    given = items(rows)
    cells = [items(row) for row in given]
    if all(isinstance(row, str) for row in given):
        _require_direction(cells, rows)
    return cells


def _cells_of_text(F: Arithmetic, source: str, m: int | None) -> list[list[object]]:
    require_stated_modulus(F, source)
    text = "\n".join(line.text for line in numbered_lines(source))
    text = re.sub("[\"']", "", text).strip().rstrip(";")
    if heading := _HEADING.search(text):
        return _tabulated(F, text, heading, m)
    text = unfolded(without_latex(_LABEL.sub("", text)).replace("&", ",").strip())
    if (text[:1] == "<" and text[-1:] == ">") or text[:1] + text[-1:] == "⟨⟩":
        text = text[1:-1].strip()
    outer = inside(text)
    rows = [row for row in split(text if outer is None else outer, ",;\n") if row]
    if rows and all(inside(row) is not None or len(_entries(row)) > 1 for row in rows):
        return [list(_entries(row, spaced=outer is None)) for row in rows]
    cells = _lines(text if outer is None else outer, bracketed=outer is not None)
    if outer is not None and len(cells) == 1:
        return [list(_entries(text, spaced=True))]
    _require_direction(cells, source)
    return cells


def _lines(text: str, *, bracketed: bool) -> list[list[object]]:
    """Rows at semicolons and line breaks. A break that leaves the rows ragged may be a fold."""
    attempts = [text, re.sub(r"\n\s*-", " -", text)] + [text.replace("\n", " ")] * bracketed
    tables = [[list[object](_entries(row)) for row in split(t, ";\n") if row] for t in attempts]
    if not tables[0]:
        raise ValueError('there are no polynomials; write rows as in "1, x; 0, x + 1"')
    even = (table for table in tables if {len(row) for row in table} == {len(table[0])})
    return next((table for table in even if len(table) == 1 or len(table[0]) > 1), tables[0])


def _entries(row: str, *, spaced: bool = False) -> list[str]:
    """The entries of one row. Sage puts spaces, not commas, between those in its brackets."""
    row = row.strip()
    content = inside(row)
    if content is None:
        content, spaced = inside(row, "()"), False
    entries = split((row if content is None else content).rstrip(", \n"), ",")
    if len(entries) == 1 and not spaced and _PARTED.search(entries[0]):
        if "\t" not in row:
            raise ValueError(
                f"a space in {excerpt(row)} could part two entries; put commas between"
            )
        return split(entries[0], "\t")
    if not spaced or len(entries) > 1 or len(parts := _GAP.split(entries[0])) == 1:
        return entries
    if _could_be_a_product(entries[0]):
        raise ValueError(f"a space in {excerpt(row)} could part two entries; put commas between")
    return parts


def _could_be_a_product(row: str) -> bool:
    """Whether a space could stand for times. Sage writes *, and brackets only its coefficients."""
    beside_a_bracket = bool(re.search(r"\)\s+[\w(]|[\w}]\s+\(", row))
    if "*" in row:
        return beside_a_bracket and bool(re.search(r"\([^()xX]*+[xX]", row))
    after_a_coefficient = re.search(r"(?<![\^\d{])(?:[2-9]|\d\d|[awz](?:\^\d+)?) [xX]", row)
    return beside_a_bracket or bool(after_a_coefficient)


def _tabulated(
    F: Arithmetic, text: str, heading: re.Match[str], m: int | None
) -> list[list[object]]:
    try:
        require_stated_field(F, text[: heading.start()])
    except ValueError as error:
        raise ValueError(f"the heading {error}") from None
    entries, height = _entries(text[heading.end() :]), int(heading[2] or 1)
    index, length = len(entries) // height, int(heading[1])
    if index * height != len(entries) or not index or (m is not None and m * index != length):
        raise ValueError(
            f"the heading gives the length {length}, which {len(entries)} polynomials "
            f"in {height} row{'s' * (height > 1)} do not fill with m = {m}"
        )
    return [list(entries[start : start + index]) for start in range(0, len(entries), index)]


def _require_direction(cells: list[list[object]], source: object) -> None:
    if len(cells) > 1 and all(len(row) == 1 for row in cells):
        raise ValueError(
            f"{excerpt(source)} could be a row or a column; the generators must be rows of "
            'polynomials, as in "1, x; 0, x + 1" or [["1", "x"], ["0", "x + 1"]]'
        )
