import itertools

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_quasi_cyclic
from oracles import same

PAIRS = [
    (2, 2, 5, 3, 3),
    (2, 3, 3, 1, 7),
    (3, 2, 4, 3, 5),
    (4, 2, 3, 1, 5),
    (5, 1, 4, 3, 3),
    (3, 2, 2, 1, 1),
    (2, 1, 4, 3, 3),
]


@pytest.mark.parametrize(("q", "l_A", "m_A", "l_B", "m_B"), PAIRS)
def test_products_against_the_kronecker_product(q, l_A, m_A, l_B, m_B, rng):
    for _ in range(8):
        A, B = random_quasi_cyclic(rng, q, l_A, m_A), random_quasi_cyclic(rng, q, l_B, m_B)
        product = lc.QuasiCyclicProductCode(A, B)
        G_A, G_B = np.array(A.generator_matrix), np.array(B.generator_matrix)
        arrays = oracles.multiply(A.field, G_B[:, None, :, None], G_A[None, :, None, :])
        words = product.as_vector(arrays.reshape(-1, B.length, A.length))
        assert product.dimension == len(words)
        assert product.contains(words).all()
        assert same(product.as_vector(product.as_matrix(words)), words)
        parts = product.product_components(words).swapaxes(1, 2).reshape(words.shape)
        direct = lc.QuasiCyclicCode.from_generator_matrix(parts, product.index).groebner_basis
        assert lc.QuasiCyclicCode(product.unreduced_basis, product.m).groebner_basis == direct
        closed = product.closed_form_basis
        assert lc.QuasiCyclicCode(closed, product.m).groebner_basis == direct
        assert all(closed[i][i] == direct[i][i] for i in range(product.index))
        assert all(product.conditions(closed, product.m)[name] for name in ("C1", "C3", "C4"))
        if l_B == 1 and product.m % A.field.characteristic:
            predicted = product.predicted_spectrum()
            computed = product.spectrum(predicted.alpha)
            assert predicted.multiplicities == computed.multiplicities
            assert all(
                same(predicted.eigenspace(i), computed.eigenspace(i)) for i in range(product.m)
            )


def test_example_9():
    A, B = lc.QuasiCyclicCode([[1, 1]], 5, q=2), lc.QuasiCyclicCode([[1, 1, 1]], 3, q=2)
    product = lc.QuasiCyclicProductCode(A, B)
    assert (product.a, product.b, product.positions[2, 2]) == (1, -1, 76)
    assert sorted(product.positions.ravel()) == list(range(90))
    for i, j in itertools.product(range(9), range(10)):
        word = np.arange(90) == product.positions[i, j]
        exponent = (product.shifts[i % 3, j % 2] + product.component_positions[i // 3, j // 2]) % 15
        assert np.argwhere(product.product_components(word)).tolist() == [
            [j % 2 * 3 + i % 3, exponent]
        ]
