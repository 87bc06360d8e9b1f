"""Telling the lines above a matrix from its first row."""

import re

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.limits import excerpt
from longcodes.notation.elements import ANY_NAME, GAP_ROOT, Elements, whole_number
from longcodes.notation.statements import require_stated_field
from longcodes.notation.text import Line, LineError
from longcodes.notation.wrappers import opens_matrix

COLUMNS = re.compile(r"\s*Columns? ([0-9]{1,9})(?: (?:through|and) ([0-9]{1,9}))?:?\s*")
_DEFINITION = re.compile(rf"\s*([a-z]) = ({GAP_ROOT})\s*")
_PARAMETERS = re.compile(
    r"\s*(?:(?:[nkdq] ?= ?[0-9]{1,9}[,; ]*+)++|GF\([0-9^]{1,9}\),[^][]*=[^][]*)"
)
_NAME = re.compile(rf"{ANY_NAME}|[xX]")
_LABELS = (
    "as if above row labels; save the matrix alone (in pandas, with header=False and index=False)"
)
_NOT_TITLES = re.compile(r"(?i)#\w.*|-?(nan|inf)|n/?a|none|null|true|false")


def split_titles(elements: Elements, lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """The titles, and the lines after them. GAP's ``z = Z(4)`` defines a name for ``elements``."""
    for count, (number, text) in enumerate(lines):
        if re.match(r'\s*(""\s*)?[,;]', text):
            raise LineError(number, f"starts with an empty entry, {_LABELS}")
        definition = _DEFINITION.fullmatch(text)
        if not definition and not _is_title(text):
            return lines[:count], lines[count:]
        try:
            require_stated_field(elements.F, text)
        except ValueError as error:
            advice = "; if that is not about the entries, start the line with '# '"
            raise LineError(number, f"{error}{advice}") from None
        try:
            if definition:
                elements.defined[definition[1]] = elements.named(definition[2])
        except ValueError as error:
            raise LineError(number, f"cannot be read: {error}") from None
    return lines, []


def require_no_row(F: Arithmetic, title: Line, width: int) -> None:
    """Refuse a title that could be a row of this width, with a label or a slip in it."""
    words = _words(re.sub(r"\[\d+, ?\d+[\d,. ]*\]|\([\d, ]*\)", " ", title.text))
    named = F.degree > 1 and len(_names(words)) == 1
    entries = [w for w in words if _is_symbol(F, w) or (named and _names([w]))]
    slip = len(words) == width and 2 * len(entries) >= width
    labelled = len(entries) >= max(width, 2) or len(entries) > max(2, len(words) - len(entries))
    labelled |= width == 1 and bool(words) and _is_expression(words[-1].replace(".", "0"))
    packed = "".join(words)  # a row without spaces, or one of several names
    slip |= len(packed) == width > 2 and (bool(re.search(r"\d", packed)) or len(set(packed)) < 3)
    short = all(len(word) <= 4 or _is_expression(word) for word in words)
    slip |= short and len(words) == width > len(set(words))
    if (slip or labelled) and not any(p.fullmatch(title.text) for p in (_DEFINITION, _PARAMETERS)):
        raise LineError(
            title.number,
            f"could be a title or a row: {excerpt(title.text.strip())}; "
            "mend the row, or start the title with '# '",
        )


def require_no_row_labels(title: Line, matrix: Array) -> None:
    """Refuse a table whose first column counts its rows, under one name fewer than columns."""
    counts = np.array_equal(matrix[:, 0], np.arange(len(matrix))) and title.text[0].isspace()
    if counts and len(title.text.split()) == matrix.shape[1] - 1:
        raise LineError(title.number, f"names all columns but the first, {_LABELS}")


def _is_title(line: str) -> bool:
    """A line of words, or of column names. It is a row over no field at all."""
    if COLUMNS.fullmatch(line) or opens_matrix(line):
        return False
    if _PARAMETERS.fullmatch(line):
        return True
    words = _words(line)
    prose = [word for word in words if not _is_expression(word)]
    if not prose:
        return not any(map(_is_number, words)) and len(_names(words)) > 1
    if not re.search(r"[^\W\d]", "".join(prose)) or _NOT_TITLES.fullmatch(prose[0]):
        return False
    if not any(map(_is_number, words)):
        return len(_names(words)) != 1 or 2 * len(prose) >= len(words)
    cells = [cell for cell in re.split("[,;\t|&]", re.sub(r"\[.*?\]|\(.*?\)", "", line)) if cell]
    sentence = len(re.findall(r"\b[^\W\d]{2,}\b", " ".join(prose))) >= 2
    return sentence or (len(cells) == 1 and words[0] == prose[0] and len(words[0]) > 1)


def _words(line: str) -> list[str]:
    return re.findall(r'[^][\s,;:=|&"]+', re.sub(r"(?<![\w^])\((.*)\)", r"\1", line[:10_000]))


def _names(words: list[str]) -> set[str]:
    names = {name for word in words if _is_expression(word) for name in _NAME.findall(word)}
    return {"Z" if name.startswith("Z(") else name for name in names}


def _is_number(word: str) -> bool:
    return bool(re.fullmatch(r"[-+]?[0-9.]+([eE][-+]?[0-9]+)?", word))


def _is_expression(word: str) -> bool:
    """Numbers, operators and names, with no two names running together as in a word."""
    rest = _NAME.sub("@", re.sub(r"\\bar|\\overline|\\cdot", "", word))
    return _is_number(word) or bool(re.fullmatch(r"(?:[-+*^(){}0-9\u0304]|@(?![@0-9]))+", rest))


def _is_symbol(F: Arithmetic, word: str) -> bool:
    number = whole_number(word)
    return word == "." or (abs(number) < F.order if number is not None else False)
