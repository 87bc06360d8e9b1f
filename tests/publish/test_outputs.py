"""The output folder loses nothing, and a table's text stays text."""

import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import longcodes as lc
from longcodes.companion.tables import table_body
from longcodes.publish import exports, pages
from longcodes.publish.output_folder import replacing, write_manifest

ROOT = Path(__file__).parents[2]


def build(out, **files):
    with replacing(out) as new:
        new.mkdir()
        for name, text in files.items():
            (new / name).write_text(text)
        write_manifest(new, {})


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_text()
        for p in folder.rglob("[!.]*")
        if p.is_file()
    }


def test_old_files_go_and_the_users_stay(tmp_path):
    out = tmp_path / "é {x} y"
    build(out, page="1", stale="1", edited="1")
    (out / "notes").mkdir()
    (out / "notes/mine").write_text("keep")
    (out / "edited").write_text("keep")
    (out / "empty").mkdir()
    (out / "link").symlink_to("nowhere")
    for _ in range(2):
        build(out, page="2")
        assert contents(out) == {"page": "2", "notes/mine": "keep", "edited": "keep"}
    assert (out / "empty").is_dir()
    assert (out / "link").is_symlink()
    assert list(tmp_path.iterdir()) == [out]


@pytest.mark.parametrize("name", ["page", "added"])
def test_a_users_file_is_never_overwritten(tmp_path, name):
    build(tmp_path / "out", page="1")
    (tmp_path / "out" / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=f"{name} was changed or added"):
        build(tmp_path / "out", page="2", added="2")
    assert contents(tmp_path) == before


def test_other_folders_are_refused(tmp_path, monkeypatch):
    (tmp_path / "thesis").write_text("mine")
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    for out, cause in [
        (tmp_path, "did not write"),
        (tmp_path / "thesis", "is a file"),
        (Path(), "current folder"),
    ]:
        with pytest.raises(ValueError, match=cause):
            build(out, thesis="lost")
    assert contents(tmp_path) == {"thesis": "mine"}


def test_cells_stay_text():
    cells = ["<script>", "{{x}}", r"$\input{x}$", "=1+1", "-3", 'a,"b"', "50% & _"]
    table = {
        "id": "a/b",
        "caption": "On $x^2$ & 5%",
        "columns": ["c"],
        "headings": ["$c$"],
        "rows": [[cell] for cell in cells],
    }
    read = [row[0] for row in csv.reader(io.StringIO(exports.csv_text(table)))]
    assert read == ["c", *cells[:3], "'=1+1", *cells[4:]]
    latex = exports.latex_text(table)
    assert r"\$\textbackslash{}input\textbraceleft{}x\textbraceright{}\$" in latex
    assert r"50\% \& \_" in latex
    assert r"\caption{On $x^2$ \& 5\%}" in latex
    assert r"\<script\>" in table_body(table)
    assert r"\{\{x\}\}" in table_body(table)


@pytest.mark.parametrize(
    ("schema", "path"),
    [("github-workflows", ".github/workflows/pages.yml"), ("citation-file-format", "CITATION.cff")],
)
def test_against_the_schema(schema, path):
    command = [
        sys.executable,
        "-m",
        "check_jsonschema",
        "--builtin-schema",
        f"vendor.{schema}",
        "--default-filetype",
        "yaml",
        ROOT / path,
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_citation_has_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == lc.__version__


@pytest.mark.parametrize("degree", [9, *range(100, 108)])
def test_a_citation_cuts_a_long_value_between_terms_and_says_so(degree):
    terms = [f"x^{power}" for power in range(degree, 1, -1)]
    table = {"kind": "table", "id": "a/b", "caption": "", "columns": [], "headings": [], "rows": []}
    page = pages.Page("page", {"values": {"g": " + ".join(terms)}})
    shown = re.search("Parameters: `g = (.*)`", pages._table(table, page))[1]
    kept = re.findall(r"[^ +…]+", shown)
    assert kept == terms[: len(kept)]
    assert shown.endswith("…") == (len(kept) < len(terms)) == (degree > 9)
