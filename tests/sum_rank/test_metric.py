import itertools

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from oracles import same

GF2 = galois.GF2


BLOCKS = oracles.vectors(2, 4).reshape(16, 2, 2)


RANKS = np.array([oracles.rank(GF2, block) for block in BLOCKS])


def weights(words):
    return RANKS[np.array(words).reshape(*np.shape(words)[:-2], 4) @ [8, 4, 2, 1]].sum(axis=-1)


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_weights_are_sums_of_ranks(q, rng):
    field = galois.GF(q)
    words = rng.integers(0, q, (30, 4, 3, 5)) * (rng.random((30, 4, 3, 5)) < 0.4)
    assert lc.sum_rank_weight(field(words)).tolist() == [
        sum(oracles.rank(field, b) for b in w) for w in words
    ]
    ragged = [rng.integers(0, q, shape) for shape in [(1, 4), (3, 3), (4, 2)]]
    assert lc.sum_rank_weight(ragged, q) == sum(oracles.rank(field, block) for block in ragged)
    assert same(
        lc.sum_rank_distance(words, words[0], q),
        lc.sum_rank_weight(oracles.subtract(field, words, words[0]), q),
    )


def test_a_block_is_the_matrix_of_its_map():
    code, GF4 = lc.SumRankCode(*[lc.LinearCode([[1]], q=4)] * 2), galois.GF(4)
    for a1, a2, x in itertools.product(GF4.elements, repeat=3):
        block = code.matrices([a1], [a2])
        assert same(
            oracles.matmul(GF2, x.vector()[::-1], block[0].T), (a1 * x + a2 * x**2).vector()[::-1]
        )
        assert same(code.coefficients(block), [[a1], [a2]])


def test_the_channel_is_uniform_on_its_sphere():
    errors = lc.SumRankErrors(2).transmit(GF2.Zeros((20000, 2, 2, 2)), seed=1).words
    distinct, counts = np.unique(np.array(errors), axis=0, return_counts=True)
    assert (weights(distinct) == 2).all()
    assert len(distinct) == 9 * 9 + 2 * 6
    assert 160 < counts.min() <= counts.max() < 270


def test_singleton_bound_and_rates():
    assert [lc.sum_rank_singleton(t, d) for t, d in [(15, 4), (63, 54), (1, 2)]] == [54, 146, 2]
    assert lc.sum_rank_singleton([(3, 4)] * 5, 7) == 4 * (15 - 7 + 1)
    names = ["first-rows", "four-bits", "two-step", "three-trial"]
    assert [lc.sum_rank_rate(name, 0) for name in names] == pytest.approx([0.5, 1, 1, 1])
    assert lc.sum_rank_rate("four-bits", [0.055, 0.25, 0.5]) == pytest.approx([0.5, 0, 0], abs=1e-3)
    assert lc.sum_rank_rate("first-rows", 0.25) == pytest.approx((1 - 0.5 - np.log2(3) / 4) / 2)
