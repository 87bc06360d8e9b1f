"""What a rerun found and left out: for the terminal, and for the top of its page."""

import re
from collections import defaultdict
from typing import Any

from longcodes.algebra.limits import counted
from longcodes.companion.overview import findings_body
from longcodes.companion.parameters import abridged
from longcodes.companion.records import Record, records_of
from longcodes.companion.typeset import escape
from longcodes.publish.dependence import dependent_cells

_NOT_COMPARED = "The values for the book's own inputs are not compared"


def dependence(notebook: Any) -> list[bool]:
    """For each cell, whether it shows something that depends on the changed parameters."""
    parameters = next(records_of(notebook))
    # papermill's cell would set the changed parameters to constants.
    sources = [
        cell.source * (cell.cell_type == "code" and "injected-parameters" not in tags(cell))
        for cell in notebook.cells
    ]
    depends = dependent_cells(sources, [*parameters["changed"], *parameters["drawn"]])
    return [
        found and "remove-cell" not in tags(cell)
        for found, cell in zip(depends, notebook.cells, strict=True)
    ]


def tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", []))


def summary_text(notebook: Any) -> str:
    parameters, *results = records_of(notebook)
    causes, warning = _causes(results), _nothing_checked(notebook)
    lines = [*warning, *(f"{name}: {text}" for name, text in _findings(notebook)["rows"])]
    for name in parameters["drawn"]:
        value = abridged(parameters["values"][name], 60)
        lines.append(f"Chosen by the book, since the default does not fit: {name} = {value}")
    for cause, extents in causes.items():
        listed = " ".join(f"{extent}: {', '.join(ids)}." for extent, ids in extents.items())
        if cause not in warning:
            lines.append(f"{listed} {cause}".strip())
    if checks := [len(record["checks"]) for record in results if record.get("checks")]:
        passed = f"Passed: {counted(sum(checks), 'check')} in {counted(len(checks), 'claim')}"
        lines.append(passed + ", on the book's own inputs" * bool(warning))
    return "\n".join(lines)


def summary_page(notebook: Any) -> str:
    """As MyST."""
    parts = []
    if warning := _nothing_checked(notebook):
        first, *rest = map(escape, warning)
        parts += [f"**{first}**", *rest]
    if (findings := _findings(notebook))["rows"]:
        parts += ["**What this rerun found**", findings_body(findings)]
    if drawn := next(records_of(notebook))["drawn"]:
        names = ", ".join(f"`{name}`" for name in drawn)
        parts.append(f"The book chose {names} for you, since the defaults did not fit.")
    causes = (cause for cause in _causes(_own(notebook)) if not cause.startswith(_NOT_COMPARED))
    parts += [escape(cause) for cause in causes if cause not in warning]
    return "\n\n".join([":::::{container} lc-findings", *parts, ":::::"]) if parts else ""


def _findings(notebook: Any) -> Record:
    found = (record for record in records_of(notebook) if record["kind"] == "findings")
    return next(found, {"rows": [], "advice": ""})


def _own(notebook: Any) -> list[Record]:
    """The records of the cells that depend on the changed parameters."""
    pairs = zip(notebook.cells, dependence(notebook), strict=True)
    return list(records_of({"cells": [cell for cell, depends in pairs if depends]}))


def _causes(records: list[Record]) -> dict[str, dict[str, list[str]]]:
    """Each reason for leaving something out, with the claims that it touched."""
    causes = defaultdict[str, dict[str, list[str]]](dict)
    for record in records:
        for reason in record.get("skipped", []):
            extents = causes[re.sub(f"(?<={_NOT_COMPARED}), since .*", ".", reason)]
            if "id" in record:
                ids = extents.setdefault("Partly checked" if record["checks"] else "Skipped", [])
                ids += [record["id"]] * (record["id"] not in ids)
    return causes


def _nothing_checked(notebook: Any) -> list[str]:
    """If no check of the user's inputs was possible: that, the causes, and what would work."""
    own = _own(notebook)
    causes = [cause for cause in _causes(own) if not cause.startswith(_NOT_COMPARED)]
    if not causes or any(record.get("checks") for record in own):
        return []
    advice = _findings(notebook)["advice"] or "The end of the page suggests reruns that work."
    return ["Nothing could be checked for these parameters.", *causes, advice]
