"""The inside of the package is what the page on contributing says."""

import ast
import graphlib
import importlib
import json
import pickle
import re
import tomllib
from pathlib import Path

import pytest

import longcodes as lc
from manual_example import PAGE

ROOT = Path(__file__).parents[1]
TREES = {
    ".".join(path.relative_to(ROOT / "lib").with_suffix("").parts): ast.parse(path.read_bytes())
    for path in ROOT.glob("lib/**/*.py")
}


def imported(statements):
    """The package's modules that these statements name."""
    imports = [node for node in statements if isinstance(node, ast.ImportFrom)]
    names = {f"{i.module}{end}" for i in imports for end in ["", *(f".{a.name}" for a in i.names)]}
    return names & set(TREES)


def test_ruff_allows_just_the_names_that_the_page_lists():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["ruff"]["lint"]
    table = PAGE.split("## The inner interface")[1].split("\n## ")[0]
    listed = [
        name for row in re.findall(r"(?m)^\|[^|]*\|([^|]*)", table) for name in row.split("`")[1::2]
    ]
    assert sorted(listed) == sorted(settings["flake8-self"]["ignore-names"])
    assert len(listed) <= 20
    assert "SLF" in settings["select"]


def test_the_imports_at_the_top_of_the_modules_have_no_circle():
    graph = {name: imported(tree.body) for name, tree in TREES.items()}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("longcodes.core.code") < order.index("longcodes.classical.linear_code")


def test_only_these_modules_import_late():
    late = {
        name.removeprefix("longcodes.")
        for name, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef) and imported(ast.walk(node))
    }
    # The last two do so in order to start a kernel first.
    assert late == {"core.code", "classical.linear_code", "publish.cli", "publish.serving.worker"}


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("classical.results", "Decoded"),
        ("classical.decoder", "HypothesisError"),
        ("classical.distance.effort", "DistanceNotFoundError"),
    ],
)
def test_a_class_is_found_where_release_1_0_0_pickled_it(module, name):
    found = pickle.loads(f"clongcodes.{module}\n{name}\n.".encode())
    assert found is getattr(lc, name)


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/release/*/imports.json")), ids=lambda p: p.parent.name
)
def test_all_that_the_notebooks_of_a_release_import_is_there(path):
    for module, names in json.loads(path.read_text()).items():
        assert set(names) <= set(vars(importlib.import_module(module))), module
