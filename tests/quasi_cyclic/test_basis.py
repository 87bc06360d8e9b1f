import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named, random_generators

SHAPES = [
    (2, 2, 7),
    (2, 3, 6),
    (3, 3, 4),
    (3, 2, 9),
    (4, 2, 5),
    (4, 3, 6),
    (9, 2, 4),
    (5, 1, 6),
    (2, 4, 1),
]


@pytest.mark.parametrize(("q", "index", "m"), SHAPES)
def test_the_basis_is_reduced_and_spans_the_shifts(q, index, m, rng):
    for _ in range(12):
        rows = random_generators(rng, q, index, m)
        code = lc.QuasiCyclicCode(rows, m)
        words = np.array([code.from_polynomials(row) for row in rows])
        shifts = np.vstack([np.roll(words, index * t, axis=1) for t in range(m)])
        assert code == lc.LinearCode(shifts, q=q)
        assert code.dimension == oracles.rank(code.field, shifts)
        assert all(code.conditions(code.groebner_basis, m).values())
        again = lc.QuasiCyclicCode.from_generator_matrix(shifts[::-1], index, q)
        assert again.groebner_basis == code.groebner_basis


@pytest.mark.parametrize(
    ("broken", "basis"),
    [
        ("C1", [["x+1", "0"], ["1", "x+1"]]),
        ("C2", [["x+1", "x"], ["0", "x+1"]]),
        ("C3", [["x^2+1", "0"], ["0", "x+1"]]),
        ("C4", [["x^3+1", "1"], ["0", "x+1"]]),
    ],
)
def test_each_condition_can_fail_alone(broken, basis):
    found = lc.QuasiCyclicCode.conditions(basis, 3, q=2)
    assert [name for name, holds in found.items() if not holds] == [broken]


def test_levels_and_polynomial_forms():
    levels = [[["0", "0"]], [["1", "x"]], [["1", "x"], ["0", "x+1"]], [["0", "1"]]]
    assert [lc.QuasiCyclicCode(rows, 3, q=2).level for rows in levels] == [0, 1, 2, None]
    code = lc.QuasiCyclicCode([["1", "x"]], 3, q=3)
    word = code.from_polynomials(["1 + 2x^4", "x^2"])
    assert word.tolist() == [1, 0, 2, 0, 0, 1]
    assert str(code.as_polynomial(word)) == "x^5 + 2x^2 + 1"
    assert [str(c) for c in code.as_polynomials([word])[0]] == ["2x + 1", "x^2"]


def test_from_a_matrix_product():
    product = code_named("hr13-5.5")
    rows = product.as_matrix(product.generator_matrix).reshape(product.dimension, -1)
    assert lc.QuasiCyclicCode.from_matrix_product(product) == lc.LinearCode(rows)
