"""Where the rows of a printed matrix begin and end.

Brackets decide where there are any, and line breaks where there are none. One pair of brackets
around several lines is the exception, since MATLAB writes a whole matrix so.
"""

import re

from longcodes.algebra.limits import excerpt
from longcodes.notation.elements import GAP_ROOT
from longcodes.notation.text import Line, LineError, line_at

_BRACKET = re.compile(rf"{GAP_ROOT}|\^\(\d+\)|([][()])")
_RULE = re.compile(r"[\s+|:]*+-{2}[-\s+|:]*+|\s*+-\+-[-+]*+\s*+")
#: No system folds a row unasked before this column.
_FOLDED = 60


def rows_of(text: str, *, assigned: bool, vector: bool) -> list[Line]:
    """The text of each row. ``assigned`` says that it followed a name and an equals sign."""
    if re.match(r"\s*\{\s*\{", text):
        text = text.translate(str.maketrans("{}", "[]"))
    groups, depth = _bracketed(text)
    if not groups:
        rows = _unbracketed(text, 1)
    elif len(groups) == 1 and depth == 1:
        rows = _in_one_pair(groups[0], assigned=assigned, vector=vector)
    else:
        rows = groups
    return [row for row in rows if not _RULE.fullmatch(row.text)]


def _bracketed(text: str) -> tuple[list[Line], int]:
    """What stands in the innermost brackets, and how deep those are."""
    groups: list[Line] = []
    opened: list[str] = []
    start, number, depth, previous = 0, 1, 0, ""
    for mark in (mark for mark in _BRACKET.finditer(text) if mark[1]):
        between, first = text[start : mark.start()], number
        start, number = mark.end(), number + between.count("\n")
        closes = mark[1] in "])"
        if closes and (not opened or opened[-1] + mark[1] not in ("[]", "()")):
            raise LineError(
                number, f"has a {mark[1]} that closes no bracket of a matrix; give the matrix alone"
            )
        if closes and previous in ("[", "("):
            if depth not in (0, len(opened)) or len(opened) > 2:
                raise LineError(number, "has brackets that are not those of a list of rows")
            groups.append(Line(first, between))
            depth = len(opened)
        else:
            _require_nothing(between, first)
        if not closes and not opened and depth == 2:
            raise LineError(number, "starts a second matrix; give one")
        opened = opened[:-1] if closes else [*opened[:2], mark[1]]
        previous = mark[1]
    if opened:
        raise LineError(number, "leaves a bracket open, as if the matrix were cut short")
    if groups:
        _require_nothing(text[start:], number)
    return groups, depth


def _require_nothing(between: str, first: int) -> None:
    if stray := re.search(r"[^\s,;].*", between):
        raise LineError(
            first + line_at(between, stray.start()) - 1,
            f"has {excerpt(stray[0].strip())} outside the brackets of any row; "
            "give the matrix alone, or start a title with '# '",
        )


def _in_one_pair(group: Line, *, assigned: bool, vector: bool) -> list[Line]:
    if ";" in group.text:
        return _split(_unbracketed_lines(group.text, group.number))
    lines = _unbracketed_lines(group.text, group.number)
    if vector or len(lines) < 2 or re.fullmatch(r"(.*,.*|\s*+\S*),\s*+", lines[0].text):
        return [group]
    even = len({len(line.text.replace(",", " ").split()) for line in lines}) == 1
    if assigned or (even and len(lines[0].text) < _FOLDED):
        return lines
    if even and not group.text.lstrip(" \t").startswith("\n"):
        raise LineError(
            group.number,
            "opens one bracket around lines that could be rows or one folded row; "
            "end each row with a semicolon, or give each its own brackets",
        )
    return lines if even else [group]


def _unbracketed(text: str, first: int) -> list[Line]:
    """Lines, in which a semicolon ends a row unless it parts the cells of a spreadsheet."""
    lines = _unbracketed_lines(text, first)
    pieces = [piece.text.strip() for piece in _split(lines)]
    if 1 < len(lines) < len(pieces) and all(re.fullmatch(r"\d+,0+", piece) for piece in pieces):
        raise LineError(lines[0].number, "could hold decimal commas; save whole numbers")
    spaced = any(re.search(r"[\w.}][ \t]+-?[\w.\\]|&", piece) for piece in pieces)
    ends_rows = spaced or len(lines) == 1 or all("," in piece for piece in pieces)
    return _split(lines) if ends_rows else lines


def _unbracketed_lines(text: str, first: int) -> list[Line]:
    lines = (Line(number, line) for number, line in enumerate(text.split("\n"), first))
    return [line for line in lines if line.text.strip(" \t;")]


def _split(lines: list[Line]) -> list[Line]:
    pieces = (Line(number, piece) for number, text in lines for piece in text.split(";"))
    return [piece for piece in pieces if piece.text.strip()]
