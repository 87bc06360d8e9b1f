"""Parameters: every spelling gives one standard value, and nothing typed survives as text."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from longcodes.companion.kinds import standard
from longcodes.companion.parameters import as_text, declared, rerun_command, resolve
from longcodes.companion.sources import chapter_source, chapters

CONTEXT = {"q": 3, "length": 13, "m": 0}
KINDS = sorted({p.kind for source in chapters().values() for p in declared(source).values()})
HOSTILE = [
    "<script>",
    "{{config}}",
    r"$\input{x}$",
    "=1+1",
    '__import__("os")',
    "BCH(13, <b>)",
    "x`x",
    None,
    True,
    {"a": 1},
    [],
    [[[[]]]],
    float("nan"),
]


@pytest.mark.parametrize(
    ("kind", "spellings", "value"),
    [
        ("integer from 0", [7, "7", " +7 ", 7.0, "7e0"], 7),
        ("list of odd length", ["[15, 31]", "15 31", "15,31", (15, "31")], [15, 31]),
        ("list of odd length", [15, "15", "[15]"], [15]),
        ("list of probability", ["[0.5, 1e-3]", [0.5, "0.001"]], [0.5, 0.001]),
        ("matrix", ["1 1; 0 -1", "[[1, 1], [0, 2]]", [[1, 1], [0, 2]]], "1 1; 0 2"),
        ("vector", ["0 1 −1", [0, 1, 2], "[0, 1, 2]"], "0 1 2"),
        (
            "list of polynomial",
            ["[x+1, (x+1)^2]", '["1 + x", "X² + 2X + 1"]', "x+1; x**2-x+1"],
            ["x + 1", "x^2 + 2x + 1"],
        ),
        (
            "rows of polynomials",
            ["x, 1; 0, x^{2}", "[[x, 1], [0, x^2]]", [["x", 1], [0, "x^2"]]],
            [["x", "1"], ["0", "x^2"]],
        ),
        ("rows of polynomials", ["x, 1", "[x, 1]", "[[x, 1]]", [["x", 1]]], [["x", "1"]]),
        ("code", ["bch(13,4)", " BCH( 13, 4 ) "], "BCH(13, 4)"),
        ("code", ["Extended cyclic(13, (x - 1))"], "extended cyclic(13, x + 2)"),
        (
            "list of code",
            ["[RM(1, 2), 1 1; 0 1]", ["rm(1,2)", [[1, 1], [0, 1]]]],
            ["RM(1, 2)", "1 1; 0 1"],
        ),
    ],
)
def test_spellings(kind, spellings, value):
    for spelling in [*spellings, value, as_text(value)]:
        assert standard(kind, spelling, CONTEXT) == value, spelling


@pytest.mark.parametrize("kind", KINDS)
def test_hostile_values_are_refused(kind):
    for value in HOSTILE:
        with pytest.raises(ValueError, match=r"\w+ \w+"):
            standard(kind, value, CONTEXT)


@given(
    st.sampled_from(KINDS),
    st.text("x^+-*() ,;[]{}0123BCHRM<$'\n", max_size=16) | st.text(max_size=8),
)
def test_any_text_gives_a_safe_value_or_a_value_error(kind, text):
    try:
        value = standard(kind, text, CONTEXT)
    except ValueError:
        return
    assert re.fullmatch(r"[\w ^+;,.()\[\]-]*", as_text(value), re.ASCII)
    assert standard(kind, as_text(value), CONTEXT) == value


@pytest.mark.parametrize("name", chapters())
def test_the_defaults_read_back_as_unchanged(name):
    source = chapter_source(name)
    values, changed = resolve(source, {})
    assert changed == []
    assert resolve(source, {key: as_text(value) for key, value in values.items()}) == (values, [])
    assert all(re.match("[A-Z]", parameter.meaning) for parameter in declared(source).values())


def test_a_rerun_command_is_quoted_for_every_shell():
    command = rerun_command("c", {"q": 2, "g": "x^2", "matrix": "1 1; 0 1", "list": [1, 2]})
    assert (
        command
        == 'longcodes run c -p q 2 -p g "x^2" -p matrix "1 1; 0 1" -p list "[1, 2]" --out rerun'
    )
