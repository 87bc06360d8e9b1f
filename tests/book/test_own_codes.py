"""What users bring to the installed package: their codes, and the notebooks of each release."""

import json
import re
import shlex

import nbformat
import pytest

import longcodes as lc
from longcodes.companion.records import records_of
from running import ROOT, index, run

MANUAL = (ROOT / "book/manual/own-codes.md").read_text()


def test_the_readmes_published_code(installed):
    readme = (ROOT / "README.md").read_text()
    command, shown = re.search(
        r'\$ .venv/bin/longcodes (inspect .*?".*?")\n(.*?)```', readme, re.S
    ).groups()
    said = installed.longcodes(*shlex.split(command)).stdout.splitlines()
    assert set(shown.splitlines()) - set(said) == {"…"}
    assert "Distance        20 (exact)" in said


@pytest.mark.parametrize("command", re.findall(r"\$ longcodes (inspect .*)", MANUAL))
def test_the_manuals_commands(installed, command):
    assert re.search(r"GF\([24]\)", installed.longcodes(*shlex.split(command)).stdout)


def test_components_that_sage_and_gap_printed(installed, site, tmp_path):
    printouts = json.loads((ROOT / "tests/notation/printouts.json").read_text())
    sage, gap = (
        next(p for p in printouts if (p["by"], p["q"]) == (by, 4))
        for by in ("Sage subdivided", "GAP Display")
    )
    last_row = gap["text"].rstrip().rindex("\n")
    (tmp_path / "sage.txt").write_text(sage["text"])
    (tmp_path / "gap.txt").write_text(gap["text"][:last_row])
    parameters = shlex.split('-p q 4 -p components "[sage.txt, gap.txt]" -p matrix "1 1; 0 w"')
    installed.longcodes("run", "matrix-product-codes", *parameters, "--out", "out", cwd=tmp_path)
    rows = [row + row for row in sage["matrix"]]
    rows += [[0] * 14 + [[0, 2, 3, 1][entry] for entry in row] for row in gap["matrix"][:2]]
    weights = lc.LinearCode(rows, q=4).weight_distribution()
    distance = next(weight for weight, count in enumerate(weights) if weight and count)
    assert re.search(rf"\[28, 5, ≥?{distance}\]", (tmp_path / "out/index.html").read_text())
    assert index(tmp_path / "out", "claims")


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/release/*/*.ipynb")), ids=lambda p: p.stem)
def test_a_notebook_of_a_release_still_runs(installed, site, path, tmp_path):
    programs = installed.prefix / "bin"
    run(programs / "papermill", path, "out.ipynb", cwd=tmp_path, PATH=str(programs))
    then, now = (
        {
            r["id"]: [c["computed"] for c in r.get("checks", [])]
            for r in records_of(book)
            if "id" in r
        }
        for book in (nbformat.read(path, 4), nbformat.read(tmp_path / "out.ipynb", 4))
    )
    assert now == then != {}
