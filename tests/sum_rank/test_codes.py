import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_code
from oracles import same

GF2 = galois.GF2


BLOCKS = oracles.vectors(2, 4).reshape(16, 2, 2)


RANKS = np.array([oracles.rank(GF2, block) for block in BLOCKS])


def weights(words):
    return RANKS[np.array(words).reshape(*np.shape(words)[:-2], 4) @ [8, 4, 2, 1]].sum(axis=-1)


@pytest.mark.parametrize("seed", range(24))
def test_distances_by_enumeration(seed, rng):
    makers = [
        lambda s: random_code(4, 7, 1 + s % 3, s),
        lambda s: random_code(2, 7, 2, s),
        lambda s: lc.AdditiveCode(np.random.default_rng(s).integers(0, 4, (5, 7))),
    ]
    code = lc.SumRankCode(makers[seed % 3](seed), makers[seed // 3 % 3](seed + 100))
    words = code.encode(oracles.vectors(2, code.dimension))
    assert code.minimum_distance() == weights(words)[1:].min() >= code.designed_distance
    assert code.dimension <= lc.sum_rank_singleton(7, code.minimum_distance())


@pytest.mark.parametrize("t", [3, 15, 21, 25])
def test_the_best_offsets_by_building_every_code(t):
    for d in range(1, t + 1):
        sizes = [lc.BCHCode(t, d, 4, offset).dimension for offset in range(t)]
        second = lc.SumRankCode.best_bch(t, d).second
        assert (second.dimension, second.offset) == (max(sizes), sizes.index(max(sizes)))


def test_published_rows():
    for t, d, ours, theirs in [
        (15, 7, 34, 28),
        (31, 12, 60, 50),
        (63, 14, 170, 140),
        (63, 54, 40, 4),
    ]:
        assert (lc.SumRankCode.best_bch(t, d).dimension, lc.sum_rank_bch_dimension(t, d)) == (
            ours,
            theirs,
        )


@pytest.mark.parametrize(
    ("t", "d", "q", "least"),
    [
        (32, 5, 2, 2 * (26 + 22)),
        (32, 2, 2, 2 * (32 + 26)),
        (20, 8, 2, 20),
        (64, 10, 4, 2 * (52 + 37)),
        (16, 4, 4, 2 * (13 + 10)),
    ],
)
def test_goppa_type_codes(t, d, q, least):
    code = lc.SumRankCode.best_goppa(t, d, q=q)
    sent = code.random_codewords(50, seed=1)
    received = lc.SumRankErrors((d - 1) // 2).transmit(sent, seed=1).words
    assert (code.length, code.dimension >= least, code.designed_distance >= d) == (t, True, True)
    assert same(code.decoder().decode(received).codewords, sent)
