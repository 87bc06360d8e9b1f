import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from longcodes.algebra.extensions import extension
from longcodes.algebra.fields import arithmetic
from oracles import same


def words_of(array):
    return {tuple(word) for word in np.asarray(array).tolist()}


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
