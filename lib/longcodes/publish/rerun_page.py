"""The page of a rerun: its findings first, and what does not depend on it folded."""

import re
from typing import Any

import nbformat

from longcodes.companion.records import records_of
from longcodes.publish.summary import dependence, summary_page

#: A heading, with any label, and what follows it.
_SECTION = re.compile(r"((?:^\([\w-]+\)=\n)?^## .*)", re.M)
_FOLD = '<details class="lc-same"><summary>As in the book: your changes leave it alone</summary>'


def arranged(text: str) -> str:
    """An executed notebook as it is to be shown."""
    notebook: Any = nbformat.reads(text, 4)  # type: ignore[no-untyped-call]
    if not next(records_of(notebook), {}).get("changed"):
        return text
    summary, (opening, *sections) = summary_page(notebook), _sections(notebook)
    title, rest = re.split(r"(?<=\n)(?=\n)", f"{opening[0][0].source}\n\n", maxsplit=1)
    notebook.cells = [_prose(title), _prose(summary), _prose(rest), *(c for c, _ in opening[1:])]
    for (heading, _), *body in sections:
        cells = [cell for cell, _ in body]
        if not any(depends for _, depends in body) and heading.source != "## References":
            cells = [_prose(_FOLD), *cells, _prose("</details>")]
        notebook.cells += [heading, *cells]
    return str(nbformat.writes(notebook))  # type: ignore[no-untyped-call]


def _sections(notebook: Any) -> list[list[tuple[Any, bool]]]:
    """The cells, each with whether it depends on the changes. A section starts with its heading."""
    sections: list[list[tuple[Any, bool]]] = [[]]
    for cell, depends in zip(notebook.cells, dependence(notebook), strict=True):
        if cell.cell_type != "markdown":
            sections[-1].append((cell, depends))
            continue
        for place, piece in enumerate(_SECTION.split(cell.source)):
            sections += [[]] * (place % 2)
            sections[-1].append((_prose(piece), False))
    return sections


def _prose(text: str) -> Any:
    return nbformat.v4.new_markdown_cell(text)  # type: ignore[no-untyped-call]
