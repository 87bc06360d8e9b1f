"""A rerun answers the user's question."""

import re
import shlex

import nbformat
import pytest

from running import index, run

NOTHING = "Nothing could be checked for these parameters."


@pytest.fixture
def rerun(installed, site, tmp_path):
    return lambda command: (
        installed.longcodes("run", *shlex.split(command), "--out", tmp_path / "out").stdout
    )


def test_the_page_begins_with_the_users_code_and_folds_the_rest(rerun, tmp_path, browser):
    said = rerun('nested-decoding -p q 2 -p length 15 -p polynomials "x^4+x+1" -p matrix "1 1"')
    assert said.startswith("Code: [30, 11, 6] matrix-product code over GF(2)\nMinimum distance: 6")
    with browser.new_page() as page:
        page.goto((tmp_path / "out/index.html").as_uri())
        first = page.locator("article h1 + *").inner_text()
        assert "Algorithm 1: “nested”, of radius 2" in first
        folded = page.locator("section:has(> .lc-same)").evaluate_all("s => s.map((e) => e.id)")
        assert {"the-idea", "reedmuller-codes", "exercises"} <= set(folded)
        assert not {"a-decoding-step-by-step", "does-it-always-work"} & set(folded)
        page.goto(f"{page.url}#claim-hlr09-reed-muller")
        page.locator("#claim-hlr09-reed-muller table").wait_for()
    notebook = nbformat.read(tmp_path / "out/nested-decoding.ipynb", 4)
    assert not any("lc-same" in cell.source for cell in notebook.cells)


def test_when_nothing_can_be_checked_that_comes_first_with_what_would_work(rerun, tmp_path):
    said = rerun('burst-decoding -p m 7 -p generators "1, x^3+x+1"')
    assert said.startswith(NOTHING)
    assert said.count("needs an eigenvector") == 1
    assert "Passed" not in said
    page = (tmp_path / "out/index.html").read_text()
    assert page.index(NOTHING) < page.index("[14, 7, 4]") < page.index("Some channels damage")
    advice = re.search(r"try q = (\d+) and m = (\d+) with the generators (.*)\.\n", said)
    q, m, rows = advice.groups()
    said = rerun(f'burst-decoding -p q {q} -p m {m} -p generators "{rows}"')
    assert "Bursts corrected with it: 1" in said


def test_a_default_column_code_is_not_what_stops_a_rerun(rerun, installed, tmp_path):
    said = rerun("burst-decoding -p m 47")
    assert "x^47 - 1, of order 8,388,608" in said
    assert "10^28" not in said
    g = "x^11 + x^9 + x^7 + x^6 + x^5 + x + 1"
    said = rerun(f'burst-decoding -p m 23 -p generators "{g}, 0; 0, {g}"')
    assert "column_length = 3" in said
    assert re.search("Bursts corrected with it: [1-9]", said)
    assert "zl15/algorithm-1" in index(tmp_path / "out", "claims")
    run(installed.prefix / "bin/longcodes", "verify", tmp_path / "out")


def test_a_code_of_one_bit_passes_its_checks(rerun):
    said = rerun('irregular-products -p row_codes "1 1 1" -p column_codes "1 1 1" -p words 100')
    assert said.startswith("Code: [3 × 3, 1, 9]")


def test_a_bound_whose_hypothesis_fails_is_not_given(rerun):
    lines = '"[RM(0, 3), RM(1, 3)]"'
    said = rerun(f"irregular-products -p row_codes {lines} -p column_codes {lines} -p words 100")
    assert "Bound (7) on the dimension: does not apply" in said


@pytest.mark.parametrize(
    "command",
    [
        'matrix-product-codes -p q 2 -p components "1 1" -p matrix "0 0"',
        'gmd-decoding -p components "0 0 0" -p matrix "1 1"',
        "short-codes -p q 2 -p length 3 -p designed_distance 3 -p offset 0",
    ],
)
def test_the_zero_code_gets_a_page(command, rerun):
    assert re.search(r"Code: \[\d+, 0, ∞\]", rerun(command))
