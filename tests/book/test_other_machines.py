"""What Linux can show of macOS and Windows, and of the tools around the book."""

import json
import re
import shutil

import pytest

from longcodes.companion.parameters import declared
from longcodes.companion.sources import chapters
from running import index, run
from test_failures import CHAPTER, make_book


def test_a_summary_in_windows_1252(installed, tmp_path):
    book = make_book(tmp_path / "source", CHAPTER.replace("# LAST", '    claim.skip("d ≥ 3")'))
    said = installed.longcodes("run", "tiny", cwd=tmp_path, PYTHONIOENCODING="cp1252", **book)
    assert "d >= 3" in said.stdout


@pytest.mark.parametrize("limit", ["-S -n 180", "-n 180"])
def test_eight_kernels_under_a_limit_on_open_files(installed, tmp_path, limit):
    book, names = make_book(tmp_path), [f"tiny{i}" for i in range(8)]
    for name in names:
        text = CHAPTER.replace("tiny", name).replace("# LAST", "time.sleep(8)")
        (tmp_path / f"book/part/{name}.md").write_text(text)
    files = "".join(f"  - file: book/part/{name}\n" for name in names)
    contents = (tmp_path / "_toc.yml").read_text().replace("  - file: book/part/tiny\n", files)
    (tmp_path / "_toc.yml").write_text(contents)
    command = f'ulimit {limit}; exec "$0" build --jobs 8'
    run("sh", "-c", command, installed.prefix / "bin/longcodes", cwd=tmp_path, **book)
    assert len(index(tmp_path / "_build/html", "tables")) == 8


def test_papermill_sees_every_parameter_with_its_help(installed, site):
    script = """import json, pathlib, sys, papermill
paths = pathlib.Path(sys.argv[1]).rglob("*.ipynb")
print(json.dumps({path.stem: papermill.inspect_notebook(path) for path in paths}))"""
    seen = json.loads(run(installed.python, "-c", script, site).stdout)
    for name, source in chapters().items():
        ours = {key: parameter.meaning for key, parameter in declared(source).items()}
        assert {key: found["help"] for key, found in seen[name].items()} == ours


def test_no_page_configures_thebe(site):
    pages = site.rglob("*.html")
    assert [p.name for p in pages if re.search("thebe-config|binder-examples", p.read_text())] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="LaTeX is not installed")
def test_every_table_fits_the_class_article(site, tmp_path):
    tables = "".join(path.read_text() + r"\clearpage" for path in site.glob("tables/*.tex"))
    head = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{head}\n{tables}\\end{{document}}")
    said = run("pdflatex", "-interaction=nonstopmode", "all.tex", cwd=tmp_path).stdout
    assert re.findall("Overfull.*|Float too large.*", said) == []
