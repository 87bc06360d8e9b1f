import contextlib

import galois
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import longcodes as lc
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring, spell
from longcodes.notation.polynomials import read_polynomial

ORDERS = st.sampled_from([2, 3, 4, 9, 13, 256])


def coefficients(text, q=3):
    return ring(arithmetic(q)).coefficients(read_polynomial(arithmetic(q), text)).tolist()


@pytest.mark.parametrize(
    "text",
    [
        "x^3 + 2x + 2",
        "x**3+2*x+2",
        "X³ + 2X + 2",
        "x^{3} − x − 1",
        "2 + 2x + x^3",
        r"$x^3 + 2\cdot x + 2$",
        "x^(3) + 2·x + 2\u200b",
        "-1 - x + x x^2",
        "x(x + 1)(x + 2) + 2",
        "(x + 2)^3 + 2x",
        galois.Poly([1, 0, 2, 2], field=galois.GF(3)),
    ],
)
def test_spellings_of_one_polynomial(text):
    assert coefficients(text) == [2, 2, 0, 1]


def test_products_and_extension_fields():
    assert coefficients("(x+2)(x^2+1)^2") == [2, 1, 1, 2, 2, 1]
    assert coefficients("x^{19} − 1") == [2] + [0] * 18 + [1]
    assert coefficients("(x + 2)(x + 3)", q=4) == [1, 1, 1]
    assert coefficients("x - 3", q=9) == [6, 1]
    assert coefficients(1) == [1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ([1, 0, 2], "list of coefficients.*powers of x"),
        ("[1, 0, 2]", "list of coefficients"),
        ("1 0 2", "list of coefficients"),
        (np.array([1, 2]), "list of coefficients"),
        ("x^2 + 3", r"coefficient 3, which is not in GF\(3\)"),
        ("x2 + 1", "found '2'"),
        ("x^-1", "exponent of 0 or more"),
        ("x⁻¹", "exponent of 0 or more"),
        ("x^2^3", r"found '\^'"),
        ("(x + 1", "closing bracket"),
        ("", "found the end"),
        ("y + 1", "found 'y'"),
        ('__import__("os")', "found '_'"),
        ("(" * 5000 + "x" + ")" * 5000, "50 deep"),
        ("x^999999999", "LONGCODES_MAX_LENGTH"),
        ("((x+1)^60000)^60000", "LONGCODES_MAX_LENGTH"),
        ("x^60000 x^60000", "LONGCODES_MAX_LENGTH"),
        ("x^" + "9" * 5000, "a shorter number"),
        (None, "must be text"),
        (1.5, "must be text"),
        (galois.Poly([1, 1]), r"over GF\(2\), but must be over GF\(3\)"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_polynomials(text, message):
    with pytest.raises(ValueError, match=message):
        coefficients(text)


@given(st.text() | st.text("xX0123456789+-*^(){}[],; ²−&\n"), ORDERS)
def test_any_text_gives_a_value_or_a_value_error(text, q):
    with contextlib.suppress(ValueError):
        assert max(coefficients(text, q), default=0) < q
    with contextlib.suppress(ValueError):
        assert np.asarray(lc.read_matrix(text, q)).max() < q


@given(st.data(), ORDERS)
def test_printing_then_parsing_gives_the_value_back(data, q):
    symbols = data.draw(st.lists(st.integers(0, q - 1), min_size=2, max_size=30))
    trimmed = np.trim_zeros(symbols, "b")
    assert coefficients(spell(symbols), q) == coefficients(spell(symbols, "x^{{{}}}"), q) == trimmed
    assert coefficients(str(galois.Poly(symbols[::-1], field=galois.GF(q))), q) == trimmed
    matrix = galois.GF(q)([symbols, symbols[::-1]])
    for text in (str(matrix.tolist()), "; ".join(" ".join(map(str, r)) for r in matrix.tolist())):
        assert lc.read_matrix(text, q).tolist() == matrix.tolist()


@pytest.mark.parametrize(
    ("text", "q", "expected"),
    [
        ("g(x) = x^3 + x + 1", 2, [1, 1, 0, 1]),
        ("(x^4-1)/(x+1)", 2, [1, 1, 1, 1]),
        ("0o13", 2, [1, 1, 0, 1]),
        ("0b1011", 2, [1, 1, 0, 1]),
        ("0x11d", 2, [1, 0, 1, 1, 1, 0, 0, 0, 1]),
        ("asc(2101)", 3, [2, 1, 0, 1]),
        ("desc(1012)", 3, [2, 1, 0, 1]),
        ("a^2 x^{2} + a x + 1", 4, [1, 2, 3]),
        ("x^2 + (z2 + 1)*x + z2", 4, [2, 3, 1]),
        ("x_1^2+Z(2^2)*x_1+Z(2)^0", 4, [1, 2, 1]),
        ("$.1^2*x + 2", 9, [2, 4]),
        (r"\omega x + \omega^2", 4, [3, 2]),
    ],
)
def test_the_spellings_of_tables_and_systems(text, q, expected):
    assert coefficients(text, q) == expected


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [("(x^4-1)/(x^2+x+1)", 2, "not exact"), ("0o13", 3, r"over GF\(2\)"), ("1011", 2, "asc")],
)
def test_those_spellings_misused(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        coefficients(text, q)


@pytest.mark.parametrize(
    "text",
    [
        "x + 1, x^2 + x; 0, x^3 + 1",
        "x + 1,\n  x^2 +\n x\n0, x^3\n + 1",
        '[["x + 1", "x^2 + x"],\n ["0", "x^3 + 1"]]',
        "[x + 1,\n x^2\n + x]\n[0, x^3 + 1]",
        "[  x + 1 x^2 + x]\n[      0 x^3 + 1]",
        r"\begin{pmatrix} x + 1 & x^{2} + x \\ 0 & x^{3} + 1 \end{pmatrix}",
        "QuasiCyclicCode of length 12 stacked to height 2 with generating polynomials: "
        "x + 1,  x^2 + x,  0,  x^3 + 1",
    ],
)
def test_rows_of_polynomials(text):
    rows = [["x + 1", "x^2 + x"], ["0", "x^3 + 1"]]
    assert lc.QuasiCyclicCode(text, 6, q=2) == lc.QuasiCyclicCode(rows, 6, q=2)


@pytest.mark.parametrize(
    "text", ["[x^2 (x+1)]", "[(x+1) (x^3+x+1)]", "[(x+1) x]", "[(x+1)*(x^3+x+1) (x+1)]"]
)
def test_a_space_beside_a_factor_is_not_guessed_at(text):
    with pytest.raises(ValueError, match="could part two entries"):
        lc.QuasiCyclicCode(text, 7, q=2)


@pytest.mark.parametrize("first", ["x + (a + 1)", "x + a + 1", "(a + 1)*x^2"])
def test_a_row_of_sage_whose_second_entry_starts_with_a_bracket(first):
    code = lc.QuasiCyclicCode(f"[{first} (a + 1)*x]", 7, q=4)
    assert code == lc.QuasiCyclicCode([[first, "(a + 1)*x"]], 7, q=4)


@pytest.mark.parametrize("style", ["int", "poly", "power"])
@pytest.mark.parametrize(
    ("q", "options"),
    [
        (16, {}),
        (16, {"primitive_element": 4}),
        (9, {"irreducible_poly": "x^2 + 1"}),
        (256, {"irreducible_poly": 0x11B}),
    ],
)
def test_what_galois_prints_in_any_field_is_read_back_or_refused(q, options, style):
    field = galois.GF(q, **options)
    matrix, polynomial = field([[1, 2, 3], [5, 0, 7]]), galois.Poly([1, 5, 3], field=field)
    with field.repr(style):
        matrix_text, polynomial_text = repr(matrix), repr(polynomial)
    allowed = [ValueError] if options and style != "int" else []
    with contextlib.suppress(*allowed):
        assert lc.read_matrix(matrix_text, field).tolist() == matrix.tolist()
    with contextlib.suppress(*allowed):
        assert coefficients(polynomial_text, field) == [3, 5, 1]


def test_the_root_of_another_modulus_needs_a_name_other_than_alpha():
    field = galois.GF(256, irreducible_poly=0x11B)
    assert coefficients("x + w", field) == [2, 1]
    with pytest.raises(ValueError, match=r"primitive element 3 .* w for the root"):
        coefficients("x + α", field)
