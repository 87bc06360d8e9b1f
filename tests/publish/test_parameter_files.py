"""Files as editors and spreadsheets save them."""

import pytest

import longcodes as lc
from longcodes.companion.parameters import resolve
from longcodes.companion.sources import chapter_source
from longcodes.publish.parameter_files import read_parameters, with_files
from text_files import ENCODINGS, saved


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text",
    [
        "q: 2\r\nlength: 15\r\npolynomials:\r\n  - x^4+x+1\r\nmatrix: m.csv\r\n",
        "# é\n---\nq: '2'\nlength: 15\npolynomials: [x^4 + x + 1]\nmatrix: |\n  1 1\n",
        '{"q": 2,\n\t"length": 15.0, "polynomials": ["x^4+x+1"], "matrix": [[1, 1]]}',
    ],
)
def test_a_parameter_file(tmp_path, text, encoding):
    saved(tmp_path, "1,1\n", name="m.csv")
    source = chapter_source("nested-decoding")
    given = with_files(source, read_parameters(saved(tmp_path, text, encoding)), tmp_path)
    values, changed = resolve(source, given)
    assert [values[name] for name in changed] == [2, 15, ["x^4 + x + 1"], "1 1"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("q: 2\nq: 3", "'q' is given twice"),
        ('{"q": 2, "q": 3}', "'q' is given twice"),
        ("a: &a [1]\nb: [*a, *a]", "aliases"),
        ("q: !!python/object/apply:os.getcwd []", "tags"),
        ("q: " + "[" * 5000, "nested more than"),
        ("[" * 100000, "nested more than"),
        ("- 1", "must map names to values"),
        ("q: [1", "line 1"),
    ],
    ids=range(8),
)
def test_a_bad_parameter_file(tmp_path, text, cause):
    with pytest.raises(ValueError, match=cause):
        read_parameters(saved(tmp_path, text))


def test_yaml_may_list_codes_in_brackets(tmp_path):
    text = "q: 2\ncomponents: [BCH(15, 3), BCH(15, 5, 0), cyclic(15, (x+1)(x^2+x+1))]"
    given = read_parameters(saved(tmp_path, text))
    values, _ = resolve(chapter_source("matrix-product-codes"), given)
    assert values["components"] == ["BCH(15, 3)", "BCH(15, 5, 0)", "cyclic(15, x^3 + 1)"]


@pytest.mark.parametrize("value", ["a.txt, BCH(3, 3), b.json", ["a.txt", "BCH(3", "3)", "b.json"]])
def test_files_inside_a_list(tmp_path, value):
    saved(tmp_path, "[ [ Z(2)^0, 0*Z(2), Z(2)^0 ] ]", name="a.txt")
    lc.ParityCheckCode(3).save(tmp_path / "b.json")
    source = chapter_source("matrix-product-codes")
    values, _ = resolve(source, with_files(source, {"q": 2, "components": value}, tmp_path))
    assert values["components"] == ["1 0 1", "BCH(3, 3)", "1 0 1; 0 1 1"]
    with pytest.raises(ValueError, match=r"there is no file .*c\.txt"):
        resolve(source, with_files(source, {"q": 2, "components": "a.txt, c.txt"}, tmp_path))


def test_one_row_with_semicolons_is_a_row(tmp_path):
    saved(tmp_path, "sep=;\n1;1;1\n", name="row.csv")
    source = chapter_source("nested-decoding")
    assert (
        resolve(source, with_files(source, {"matrix": "row.csv"}, tmp_path))[0]["matrix"] == "1 1 1"
    )
