"""The built book: its ledger, its tables and its pages."""

import csv
import hashlib
import json
import re
import sys
from pathlib import Path

import jupytext
import pytest

import longcodes as lc
from longcodes.companion.sources import chapters
from pages import faults, pages_of, served
from running import ROOT, index, run

HERE = Path(__file__).parent


def test_the_ledger_holds_every_item_of_the_papers(site):
    claims, ledger = index(site, "claims"), (site / "results/ledger.html").read_text()
    expected = json.loads((HERE / "ledger.json").read_text())
    assert {id: claims[id]["status"] for id in expected} == expected
    for claim in claims.values():
        assert claim["checks"]
        assert all(check["holds"] is True for check in claim["checks"])
        assert f'href="../{claim["url"]}"' in ledger
        if claim["status"] == "erratum":
            assert f'href="../{claim["url"]}"' in (site / "results/errata.html").read_text()


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/release/*/pages.json")), ids=lambda p: p.parent.name
)
def test_no_anchor_or_check_of_a_release_is_lost(site, path):
    claims = index(site, "claims").values()
    for name, then in json.loads(path.read_text()).items():
        now = set(re.findall(r' id="([^"]+)"', (site / name).read_text()))
        assert not set(then["anchors"].split()) - now, name
        assert sum(len(c["checks"]) for c in claims if c["url"].startswith(name)) >= then["checks"]


def test_no_cited_table_has_changed(site):
    found = {id: table["sha256"] for id, table in index(site, "tables").items()}
    assert found == json.loads((HERE / "digests.json").read_text()), json.dumps(found, indent=1)


def test_each_table_has_its_files_and_its_anchor(site):
    for id, table in index(site, "tables").items():
        page, anchor = table["url"].split("#")
        assert hashlib.sha256((site / table["csv"]).read_bytes()).hexdigest() == table["sha256"]
        assert f'id="{anchor}"' in (site / page).read_text()
        assert f'href="../{table["url"]}"' in (site / "results/tables.html").read_text()
        rows = list(csv.reader((site / table["csv"]).read_text().splitlines()))
        assert (site / table["latex"]).read_text().count(r" \\") >= len(rows) > 1
        entry = (site / table["bibtex"]).read_text()
        assert all(part in entry for part in (id, table["sha256"], lc.__version__))
        assert "url" not in entry


def test_the_site_names_no_path_of_this_machine(site, installed):
    for path in site.rglob("*"):
        if path.suffix in (".html", ".json", ".ipynb", ".bib", ".tex", ".svg"):
            text = path.read_text()
            assert not any(
                str(place) in text for place in (ROOT, installed.prefix, site.parent, "/tmp/")
            ), path


def test_the_reference_has_every_public_name(site):
    text = (site / "manual/api.html").read_text()
    listed = re.findall(r'href="api/[\w-]+\.html#longcodes\.(\w+)" title=', text)
    assert set(lc.__all__) - set(listed) == {"__version__"}


def test_a_link_to_a_name_on_the_references_first_page_leads_to_it(site, browser):
    with browser.new_page() as page:
        page.goto(f"{(site / 'manual/api.html').as_uri()}#longcodes.CyclicCode.bch_bound")
        page.wait_for_url("**/api/short-codes.html#longcodes.CyclicCode.bch_bound")
        assert page.locator("dt:target").is_visible()


@pytest.mark.parametrize("name", chapters())
def test_a_chapters_code_passes_ruff(name, tmp_path):
    cells = [
        cell.source
        for cell in jupytext.read(chapters()[name].path).cells
        if cell.cell_type == "code"
    ]
    (tmp_path / "cells.py").write_text(
        "\n".join([re.sub(r': "[^"]*" =', " =", cells[0]), *cells[1:], ""])
    )
    run(
        sys.executable,
        "-m",
        "ruff",
        "check",
        "--isolated",
        "--select",
        "B,E7,E9,F",
        "--ignore",
        "E741,B018",
        tmp_path / "cells.py",
    )


def test_every_page_in_a_browser(site, browser):
    with served(site) as base:
        found, outside = faults(browser, site, base)
    assert len(pages_of(site)) > len(chapters()) + 10
    assert not found, "\n".join(found)
    cited = r"https://(arxiv\.org|pypi\.org|www\.codetables\.de)/|http://jnu-[\w-]+\.gitbook\.io/"
    assert all(re.match(f"{cited}|data:application/json,", url) for url in outside), outside


def test_search_finds_an_example(site, browser):
    with served(site) as base, browser.new_page() as page:
        page.goto(f"{base}search.html?q=Example+4.1")
        page.locator("#search-results a[href*='nested-decoding']").first.wait_for()
        page.locator("#search-results a[href*='power-line-codes']").first.wait_for()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_page_works_from_the_folder_in_each_theme(site, browser, theme):
    with browser.new_page(color_scheme=theme, offline=True) as page:
        page.goto((site / "matrix-product/nested-decoding.html").as_uri())
        page.locator("#claim-hlr09-example-4-1 mjx-container:visible").first.wait_for()
        shown = page.locator(".lc-figure img:visible")
        assert shown.get_attribute("src").endswith(f"-{theme}.svg")
