"""The search that uses shifts, divisibility and parents, against one that uses none of them."""

from dataclasses import replace

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_code
from longcodes.classical import derived
from longcodes.classical.distance import brouwer_zimmermann, plans
from longcodes.classical.distance.brouwer_zimmermann import Search
from longcodes.classical.distance.divisibility import possible_weights
from longcodes.classical.symmetry import LAYOUTS, bordered_shifts
from longcodes.core.effort import Effort
from symmetric_codes import symmetric_code

EFFORT = Effort.of(None, False)


@pytest.fixture(autouse=True)
def every_code_is_studied(monkeypatch):
    monkeypatch.setattr(brouwer_zimmermann, "_WORTH_STUDY", 0)
    for module in (brouwer_zimmermann, derived):
        monkeypatch.setattr(module, "FEW_WORDS", 0)


@pytest.fixture
def no_luck(monkeypatch):
    """Random information sets find most lightest words, and would hide a plan that is short."""
    monkeypatch.setattr(brouwer_zimmermann, "probe", lambda F, generator, numbers: generator[0])


def plain_distance(code, rng):
    shuffled = lc.LinearCode(code.generator_matrix[:, rng.permutation(code.length)])
    return shuffled._bounds(replace(EFFORT, plain=True)).upper


def search_of(code):
    return Search(code._F, code._generator, EFFORT)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("q", "index", "m", "twist"),
    [
        (2, 1, 45, 1),
        (2, 2, 21, 1),
        (2, 3, 16, 1),
        (2, 4, 12, 1),
        (2, 9, 5, 1),
        (3, 2, 12, 1),
        (3, 3, 10, 2),
        (4, 2, 11, 2),
        (4, 3, 6, 3),
        (5, 2, 9, 4),
    ],
)
def test_against_the_plain_search_of_a_shuffled_copy(q, index, m, twist, layout, rng, no_luck):
    by_shift = 0
    for _ in range(25):
        code = symmetric_code(rng, q, index, m, layout, twist)
        if code.dimension:
            by_shift += search_of(code).plan().gain > 1
            assert code.minimum_distance() == plain_distance(code, rng)
            assert code.contains(code.lightest_word())
    assert by_shift >= 5


@pytest.mark.parametrize(("q", "index", "m"), [(2, 2, 9), (2, 3, 6), (3, 2, 6), (4, 3, 3)])
def test_what_a_round_proves_holds_for_every_word(q, index, m, rng):
    """From the definition: a word lighter than the bound has a shift with a light message."""
    uneven = tight = 0
    for number in range(40):
        code = symmetric_code(rng, q, index, m, LAYOUTS[number % 2], twist=1 + number % (q - 1))
        if not 1 < code.size <= 2**14:
            continue
        F, G = code._F, code._generator
        shift = next(bordered_shifts(F, G))
        plan = plans.shift_plan(F, G, shift, possible_weights(F, G))
        words = np.asarray(oracles.codewords(code)).astype(F.dtype)
        words = words[words.any(axis=1)]
        weights, least = np.count_nonzero(words, axis=1), np.full(len(words), code.length)
        if plan is None:
            continue
        for _ in range(shift.m):
            words = shift(F, words)
            least = np.minimum(least, np.count_nonzero(words[:, plan.forms[0].pivots], axis=1))
        for step in plan.rounds():
            unseen = weights[least > step.weight]
            assert (unseen >= step.lower).all()
            tight += (unseen == step.lower).any()
        uneven += plan.gain < code.length / code.dimension
    assert uneven
    assert tight


def test_an_uneven_information_set_leaves_the_plain_plan(rng):
    """Every information set of this code has 20 of its 21 positions in the first block."""
    rows = np.zeros((21, 84), int)
    rows[:20, :21], rows[20, 21:] = lc.ParityCheckCode(21).generator_matrix, 1
    low_rate = symmetric_code(rng, 2, 30, 2, "interleaved", plain=True)
    wide = lc.LinearCode(np.tile(random_code(2, 30, 19).generator_matrix, 2))
    for code in (lc.LinearCode(rows, q=2), low_rate, wide):
        search = search_of(code)
        chosen = search.plan()
        plain = plans.plain_plan(code._F, code._generator, chosen.weights)
        assert chosen.words_to(search.upper) <= plain.words_to(search.upper)
        assert code.minimum_distance() == plain_distance(code, rng)


@pytest.mark.parametrize(
    ("code", "modulus", "residue"),
    [
        (lc.QuadraticResidueCode(23).extended(), 4, 0),
        (lc.QuadraticResidueCode(23), 4, 3),
        (lc.QuadraticResidueCode(17).extended(), 2, 0),
        (lc.QuadraticResidueCode(17), 1, 0),
        (lc.QuadraticResidueCode(11, 3).extended(), 3, 0),
        (lc.QuadraticResidueCode(11, 3), 3, 2),
        (lc.QuadraticResidueCode(5, 4).extended(), 2, 0),
        (lc.LinearCode("1 1 0 0; 0 0 1 1", q=2), 2, 0),
        (lc.LinearCode("1 1 1 1 0 0 0; 0 0 0 1 1 1 1", q=2), 2, 0),
    ],
)
def test_the_divisors_of_known_codes(code, modulus, residue):
    assert possible_weights(code._F, code._generator) == (modulus, residue)


@pytest.mark.parametrize(("q", "length"), [(2, 9), (3, 6), (4, 5)])
def test_no_weight_is_rounded_away(q, length):
    kinds = set()
    for seed in range(1500):
        code = random_code(q, length, 2 + seed % 2, seed)
        weights = possible_weights(code._F, code._generator)
        kinds.add(weights)
        present = np.flatnonzero(code.weight_distribution())
        assert [weights.round_up(weight) for weight in present] == present.tolist()
    assert len(kinds) == {2: 5, 3: 4, 4: 2}[q]


@pytest.mark.parametrize("q", [2, 3, 4])
def test_derived_codes_and_their_bare_matrices(q, rng, no_luck):
    for number in range(30):
        parent = symmetric_code(
            rng, q, 1 + number % 3, [13, 10, 7][number % 3], LAYOUTS[number % 2]
        )
        lost = rng.permutation(parent.length)[: 1 + number % 4]
        extended = parent.extended()
        for code in (extended, parent.padded(2), parent.punctured(lost), extended.punctured(lost)):
            if code.dimension:
                expected = plain_distance(code, rng)
                assert lc.LinearCode(code.generator_matrix).minimum_distance() == expected
                assert code.minimum_distance() == expected
                assert code.contains(code.lightest_word())


def test_the_words_that_published_codes_take():
    """The words are counted, not the seconds."""
    cyclic = lc.QuadraticResidueCode(71)
    first = np.roll(cyclic.extended().generator_matrix, 1, axis=1)
    for code in (cyclic, cyclic.extended(), lc.LinearCode(first)):
        search, plain = (
            search_of(code),
            Search(code._F, code._generator, replace(EFFORT, plain=True)),
        )
        assert search.run().upper == plain.run().upper
        assert 2 * search.words <= plain.words


def test_a_punctured_code_is_settled_by_its_parent(monkeypatch):
    lengths, search = [], Search.run
    monkeypatch.setattr(
        Search, "run", lambda self: lengths.append(self._generator.shape[1]) or search(self)
    )
    parent = lc.QuadraticResidueCode(71)
    assert parent.punctured([5, 9]).minimum_distance() == 9
    assert parent.extended().minimum_distance() == 12
    assert lengths == [71, 71]
    assert repr(parent) == "[71, 36] quadratic-residue code over GF(2)"


def test_tanners_code_from_its_parity_checks():
    units = np.eye(31, dtype=int)
    blocks = [[np.roll(units, a * b, axis=1) for a in (1, 2, 4, 8, 16)] for b in (1, 5, 25)]
    code = lc.LinearCode.from_parity_check(np.block(blocks), q=2)
    assert (code.length, code.dimension, code.minimum_distance()) == (155, 64, 20)


def test_a_cyclic_codes_designed_distance_does_not_gain_from_the_faster_search():
    """It is what release 1.0.0 gave, and the decoder depends on it."""
    for length, designed in [(79, 15), (103, 8), (127, 8)]:
        code = lc.QuadraticResidueCode(length)
        assert (code.designed_distance, code.bch_bound <= designed) == (designed, True)
