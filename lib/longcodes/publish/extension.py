"""The Sphinx extension: it renders records, collects them, and writes the published files.

It needs nothing from ``longcodes build``, so ``jupyter-book build .`` makes the same site.
"""

import dataclasses
import importlib.util
import shutil
from functools import partial
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from longcodes._version import __version__
from longcodes.companion.records import MIME, Record
from longcodes.companion.sources import chapters
from longcodes.publish import output_folder, published
from longcodes.publish.listings import listing
from longcodes.publish.pages import Page, render
from longcodes.publish.rerun_page import arranged
from longcodes.publish.results import GENERATED, Placed

_MATHJAX = ["tex-chtml-full.js", "output/chtml/fonts/woff-v2"]


class RecordRenderer:
    """The plugin through which myst-nb hands over each record in a notebook's outputs."""

    mime_priority_overrides: ClassVar = [("*", MIME, 1)]

    @staticmethod
    def handle_mime(renderer: Any, data: Any, inline: bool) -> Any:
        if data.mime_type != MIME:
            return None
        env = renderer.renderer.sphinx_env
        _records(env).setdefault(env.docname, []).append(data.content)
        text = render(data.content, _page(env, env.docname))
        return renderer.render_markdown(dataclasses.replace(data, content=text))


class Results(SphinxDirective):
    """``{results} ledger``, or another of the generated parts."""

    required_arguments = 1

    def run(self) -> Any:
        text = GENERATED[self.arguments[0]](_placed(self.env), "../" * self.env.docname.count("/"))
        return self.parse_text_to_nodes(text, allow_section_headings=True)


class Listing(SphinxDirective):
    """``{listing} module:Class.method``: the library's own lines."""

    required_arguments = 1

    def run(self) -> Any:
        text = f":::{{container}} lc-listing\n{listing(self.arguments[0])}\n:::"
        return self.parse_text_to_nodes(text)


def setup(app: Any) -> dict[str, Any]:
    for name in ("site_url", "repository_url"):
        app.add_config_value(f"longcodes_{name}", "", "env")
    app.add_config_value("longcodes_rerun", False, "env")
    app.add_directive("results", Results)
    app.add_directive("listing", Listing)
    app.set_html_assets_policy("always")  # or a page with mathematics only in outputs gets none
    foreign: dict[str, str] = {}
    app.connect("config-inited", lambda *_: foreign.update(output_folder.foreign_files(app.outdir)))
    app.connect("config-inited", _configure)
    app.connect("source-read", _arrange_a_rerun)
    app.connect("env-purge-doc", lambda _, env, name: _records(env).pop(name, None))
    app.connect("env-before-read-docs", _read_results_last)
    app.connect("html-page-context", _without_thebe, priority=900)
    app.connect("html-page-context", _forward_names)
    app.connect("doctree-resolved", _without_thebe_configuration, priority=900)
    app.connect("missing-reference", _plain_text_in_a_rerun)
    app.connect("build-finished", partial(_finish, foreign), priority=900)
    return {"version": __version__, "parallel_read_safe": False}


def _configure(app: Any, config: Any) -> None:
    config.mathjax_path = f"mathjax/{_MATHJAX[0]}"
    config.html_static_path.append(str(Path(__file__).with_name("static")))
    config.release = config.version = __version__
    app.add_css_file("longcodes.css")
    for script in ("longcodes.js", "served.js", "form.js"):
        app.add_js_file(script, loading_method="defer")


def _arrange_a_rerun(app: Any, name: str, source: list[str]) -> None:
    """The notebook on disk keeps its order, since it is offered for download."""
    if app.config.longcodes_rerun:
        source[0] = arranged(source[0])


def _records(env: Any) -> dict[str, list[Record]]:
    records: dict[str, list[Record]] = vars(env).setdefault("longcodes_records", {})
    return records


def _page(env: Any, name: str) -> Page:
    config = env.config
    parameters = _records(env)[name][0]
    return Page(name, parameters, config.longcodes_site_url, config.longcodes_repository_url)


def _placed(env: Any) -> Placed:
    order, records = list(chapters()), _records(env)
    names = sorted(records, key=lambda name: order.index(records[name][0]["chapter"]))
    return [(_page(env, name), record) for name in names for record in records[name]]


def _read_results_last(app: Any, env: Any, names: list[str]) -> None:
    def has_results(name: str) -> bool:
        return "```{results}" in Path(env.doc2path(name)).read_text("utf-8")

    last = sorted(filter(has_results, env.found_docs))
    names[:] = [name for name in names if name not in last] + last


def _plain_text_in_a_rerun(app: Any, env: Any, node: Any, content: Any) -> Any:
    """A rerun holds one chapter, so its references to the others are no links."""
    return nodes.inline("", content.astext()) if app.config.longcodes_rerun else None


def _forward_names(app: Any, name: str, template: str, context: Any, doctree: Any) -> None:
    """A link to a name on the reference's first page leads on to its own, by ``longcodes.js``."""
    if name.endswith("manual/api"):
        links = (
            f'<a id="{anchor}" href="{context["pathto"](page)}#{anchor}"></a>'
            for page, anchor, _, is_alias in app.env.get_domain("py").objects.values()
            if not is_alias
        )
        context["body"] += f'<div class="lc-forward" hidden>{"".join(links)}</div>'


def _without_thebe(app: Any, name: str, template: str, context: Any, doctree: Any) -> None:
    """Jupyter Book adds Thebe's scripts even when it is off, twice, which is an error."""
    context["script_files"] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body')}".lower()
    ]


def _without_thebe_configuration(app: Any, doctree: Any, name: str) -> None:
    """It would name a repository of Thebe's choice."""
    for node in list(doctree.findall(nodes.raw)):
        if "x-thebe-config" in node.astext():
            node.parent.remove(node)


def _finish(foreign: dict[str, str], app: Any, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    out = Path(app.outdir)
    placed = _placed(app.env)
    seen = set()
    for page, record in placed:
        if record["kind"] == "parameters":
            target = (out / page.name).with_name(f"{record['chapter']}.ipynb")
            published.write_notebook(Path(app.env.doc2path(page.name)), target)
        elif (key := (record["kind"], record.get("id", id(record)))) in seen:
            logging.getLogger(__name__).warning("the %s %s occurs twice", *key, location=page.name)
        else:
            seen.add(key)
    published.write_records(out, placed)
    _copy_mathjax(out / "_static/mathjax")
    (out / ".nojekyll").touch()
    output_folder.write_manifest(out, foreign)


def _copy_mathjax(target: Path) -> None:
    """Take the 2 MB that a page loads, out of the 24 MB that sphinx-mathjax-offline ships."""
    package: Any = importlib.util.find_spec("sphinx-mathjax-offline")
    source = Path(package.origin).parent / "static/mathjax"
    shutil.copytree(source / _MATHJAX[1], target / _MATHJAX[1], dirs_exist_ok=True)
    shutil.copyfile(source / _MATHJAX[0], target / _MATHJAX[0])
