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


def error_with(kinds, code, rng):
    """Errors with so many blocks wrong in a_1 alone, in a_2 alone, and in both."""
    ranks = rng.random((20, code.length)).argsort(axis=1)
    first, second, both = np.cumsum(kinds)
    a1, a2 = rng.integers(1, 4, (2, 20, code.length))
    in_both = (second <= ranks) & (ranks < both)
    return code.matrices(a1 * ((ranks < first) | in_both), a2 * ((first <= ranks) & (ranks < both)))


@pytest.mark.parametrize("name", ["two-step", "three-trial"])
@pytest.mark.parametrize("swap", [False, True])
@pytest.mark.parametrize("distance", [13, 14, 21])
def test_every_mix_of_blocks_at_the_radius(name, swap, distance, rng):
    code = lc.SumRankCode.best_bch(63, distance, name)
    code = lc.SumRankCode(code.second, code.first) if swap else code
    decoder, radius = code.decoder(name), (distance - 1) // 2
    for first, second in itertools.product(range(radius // 2 + 1), repeat=2):
        if (both := radius - 2 * first - 2 * second) >= 0:
            errors, sent = (
                error_with([first, second, both], code, rng),
                code.random_codewords(20, 1),
            )
            assert (weights(errors) == radius).all()
            result = decoder.decode(sent + errors)
            assert same(result.codewords, sent)
            assert result.component_decodings.sum(axis=1).max() <= (2 if name == "two-step" else 4)


def test_two_steps_succeed_where_three_trials_cannot():
    code = lc.SumRankCode.best_bch(63, 14)
    with pytest.raises(
        lc.HypothesisError, match=r'needs d1 ≥ 2d/3 = 2·14/3, but d1 = 7.*"two-step"'
    ):
        code.decoder("three-trial")
    # Each multiple of e_2 cancels two of the six errors, and leaves four where three are corrected.
    e1, e2 = np.pad([1, 1, 2, 2, 3, 3], (0, 57)), np.pad([1] * 6, (0, 57))
    sent = code.random_codewords(1, seed=1)[0]
    for beta in (1, 2, 3):
        trial = code.first.decoder().decode(np.array(code.coefficients(sent)[0]) ^ e1 ^ beta * e2)
        assert not same(trial.codewords, code.coefficients(sent)[0])
    assert same(code.decoder().decode(sent + code.matrices(e1, e2)).codewords, sent)
