"""Files that list a matrix's entries after a header: MatrixMarket, and MacKay's alist."""

import re

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import excerpt, matrix_shape
from longcodes.notation.elements import whole_number
from longcodes.notation.text import Line, LineError

_BANNER = re.compile(
    r"%%matrixmarket\s+matrix\s+(coordinate|array)\s+((?:unsigned-)?integer|real|pattern)"
    r"\s+(general|symmetric|skew-symmetric)\s*"
)
_PAIR = re.compile(r"\s*([1-9][0-9]{0,17})\s+([1-9][0-9]{0,17})\s*")


def is_matrix_market(lines: list[Line]) -> bool:
    return bool(lines) and lines[0].text.lstrip().lower().startswith("%%matrixmarket")


def read_matrix_market(F: Arithmetic, lines: list[Line]) -> Array:
    banner = _BANNER.fullmatch(lines[0].text.strip().lower())
    body = [line for line in lines if not line.text.lstrip().startswith("%")]
    if not banner or not body or banner.groups()[:2] == ("array", "pattern"):
        raise LineError(lines[0].number, "starts no MatrixMarket matrix of integers")
    listed, mirror = banner[1] == "coordinate", {"general": 0, "symmetric": 1}.get(banner[3], -1)
    height, width, *count = _integers(body[0], 2 + listed)
    if min(height, width) < 1 or (mirror and height != width):
        raise LineError(body[0].number, f"gives no size for a {banner[3]} matrix")
    matrix_shape(height, width)
    triangle = height * (height + mirror) // 2
    expected = count[0] if listed else triangle if mirror else height * width
    if len(body) - 1 != expected:
        raise LineError(body[0].number, f"announces {expected} entries, but {len(body) - 1} follow")
    top = {0: None, 1: 0, -1: 1}[mirror]
    places = ((i, j) for j in range(width) for i in range(0 if top is None else j + top, height))
    matrix, seen = F.zeros(height, width), set[tuple[int, int]]()
    for line in body[1:]:
        numbers = _integers(line, 2 * listed + (banner[2] != "pattern"))
        i, j = (numbers[0] - 1, numbers[1] - 1) if listed else next(places)
        value = 1 if banner[2] == "pattern" else numbers[-1]
        if not (0 <= i < height and 0 <= j < width) or (i, j) in seen:
            raise LineError(line.number, "names a place twice, or one outside the matrix")
        if not (1 - F.order) * (F.degree == 1) <= value < F.order:
            raise LineError(line.number, f"holds {excerpt(value)}, which is not in {F}")
        if mirror:
            matrix[j, i] = value % F.order if mirror > 0 else F.negative(value % F.order)
            seen.add((j, i))
        matrix[i, j] = value % F.order
        seen.add((i, j))
    return matrix


def is_alist(F: Arithmetic, lines: list[Line]) -> bool:
    """Whether the lines start as an alist does, and are not simply a matrix of two columns."""
    header = [_PAIR.fullmatch(line.text) for line in lines[:2]]
    if not header or header[0] is None or not all(header):
        return False
    width, height = map(int, header[0].groups())
    if len(lines) < 3 or len(lines[2].text.split()) != width:
        return max(width, height) >= max(F.order, 10**4)
    return max(width, height) >= F.order or any(len(line.text.split()) != 2 for line in lines)


def read_alist(F: Arithmetic, lines: list[Line]) -> Array:
    """The matrix of an alist, whose lists by columns and by rows must agree."""
    width, height = _integers(lines[0], 2)
    matrix_shape(height, width)
    if len(lines) < 4:
        raise LineError(lines[-1].number, "ends the alist before its lists")
    weights = [_integers(lines[2], width), _integers(lines[3], height)]
    lists = ((line, found) for line in lines[4:] if (found := [i for i in _integers(line) if i]))
    by_columns, by_rows = F.zeros(width, height), F.zeros(height, width)
    for matrix, counts in zip((by_columns, by_rows), weights, strict=True):
        for place in np.flatnonzero([count != 0 for count in counts]):
            line, found = next(lists, (lines[-1], []))
            if len(found) != counts[place] or len(set(found)) != len(found):
                raise LineError(line.number, f"should list {counts[place]} different places")
            if min(found) < 1 or max(found) > matrix.shape[1]:
                raise LineError(line.number, "names a place outside the matrix")
            matrix[place, np.array(found) - 1] = 1
            if matrix is by_rows and not np.array_equal(by_rows[place], by_columns[:, place]):
                raise LineError(line.number, "lists a row that the lists of columns contradict")
    if extra := next(lists, None):
        raise LineError(extra[0].number, "comes after the end of the alist")
    if not np.array_equal(by_rows, by_columns.T):
        raise LineError(lines[3].number, "gives weights that the lists of columns contradict")
    return by_rows


def _integers(line: Line, count: int | None = None) -> list[int]:
    numbers = [whole_number(word) for word in line.text.split()]
    if None in numbers or count not in (None, len(numbers)):
        wanted = "integers" if count is None else f"{count} integer{'s' * (count != 1)}"
        raise LineError(line.number, f"should hold {wanted}, not {excerpt(line.text.strip())}")
    return [number for number in numbers if number is not None]
