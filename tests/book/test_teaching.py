"""What makes a chapter a lesson: open cells, exercises, folded checks, figures to step through."""

import ast
import re
import subprocess
import sys

import jupytext
import pytest

from longcodes.companion.sources import chapters
from pages import OVERFLOWING
from running import ROOT, index

STEPPED = {
    "nested-decoding": "nested",
    "non-nested-decoding": "subsets",
    "gmd-decoding": "gmd",
    "burst-decoding": "burst",
    "power-line-codes": "power-line",
    "sum-rank-decoding": "two-step",
}
HEIGHT = "(all) => all.reduce((sum, e) => sum + e.getBoundingClientRect().height, 0)"


def cells(name, is_open):
    return [
        cell.source
        for cell in jupytext.read(chapters()[name].path).cells
        if cell.cell_type == "code" and is_open != bool(cell.metadata.get("tags"))
    ]


def address(site, name):
    return (site / chapters()[name].path.relative_to(ROOT / "book").with_suffix(".html")).as_uri()


def assigned(node):
    """The names that statements bind at the top level."""
    if isinstance(node, ast.FunctionDef):
        return {node.name}
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    inner = (n for n in ast.iter_child_nodes(node) if not isinstance(n, ast.comprehension))
    return set().union(*map(assigned, inner))


@pytest.mark.parametrize("name", chapters())
def test_the_open_cells_are_a_program_of_their_own(name):
    program = "\n".join(cells(name, is_open=True))
    assert not re.search(r"\b(claim|chapter|longcodes)\b|\._", program)
    assert not assigned(ast.parse(program)) & assigned(ast.parse("\n".join(cells(name, False))))
    imports = "import galois\nimport numpy as np\nimport longcodes as lc\n"
    subprocess.run([sys.executable, "-c", imports + program], check=True)


@pytest.mark.parametrize("name", chapters())
def test_each_exercise_has_a_solution_that_is_executed(name):
    exercises = chapters()[name].path.read_text().split("## Exercises")[1].split("\n## ")[0]
    parts = re.split(r"^\*\*\d\.\*\*", exercises, flags=re.M)[1:]
    assert 3 <= len(parts) <= 5
    for part in parts:
        assert re.search(r'(?s)<details class="lc-solution">.*```\{code-cell\}.*</details>', part)


@pytest.mark.parametrize("name", chapters())
def test_checks_and_parameters_take_at_most_a_fifth_of_a_page(name, site, browser):
    with browser.new_page() as page:
        page.goto(address(site, name))
        page.evaluate("async () => { await MathJax.startup.promise; }")
        boxes = page.locator(".lc-claim, .lc-parameters").evaluate_all(HEIGHT)
        assert 0 < 5 * boxes <= page.locator("article").evaluate_all(HEIGHT)
        assert not page.locator("article details[open]").count()


def test_a_link_from_the_ledger_opens_its_claim(site, browser):
    with browser.new_page() as page:
        page.goto((site / "results/ledger.html").as_uri())
        page.locator(f"article a[href$='{index(site, 'claims')['hlr09/bound-3']['url']}']").click()
        page.locator("#claim-hlr09-bound-3 table").wait_for()
        assert page.locator("article details[open]").count() == 1


def test_an_erratum_shows_only_the_rows_that_differ(site, browser):
    with browser.new_page() as page:
        page.goto(address(site, "nested-decoding"))
        rows = page.locator("#claim-hlr09-example-4-1 tbody tr:visible").all_inner_texts()
    assert len(rows) == 3
    assert all("differs" in row for row in rows)


@pytest.mark.parametrize(("theme", "width"), [("light", 1280), ("dark", 360)])
@pytest.mark.parametrize("name", STEPPED)
def test_stepping_through_a_decoding_by_keyboard(name, theme, width, site, browser):
    options = {"viewport": {"width": width, "height": 800}, "color_scheme": theme, "offline": True}
    with browser.new_page(**options) as page:
        page.goto(address(site, name))
        figure, endings = page.locator(f"#steps-{STEPPED[name]}"), []
        for _ in range(2):
            walk = figure.locator(".lc-walk:visible")
            walk.locator("> input").first.focus()
            sentences = []
            for _ in range(walk.locator("> input").count()):
                frame = walk.locator("> .sd-tab-content:visible")
                assert frame.locator(".lc-panel").count()
                assert not page.evaluate(OVERFLOWING)
                sentences.append(frame.inner_text())
                page.keyboard.press("ArrowRight")
            assert len(set(sentences)) == len(sentences) >= 4
            endings.append("returns the word that was sent" in sentences[-1])
            figure.locator(".lc-choice > input:checked").focus()
            page.keyboard.press("ArrowRight")
    assert endings == [True, False]
