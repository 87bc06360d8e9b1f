"""Output appears whole or not at all. A book of one small chapter makes the failures."""

import os
import shutil
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from longcodes.publish.output_folder import digests, foreign_files
from running import index, run
from tiny_book import CHAPTER, make_book


@pytest.fixture(scope="module")
def earlier(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiny")
    addresses = [
        "--site-url",
        "https://example.org/book/",
        "--repository-url",
        "https://github.com/OWNER/NAME.git",
    ]
    installed.longcodes(
        "build", "--out", folder / "out", *addresses, **make_book(folder / "source")
    )
    return folder / "out"


@pytest.fixture
def out(earlier, tmp_path):
    """A copy of that site, which must be as it was when the test ends."""
    copy = shutil.copytree(earlier, tmp_path / "parent/out")
    yield copy
    assert digests(copy) == digests(earlier)
    assert list(copy.parent.iterdir()) == [copy]


def test_a_site_with_an_address_verifies(installed, earlier):
    said = installed.longcodes("verify", earlier, LONGCODES_BOOK=str(earlier.parent / "source"))
    assert said.stdout.endswith("agrees with its recomputation: 1 table and 1 claim\n")


def test_a_rerun_says_what_it_left_out(installed, tmp_path):
    last = '    chapter.has_defaults(claim, "seed")'
    book = make_book(tmp_path / "source", CHAPTER.replace("# LAST", last))
    out = tmp_path / "out"
    said = installed.longcodes("run", "tiny", "-p", "seed", "1", "--out", out, **book).stdout
    (reason,) = index(out, "claims")["tiny/sum"]["skipped"]
    assert reason.endswith("since this rerun has other values of seed.")
    cause = reason.partition(",")[0]
    assert said.startswith(f"Partly checked: tiny/sum. {cause}.\nPassed: 1 check in 1 claim\n")
    assert 'lc-partly-checked">partly checked<' in (out / "index.html").read_text()


def test_addresses_give_citations_and_links(earlier):
    assert (
        "url = {https://example.org/book/part/tiny.html#table-tiny-seed}"
        in (earlier / "tables/tiny-seed.bib").read_text()
    )
    page = (earlier / "part/tiny.html").read_text()
    assert "https://github.com/OWNER/NAME/blob/HEAD/book/part/tiny.md" in page
    assert "https://mybinder.org/v2/gh/OWNER/NAME/HEAD?labpath=book/part/tiny.ipynb" in page


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            "printed=2",
            "printed=3",
            "tiny: a check failed: tiny/sum: 1 + 1: expected 3 (printed), computed 2",
        ),
        ("# LAST", "1 / 0", "tiny: cell 2 raised ZeroDivisionError"),
        ("# LAST", "os.kill(os.getpid(), 9)", "tiny: the kernel died"),
        ("# Tiny\n", "# Tiny\n\n{ref}`nowhere`\n", "part/tiny.ipynb"),
    ],
)
def test_a_failure_names_its_chapter_and_cause(installed, out, tmp_path, old, new, cause):
    book = make_book(tmp_path / "source", CHAPTER.replace(old, new))
    assert cause in installed.longcodes("build", "--out", out, status=1, **book).stderr


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_stopping_leaves_no_kernel(installed, out, tmp_path, stop):
    mark = tmp_path / "kernel"
    last = f"pathlib.Path({str(mark)!r}).write_text(str(os.getpid())); time.sleep(600)"
    book = make_book(tmp_path / "source", CHAPTER.replace("# LAST", last))
    with subprocess.Popen(
        [installed.prefix / "bin/longcodes", "run", "tiny", "--out", out],
        env=os.environ | book,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a runner may ignore it
    ) as process:
        while process.poll() is None and not (mark.exists() and mark.read_text()):
            time.sleep(0.1)
        process.send_signal(stop)
        said = process.communicate(timeout=120)[1]
    assert (process.returncode, said) == (130, "longcodes: stopped; earlier output is as it was\n")
    assert not psutil.pid_exists(int(mark.read_text()))


def test_two_runs_at_once_leave_one_whole_result(installed, tmp_path):
    book, out = make_book(tmp_path / "source"), tmp_path / "parent/out"
    with ThreadPoolExecutor(2) as pool:
        list(
            pool.map(
                lambda seed: installed.longcodes(
                    "run", "tiny", "-p", "seed", seed, "--out", out, **book
                ),
                "12",
            )
        )
    seed = index(out, "tables")["tiny/seed"]["parameters"]["seed"]
    assert (out / "tables/tiny-seed.csv").read_text() == f"seed\n{seed}\n"
    assert foreign_files(out) == {}
    assert list(out.parent.iterdir()) == [out]


def test_a_users_own_kernel_is_not_used(installed, tmp_path):
    spec = tmp_path / "jupyter/kernels/python3/kernel.json"
    spec.parent.mkdir(parents=True)
    spec.write_text('{"argv": ["false"], "display_name": "Other", "language": "python"}')
    book = make_book(tmp_path / "source")
    installed.longcodes("run", "tiny", cwd=tmp_path, JUPYTER_PATH=str(tmp_path / "jupyter"), **book)
    assert "tiny/sum" in index(tmp_path / "_build/reruns/tiny", "claims")


def test_jupyter_book_alone_builds_the_same_files(installed, earlier, tmp_path):
    book = make_book(tmp_path)
    run(
        installed.prefix / "bin/jupyter-book",
        "build",
        "-W",
        ".",
        cwd=tmp_path,
        PATH=str(installed.prefix / "bin"),
        **book,
    )
    digest = [
        index(Path(folder), "tables")["tiny/seed"]["sha256"]
        for folder in (earlier, tmp_path / "_build/html")
    ]
    assert digest[0] == digest[1]
    assert foreign_files(tmp_path / "_build/html") == {}
