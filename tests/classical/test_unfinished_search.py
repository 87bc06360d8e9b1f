"""What a search for the distance leaves when it cannot finish."""

import itertools
import pickle
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_code
from longcodes.algebra import field_kernels
from longcodes.classical.distance import brouwer_zimmermann
from longcodes.core.effort import Effort
from longcodes.core.knowledge import duration


def bare_bch(q=2):
    return lc.LinearCode(lc.BCHCode(127, 21).over(q).generator_matrix)


def failure(code, **options):
    with pytest.raises(lc.DistanceNotFoundError) as caught:
        code.minimum_distance(**{"time_limit": 0} | options)
    return caught.value


def test_the_error_has_a_word_and_a_time():
    code = random_code(2, 300, 150)
    error = pickle.loads(pickle.dumps(failure(code)))
    assert code.contains(error.word)
    assert np.count_nonzero(error.word) == error.upper > error.lower
    assert error.seconds > 10**9
    assert str(error).endswith(f"The rest would take {duration(error.seconds)} on one core")


THREE = lc.ParityCheckCode(3)
#: The BCH code has distance 21, so the distance of each of these is known.
COMPOSITES = {
    "product": (lambda: lc.ProductCode(bare_bch(), THREE), 42),
    "matrix-product": (
        lambda: lc.MatrixProductCode([bare_bch(), lc.RepetitionCode(127)], "1 1 1; 0 1 1"),
        63,
    ),
    "lifted": (lambda: bare_bch().over(4), 21),
    "extended": (lambda: bare_bch().extended(), 22),
    "punctured": (lambda: bare_bch().punctured([3]), 20),
    "systematic": (lambda: bare_bch().systematic(), 21),
    "coset": (lambda: lc.AffineCode(bare_bch(), [1] + [0] * 126), 21),
    "additive": (lambda: lc.AdditiveCode(np.asarray(bare_bch().generator_matrix) * 3), 21),
    "sum-rank": (lambda: lc.SumRankCode(bare_bch(), lc.RepetitionCode(127)), 42),
}


@pytest.mark.parametrize("name", COMPOSITES)
def test_the_bounds_are_those_of_the_whole_code(name):
    make, distance = COMPOSITES[name]
    code, told = make(), []
    error = failure(code, progress=lambda *bounds: told.append(bounds))
    assert all(lower <= distance <= upper for lower, upper in [(error.lower, error.upper), *told])
    assert error.word.shape == code.word_shape
    assert code._weight(np.asarray(error.word).ravel()) == error.upper
    assert code.contains(code.random_codewords(1, seed=1)[0] + error.word)


def test_random_information_sets_lower_the_upper_bound_early(monkeypatch):
    """The clock is a count of looks at it, so that the test does the same work everywhere."""

    def upper(seed, share):
        looks = itertools.count()
        monkeypatch.setattr(Effort, "expired", property(lambda _: next(looks) > 30))
        monkeypatch.setattr(brouwer_zimmermann, "_PROBING_WITHOUT_HOPE", share)
        return failure(random_code(2, 240, 120, seed), time_limit=600).upper

    assert sum(upper(seed, 1) for seed in range(6)) < sum(upper(seed, 0) for seed in range(6))


@pytest.mark.parametrize("name", [None, "information-set", "syndrome-table"])
def test_a_decoder_for_a_radius_that_has_been_proved(name):
    code = random_code(2, 110, 50) if name == "syndrome-table" else random_code(2, 300, 150)
    decoder = code.decoder(name, radius=2)
    sent = code.random_codewords(30, seed=1)
    for errors, erasures, ok in [(2, 0, True), (1, 2, True), (3, 0, False)]:
        result = decoder.decode(*lc.FixedErrors(errors, erasures).transmit(sent, seed=2))
        assert (result.ok == ok).all()
        assert oracles.same(result.codewords, sent) == ok
    assert decoder.radius == 2


def test_a_radius_past_what_is_proved_is_refused():
    code = random_code(2, 300, 150)
    with pytest.raises(lc.DistanceNotFoundError, match="radius 12 needs 25, and 5 is the most"):
        code.decoder(radius=12)
    with pytest.raises(ValueError, match="so it corrects at most 3 errors"):
        lc.QuadraticResidueCode(23).decoder(radius=4)
    with pytest.raises(ValueError, match="the radius must be an integer"):
        code.decoder(radius=-1)
    with pytest.raises(ValueError, match="not with 'key-equation'"):
        lc.BCHCode(15, 5).decoder("key-equation", radius=1)


def test_what_an_unfinished_search_proved_is_not_searched_again(monkeypatch):
    code = random_code(2, 300, 150)
    proved = code._bounds(replace(Effort.brief(), goal=7)).lower
    monkeypatch.setattr(lc.LinearCode, "_search", lambda *_: pytest.fail("searched again"))
    assert pickle.loads(pickle.dumps(code)).decoder(radius=(proved - 1) // 2).radius == 3


def test_a_smaller_radius_keeps_the_algebraic_decoder():
    code = lc.BCHCode(255, 31)
    decoder, sent = code.decoder(radius=5), code.random_codewords(9, seed=1)
    assert (decoder.name, decoder.radius) == ("key-equation", 5)
    for errors in (5, 6):
        result = decoder.decode(*lc.FixedErrors(errors).transmit(sent, seed=2))
        assert (result.ok == (errors == 5)).all()


def test_worker_processes_give_the_serial_word(monkeypatch):
    expected = random_code(3, 60, 24).lightest_word()
    monkeypatch.setattr(brouwer_zimmermann, "_WORTH_THREADS", 10**5)
    code, sent = random_code(3, 60, 24), []
    with ProcessPoolExecutor(2) as pool:
        monkeypatch.setattr(pool, "submit", lambda f, s=pool.submit: sent.append(f) or s(f))
        code.minimum_distance(executor=pool)
    assert oracles.same(code.lightest_word(), expected)
    assert sent
    assert max(len(pickle.dumps(task)) for task in sent) < 10**5


def test_the_time_limit_holds_when_no_worker_answers():
    class Silent(Executor):
        def submit(self, task):
            return Future()

    error = failure(random_code(2, 300, 150), time_limit=1.5, executor=Silent())
    assert "time limit" in error.reason
    with pytest.raises(ValueError, match="must be a concurrent"):
        random_code(2, 10, 5).minimum_distance(executor=4)


def test_a_second_search_starts_from_the_bounds_of_the_first():
    code = random_code(2, 300, 150)
    first, second = failure(code, time_limit=None), failure(code)
    assert (second.lower, second.upper) == (first.lower, first.upper)
    assert first.upper < failure(random_code(2, 300, 150)).upper


def test_the_time_limit_holds_while_a_large_matrix_is_reduced(monkeypatch):
    code, calls = lc.BCHCode(4095, 9, q=4), []
    eliminate = field_kernels.eliminate
    monkeypatch.setattr(field_kernels, "eliminate", lambda *a: calls.append(1) or eliminate(*a))
    error = failure(code)
    assert len(calls) < 20  # one whole elimination takes 500
    assert error.lower == 9 < error.upper == np.count_nonzero(error.word)
    assert code.contains(error.word)
    assert len(lc.BCHCode(2047, 5).information_set) == 2025  # later work has no deadline
