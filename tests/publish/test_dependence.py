"""Which cells a changed parameter reaches. Each case is a list of cells, with q changed."""

import pytest

from longcodes.publish.dependence import dependent_cells


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["a = q", "b = 1", "a + b", "b"], "1010"),
        (["a = q", "a = 2", "a"], "100"),
        (["a = q", "a += 2", "a"], "111"),
        (["rows = []", "rows.append(q)", "rows"], "011"),
        (["a = {}", "a[1], b = q, 2", "a"], "011"),
        (["a = 1", "if q:\n    a = 2", "a"], "011"),
        (["a = b = 0", "for i in x:\n    a = b\n    b = q", "a"], "011"),
        (["def f():\n    return q", "1", "f()"], "001"),
        (["def f(q):\n    return q", "f(2)", "[q for q in x]", "[i for i in q]"], "0001"),
        (["with chapter.claim() as c:\n    c.equal(q)", "with chapter.claim() as c:\n    c"], "10"),
        (["code = quasi_cyclic(chapter)", "code", "chapter.stream('a')"], "110"),
        (["try:\n    a = 1\nexcept E:\n    a = q", "a"], "11"),
        (['q: "field order" = 2', "q"], "01"),
    ],
)
def test_the_flow_of_names(cells, expected):
    assert dependent_cells(cells, ["q"]) == [digit == "1" for digit in expected]


def test_the_seed_reaches_what_is_drawn():
    cells = ["s = chapter.stream('a')", "s", "chapter.table()", "chapter.error_rates(1)"]
    assert dependent_cells(cells, ["seed"]) == [True, True, False, True]
