"""Records: what a chapter's outputs carry for the site, beside a form that JupyterLab shows."""

from collections.abc import Iterator, Mapping
from typing import Any

MIME = "application/vnd.longcodes.record+json"

#: A JSON object whose "kind" is "parameters", "claim", "table", "figure", "steps", "note" or
#: "findings".
Record = dict[str, Any]


def bundle(record: Record, markdown: str) -> dict[str, Any]:
    return {MIME: record, "text/markdown": markdown}


def emit(output: dict[str, Any], **options: Any) -> Any:
    from IPython.display import display

    return display(output, raw=True, **options)  # type: ignore[no-untyped-call]


def records_of(notebook: Mapping[str, Any]) -> Iterator[Record]:
    """The records in an executed notebook."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if MIME in output.get("data", {}):
                yield output["data"][MIME]
