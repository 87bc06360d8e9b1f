import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named, random_code
from oracles import same


def words_of(array):
    return {tuple(word) for word in np.asarray(array).tolist()}


def test_subcodes_and_equality():
    big, small = lc.BCHCode(15, 3), lc.BCHCode(15, 5)
    plain = lc.LinearCode(small.generator_matrix[::-1])
    assert small.is_subcode_of(big)
    assert plain.is_subcode_of(big)
    assert not big.is_subcode_of(small)
    assert not small.is_subcode_of(lc.BCHCode(15, 2, offset=7))
    assert not plain.is_subcode_of(lc.BCHCode(15, 2, offset=7))
    assert len({small, plain, big}) == 2
    with pytest.raises(ValueError, match="code 2 has length 7"):
        small.is_subcode_of(lc.BCHCode(7, 3))


def test_what_a_code_prints():
    code = code_named.__wrapped__("hlr09-4.1")
    assert repr(code) == "[39, 20] matrix-product code over GF(3)"
    code.decoder()
    assert repr(code) == "[39, 20, ≥9] matrix-product code over GF(3)"
    code.minimum_distance()
    assert repr(code) == "[39, 20, 9] matrix-product code over GF(3)"


@pytest.mark.parametrize(
    "name",
    [
        "cyclic-typed-bch",
        "cyclic-extra-zeros",
        "lifted",
        "extended",
        "padded",
        "punctured",
        "shortened",
    ],
)
def test_a_code_keeps_its_algebraic_decoder(name):
    assert code_named(name).decoder().name == "key-equation"


@pytest.mark.parametrize("seed", range(3))
def test_derived_codes_follow_their_definitions(seed):
    parent = random_code(3, 8, 4, seed)
    words = oracles.codewords(parent)
    zero = words[~words[:, [1, 7]].any(axis=1)]
    expected = [
        (parent.extended(), np.column_stack([words, -words.sum(axis=1, dtype=int) % 3])),
        (parent.padded(2), np.pad(words, [(0, 0), (0, 2)])),
        (parent.punctured([1, -1]), np.delete(words, [1, 7], axis=1)),
        (parent.shortened([1, -1]), np.delete(zero, [1, 7], axis=1)),
    ]
    for code, definition in expected:
        assert words_of(oracles.codewords(code)) == words_of(definition)
        assert code.designed_distance == oracles.least_weight(definition)


def test_designs_carry_over():
    bch = lc.BCHCode(255, 17)
    derived = bch.extended(), bch.padded(), bch.punctured([0, 1]), bch.shortened(0), bch.over(4)
    assert [code.designed_distance for code in derived] == [18, 17, 15, 17, 17]
    assert same(bch.over(4).generator_matrix, bch.generator_matrix)


def test_building_a_code_forms_no_matrix():
    bch = lc.BCHCode(4095, 21)
    long = lc.MatrixProductCode([bch, lc.BCHCode(4095, 41)], "1 1; 0 1")
    sent = long.random_codewords(2, seed=0)
    assert same(long.decoder().decode(sent).messages, long.unencode(sent))
    for code in (bch, long, bch.extended(), bch.over(4)):
        assert not {"_generator", "_parity"} & set(vars(code))
