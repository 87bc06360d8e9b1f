"""A table as CSV, LaTeX and BibTeX."""

import csv
import hashlib
import io
import re
from collections.abc import Mapping
from typing import Any

from longcodes._version import YEAR, __version__
from longcodes.companion.parameters import as_text
from longcodes.companion.records import Record
from longcodes.companion.sources import AUTHOR, TITLE

_ROWS_A_PAGE = 36
_LINE_POINTS = 345
#: A size of type, the mean width of its characters and half the gap between columns, in points.
_STYLES = [
    ("footnotesize", 4.3, 6),
    ("footnotesize", 4.3, 3),
    ("scriptsize", 4, 2),
    ("tiny", 3.4, 2),
]
_LATEX = {
    **{sign: f"\\{sign}" for sign in "#$%&_"},
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "@": "{@}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "≥": r"$\ge$",
    "≤": r"$\le$",
    "×": r"$\times$",
    "∞": r"$\infty$",
    "§": r"\S{}",
    "–": "--",
    "í": r"\'i",
    "ñ": r"\~n",
}


def csv_text(table: Record) -> str:
    """The bytes behind a digest. A spreadsheet takes no cell of it for a formula."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for row in [table["columns"], *table["rows"]]:
        writer.writerow(f"'{cell}" if _is_formula(cell) else cell for cell in row)
    return out.getvalue()


def digest(table: Record) -> str:
    return hashlib.sha256(csv_text(table).encode()).hexdigest()


def latex_text(table: Record) -> str:
    """Floats that need booktabs alone. A long table is continued in further floats."""
    rows, lines = table["rows"], [f"% {table['id']}, SHA-256 of its CSV file {digest(table)}"]
    numeric = [all(_is_number(row[i]) for row in rows) for i in range(len(table["columns"]))]
    for start in range(0, max(len(rows), 1), _ROWS_A_PAGE):
        caption = rf"\caption{{{_prose(table['caption'])}}}\label{{tab:{anchor(table['id'])}}}"
        lines += [
            r"\begin{table}[htp]",
            rf"\centering{_fitting(table)}",
            rf"Table~\ref{{tab:{anchor(table['id'])}}}, continued\par" if start else caption,
            rf"\begin{{tabular}}{{{''.join('r' if number else 'l' for number in numeric)}}}",
            r"\toprule",
            " & ".join(map(_prose, table["headings"])) + r" \\",
            r"\midrule",
            *(" & ".join(map(latex, row)) + r" \\" for row in rows[start : start + _ROWS_A_PAGE]),
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    return "\n".join(lines) + "\n"


def bibtex_text(table: Record, parameters: Mapping[str, Any], url: str | None) -> str:
    values = "; ".join(f"{name} = {as_text(value)}" for name, value in parameters.items())
    values = values if len(values) <= 600 else "in its tables.json"
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{TITLE}}}, table {{{table['id']}}}",
        "year": str(YEAR),
        "howpublished": f"Package longcodes, version {__version__}",
        "note": f"Parameters: {latex(values)}. SHA-256 of the CSV file: {digest(table)}",
    }
    lines = [f"  {name} = {{{text}}}," for name, text in (fields | {"url": url}).items() if text]
    key = f"longcodes-{anchor(table['id'])}-{digest(table)[:8]}"
    return "\n".join([f"@misc{{{key},", *lines, "}\n"])


def anchor(id: str) -> str:
    """An id as a file name and a place on a page.

    >>> anchor("hlr09/example-4.1")
    'hlr09-example-4-1'
    """
    return re.sub("[/.]", "-", id)


def latex(text: str) -> str:
    """Text that stays text in LaTeX."""
    return "".join(_LATEX.get(character, character) for character in re.sub(r"\s+", " ", text))


def _fitting(table: Record) -> str:
    """The largest type and gaps at which the table should fit the line of the class article."""
    headings = [re.sub(r"\\[a-z]+", "m", heading).replace("$", "") for heading in table["headings"]]
    columns = zip(headings, *table["rows"], strict=True)
    characters = sum(max(map(len, column)) for column in columns)
    fitting = (s for s in _STYLES if characters * s[1] + 2 * s[2] * len(headings) <= _LINE_POINTS)
    size, _, gap = next(fitting, _STYLES[-1])
    return rf"\{size}\setlength{{\tabcolsep}}{{{gap}pt}}"


def _prose(markdown: str) -> str:
    """A chapter's caption or heading, whose mathematics is kept."""
    parts = re.split(r"(\$[^$]*\$)", markdown.replace("`", ""))
    return "".join(part if i % 2 else latex(part) for i, part in enumerate(parts))


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9.]+(e[-+]?[0-9]+)?|∞|", cell))


def _is_formula(cell: str) -> bool:
    return cell.lstrip()[:1] in tuple("=+-@") and not _is_number(cell)
