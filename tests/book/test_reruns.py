"""Reruns, their notebooks and their verification, from the installed package."""

import hashlib
import json
import re
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
import pytest

from longcodes.companion.records import records_of
from longcodes.companion.sources import chapters
from pages import faults, served
from running import ROOT, Installation, index, run

STORED = Path(__file__).parent / "format-1"


def suggested(text):
    """The arguments of each rerun that a page suggests."""
    found = re.findall(r"^(?:\$ |\.venv/bin/)?longcodes (run .*)", text.replace("\\\n", " "), re.M)
    return [
        re.sub(r" --out \S+", "", " ".join(line.split()))
        for line in found
        if "--scheduler" not in line
    ]


PAGES = [ROOT / "README.md", *sorted(ROOT.glob("book/**/*.md"))]
COMMANDS = list(dict.fromkeys(command for page in PAGES for command in suggested(page.read_text())))


@pytest.fixture(scope="module")
def reruns(installed, site, tmp_path_factory):
    """Started two at a time, after the build has filled the compiler's cache."""
    folder = tmp_path_factory.mktemp("reruns")

    def rerun(number, command):
        installed.longcodes(*shlex.split(command), "--out", folder / f"é {{{number}}}")
        return folder / f"é {{{number}}}"

    with ThreadPoolExecutor(2) as pool:
        return {
            command: pool.submit(rerun, *pair)
            for pair in enumerate(COMMANDS)
            for command in pair[1:]
        }


@pytest.mark.parametrize("name", chapters())
def test_each_chapter_suggests_two_reruns(name):
    assert len(suggested(chapters()[name].path.read_text())) >= 2


@pytest.mark.parametrize("command", COMMANDS)
def test_a_suggested_rerun(command, reruns):
    out, arguments = reruns[command].result(), shlex.split(command)
    assert index(out, "claims")
    parameters = next(records_of(nbformat.read(out / f"{arguments[1]}.ipynb", 4)))
    assert parameters["changed"]
    assert set(parameters["changed"]) <= set(arguments)
    page = (out / "index.html").read_text()
    assert page.index("What this rerun found") < page.index("This page is a rerun")


@pytest.mark.parametrize("command", COMMANDS)
def test_its_page_in_a_browser(command, reruns, browser):
    with served(out := reruns[command].result()) as base:
        found, _ = faults(browser, out, base)
    assert not found, "\n".join(found)


def test_a_code_that_is_not_in_the_paper(reruns):
    out = reruns[next(c for c in COMMANDS if c.startswith("run nested-decoding -p q 2"))].result()
    claims, page = index(out, "claims"), (out / "index.html").read_text()
    assert "[30, 18, ≥5] matrix-product code over GF(2)" in page
    assert "The book chose this instead" in page
    assert "hlr09/example-4.1" not in claims
    assert '"lc-status lc-skipped">skipped<' in page
    assert {"expected": 2, "computed": 2}.items() <= claims["hlr09/algorithm-1"]["checks"][
        1
    ].items()


def test_a_failed_hypothesis_is_named(reruns):
    out = reruns['run non-nested-decoding -p matrix "1 1 0; 0 1 1; 1 0 1"'].result()
    assert "divides by the first row, which is zero in column 3" in (out / "index.html").read_text()
    assert "extension/gmd-decoder" in index(out, "claims")


def test_a_rerun_with_drawn_parameters_verifies(reruns, installed):
    out = reruns[next(c for c in COMMANDS if c.startswith("run burst-decoding -p q 4"))].result()
    assert "agrees" in installed.longcodes("verify", out).stdout


def test_a_folder_of_format_1_still_verifies(installed):
    assert "agrees with its recomputation: 1 table" in installed.longcodes("verify", STORED).stdout


def test_an_edited_table_is_caught_with_its_digest_edited_too(installed, tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "copy")
    (table,) = index(folder, "tables").values()
    edited = (folder / table["csv"]).read_text().replace("\n4,48,", "\n4,50,")
    (folder / table["csv"]).write_text(edited)
    text = (folder / "tables.json").read_text()
    (folder / "tables.json").write_text(
        text.replace(table["sha256"], hashlib.sha256(edited.encode()).hexdigest())
    )
    for name in ("longcodes.py", "numpy.py", "sitecustomize.py"):
        (folder / name).write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    said = installed.longcodes("verify", ".", cwd=folder, status=1).stderr
    assert "table ccq23/table-bch-15: row 3 (distance 4), column dimension: " in said
    assert "the file has '50', recomputed '48'" in said
    assert not (tmp_path / "ran").exists()


def test_an_edited_citation_and_a_dropped_claim_are_caught(installed, tmp_path):
    folder = tmp_path / "rerun"
    installed.longcodes("run", "sum-rank-tables", "-p", "block_lengths", "15", "--out", folder)
    citation = folder / "tables/ccq23-table-bch-15.bib"
    citation.write_text(citation.read_text().replace("table-bch-15", "table-bch-17"))
    content = json.loads((folder / "claims.json").read_text())
    dropped = content["claims"].pop()["id"]
    (folder / "claims.json").write_text(json.dumps(content))
    said = installed.longcodes("verify", folder, status=1).stderr
    assert "table ccq23/table-bch-15: its BibTeX file is missing or was changed" in said
    assert f"claim {dropped}: claims.json omits it" in said


def test_the_offered_notebook_runs_under_plain_papermill(installed, site, reruns, tmp_path):
    rerun = reruns[next(c for c in COMMANDS if c.startswith("run nested-decoding -p q 2"))].result()
    for source, options, q in [(site / "matrix-product", ["-p", "q", "4"], 4), (rerun, [], 2)]:
        shutil.copy(source / "nested-decoding.ipynb", tmp_path / "in.ipynb")
        run(
            installed.prefix / "bin/papermill",
            "in.ipynb",
            "out.ipynb",
            *options,
            cwd=tmp_path,
            PATH=str(installed.prefix / "bin"),
        )
        records = list(records_of(nbformat.read(tmp_path / "out.ipynb", 4)))
        assert records[0]["values"]["q"] == q
        assert any(
            record.get("id") == "hlr09/algorithm-1" and record["checks"] for record in records
        )
        assert "{ref}" not in (tmp_path / "in.ipynb").read_text()


def test_a_scheduler_changes_no_table(installed, site, tmp_path):
    import distributed

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as cluster:
        installed.longcodes(
            "run",
            "power-line-codes",
            "--scheduler",
            cluster.scheduler_address,
            "--out",
            tmp_path / "out",
        )
        assert cluster.scheduler.n_tasks >= 24
    tables = [
        index(folder, "tables")["ckps15/error-rates"]["sha256"]
        for folder in (site, tmp_path / "out")
    ]
    assert tables[0] == tables[1]


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
def test_an_install_from_git(installed, tmp_path):
    # Only the dependencies are borrowed from the other environment.
    run(installed.python, "-m", "venv", tmp_path / "venv")
    other = Installation(tmp_path / "venv")
    run(other.python, "-m", "pip", "install", "--no-deps", f"git+{ROOT.as_uri()}")
    (other.package.parent / "borrowed.pth").write_text(str(installed.package.parent))
    other.longcodes(
        "run", "sum-rank-tables", "-p", "block_lengths", "15", "--out", tmp_path / "out"
    )
    stored = json.loads((STORED / "tables.json").read_text())["tables"][0]
    assert index(tmp_path / "out", "tables")[stored["id"]]["sha256"] == stored["sha256"]
    assert (other.package / "_book/book/references.bib").is_file()
