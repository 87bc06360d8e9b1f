"""What stands around a printed matrix: an assignment, a call, or a LaTeX environment."""

import re
from typing import NamedTuple

from longcodes.algebra.fields import Arithmetic
from longcodes.notation.statements import require_stated_field
from longcodes.notation.text import LineError, blanked, line_at

_ENVIRONMENT = r"\{(?:[pbvBV]?(?:small)?matrix|array)\*?\}"
_LATEX = re.compile(
    rf"\\begin{_ENVIRONMENT}(?:\[[lcr]\])?(?:\{{(?:[lcr| ]|\*\{{\d+\}}\{{[lcr]\}})*\}})?"
    rf"|\\end{_ENVIRONMENT}[.,]?|\\(?:begin|end)\{{equation\*?\}}|\\label\{{[^{{}}]{{0,80}}\}}"
    r"|\\hline|\$(?!\.1)|(?<!\\)\\[][]"
    r"|\\left ?[(\[](?=\s*\\begin)|(?<=array\}|atrix\})\s*+\\right ?[)\]][.,]?|(?<!\\)\\[,;]"
)
_ASSIGNMENT = r"(?:Out\[\d+\][:=]|(?:\\\w{1,12}[{ ])?[A-Za-z][\w{}']{0,30} *+(?::=|=|<-))"
_FIELD = r"(?:(?:GF|FiniteField)\([^()]{1,40}\)|[A-Z]\w{0,9})"
_CALL = (
    r"(?:(?:np|numpy|galois)\.)?(?:array|[mM]atrix|tensor|GF\w{0,5}(?:\([^()]{1,20}\))?)\(\s*+"
    rf"(?:{_FIELD}\s*+,\s*+)?(?:(?P<rows>\d{{1,9}})\s*+,\s*+(?P<columns>\d{{1,9}})\s*+,\s*+)?(?=\[)"
)
_OPENING = re.compile(rf"\s*+(?P<assigned>{_ASSIGNMENT})?\s*+(?P<call>{_CALL})?")
_KEYWORDS = re.compile(r"(?:,\s*+(?:dtype|order)=[\w.^*']++\s*+)*+\)")
#: NumPy's and galois's own forms of a number and of a row, as a printed list shows them.
_SCALAR = re.compile(r"np\.(?:u?int|float)[0-9]{1,2}\((-?[0-9.]{1,20})\)|np\.(True|False)_")
_ROW = re.compile(
    r"(?<=[\[,])(\s*+)(?:array|GF)\((\[[^][]*+\])((?:,\s*+(?:dtype|order)=[\w^]++)*+)\)"
)
_GAP_ONE = r"\*\s*(?:Z\({p}\)\^0|One\(GF\({p}\)\){two})"


class Unwrapped(NamedTuple):
    text: str
    assigned: bool
    shape: tuple[int, int] | None


def opens_matrix(line: str) -> bool:
    """Whether a line holds the start of a matrix, whatever words come before it."""
    opening = _OPENING.match(line)
    rest = line[opening.end() if opening else 0 :]
    return bool(re.search(r"\\begin|\\left", line) or re.fullmatch(r"[][({$\\\s]+", rest)) or (
        rest != line.lstrip() and rest[:1] in ("[", "(", "{")
    )


def without_inner_calls(F: Arithmetic, text: str) -> str:
    """A printed list of arrays, or of lists of NumPy's numbers, as a list of lists."""

    def row(call: re.Match[str]) -> str:
        try:
            require_stated_field(F, call[3])
        except ValueError as error:
            raise LineError(line_at(text, call.start(3)), str(error)) from None
        return call[1] + call[2] + "\n" * call[3].count("\n")

    return _SCALAR.sub(r"\1\2", _ROW.sub(row, text))


def without_latex(text: str) -> str:
    r"""Text without its environment. Where ``\\`` ends the rows, a line break ends none."""
    if "\\begin" in text and "&" not in text:  # one column, in which Sage writes 2 a + 1
        text = re.sub(r"(?<=\d) (?=[a-z])", "*", text)
    text = _LATEX.sub(blanked, text)
    if "\\\\" not in text:
        return text
    rows = re.split(r"\\\\(?:\[[0-9.]+\w\w\])?", text)
    return "".join(_on_one_line(row) for row in rows)


def _on_one_line(row: str) -> str:
    """The row at the line where it starts, ended by a semicolon and the breaks that it held."""
    start = len(row) - len(row.lstrip())
    breaks = "\n" * row.count("\n", start)
    return row[:start] + " ".join(row.split()) + ";" * bool(row.strip()) + breaks


def unwrapped(F: Arithmetic, text: str) -> Unwrapped:
    text = without_latex(text).rstrip("; \t\n")
    opening = _OPENING.match(text)
    assert opening is not None  # every part of it is optional
    end = text.rfind("]") + 1
    closing = text[end:].strip() if end else ""
    try:
        require_stated_field(F, opening[0] + closing)
    except ValueError as error:
        raise LineError(line_at(text, opening.end()), str(error)) from None
    one = _GAP_ONE.format(p=F.order, two=r"|Z\(2\)" * (F.order == 2))
    if opening["call"] and not _KEYWORDS.fullmatch(closing):
        raise LineError(line_at(text, len(text)), "does not close the call around the matrix")
    if opening["call"] or (F.degree == 1 and re.fullmatch(one, closing)):
        text = text[:end]
    shape = (int(opening["rows"]), int(opening["columns"])) if opening["rows"] else None
    return Unwrapped(blanked(opening) + text[opening.end() :], bool(opening["assigned"]), shape)
