"""Propositions 4 and 5, and the Gabidulin codes behind the second."""

import itertools

import galois
import numpy as np
import pytest

import longcodes as lc
import oracles
from oracles import same

RM = lc.ReedMullerCode(1, 3)


def masks(length, sizes):
    return np.vstack([oracles.errors_of_weight(2, length, size) for size in sizes]).astype(bool)


def stuck(sent, rows, columns, rng):
    """Each chosen row is narrowband or faded, at random."""
    received = np.where(rows[:, :, None], rng.integers(0, 2, (*rows.shape, 1)), np.array(sent))
    return received | columns[:, None, :]


def all_pairs(rows, columns):
    return np.repeat(rows, len(columns), axis=0), np.tile(columns, (len(rows), 1))


def test_lines_and_weights_in_any_order_of_coordinates(rng):
    for parent in (
        lc.BCHCode(15, 5),
        lc.ReedMullerCode(2, 4),
        lc.QuadraticResidueCode(23).extended(),
    ):
        A = lc.LinearCode(parent.generator_matrix[:, rng.permutation(parent.length)])
        code = lc.BoundedWeightCode(A, RM)
        words, d = np.array(code.random_codewords(200, seed=1)), A.minimum_distance()
        assert code.dimension == (A.dimension - 1) * 3
        assert not oracles.matmul(A.field, words, A.parity_check_matrix.T).any()
        assert not oracles.matmul(A.field, words.swapaxes(1, 2), RM.parity_check_matrix.T).any()
        assert (
            (words.sum(axis=2).min(), words.sum(axis=2).max())
            == code.row_weights
            == (d, A.length - d)
        )
        assert (words.sum(axis=1) == 4).all()


@pytest.mark.parametrize(
    "code", [lc.BoundedWeightCode(RM, RM), lc.BalancedGabidulinCode(4, 3)], ids=str
)
def test_every_pattern_of_stuck_lines(code, rng):
    rows, columns = all_pairs(masks(8, range(4)), masks(8, range(4)))
    sent = code.random_codewords(len(rows), seed=1)
    result = code.decoder("power-line").decode(stuck(sent, rows, columns, rng))
    assert result.ok.all()
    assert same(result.codewords, sent)


@pytest.mark.parametrize(
    "code", [lc.BoundedWeightCode(RM, RM), lc.BalancedGabidulinCode(4, 2)], ids=str
)
def test_one_line_too_many_never_contradicts_the_other_lines(code, rng):
    for rows, columns in (
        all_pairs(masks(8, [4]), masks(8, [0, 3])),
        all_pairs(masks(8, [0, 3]), masks(8, [4])),
    ):
        received = stuck(code.random_codewords(len(rows), seed=1), rows, columns, rng)
        result = code.decoder("power-line").decode(received)
        spared = ~(rows[:, :, None] | columns[:, None, :])
        assert not ((np.array(result.codewords) != received) & spared)[result.ok].any()
        assert not result.ok.all()


@pytest.mark.parametrize(
    ("lost_rows", "impulses"), list(itertools.product([0, 2, 5, 7], [0, 3, 6]))
)
def test_flips_up_to_half_of_what_is_left(lost_rows, impulses, rng):
    code = lc.BoundedWeightCode(lc.ReedMullerCode(1, 4), lc.ReedMullerCode(1, 4))
    sent, flips = code.random_codewords(150, seed=1), ((8 - lost_rows) * (8 - impulses) - 1) // 2
    rows, columns = (
        oracles.noise(rng, 2, 150, 16, count)[0].astype(bool) for count in (lost_rows, impulses)
    )
    received, spared = stuck(sent, rows, columns, rng), ~(rows[:, :, None] | columns[:, None, :])
    for word, free in zip(received, spared, strict=True):
        # Crowd the flips into few rows, which is the hard case.
        word.ravel()[rng.permutation(np.flatnonzero(free)[: 2 * flips + 1])[:flips]] ^= 1
    faded = ~(received.astype(bool) & ~columns[:, None]).any(axis=2)
    honest = ((received.all(axis=2) | faded) == rows).all(axis=1) & (
        received.all(axis=1) == columns
    ).all(axis=1)
    assert honest.sum() > 75
    assert same(code.decoder("power-line").decode(received[honest]).codewords, sent[honest])


@pytest.mark.parametrize(("n", "distance"), [(1, 1), (2, 2), (3, 2), (4, 3), (4, 4), (5, 4)])
def test_gabidulin_ranks_by_enumeration(n, distance):
    code = lc.GabidulinCode(n, distance)
    words = code.encode(oracles.vectors(2, code.dimension))[1:]
    assert (
        code.minimum_distance() == min(oracles.rank(galois.GF2, word) for word in words) == distance
    )
    assert code.dimension == n * (n - distance + 1)
    doubled = lc.BalancedGabidulinCode(n, distance)
    assert doubled.minimum_distance() == 4 * np.count_nonzero(np.array(words), axis=(1, 2)).min()


def test_gabidulin_words_are_linearised_polynomials(rng):
    field = galois.GF(16, irreducible_poly="x^4 + x + 1")
    f, points = field(rng.integers(0, 16, 3)), field([1, 2, 4, 8])
    values = f[0] * points + f[1] * points**2 + f[2] * points**4
    assert same(
        lc.GabidulinCode(4, 2).encode(f.vector()[:, ::-1].ravel()), values.vector()[:, ::-1].T
    )


def test_the_largest_gabidulin_code(rng):
    code = lc.GabidulinCode(64, 33)
    sent = code.random_codewords(3, seed=1)
    errors = rng.integers(0, 2, (3, 64, 16)) @ rng.integers(0, 2, (3, 16, 64)) % 2
    assert same(code.decoder().decode(np.array(sent) ^ errors).codewords, sent)


def test_the_channel_makes_each_noise():
    sent = lc.BoundedWeightCode(RM, RM).random_codewords(50, seed=1)
    words = np.array(lc.PowerLineChannel(narrowband=2, impulses=3, fades=1).transmit(sent, 1).words)
    assert (words.all(axis=2).sum(axis=1) == 2).all()
    assert (words.all(axis=1).sum(axis=1) == 3).all()
    assert ((words.sum(axis=2) == 3).sum(axis=1) == 1).all()
    assert (
        np.sum(lc.PowerLineChannel(flips=5).transmit(sent, 1).words != sent, axis=(1, 2)) == 5
    ).all()
    assert (
        0.2
        < np.mean(lc.PowerLineChannel(flip_probability=0.25).transmit(sent, 1).words != sent)
        < 0.3
    )
    with pytest.raises(ValueError, match="9 impulses do not fit"):
        lc.PowerLineChannel(impulses=9).transmit(sent)


def test_hamming_errors_are_counted_over_a_whole_matrix():
    decoder = lc.BoundedWeightCode(RM, RM).decoder()
    rates = lc.error_rates(decoder, [lc.FixedErrors(7), lc.FixedErrors(8)], 100)
    assert rates.error_rate.tolist() == [0, 1]


@pytest.mark.parametrize(("n", "distance"), [(4, 1), (4, 2), (4, 3), (4, 4), (8, 3)])
def test_the_radius_of_the_balanced_code_is_sharp(n, distance):
    """Rows stuck in pairs remove whole rows of M."""
    code = lc.BalancedGabidulinCode(n, distance)
    decoder, sent = code.decoder("power-line"), code.random_codewords(30, seed=1)
    paired = np.arange(2 * n).reshape(2, n).T.ravel()
    for extra in (0, 1):
        received = np.array(sent)
        received[:, paired[: decoder.radius + extra]] = 1
        assert same(decoder.decode(received).codewords, sent) == (not extra)
