"""Recomputing a folder from its recorded parameters.

The folder gives data alone: the code that runs is that of the installed book.
"""

import csv
import hashlib
import io
import itertools
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from longcodes._version import __version__
from longcodes.algebra.limits import counted, excerpt
from longcodes.companion.parameters import resolve
from longcodes.companion.records import Record, records_of
from longcodes.companion.sources import chapter_source
from longcodes.notation.text import read_text
from longcodes.publish import exports
from longcodes.publish.errors import BuildError
from longcodes.publish.execution import Job, execute
from longcodes.publish.kernels import Kernels
from longcodes.publish.published import FORMAT, claim_entry

_LARGEST = 2**26
_MOST_SHOWN = 10
_FIELDS = {
    "tables": {
        "id": str,
        "chapter": str,
        "parameters": dict,
        "csv": str,
        "latex": str,
        "bibtex": str,
        "sha256": str,
    },
    "claims": {"id": str, "chapter": str, "checks": list},
    "chapters": {"chapter": str, "parameters": dict},
}


def verify(folder: Path, workers: int | None = None) -> str:
    """A summary if the folder agrees with its recomputation. Otherwise it raises."""
    index = _index(folder, "tables")
    claims = _index(folder, "claims")["claims"] if (folder / "claims.json").exists() else None
    runs = {_run(entry): entry for entry in index["chapters"] + index["tables"]}
    if not runs:
        raise ValueError(f"{folder / 'tables.json'} lists nothing to recompute")
    jobs = [_job(entry) for entry in runs.values()]
    with Kernels(workers) as kernels:
        notebooks = dict(zip(runs, execute(jobs, kernels), strict=True))
    fresh = {
        (run, record["kind"], record["id"]): record
        for run, notebook in notebooks.items()
        for record in records_of(notebook)
        if "id" in record
    }
    # A later version keeps every table's CSV file. It may add tables and checks, or restyle LaTeX.
    strict = index.get("version") == __version__
    found = []
    for entry in index["tables"]:
        table = fresh.pop((_run(entry), "table", entry["id"]), None)
        lines = list(_compare_table(folder, entry, table, strict))
        more = [f"and {len(lines) - _MOST_SHOWN} more differences"] * (len(lines) > _MOST_SHOWN)
        found += [f"table {_name(entry['id'])}: {line}" for line in lines[:_MOST_SHOWN] + more]
    if strict:
        found += [f"table {id}: tables.json omits it" for _, kind, id in fresh if kind == "table"]
    compared = counted(len(index["tables"]), "table")
    if strict and claims is not None:
        found += _compare_claims(claims, [r for r in fresh.values() if r.get("checks")])
        compared += f" and {counted(len(claims), 'claim')}"
    if found:
        raise BuildError("\n".join([f"{folder} differs from its recomputation", *found]))
    return f"{folder} agrees with its recomputation: {compared}"


def _index(folder: Path, name: str) -> Any:
    path = folder / f"{name}.json"
    if not path.is_file():
        raise ValueError(f"{folder} has no {path.name}; give a folder that build or run wrote")
    try:
        index = json.loads(read_text(path, _LARGEST))
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(f"{path} is not valid JSON: {error}") from None
    if not isinstance(index, dict) or index.get("format") != FORMAT:
        raise ValueError(f"{path} is not in format {FORMAT}; a later longcodes may read it")
    index.setdefault("chapters", [])
    for key in (name, "chapters"):
        if not isinstance(index.get(key), list):
            raise ValueError(f'{path} has no list "{key}"')
        for entry, (field, kind) in itertools.product(index[key], _FIELDS[key].items()):
            if not isinstance(entry, dict) or not isinstance(entry.get(field), kind):
                raise ValueError(f'{path}: one of its {key} has no valid "{field}"')
    for entry in index.get("tables", []) if name == "tables" else []:
        for field in ("csv", "latex", "bibtex"):
            if not (folder / entry[field]).resolve().is_relative_to(folder.resolve()):
                raise ValueError(f"{path} names {excerpt(entry[field])}, outside the folder")
    return index


def _run(entry: dict[str, Any]) -> str:
    return json.dumps([entry["chapter"], entry["parameters"]], sort_keys=True)


def _job(entry: dict[str, Any]) -> Job:
    source = chapter_source(entry["chapter"])
    values, changed = resolve(source, entry["parameters"])
    return Job(source, {name: values[name] for name in changed})


def _name(id: str) -> str:
    return id if id.isprintable() else excerpt(id)


def _compare_table(
    folder: Path, entry: dict[str, Any], table: Record | None, strict: bool
) -> Iterator[str]:
    if table is None:
        yield "the recorded parameters do not produce it"
        return
    if (data := _bytes(folder / entry["csv"])) is None:
        yield "its CSV file is missing"
        return
    if data != exports.csv_text(table).encode():
        cells = list(_compare_cells(data.decode("utf-8-sig", "replace"), table))
        yield from cells or ["the cells agree, but the CSV file was saved in another form"]
    if entry["sha256"] != hashlib.sha256(data).hexdigest():
        yield "the digest in tables.json is not that of its CSV file"
    if strict and _bytes(folder / entry["latex"]) != exports.latex_text(table).encode():
        yield "its LaTeX file is missing or was changed"
    # The site's address is not recorded, so the line that holds it cannot be recomputed.
    citation = re.sub(
        rb"(?m)^  url = \{[^{}\n]*\},\n", b"", _bytes(folder / entry["bibtex"]) or b""
    )
    if strict and citation != exports.bibtex_text(table, entry["parameters"], None).encode():
        yield "its BibTeX file is missing or was changed"


def _compare_claims(stored: list[dict[str, Any]], fresh: list[Record]) -> Iterator[str]:
    again = {record["id"]: claim_entry(record) for record in fresh}
    for claim in stored:
        recomputed = again.pop(claim["id"], {"checks": None})
        if any(claim.get(key) != value for key, value in recomputed.items()):
            yield f"claim {_name(claim['id'])}: claims.json differs from the recomputation"
    yield from (f"claim {id}: claims.json omits it" for id in again)


def _bytes(path: Path) -> bytes | None:
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return file.read(_LARGEST)


def _compare_cells(text: str, table: Record) -> Iterator[str]:
    try:
        theirs = list(csv.reader(io.StringIO(text, newline="")))
    except csv.Error as error:
        yield f"its CSV file cannot be read: {error}"
        return
    ours = list(csv.reader(io.StringIO(exports.csv_text(table))))
    if len(theirs) != len(ours):
        yield f"the file has {len(theirs) - 1} rows, recomputed {len(ours) - 1}"
    for number, (found, right) in enumerate(zip(theirs, ours, strict=False)):
        row = f"row {number} ({ours[0][0]} {right[0]})" if number else "the heading"
        if len(found) != len(right):
            yield f"{row} has {len(found)} cells, recomputed {len(right)}"
        for column, cell, wanted in zip(ours[0], found, right, strict=False):
            if cell != wanted:
                yield f"{row}, column {column}: the file has {excerpt(cell)}, recomputed {wanted!r}"
