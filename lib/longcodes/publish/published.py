"""The files that stand beside the pages: tables, figures, notebooks and the two indexes."""

import json
import re
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from longcodes._version import __version__
from longcodes.companion.records import Record
from longcodes.publish import exports
from longcodes.publish.listings import listing
from longcodes.publish.pages import Page
from longcodes.publish.results import Placed

FORMAT = 1


def write_records(out: Path, placed: Placed) -> None:
    claims, tables, chapters = [], [], []
    for page, record in placed:
        if record["kind"] == "parameters":
            run = {"chapter": record["chapter"], "parameters": record["values"]}
            chapters.append(run | {"changed": record["changed"]})
        elif record["kind"] == "claim" and record["checks"]:
            claims.append(claim_entry(record) | _place(page, record))
        elif record["kind"] == "table":
            tables.append(_write_table(out, page, record))
        elif record["kind"] == "figure":
            for theme in ("light", "dark"):
                _write(out / f"figures/{record['name']}-{theme}.svg", record[theme])
    head = {"format": FORMAT, "version": __version__}
    for name, body in {"claims": {"claims": claims}, "tables": {"tables": tables}}.items():
        content = head | body | {"chapters": chapters}
        _write(out / f"{name}.json", json.dumps(content, indent=1, ensure_ascii=False) + "\n")


def claim_entry(claim: Record) -> dict[str, Any]:
    checks = [{k: v for k, v in check.items() if k != "shown"} for check in claim["checks"]]
    return {key: claim[key] for key in ("id", "title", "status", "skipped")} | {"checks": checks}


def write_notebook(source: Path, target: Path) -> None:
    """The chapter for JupyterLab: without the book's cross-references, or traces of this run."""
    notebook = jupytext.read(source)
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec}
    notebook.metadata["language_info"] = {"name": "python"}
    for cell in notebook.cells:
        kept = {"parameters", "injected-parameters"} & set(cell.metadata.get("tags", []))
        cell.metadata = {"tags": sorted(kept)} if kept else {}
        if cell.cell_type == "markdown":
            cell.source = _without_roles(cell.source)
        else:
            cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
    notebook.cells = [cell for cell in notebook.cells if cell.source.strip()]
    _write(target, nbformat.writes(notebook))  # type: ignore[no-untyped-call]


def _without_roles(text: str) -> str:
    text = re.sub(
        r"^\([\w-]+\)=\n|## References\s+```\{bibliography\}.*?```", "", text, flags=re.M | re.S
    )
    text = re.sub(r"```\{listing\} (\S+)\n```", lambda found: listing(found[1]), text)
    text = re.sub(r"\{ref\}`([^`]*?)\s*<[^`]*>`", r"\1", text)
    return re.sub(r"\{cite[:a-z]*\}`([^`]*)`", r"[\1]", text)


def _write_table(out: Path, page: Page, table: Record) -> dict[str, Any]:
    stem = f"tables/{exports.anchor(table['id'])}"
    files = {"csv": f"{stem}.csv", "latex": f"{stem}.tex", "bibtex": f"{stem}.bib"}
    texts = exports.csv_text(table), exports.latex_text(table), page.bibtex(table)
    for name, text in zip(files.values(), texts, strict=True):
        _write(out / name, text)
    entry = {"id": table["id"], "caption": table["caption"], **_place(page, table)}
    return entry | {
        "parameters": page.parameters["values"],
        **files,
        "sha256": exports.digest(table),
    }


def _place(page: Page, record: Record) -> dict[str, str]:
    return {"chapter": page.parameters["chapter"], "url": page.url(record)}


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8", newline="\n")
