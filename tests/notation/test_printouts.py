"""What other systems print. ``printouts.json`` holds GAP's and Sage's output for random matrices.

The texts of Magma and MATLAB are written after their manuals.
"""

import contextlib
import io
import json
from pathlib import Path

import galois
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import longcodes as lc
from longcodes.algebra.fields import arithmetic

PRINTOUTS = json.loads((Path(__file__).parent / "printouts.json").read_text("utf-8"))
each_printout = pytest.mark.parametrize("case", PRINTOUTS, ids=lambda c: f"{c['by']} {c['q']}")
ALIST = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n"
MARKET = "%%MatrixMarket matrix coordinate integer general\n"


@each_printout
def test_gap_and_sage(case, tmp_path):
    (tmp_path / "G").write_text(case["text"], "utf-8")
    for source in (case["text"], tmp_path / "G", "sage: G\n" + case["text"], "G = " + case["text"]):
        assert lc.read_matrix(source, case["q"]).tolist() == case["matrix"]


@each_printout
def test_a_word_before_the_first_row_never_drops_it(case):
    for word in ("gap> ", "G: ", "Matrix ", "?", "“"):
        with contextlib.suppress(ValueError):
            assert lc.read_matrix(word + case["text"], case["q"]).tolist() == case["matrix"]


@pytest.mark.parametrize(
    ("text", "q", "matrix"),
    [
        ("G=[1 0 1\n0 1 1];", 2, [[1, 0, 1], [0, 1, 1]]),
        ("G = [1 0 ...\n 1; 0 1 1]", 2, [[1, 0, 1], [0, 1, 1]]),
        (
            "G =\n\n Columns 1 through 2\n\n 1 0\n 0 2\n\n Column 3\n\n 1\n 1",
            3,
            [[1, 0, 1], [0, 2, 1]],
        ),
        ("1;0", 2, [[1], [0]]),
        ("[  1 $.1^3]\n[$.1     0]", 8, [[1, 3], [2, 0]]),
        ("[3, 1, 3] Linear Code over GF(3^2)\nGenerator matrix:\n[1 F.1^2 2]", 9, [[1, 4, 2]]),
        ("1011\n0110", 2, [[1, 0, 1, 1], [0, 1, 1, 0]]),
        (r"1 & \omega & \bar{\omega}", 4, [[1, 2, 3]]),
        ("1 α α²", 4, [[1, 2, 3]]),
        ([[1, "w"], [0, "w^2"]], 4, [[1, 2], [0, 3]]),
        (ALIST, 2, [[1, 1, 0], [0, 1, 1]]),
        ([b"ab", b"\x00\xff"], 256, [[97, 98], [0, 255]]),
        (scipy.sparse.csr_array([[1, 0], [0, 2]]), 3, [[1, 0], [0, 2]]),
    ],
    ids=range(13),
)
def test_other_spellings(text, q, matrix):
    assert lc.read_matrix(text, q).tolist() == matrix


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        (str(np.ones((40, 40), int)), 2, "line 1 .* abridged"),
        ("30 x 60 dense matrix over Finite Field of size 2", 2, r"G\.str\(\)"),
        ("< mutable compressed matrix 4x100 over GF(4) >", 4, "Display"),
        ("[1 0 ...\n 1; 0 1 1]", 2, "continue a line of MATLAB's, start with G ="),
        ("[[1 0]\n [0 1]", 2, "line 2 .* bracket open"),
        ("[[1 0]]\n[[0 1]]", 2, "line 2 .* second matrix"),
        ("1 w 2", 4, "one way"),
        ("1 w\n0 a", 4, "line 2 .* one name"),
        ("GF([[1, 2]], order=3)", 5, r"GF\(3\), but q is 5"),
        ("[4, 2] Linear Code over GF(2)\n[1 0 1 1]", 2, "announces 2 × 4"),
        (ALIST.replace("2 3\n", "1 3\n"), 2, "line 9 .* contradict"),
        ("1000000000 1000000000\n3 6\n", 2, "LONGCODES_MAX"),
        (MARKET + "1000000000 4 1\n1 1 1", 2, "LONGCODES_MAX"),
        (MARKET + "2 2 2\n1 1 1", 2, "announces 2 entries"),
        (scipy.sparse.coo_array((10**9, 4)), 2, "LONGCODES_MAX"),
        ([b"ab"], 2, r"symbols of GF\(256\)"),
    ],
    ids=range(16),
)
def test_what_is_abridged_ambiguous_or_too_large_is_refused(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        lc.read_matrix(text, q)


@st.composite
def matrices(draw):
    q, shape = draw(st.sampled_from([2, 3, 4, 9, 13, 256])), (st.integers(1, 5), st.integers(1, 80))
    return q, draw(arrays(int, st.tuples(*shape), elements=st.integers(0, q - 1)))


@given(matrices(), st.integers(1, 200), st.sampled_from(["int", "poly", "power"]))
def test_numpy_and_galois_at_any_line_width(drawn, width, style):
    q, matrix = drawn
    field = arithmetic(q).field
    with np.printoptions(linewidth=width):
        texts = [f(m) for f in (str, repr) for m in (matrix, matrix.astype("u1"), 1.0 * matrix)]
        with field.repr(style if field.degree > 1 else "int"):
            texts += [str(field(matrix)), repr(field(matrix))]
    for text in texts:
        assert lc.read_matrix(text, q).tolist() == matrix.tolist(), text


@given(matrices())
def test_scipy_and_numpy_files(drawn):
    q, matrix = drawn
    for write, value in [
        (scipy.io.mmwrite, matrix),
        (scipy.io.mmwrite, scipy.sparse.coo_array(matrix)),
        (np.savetxt, matrix),
    ]:
        write(file := io.BytesIO(), value)
        assert lc.read_matrix(file.getvalue().decode(), q).tolist() == matrix.tolist()


PIECES = "[ ] ( ) { } , ; & | . ... 0 1 2 10 -1 w a x ^ + - * / = G Z(4) Z(2)^0 \\\\ \\ # % array("
WORDS = [*PIECES.split(), " ", "\n", "\t", "Column 1", r"\begin{pmatrix}", MARKET, "2 2\n", "0x1"]


@given(st.lists(st.sampled_from(WORDS), max_size=14).map("".join), st.sampled_from([2, 4, 13]))
def test_any_jumble_gives_a_value_or_a_value_error(text, q):
    with contextlib.suppress(ValueError):
        assert lc.read_matrix(text, q).ndim == 2
    with contextlib.suppress(ValueError):
        assert lc.QuasiCyclicCode(text, 3, q).m == 3


def test_bytes_are_words_over_gf256():
    code = lc.ReedSolomonCode(range(8), 4, q=256)
    word = bytearray(code.encode(b"long").tolist())
    word[3] ^= 77
    assert bytes(code.decoder().decode(word).messages.tolist()) == b"long"
    assert galois.GF(256) is code.field


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("# GF(8), w^3 + w^2 + 1 = 0\n1 w", 8, 'irreducible_poly="x.3 . x.2 . 1"'),
        ("K.<a> = GF(8, modulus=x^3+x^2+1)\n[1 a]", 8, "another modulus"),
        ("1w01\n1011\n0110", 4, "line 1 .* a title or a row"),
        ("1O11\n0110\n1111", 2, "line 1 .* a title or a row"),
        ("a b a b\n1 0 1 1", 4, "line 1 .* a title or a row"),
        ("   c0  c1  c2\n0   1   0   1\n1   0   1   1", 2, "row labels"),
        ("Generator matrix over F_3\n1 1 0 0", 2, r"GF\(3\), but q is 2"),
        ("G = [[1 0], [1 1]; [0 1], [1 0]]", 2, "joins blocks"),
        ("[1 0]\n[0 1]\n\n[1 1]\n[1 0]", 2, "line 4 .* second matrix"),
        ("# type: sparse matrix\n1 1 1\n2 2 1", 5, "Octave"),
        ("rows.txt", 2, "pathlib.Path"),
        ("w wb wb\n1 0 1", 4, "line 1 .* a title or a row"),
        ("(4, 4^1, 4) Linear Code over IntegerRing(4)\n[1 1 1 1]", 4, "integers modulo 4"),
        ("Generator matrix over Z4\n1 1 1 1", 4, "integers modulo 4"),
        ("Generator matrix over ℤ₄\n1 1 1 1", 2, "integers modulo 4"),
        ("1 0 1; 1 1", 2, "2 entries in row 2, but row 1 has 3"),
        ("[GF([1, 0], order=3), GF([0, 1], order=3)]", 2, r"GF\(3\), but q is 2"),
        ("GF([[α^3, α]], order=11)", 11, '"int" form'),
    ],
    ids=range(18),
)
def test_what_could_be_misread_is_refused(text, q, cause):
    with pytest.raises(ValueError, match=cause):
        lc.read_matrix(text, q)


@pytest.mark.parametrize(
    "text",
    [
        "Out[3]= {{1, 0, 1}, {0, 1, 1}}",
        "⎡1  0  1⎤\n⎢       ⎥\n⎣0  1  1⎦",
        r"\left(\begin{array}{ccc} 1 & 0 & 1 \\ 0 & 1 & 1 \end{array}\right).",
        "[3, 2, 2] Linear Code over GF(2)\n[1 0 1]\n[0 1 1]\n\nlast modified: 2001-01-30",
        r"\mathbf{G} = \begin{bmatrix} 1&0&1 \\ 0&1&1 \end{bmatrix}",
        "\\begin{equation}\\label{eq:g}\n\\bm G_1 = \\begin{pmatrix} 1&0&1 \\\\ 0&1&1 "
        "\\end{pmatrix}\n\\end{equation}",
        "n=3 k=2 d=2 q=2\n1 0 1\n0 1 1",
        "q = 2\n1 0 1\n0 1 1",
        "Generator matrix over Z_2\n1 0 1\n0 1 1",
    ],
)
def test_more_systems(text):
    assert lc.read_matrix(text, 2).tolist() == [[1, 0, 1], [0, 1, 1]]


@pytest.mark.parametrize("kind", [np.int64, np.uint8, float, bool, galois.GF(2)])
@pytest.mark.parametrize("length", [3, 70])
def test_a_printed_list_of_rows(kind, length, rng):
    bits = rng.integers(0, 2, (4, length))
    is_field = kind is galois.GF(2)
    matrix = kind(bits) if is_field else bits.astype(kind)
    for listed in [list(matrix)] + [[list(row) for row in matrix]] * (not is_field):
        assert lc.read_matrix(str(listed), 2).tolist() == bits.tolist()


def test_a_text_that_names_its_field_needs_no_q():
    assert lc.read_matrix("z = Z(9)\n z^1 . 1").tolist() == [[3, 0, 1]]
    assert lc.LinearCode("[3, 1, 3] Linear Code over GF(3)\n[1 1 2]").field.order == 3


def test_polynomials_with_a_gap_between_are_not_multiplied():
    assert lc.QuasiCyclicCode("1\tx^3+x+1", 7, q=2) == lc.QuasiCyclicCode("1, x^3+x+1", 7, q=2)
    for text in ("x^3+x+1 x^2+1", "x^2   x^3+x+1"):
        with pytest.raises(ValueError, match="could part two entries"):
            lc.QuasiCyclicCode(text, 7, q=2)
