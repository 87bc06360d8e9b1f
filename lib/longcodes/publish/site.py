"""From the sources to a site: execute, stage, run Jupyter Book, and swap the result in."""

import contextlib
import json
import re
import shutil
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat

from longcodes._version import __version__
from longcodes.algebra.lazy import cache
from longcodes.companion.parameters import resolve
from longcodes.companion.sources import book_root, chapter_source, chapters
from longcodes.publish.errors import BuildError
from longcodes.publish.execution import KERNEL, Job, Notebook, Watcher, execute
from longcodes.publish.kernels import Kernels
from longcodes.publish.output_folder import replacing
from longcodes.publish.summary import summary_text
from longcodes.publish.typesetting import configuration, typeset

_TYPESETTING = "Typesetting the pages"
_REFERENCES = "## References\n\n```{bibliography}\n```"


def build(
    out: Path, site_url: str = "", repository_url: str = "", workers: int | None = None
) -> None:
    """Execute every chapter with its defaults, and build the whole book."""
    root, config = book_root(), configuration()
    addresses = {
        "longcodes_site_url": _address(site_url, "--site-url", r"https?://[\w.:-]+(/[\w.~%-]+)*"),
        "longcodes_repository_url": _address(
            repository_url, "--repository-url", r"https://github\.com/[\w.-]+/[\w.-]+"
        ),
    }
    config["sphinx"]["config"] |= addresses
    if repository := addresses["longcodes_repository_url"]:
        config["repository"] = {"url": repository}
        config["html"]["use_repository_button"] = True
    # The staged pages stand at the top, so that index.html is the landing page itself.
    contents = (root / "_toc.yml").read_text("utf-8").replace(": book/", ": ")
    sources = list(chapters().values())
    with replacing(out) as new, tempfile.TemporaryDirectory() as folder:
        stage = Path(folder, "book").resolve()
        with Kernels(workers) as kernels:
            notebooks = execute([Job(source) for source in sources], kernels)
        _copy(root / "book", stage)
        for source, notebook in zip(sources, notebooks, strict=True):
            page = stage / source.path.relative_to(root / "book")
            page.unlink()
            _stage_notebook(notebook, page.with_suffix(".ipynb"))
        print(_TYPESETTING, file=sys.stderr)
        typeset(stage, config, contents, new)


def is_current(site: Path) -> bool:
    """Whether this version built the site, and no source of the book has changed since."""
    try:
        built = (site / "tables.json").stat().st_mtime
        version = json.loads((site / "tables.json").read_text("utf-8"))["version"]
    except (OSError, ValueError, KeyError, TypeError):
        return False
    sources = [*book_root().glob("_*.yml"), *(book_root() / "book").rglob("*.*")]
    is_whole = version == __version__ and (site / "index.html").is_file()
    return is_whole and all(path.stat().st_mtime <= built for path in sources)


def rerun(
    chapter: str,
    given: Mapping[str, Any],
    out: Path,
    kernels: Kernels,
    watcher: Watcher = lambda *_: None,
) -> str:
    """Execute one chapter with new parameters, build its page alone, and say what was found."""
    source = chapter_source(chapter)
    values, changed = resolve(source, given)
    job = Job(source, {name: values[name] for name in changed})
    with replacing(out) as new:
        (notebook,) = execute([job], kernels, warm_typesetter, watcher)
        print(_TYPESETTING, file=sys.stderr)
        _typeset_alone(notebook, new, f"{chapter}: ")
    return summary_text(notebook)


def _typeset_alone(notebook: Notebook, target: Path, where: str = "") -> None:
    config = configuration()
    config["sphinx"]["config"] |= {"longcodes_rerun": True}
    config["sphinx"]["config"]["html_theme_options"] |= {"show_prev_next": False}
    with tempfile.TemporaryDirectory() as folder:
        stage = Path(folder).resolve()
        notebook.cells.append(nbformat.v4.new_markdown_cell(_REFERENCES))  # type: ignore[no-untyped-call]
        _stage_notebook(notebook, stage / "index.ipynb")
        shutil.copyfile(book_root() / "book/references.bib", stage / "references.bib")
        typeset(stage, config, "format: jb-book\nroot: index\n", target, where)


@cache
def warm_typesetter() -> None:
    """Typeset a page with a little of everything, which loads all that a rerun's page needs."""
    prose = "# Title\n\n$x$ {cite:t}`hr13`\n\n| a |\n|---|\n| 1 |\n\n"
    prose += "\n".join(f"```{language}\n```" for language in ("bash", "bibtex", "ipython3"))
    new: Any = nbformat.v4
    notebook = new.new_notebook(cells=[new.new_markdown_cell(prose)])
    notebook.metadata.kernelspec = KERNEL
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(BuildError):
        _typeset_alone(notebook, Path(folder, "page"))


def _address(url: str, option: str, pattern: str) -> str:
    url = url.rstrip("/").removesuffix(".git")
    if url and not re.fullmatch(pattern, url, re.ASCII):
        form = "https://github.com/OWNER/NAME" if "github" in pattern else "https://HOST/PATH"
        raise ValueError(f"{option} must have the form {form}, not {url!r}")
    return url


def _copy(source: Path, target: Path) -> None:
    """Copy without the permissions, since an installed book may be read-only."""
    for path in source.rglob("*"):
        if path.is_file():
            (target / path.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target / path.relative_to(source))


def _stage_notebook(notebook: Notebook, path: Path) -> None:
    for cell in notebook.cells:
        if "injected-parameters" in cell.metadata.get("tags", []):
            cell.metadata.tags.append("remove-cell")
    path.write_text(nbformat.writes(notebook), "utf-8")  # type: ignore[no-untyped-call]
