"""Records as MyST, for the page of the chapter that made them."""

import html
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from longcodes._version import __version__
from longcodes.algebra.limits import counted
from longcodes.companion.claims import claim_parts, is_refutation
from longcodes.companion.parameters import abridged, rerun_command
from longcodes.companion.records import Record
from longcodes.companion.steps import steps_caption
from longcodes.companion.tables import table_body
from longcodes.publish import exports
from longcodes.publish.exports import anchor
from longcodes.publish.form import form


@dataclass(frozen=True)
class Page:
    """Where a record stands. The addresses are empty unless the build was given them."""

    name: str
    parameters: Record
    site_url: str = ""
    repository_url: str = ""

    @property
    def root(self) -> str:
        return "../" * self.name.count("/")

    def url(self, record: Record) -> str:
        return f"{self.name}.html#{label(record)}"

    def bibtex(self, table: Record) -> str:
        url = f"{self.site_url}/{self.url(table)}" if self.site_url else None
        return exports.bibtex_text(table, self.parameters["values"], url)


def label(record: Record) -> str:
    return f"{record['kind']}-{anchor(record['id'])}"


def badge(status: str) -> str:
    return f'<span class="lc-status lc-{status.replace(" ", "-")}">{status}</span>'


def downloads(table: Record, root: str) -> str:
    formats = {"CSV": "csv", "LaTeX": "tex", "BibTeX": "bib"}
    stem = f"{root}tables/{anchor(table['id'])}"
    return " · ".join(_link(name, f"{stem}.{end}", "download") for name, end in formats.items())


def render(record: Record, page: Page) -> str:
    renderers: dict[str, Callable[[Record, Page], str]] = {
        "parameters": _parameters,
        "claim": _claim,
        "table": _table,
        "figure": _figure,
        "steps": _steps,
        "note": lambda record, _: _box("lc-note", record["text"]),
    }
    return renderers[record["kind"]](record, page)


def _parameters(record: Record, page: Page) -> str:
    chapter, values, changed = record["chapter"], record["values"], record["changed"]
    links = [_link("Download this page as a notebook", f"{chapter}.ipynb", "download")]
    if page.repository_url:
        links.append(_link("Source", f"{page.repository_url}/blob/HEAD/book/{page.name}.md"))
        project = page.repository_url.removeprefix("https://github.com/")
        binder = f"https://mybinder.org/v2/gh/{project}/HEAD?labpath=book/{page.name}.ipynb"
        links.append(_link("Run on Binder", binder))
    listed = ", ".join(f"<code>{name}</code>" for name in changed or dict(record["meanings"]))
    line = (
        f"<strong>This page is a rerun.</strong> It changes {listed}."
        if changed
        else f"<strong>Parameters</strong> to rerun this page with: {listed}"
    )
    body = [f"```{{raw}} html\n{form(record)}\n```", " · ".join(links)]
    if changed:
        command = rerun_command(chapter, {name: values[name] for name in changed})
        body[1:1] = ["To make this page again:", f"```bash\n{command}\n```"]
    return _box("lc-parameters", _fold(line, *body, is_open=bool(changed)))


def _claim(record: Record, page: Page) -> str:
    """One line that opens. What was refuted or skipped stays in sight below it."""
    status, checks = badge(record["status"]), record["checks"]
    if record["skipped"]:
        status = badge("partly checked" if checks else "skipped")
    seen, folded = claim_parts(record)
    size = counted(len(checks), "check")
    if differing := sum(map(is_refutation, checks)):
        size += f", of which {differing} below"
    if record["misprints"]:
        size += f", {counted(len(record['misprints']), 'misprint')}"
    title = html.escape(record["title"])
    line = f'{status} <strong>{title}</strong> <span class="lc-size">{size}</span>'
    fold = _fold(line, folded, f"Link to this claim: {_permalink(record)}")
    return f"({label(record)})=\n" + _box("lc-claim", fold, seen)


def _table(record: Record, page: Page) -> str:
    values = page.parameters["values"]
    recorded = "; ".join(f"`{name} = {abridged(value, 200)}`" for name, value in values.items())
    long = len(record["rows"]) > 24
    citation = (
        ":::{dropdown} Cite this table\n"
        f"Version {__version__}. Parameters: {recorded}.\n\n"
        f"SHA-256 of the CSV file: `{exports.digest(record)}`\n\n"
        f"```bibtex\n{page.bibtex(record)}```\n:::"
    )
    return f"({label(record)})=\n" + _box(
        "lc-table lc-long" if long else "lc-table",
        f"**Table** {_permalink(record)} {record['caption']}",
        table_body(record),
        f"Scroll for all {len(record['rows'])} rows. " * long + downloads(record, page.root),
        citation,
    )


def _figure(record: Record, page: Page) -> str:
    images = "".join(
        f'<img class="only-{theme}" alt="{html.escape(record["alt"])}" '
        f'src="{page.root}figures/{record["name"]}-{theme}.svg">'
        for theme in ("light", "dark")
    )
    return _box("lc-figure", f"<div>{images}</div>", record["caption"])


def _steps(record: Record, page: Page) -> str:
    """Tab sets: one to choose the word, and in each a second to choose the step."""

    def tabs(fence: str, style: str, items: Iterable[tuple[str, str]]) -> str:
        inner = [f"{fence}{{tab-item}} {name}\n\n{body}\n{fence}" for name, body in items]
        return "\n".join([f"{fence}`{{tab-set}}\n:class: {style}\n", *inner, f"{fence}`"])

    def walk(frames: list[Record]) -> str:
        bodies = (f"{frame['sentence']}\n\n{frame['drawing']}\n" for frame in frames)
        return tabs("`" * 3, "lc-walk", ((str(n), body) for n, body in enumerate(bodies, 1)))

    choice = tabs("`" * 5, "lc-choice", ((name, walk(frames)) for name, frames in record["walks"]))
    return f"({label(record)})=\n" + _box("lc-steps", choice, steps_caption(record))


def _fold(line: str, *parts: str, is_open: bool = False) -> str:
    start = f"<details{' open' * is_open}><summary>{line}</summary>"
    return "\n\n".join([start, *filter(None, parts), "</details>"])


def _box(style: str, *parts: str) -> str:
    return "\n\n".join([f":::::{{container}} {style}", *filter(None, parts), ":::::"])


def _permalink(record: Record) -> str:
    return f'<a class="lc-id" href="#{label(record)}">{record["id"]}</a>'


def _link(text: str, address: str, attribute: str = "") -> str:
    return f'<a href="{html.escape(address)}" {attribute}>{text}</a>'
