"""The caller's fields come back, and stay as ``galois`` makes them."""

import pickle

import galois
import numpy as np
import pytest

import longcodes as lc
from longcodes.exchange.saved import as_json, from_json
from test_package import python


@pytest.mark.parametrize(("q", "primitive"), [(7, 5), (8, 3)])
def test_answers_are_in_the_class_that_was_given(q, primitive):
    mine = galois.GF(q, primitive_element=primitive, verify=False)
    built = lc.ReedSolomonCode(mine.elements[:6], 2)
    for code in (built, pickle.loads(pickle.dumps(built)), from_json(as_json(built), "it")):
        assert type(code.encode([1, 2])) is type(code.generator_matrix) is code.field is mine
    code = lc.MatrixProductCode([lc.ReedSolomonCode(range(6), 2, q)] * 2, "1 1; 0 1")
    word = code.encode(mine([1, 2, 3, 4]))
    result = code.decoder().decode(word + mine([1] + [0] * 11))
    answers = word, result.codewords, result.messages, code.unencode(word), code.as_matrix(word)
    assert {type(answer) for answer in (*answers, lc.FixedErrors(1).transmit(word).words)} == {mine}
    assert result.messages.tolist() == [1, 2, 3, 4]


def test_another_primitive_root_changes_no_code():
    codes = (lc.BCHCode(6, 3, q=q) for q in (7, galois.GF(7, primitive_element=5)))
    usual, other = (code.generator_matrix.tolist() for code in codes)
    assert usual == other


def test_a_field_that_the_package_made_is_in_galois_own_mode():
    script = """
import galois, longcodes as lc
for q in (3, 4, 2**15, 2**16):
    lc.RepetitionCode(2, q).field
    assert galois.GF(q).ufunc_mode == galois.GF(q).default_ufunc_mode == "jit-lookup", q
galois.GF(9, compile="python-calculate")
print(lc.RepetitionCode(2, 9).field.ufunc_mode)"""
    assert python(script) == "python-calculate"


@pytest.mark.parametrize(("m", "modulus"), [(6, 67), (7, 137), (10, 1033)])
def test_a_bch_code_of_another_root(m, modulus):
    field = galois.GF(2**m, irreducible_poly=modulus, primitive_element=2, verify=False)
    assert int(galois.matlab_primitive_poly(2, m)) == modulus
    code = lc.BCHCode(2**m - 1, 3, root=field(2))
    assert int(code.generator_polynomial) == modulus
    assert code != lc.BCHCode(2**m - 1, 3)
    word = np.array(code.random_codewords(1, seed=1)[0])
    assert code.decoder().decode(word ^ np.eye(1, len(word), 9, int)[0]).codewords.tolist() == [
        *word
    ]


@pytest.mark.parametrize(
    ("root", "cause"),
    [
        (lambda: 2, "galois scalar"),
        (lambda: galois.GF(16)(8), "has the order 5"),
        (lambda: galois.GF(31)(7), "not a subfield"),
    ],
)
def test_a_bad_root(root, cause):
    with pytest.raises(ValueError, match=cause):
        lc.BCHCode(15, 3, root=root())
