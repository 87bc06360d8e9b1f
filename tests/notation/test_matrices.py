"""Matrices as they are typed, or saved by a spreadsheet."""

import galois
import numpy as np
import pytest

import longcodes as lc
from text_files import ENCODINGS, saved


@pytest.mark.parametrize(
    "matrix",
    [
        "1 1 1; 0 2 1",
        "1, 1, 1\r\n0, −1, 1\r\n",
        "[[1, 1, 1], [0, 2, 1]]",
        "[1 1 1]\n[0 2 1]",
        r"\begin{pmatrix} 1 & 1 & 1 \\ 0 & 2 & 1 \end{pmatrix}",
        [[1, 1, 1], [0, -1, 1]],
        np.array([[1.0, 1, 1], [0, 2, 1]]),
        np.array([[1, 1, 1], [0, -1, 1]], np.int8),
        galois.GF(3)([[1, 1, 1], [0, 2, 1]]),
    ],
)
def test_spellings_of_one_matrix(matrix):
    assert lc.read_matrix(matrix, 3).tolist() == [[1, 1, 1], [0, 2, 1]]


@pytest.mark.parametrize(
    ("matrix", "q", "message"),
    [
        ("1 1; 1", 2, "same length"),
        ("1 2; 0 1", 2, r"holds 2, which is not in GF\(2\)"),
        ("1 -1", 4, "holds -1.*0 to 3"),
        ("111; 021", 256, "the entry '021'"),
        ("1,,1", 2, "an empty entry"),
        ("", 2, "list of rows"),
        ([1, 0], 2, "list of rows"),
        ([[1, None]], 2, "integers, not None"),
        ([["1"]], 2, "integers, not '1'"),
        ([[10**30]], 2, r"holds about 10\^30"),
        ([galois.GF2([1, 0])], 3, r"over GF\(2\)"),
        ([[1, 0]], None, "give the order of the field"),
    ],
)
def test_bad_matrices(matrix, q, message):
    with pytest.raises(ValueError, match=message):
        lc.LinearCode(matrix, q=q)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    "text",
    [
        "1,1,1\n0,2,-1",
        "1;1;1\r\n0;2;-1\r\n",
        "1\t1\t1\r0\t2\t-1\r",
        "\n\n 1  1  1 \n\n 0  2 -1 \n,,\n",
        "Matrice é 2,,\na,b,c\n1,1,1,\n0,2,-1,\n",
        'sep=;\n"1";"1";"1"\n"0";"2";"-1"\n',
        "My matrix over GF 3\n1.0, 1.0, 1.0  # first\n0.0, 2.0, -1.0\n",
        "[ 1  1  1]\n[ 0  2 -1]\n",
        "[[1, 1, 1],\n [0, 2, -1]]\n",
        "[[1, 1, 1], [0, 2, -1]]",
        "1 1 1; 0 2 -1\n",
        "```\n1.0e+00 1E0 1\n0.000000000000000000e+00 0.2e+01 -1\n```\n",
    ],
)
def test_a_matrix_file(tmp_path, text, encoding):
    assert lc.read_matrix(saved(tmp_path, text, encoding), 5).tolist() == [[1, 1, 1], [0, 2, 4]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,1\n0,1,1\n", "line 2 .* has 3 entries, but line 1 has 2"),
        ("1,,1\n0,1,1\n", "line 1 .* an empty entry"),
        ("1,l,1\n0,1,1\n", "line 1 .* the entry 'l'"),
        ("l 1 1\n0 1 1\n", "line 1 .* the entry 'l'"),
        ("1;1,5\n0;1\n", "the entry '1,5'"),
        (",a,b\n0,1,1\n1,0,1\n", "row labels"),
        (",0,1\n0,1,1\n1,0,1\n", "header=False and index=False"),
        ("011\n101\n", "the entry '011'"),
        ("#VALUE!,1,1\n0,1,1\n", "the entry '#VALUE!'"),
        ("1 1.5\n", "the entry '1.5'"),
        ("title\n", "holds no rows"),
        ("PK\x03\x04", "workbook"),
    ],
)
def test_an_ambiguous_matrix_file(tmp_path, text, cause):
    with pytest.raises(ValueError, match=cause):
        lc.read_matrix(saved(tmp_path, text), 13)
