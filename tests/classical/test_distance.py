import math
import os
import pickle
import signal
import subprocess
import sys

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_code
from longcodes.algebra.fields import arithmetic
from longcodes.classical.distance import brouwer_zimmermann, combinations
from longcodes.core.effort import Effort


@pytest.mark.parametrize(
    ("q", "length", "dimension"),
    [
        (2, 30, 14),
        (2, 90, 12),
        (3, 20, 9),
        (3, 80, 7),
        (4, 17, 7),
        (5, 14, 6),
        (9, 11, 4),
        (16, 9, 4),
    ],
)
def test_against_enumeration(q, length, dimension):
    for seed in range(4):
        code = random_code(q, length, dimension, seed)
        word = code.lightest_word()
        assert code.contains(word)
        assert np.count_nonzero(word) == code.minimum_distance()
        assert code.minimum_distance() == oracles.least_weight(oracles.codewords(code))


@pytest.mark.parametrize(
    ("q", "length", "dimension"),
    [(2, 44, 22), (2, 50, 21), (2, 41, 23), (2, 100, 18), (3, 36, 13), (4, 24, 10), (7, 17, 7)],
)
def test_several_information_sets_against_the_weight_distribution(q, length, dimension, rng):
    for seed in range(6):
        rows = np.array(random_code(q, length, dimension, seed).generator_matrix)
        rows[:, rng.integers(0, length, seed)] = rows[:, :1] * (seed % 2)  # sets must overlap
        code = lc.LinearCode(rows, q=q)
        counts = code.weight_distribution()
        assert code.minimum_distance() == np.flatnonzero(counts[1:])[0] + 1


@pytest.mark.parametrize("table_symbols", [12, 400, 2**26])
@pytest.mark.parametrize(("q", "weight"), [(2, 1), (2, 4), (3, 2), (3, 5), (4, 3), (5, 4)])
def test_the_tasks_cover_each_combination_once(q, weight, table_symbols, monkeypatch, rng):
    monkeypatch.setattr(combinations, "_TABLE_SYMBOLS", table_symbols)
    monkeypatch.setattr(combinations, "_TASK_PAIRS", 5)
    F = arithmetic(q)
    for _ in range(5):
        rows = np.hstack([rng.integers(0, q, (6, 6)), np.eye(6, dtype=int)]).astype(F.dtype)
        words = oracles.matmul(F.field, oracles.errors_of_weight(q, 6, weight), rows)
        tasks = list(combinations.Combinations(F, rows, weight).tasks(rng.choice([0, 10**6])))
        assert sum(size for size, _ in tasks) * (q - 1) == len(words)
        assert oracles.least_weight([task() for _, task in tasks]) == oracles.least_weight(words)


@pytest.mark.parametrize(
    ("q", "length", "distance"), [(2, 23, 7), (2, 47, 11), (2, 71, 11), (3, 23, 8), (4, 29, 11)]
)
def test_quadratic_residue_codes_have_their_published_distances(q, length, distance):
    code = lc.QuadraticResidueCode(length, q)
    assert code.dimension == (length + 1) // 2
    assert code.minimum_distance() == distance
    assert lc.LinearCode(code.extended().generator_matrix).minimum_distance() == distance + 1


def test_the_cyclic_shortcut_agrees_with_the_general_search():
    for distance, offset in [(d, b) for d in range(2, 14) for b in (0, 1, 5)]:
        for code in (lc.BCHCode(45, distance, offset=offset), lc.BCHCode(26, distance, 3, offset)):
            assert (
                code.minimum_distance() == lc.LinearCode(code.generator_matrix).minimum_distance()
            )


def test_the_word_does_not_depend_on_the_threads(monkeypatch):
    words = []
    for threshold in (0, math.inf):
        monkeypatch.setattr(brouwer_zimmermann, "_WORTH_THREADS", threshold)
        words.append(random_code(2, 70, 35).lightest_word())
    assert oracles.same(*words)


def test_bounds_are_reported_as_they_close():
    seen = []
    distance = random_code(2, 80, 40).minimum_distance(progress=lambda *bounds: seen.append(bounds))
    lower, upper = np.transpose(seen)
    assert lower[0] < distance == lower[-1] == upper[-1]
    assert (np.diff(lower) >= 0).all()
    assert (np.diff(upper) <= 0).all()


def test_a_time_limit_raises_with_true_bounds():
    code = lc.LinearCode(lc.BCHCode(255, 31).generator_matrix)
    with pytest.raises(lc.DistanceNotFoundError, match=r"time limit of 0\.2 s") as caught:
        code.minimum_distance(time_limit=0.2)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert 1 <= copy.lower < 31 <= copy.upper
    assert repr(code) == "[255, 139] linear code over GF(2)"
    with pytest.raises(ValueError, match="number of seconds"):
        code.minimum_distance(time_limit=-1)


def test_a_hopeless_search_is_refused():
    code = random_code(2, 400, 200)
    with pytest.raises(lc.DistanceNotFoundError, match="LONGCODES_MAX_SEARCH"):
        code.minimum_distance()
    with pytest.raises(lc.DistanceNotFoundError, match="has no design"):
        code.decoder()
    with pytest.raises(lc.LimitError, match="LONGCODES_MAX_SEARCH"):
        code.weight_distribution()


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_stops_a_search_that_shows_its_bounds():
    script = """
import signal, longcodes as lc
signal.signal(signal.SIGINT, signal.default_int_handler)
lc.LinearCode(lc.BCHCode(255, 31).generator_matrix).minimum_distance(time_limit=600)"""
    with subprocess.Popen(
        [sys.executable, "-X", "utf8", "-c", script], stderr=subprocess.PIPE
    ) as search:
        shown = b""
        while "≤ d ≤".encode() not in shown and search.poll() is None:
            shown += search.stderr.read1()
        search.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in search.communicate(timeout=120)[1]


def test_counts_do_not_overflow():
    assert lc.ParityCheckCode(200).weight_distribution()[100] == math.comb(200, 100)
    assert random_code(2, 40, 20).dual().size == 2**20
    assert sum(random_code(2, 44, 22).weight_distribution()) == 2**22
    assert sum(lc.BCHCode(127, 5).weight_distribution()) == lc.BCHCode(127, 5).size == 2**113
    long = lc.RepetitionCode(2**16)
    assert (
        long.minimum_distance() == lc.LinearCode(long.generator_matrix).minimum_distance() == 2**16
    )
    word = np.arange(2**16) >= 2**15 - 1
    for decoder in (long.decoder(), long.decoder("enumeration")):
        assert decoder.decode(word).messages.tolist() == [1]
        assert not decoder.decode(word, np.ones(2**16, bool)).ok


def test_the_zero_code():
    code = lc.LinearCode([[0, 0]], q=2)
    assert code.minimum_distance() == code.designed_distance == math.inf
    assert repr(code) == "[2, 0, ∞] linear code over GF(2)"
    with pytest.raises(ValueError, match="no nonzero word"):
        code.lightest_word()


@pytest.mark.parametrize(
    ("q", "length", "dimension"), [(2, 4000, 17), (3, 3000, 11), (257, 20000, 2)]
)
def test_a_code_of_low_rate_lists_no_word_twice(q, length, dimension):
    code = random_code(q, length, dimension)
    search = brouwer_zimmermann.Search(code._F, code._generator, Effort.of(None, False))
    found = search.run()
    assert found.lower == found.upper == np.flatnonzero(code.weight_distribution())[1]
    assert code.contains(found.word)
    assert search.words == (q**dimension - 1) // (q - 1)
