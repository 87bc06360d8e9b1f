"""The decoder "noisy-lines": its guarantee, flip by flip, and what it does on a real channel."""

import itertools

import numpy as np
import pytest

import longcodes as lc
from oracles import same

RM = lc.ReedMullerCode
PAIRS = {
    "16 × 16": lambda: (RM(1, 4), RM(1, 4)),
    "not square": lambda: (lc.QuadraticResidueCode(23).extended(), lc.BCHCode(15, 7)),
    "high rate": lambda: (lc.BCHCode(31, 5), RM(2, 5)),
}


def with_stuck_lines(sent, i, j, rng):
    word = np.array(sent)
    rows, columns = rng.permutation(len(word))[:j], rng.permutation(word.shape[1])[:i]
    word[rows] = rng.integers(0, 2, (j, 1))
    word[:, columns] = 1
    return word, rows, columns


def spiteful_flips(word, rows, columns, count, room, rival, rng):
    """Flips that hide stuck lines, fake others, or lead to a near codeword."""
    r, c = np.indices(word.shape)
    wanted = [
        np.isin(r, rows[:2]),
        np.isin(c, columns),
        (word == 0) & np.isin(c, np.argsort(-word.sum(axis=0))[: len(columns) + 2]),
        (word == rng.integers(2)) & (r < 3),
        (word != rival) & ~np.isin(r, rows) & ~np.isin(c, columns),
    ]
    liked = np.any([wanted[k] for k in rng.choice(len(wanted), rng.integers(1, 3))], axis=0)
    flips = np.zeros(word.shape, bool)
    for place in np.argsort(rng.random(word.size) - liked.ravel()):
        column = place % word.shape[1]
        if flips.sum() < count and (column not in columns or flips[:, column].sum() < room):
            flips.ravel()[place] = True
    return flips


@pytest.mark.parametrize("pair", PAIRS)
def test_the_guarantee_at_its_limit(pair, rng):
    A, B = PAIRS[pair]()
    code, d_A, d_B = lc.BoundedWeightCode(A, B), A.designed_distance, B.designed_distance
    lightest = np.array(code.linear_code.lightest_word()).reshape(code.word_shape)
    cases = list(itertools.product(range(d_A), range(d_B))) * 6
    sent, received = np.array(code.random_codewords(len(cases), seed=1)), []
    for word, (i, j) in zip(sent, cases, strict=True):
        hit, rows, columns = with_stuck_lines(word, i, j, rng)
        count, room = ((d_A - i) * (d_B - j) - 1) // 2, (d_B - j - 1) // 2
        received.append(hit ^ spiteful_flips(hit, rows, columns, count, room, word ^ lightest, rng))
    result = code.decoder("noisy-lines").decode(received)
    assert result.ok.all()
    assert same(result.codewords, sent)
    assert not code.decoder("power-line").decode(received).ok.all()


@pytest.mark.parametrize("pair", PAIRS)
def test_it_returns_whatever_power_line_returns(pair):
    code = lc.BoundedWeightCode(*PAIRS[pair]())
    sent = code.random_codewords(300, seed=2)
    for lines, p in itertools.product([(0, 0, 0), (1, 2, 1), (3, 4, 1)], [0.002, 0.02, 0.1]):
        received = lc.PowerLineChannel(*lines, flip_probability=p).transmit(sent, 3).words
        old, new = (code.decoder(name).decode(received) for name in ("power-line", "noisy-lines"))
        assert same(new.codewords[old.ok], old.codewords[old.ok])
        assert new.ok[old.ok].all()


@pytest.mark.parametrize(
    ("short", "lines", "p", "most"),
    [
        (RM(1, 4), (2, 3, 1), 0.02, 0.001),
        (RM(1, 4), (2, 3, 1), 0.05, 0.05),
        (RM(1, 5), (6, 8, 1), 0.05, 0.05),
        (RM(2, 5), (2, 3, 1), 0.02, 0.001),
    ],
    ids=str,
)
def test_on_a_channel_with_flips(short, lines, p, most):
    decoder = lc.BoundedWeightCode(short, short).decoder("noisy-lines")
    rates = lc.error_rates(decoder, [lc.PowerLineChannel(*lines, flip_probability=p)], 1000)
    assert rates.error_rate[0] <= most


def test_noise_alone_is_no_codeword(rng):
    decoder = lc.BoundedWeightCode(RM(1, 4), RM(1, 4)).decoder("noisy-lines")
    assert not decoder.decode(rng.integers(0, 2, (500, 16, 16))).ok.any()
