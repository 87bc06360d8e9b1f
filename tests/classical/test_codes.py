"""Each short code against its definition, or against a peer."""

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named, random_code
from longcodes.algebra.cyclotomic import RootsOfUnity
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring
from oracles import same


def words_of(array):
    return {tuple(word) for word in np.asarray(array).tolist()}


def test_position_i_is_the_coefficient_of_x_to_the_i():
    code = lc.CyclicCode(13, "2x^3 + 2x^2 + 2x + 1", q=3)
    assert code.generator_matrix[1].tolist() == [0, 2, 1, 1, 1] + [0] * 8
    assert str(code.generator_polynomial) == "x^3 + x^2 + x + 2"
    assert code.contains(np.roll(code.random_codewords(20, seed=0), 1, axis=1)).all()


@pytest.mark.parametrize(
    ("polynomial", "message"),
    [
        ("(x+2)(x^3+x+2)", r"must divide x\^13 - 1 over GF\(3\), but its factor x \+ 1 does not"),
        ("(x+2)^2", r"x \+ 2 occurs too often"),
        ("0", "must divide"),
    ],
)
def test_a_polynomial_that_does_not_divide(polynomial, message):
    with pytest.raises(ValueError, match=message):
        lc.CyclicCode(13, polynomial, q=3)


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
    ("q", "length", "distance", "offset", "large"),
    [(2, 15, 5, 1, 16), (2, 21, 4, 19, 64), (4, 15, 6, 0, 16), (4, 9, 4, 7, 64), (3, 13, 4, 2, 27)],
)
def test_a_bch_code_is_all_words_with_those_zeros(q, length, distance, offset, large):
    code, field = lc.BCHCode(length, distance, q, offset), galois.GF(large)
    alpha = field.primitive_element ** ((large - 1) // length)
    checks = alpha ** np.outer(np.arange(length), np.arange(offset, offset + distance - 1))
    image = extension(arithmetic(q), arithmetic(large)).image
    assert not oracles.matmul(field, image[np.array(code.generator_matrix)], checks).any()
    zeros = {i * q**j % length for i in range(offset, offset + distance - 1) for j in range(length)}
    assert code.dimension == length - len(zeros)


def test_bch_generator_agrees_with_the_textbook():
    assert lc.BCHCode(15, 7) == lc.CyclicCode(15, "x^10+x^8+x^5+x^4+x^2+x+1", q=2)
    assert [lc.BCHCode(255, d).dimension for d in (3, 17, 31, 127)] == [247, 191, 139, 9]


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


def test_a_cyclic_code_finds_its_run_for_any_choice_of_root():
    # The reciprocal of the generator has the zeros of another primitive root.
    generator = lc.BCHCode(255, 17).generator_polynomial.reverse()
    code = lc.CyclicCode(255, generator)
    assert code.bch_bound == code.designed_distance == 17
    heavy = lc.CyclicCode(511, lc.BCHCode(511, 35, offset=3).generator_polynomial)
    assert heavy.designed_distance == heavy.bch_bound >= 35  # the search was cut short
    assert f", ≥{heavy.bch_bound}]" in repr(heavy)
    roots = RootsOfUnity(arithmetic(2), 63)
    stepped = lc.CyclicCode(63, ring(arithmetic(2)).public(roots.polynomial(range(5, 35, 5))))
    assert stepped.bch_bound == stepped.minimum_distance() == 7
    assert stepped.decoder().name == "key-equation"


def test_a_cyclic_code_is_decoded_past_its_bch_bound():
    golay = code_named("golay")
    assert (golay.bch_bound, golay.designed_distance, golay.decoder().radius) == (5, 7, 3)
    with pytest.raises(lc.HypothesisError, match="checks that prove the distance 7"):
        golay.decoder("key-equation")


@pytest.mark.parametrize(
    ("polynomial", "large", "q", "distance"),
    [("x^3+x+1", 16, 2, 7), ("(x^3+x+1)^2", 16, 2, 7), ("x^3+x+1", 16, 4, 4), ("x^2+1", 27, 3, 3)],
)
def test_a_goppa_code_is_the_kernel_of_its_checks(polynomial, large, q, distance):
    field = galois.GF(large)
    x = field.elements[:16]
    code = lc.GoppaCode(polynomial, x, q=q)
    base = x * x + field(1) if q == 3 else x**3 + x + field(1)
    power = 2 if polynomial.startswith("(") else 1
    degree = (2 if q == 3 else 3) * power
    checks = x[:, None] ** np.arange(degree) / base[:, None] ** power
    image = extension(arithmetic(q), arithmetic(large)).image
    assert not oracles.matmul(field, image[np.array(code.generator_matrix)], checks).any()
    assert code.designed_distance == distance
    assert lc.LinearCode(code.generator_matrix).minimum_distance() >= distance
    if q == 2:
        kernel = ~oracles.matmul(field, oracles.vectors(2, 16), checks).any(axis=1)
        assert kernel.sum() == code.size


def test_reed_solomon_words_are_values_of_polynomials():
    code = lc.ReedSolomonCode([3, 0, 5, 1, 6], 3, q=7, multipliers=[1, 2, 3, 4, 5])
    points = np.array([3, 0, 5, 1, 6])
    assert same(code.encode([4, 0, 2]), (4 + 2 * points**2) * np.arange(1, 6) % 7)
    assert code.contains(code.lightest_word())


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


def test_additive_codes_against_enumeration(rng):
    for bits in (3, 7, 12):
        rows = rng.integers(0, 4, (bits, 11))
        code = lc.AdditiveCode(np.vstack([rows, rows[0] ^ rows[1]]))
        words = oracles.matmul(code.field, oracles.vectors(2, bits), rows)
        assert code.size == len(words_of(words))
        assert code.minimum_distance() == oracles.least_weight(words)
        assert tuple(code.lightest_word().tolist()) in words_of(words)
        short = code.shortened(4)
        shortened = short.encode(oracles.vectors(2, short.dimension))
        assert words_of(shortened) == words_of(np.delete(words[words[:, 4] == 0], 4, axis=1))


def test_building_a_code_forms_no_matrix():
    bch = lc.BCHCode(4095, 21)
    long = lc.MatrixProductCode([bch, lc.BCHCode(4095, 41)], "1 1; 0 1")
    sent = long.random_codewords(2, seed=0)
    assert same(long.decoder().decode(sent).messages, long.unencode(sent))
    for code in (bch, long, bch.extended(), bch.over(4)):
        assert not {"_generator", "_parity"} & set(vars(code))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: lc.BCHCode(14, 3), "length 14 must be prime to q = 2"),
        (lambda: lc.BCHCode(15, 16), "designed distance must be an integer from 1 to 15, not 16"),
        (lambda: lc.BCHCode(10**9, 3), "LONGCODES_MAX_LENGTH"),
        (lambda: lc.BCHCode(15, 3, offset=0.5), "offset must be an integer, not 0.5"),
        (lambda: lc.LinearCode("1 11; 1 0", q=2), "integers 0 to 1, with spaces between them"),
        (lambda: lc.CyclicCode(0, "1", q=2), "length must be an integer of at least 1"),
        (lambda: lc.GoppaCode("x^2 + x", galois.GF(8).elements), "has the root 0"),
        (lambda: lc.GoppaCode("x^2 + x + 1", [0, 1]), "must be a galois value"),
        (lambda: lc.GoppaCode("x^2+x+1", galois.GF(8).elements, q=4), "not a subfield"),
        (lambda: lc.GoppaCode("1", galois.GF(8).elements), "degree 1 or more"),
        (lambda: lc.ReedSolomonCode([1, 2, 1], 2, q=5), "holds 1 twice"),
        (lambda: lc.ReedSolomonCode([1, 2], 1, 5, [1, 0]), "2 nonzero symbols"),
        (lambda: lc.QuadraticResidueCode(15), "odd prime length"),
        (lambda: lc.QuadraticResidueCode(13), "must be a nonzero square modulo the length 13"),
        (lambda: lc.BCHCode(7, 3).punctured(7), "from -7 to 6, not 7"),
        (lambda: lc.BCHCode(7, 3).shortened([6, -1]), "one place twice"),
        (lambda: lc.BCHCode(7, 3).punctured(range(7)), "must be left"),
        (lambda: lc.BCHCode(7, 3).over(9), "not a subfield"),
        (lambda: lc.BCHCode(7, 3).unencode([1] + [0] * 6), "decode it first"),
        (lambda: lc.BCHCode(255, 41).decoder("information-set"), "LONGCODES_MAX_CANDIDATES"),
        (lambda: lc.BCHCode(255, 41).decoder("enumeration"), "LONGCODES_MAX_MATRIX_ENTRIES"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(ValueError, match=message):
        build()
