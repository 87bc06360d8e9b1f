"""A dense matrix as some program printed it: every line is accounted for, or it is refused."""

import itertools
import re

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import matrix_shape
from longcodes.notation.elements import Elements
from longcodes.notation.entries import read_entries
from longcodes.notation.layout import rows_of
from longcodes.notation.statements import stated_shape
from longcodes.notation.text import Line, LineError, as_text, line_at
from longcodes.notation.titles import COLUMNS, require_no_row, require_no_row_labels, split_titles
from longcodes.notation.wrappers import unwrapped

_ABRIDGED = {
    r"(?<!,) \.\.\. *\n(?=[^;\n]*+;)": "if the dots continue a line of MATLAB's, start with G =",
    r"\.\.\.|[⋮⋯⋱]|\\[cdlv]?dots": "print it whole (in NumPy, print(G.tolist()))",
    r"use the '\.str\(\)' method|^\d+ x \d+ \w+ matrix over": "in Sage, use print(G.str())",
    r"<[^<>]{0,80}(?:matrix|vector)[^<>]{0,80}>": "in GAP, use Display(G) or Print(G)",
}
#: The last line of an entry in the tables of best known codes, and SymPy's spacing between rows.
_IGNORED = re.compile(r"\s*(?:last modified: [0-9-]{10}|\[ {2,}\])\s*")
_CONTINUED = re.compile(r" ?\.\.\. *\n")


def read_printed(F: Arithmetic, lines: list[Line], *, vector: bool) -> Array:
    elements = Elements(F)
    titles, body = split_titles(elements, lines)
    if not body:
        _require_whole(as_text(lines))
        return F.zeros(0, 0)
    body = [line for line in body if not _IGNORED.fullmatch(line.text)] or body
    if COLUMNS.fullmatch(body[0].text):
        matrix = _in_column_blocks(elements, body)
    else:
        matrix = _in_rows(elements, as_text(body), vector=vector)
    for title in titles:
        require_no_row(F, title, matrix.shape[1])
        require_no_row_labels(title, matrix)
        _require_shape(matrix, stated_shape(title.text), title.number)
    return matrix


def _in_rows(elements: Elements, text: str, *, vector: bool) -> Array:
    number = line_at(text, len(text) - len(text.lstrip()))
    if re.match(r"\s*\w+ *= *\[(?!\s*\[)", text):  # in MATLAB, three dots continue a line
        text = _CONTINUED.sub(" ", text)
    _require_whole(text)
    text, assigned, shape = unwrapped(elements.F, text)
    if not (rows := rows_of(text, assigned=assigned, vector=vector or shape is not None)):
        return elements.F.zeros(0, 0)
    matrix = read_entries(elements, rows)
    _require_one_matrix(rows, text)
    if shape and matrix.shape == (1, shape[0] * shape[1]):
        matrix = matrix.reshape(shape)
    _require_shape(matrix, shape, number)
    return matrix


def _in_column_blocks(elements: Elements, lines: list[Line]) -> Array:
    """MATLAB's and Octave's display of a wide matrix, a few columns at a time."""
    starts = [place for place, line in enumerate(lines) if COLUMNS.fullmatch(line.text)]
    blocks: list[Array] = []
    done = 0
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        number, numbers = lines[start].number, re.findall("[0-9]+", lines[start].text)
        first, last = int(numbers[0]), int(numbers[-1])
        if first != done + 1:
            raise LineError(number, f"starts at column {first}, but column {done + 1} is next")
        if end == start + 1:
            raise LineError(number, "announces columns that do not follow")
        blocks.append(read_entries(elements, lines[start + 1 : end]))
        _require_shape(blocks[-1], (len(blocks[0]), last - done), number)
        done = last
        matrix_shape(len(blocks[0]), done)
    if len(blocks) == 1:
        raise LineError(lines[0].number, "announces the first columns, but no more follow")
    return np.hstack(blocks)


def _require_one_matrix(rows: list[Line], text: str) -> None:
    """Refuse bracketed rows that fall into groups: two matrices, or the blocks of one."""
    if re.search(r"\][ ,]*\[", text) and (mixed := re.search(r"\] *;\s*\[", text)):
        raise LineError(line_at(text, mixed.start()), "joins blocks; print the whole matrix")
    gaps = [b.number - a.number - a.text.count("\n") for a, b in itertools.pairwise(rows)]
    if 1 in gaps and (gap := re.search(r"\]\n\n+\[[^\n]*\]\n\[", text)):
        raise LineError(
            line_at(text, gap.end()) - 1, "could start a second matrix; give one, with no gap"
        )


def _require_whole(text: str) -> None:
    for pattern, advice in _ABRIDGED.items():
        if gap := re.search(pattern, text, re.M):
            raise LineError(line_at(text, gap.start()), f"is abridged, and omits entries; {advice}")


def _require_shape(matrix: Array, shape: tuple[int, int] | None, number: int) -> None:
    if shape not in (None, matrix.shape):
        stated, found = (" × ".join(map(str, size or ())) for size in (shape, matrix.shape))
        raise LineError(number, f"announces {stated} entries, but {found} follow")
