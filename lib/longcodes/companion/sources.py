"""Where the book's sources are, and which of them are chapters."""

import difflib
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import yaml

from longcodes.algebra.limits import excerpt

TITLE = "Long Codes from Short Ones"
AUTHOR = "The longcodes developers"
#: The environment variable that names other sources than the installed ones.
BOOK = "LONGCODES_BOOK"
#: That which holds the address of a Dask scheduler for a chapter's work. It changes no result.
SCHEDULER = "LONGCODES_SCHEDULER"
_PARAMETERS_CELL = re.compile(r"^```\{code-cell\}\n:tags: \[parameters.*?\n(.*?)^```", re.M | re.S)


@dataclass(frozen=True)
class Source:
    """A chapter: a page with a cell of parameters."""

    name: str
    path: Path
    title: str
    parameters_cell: str


def book_root() -> Path:
    """The folder with ``_toc.yml``: LONGCODES_BOOK, the copy in the wheel, or the checkout."""
    package = Path(__file__).resolve().parents[1]
    chosen = os.environ.get(BOOK)
    for root in [Path(chosen).resolve()] if chosen else [package / "_book", package.parents[1]]:
        if (root / "_toc.yml").is_file():
            return root
    raise ValueError(f"there is no book in {root}: it has no _toc.yml")


def chapters() -> dict[str, Source]:
    """The chapters by name, in the order of the book."""
    root, found = book_root(), {}
    contents = yaml.safe_load((root / "_toc.yml").read_text("utf-8"))
    for entry in (entry for part in contents["parts"] for entry in part["chapters"]):
        path = root / f"{entry['file']}.md"
        text = path.read_text("utf-8")
        if cell := _PARAMETERS_CELL.search(text.split("````")[0]):
            title = next(line[2:] for line in text.splitlines() if line.startswith("# "))
            found[path.stem] = Source(path.stem, path, title, cell[1])
    return found


def chapter_source(name: str) -> Source:
    known = chapters()
    if name not in known:
        raise ValueError(f"there is no chapter {excerpt(name)}; {suggestion(name, known)}")
    return known[name]


def suggestion(name: str, known: Iterable[str]) -> str:
    """The nearest right name, or all of them."""
    names = list(known)
    near = difflib.get_close_matches(name[:80].lower(), names, 1, 0.5)
    return f"did you mean {near[0]}?" if near else f"choose from {', '.join(names)}"
