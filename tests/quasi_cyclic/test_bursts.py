import contextlib

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import code_named, diagonal, random_quasi_cyclic
from oracles import same


def test_every_pattern_of_three_bursts():
    code = code_named("zl15-21")
    values = np.vstack([oracles.errors_of_weight(4, 21, w) for w in range(4)])
    errors = np.stack([values & 1, values >> 1], axis=2).reshape(-1, 42)
    sent = code.random_codewords(len(errors), seed=1)
    result = code.decoder("burst").decode(np.array(sent) ^ errors)
    assert result.ok.all()
    assert same(result.codewords, sent)


@pytest.mark.parametrize(
    ("q", "index", "m"), [(2, 2, 15), (3, 2, 13), (4, 2, 15), (2, 3, 21), (5, 2, 12)]
)
def test_bursts_in_random_codes(q, index, m, rng):
    decoded = 0
    for _ in range(12):
        code = random_quasi_cyclic(rng, q, index, m)
        with contextlib.suppress(lc.HypothesisError):
            decoder = code.decoder("burst")
            sent = code.random_codewords(50, seed=1)
            received = lc.PhasedBursts(decoder.radius, index).transmit(sent, seed=2).words
            assert same(decoder.decode(received).codewords, sent)
            decoded += 1
    assert decoded


def test_many_words_cannot_pass_the_rank_of_their_syndromes():
    decoder = code_named("zl15-21").decoder("burst")
    assert [decoder.interleaved_radius(count) for count in (1, 2, 3, 4, 12, 99)] == [
        3,
        4,
        4,
        5,
        5,
        5,
    ]


def test_a_field_with_another_modulus():
    field = galois.GF(8, irreducible_poly="x^3 + x^2 + 1")
    code = diagonal(lc.BCHCode(9, 5, q=field), 2)
    sent = code.random_codewords(50, seed=1)
    decoder = code.decoder("burst")
    received = lc.PhasedBursts(decoder.radius, 2).transmit(sent, seed=2).words
    assert decoder.radius >= 2
    assert same(decoder.decode(received).codewords, sent)


@pytest.mark.parametrize(
    ("kappa", "bursts", "least", "most"),
    [(2, 3, 1, 1), (2, 4, 0.8, 0.99), (3, 4, 0.97, 1), (2, 5, 0, 0)],
)
def test_interleaved_words_share_their_bursts(kappa, bursts, least, most):
    code = code_named("zl15-21")
    sent = code.random_codewords(500 * kappa, seed=1).reshape(500, kappa, 42)
    noise = (
        lc.PhasedBursts(bursts, 2 * kappa).transmit(code.field.Zeros((500, 42 * kappa)), 3).words
    )
    received = sent + noise.reshape(500, 21, kappa, 2).swapaxes(1, 2).reshape(sent.shape)
    result = code.decoder("burst").decode_interleaved(received)
    assert least <= (result.codewords == sent).all(axis=(1, 2)).mean() <= most
    assert code.contains(result.codewords[result.ok]).all()
    assert same(result.codewords[~result.ok], received[~result.ok])
    assert code.decoder("burst").decode_interleaved(received[:0]).ok.shape == (0, kappa)
