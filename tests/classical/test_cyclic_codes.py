import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named
from longcodes.algebra.cyclotomic import RootsOfUnity
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.polynomials import ring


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
