"""Running Jupyter Book on a folder of staged pages, in this process."""

import contextlib
import gc
import io
import os
import re
import shutil
from pathlib import Path
from typing import Any

import yaml
from jupyter_book.sphinx import build_sphinx

from longcodes.companion.sources import book_root
from longcodes.publish.errors import BuildError


def configuration() -> Any:
    """That of the book, for pages that have been executed."""
    config = yaml.safe_load((book_root() / "_config.yml").read_text("utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    config["bibtex_bibfiles"] = ["references.bib"]
    return config


def typeset(stage: Path, config: Any, contents: str, target: Path, where: str = "") -> None:
    """Build the site, and move it to ``target``. A warning is an error."""
    (stage / "_config.yml").write_text(yaml.safe_dump(config), "utf-8")
    (stage / "_toc.yml").write_text(contents, "utf-8")
    overrides = {
        "external_toc_path": (stage / "_toc.yml").as_posix(),
        "latex_individualpages": False,
    }
    said = io.StringIO()
    # sphinx-external-toc looks through every object that is not frozen, and fails on a dead proxy.
    gc.freeze()
    with contextlib.redirect_stderr(said), contextlib.redirect_stdout(io.StringIO()):
        outcome = build_sphinx(
            stage,
            stage / "_build/html",
            path_config=stage / "_config.yml",
            noconfig=True,
            confoverrides=overrides | {"nitpicky": True},
            warningiserror=True,
            keep_going=True,
            quiet=True,
        )
    if isinstance(outcome, KeyboardInterrupt):
        raise outcome
    if outcome:
        log = re.sub(r"\x1b\[[0-9;]*m", "", said.getvalue()).replace(f"{stage}{os.sep}", "")
        warnings = [line for line in log.splitlines() if re.search("WARNING|ERROR|CRITICAL", line)]
        raise BuildError(f"{where}Sphinx failed:\n" + ("\n".join(warnings) or log))
    shutil.move(stage / "_build/html", target)
