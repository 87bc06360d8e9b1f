import itertools
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

import longcodes as lc
import oracles
from longcodes.algebra.randomness import random_stream
from longcodes.classical.distance.brouwer_zimmermann import Search
from unit_family import PARTS, draw

SPAWNING = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))


def draw_matrix(stream):
    return lc.LinearCode(stream.randint(3, size=(5, 16)), q=3)


def test_the_result_is_the_first_best_of_all_the_draws():
    codes = [draw_matrix(random_stream(5, number)) for number in range(150)]
    distances = [oracles.least_weight(oracles.codewords(code)) for code in codes]
    found = lc.search_codes(draw_matrix, 150, seed=5)
    records = [(i, d) for i, d in enumerate(distances) if d > max(distances[:i], default=0)]
    assert found.improvements == records
    assert len(records) > 1
    assert (found.number, found.distance) == records[-1]
    assert (found.code, found.drawn, found.stopped) == (codes[found.number], 150, "count")
    assert lc.search_codes(draw_matrix, 150, seed=5, target=max(distances) + 1).code is None
    early = lc.search_codes(draw_matrix, seed=5, stop_at=max(distances))
    assert (early.drawn, early.stopped) == (found.number + 1, "stop_at")


@pytest.mark.parametrize(
    ("pool", "workers", "in_flight"),
    [(ThreadPoolExecutor, 1, 1), (ThreadPoolExecutor, 3, 50), (SPAWNING, 2, 4)],
)
def test_the_workers_do_not_matter(pool, workers, in_flight):
    serial = lc.search_codes(draw, 300, seed=1)
    assert serial.skipped
    assert serial.improvements
    with pool(workers) as executor:
        assert lc.search_codes(draw, 300, seed=1, executor=executor, in_flight=in_flight) == serial


def test_a_poor_code_is_dropped_before_any_proof(monkeypatch):
    monkeypatch.setattr(Search, "plan", lambda _: pytest.fail("a proof was begun"))
    found = lc.search_codes(lambda s: lc.LinearCode(s.randint(2, size=(60, 120)), 2), 9, target=30)
    assert repr(found) == "None of 9 draws is known to reach the target"


def test_ctrl_c_keeps_the_best_so_far_and_it_can_be_saved(tmp_path):
    calls = itertools.count()

    def interrupted(stream):
        if next(calls) == 40:
            raise KeyboardInterrupt
        return draw(stream)

    found = lc.search_codes(interrupted, 10**6)
    assert found == replace(lc.search_codes(draw, 40), stopped="Ctrl-C")
    found.code.save(tmp_path / "best.json")
    loaded = lc.load(tmp_path / "best.json")
    assert (type(loaded), repr(loaded)) == (lc.PolynomialUnitCode, repr(found.code))
    assert loaded.matrix == found.code.matrix


def test_a_time_limit_keeps_the_best_of_the_draws_that_were_judged():
    lc.search_codes(draw, 20)  # the kernels are loaded
    found = lc.search_codes(draw, time_limit=1)
    assert found.stopped == "time_limit"
    assert found.improvements == lc.search_codes(draw, found.drawn).improvements != []


def test_a_code_too_large_to_settle_is_listed():
    def mixed(stream):
        shape = (150, 300) if stream.randint(2) else (4, 12)
        return lc.LinearCode(stream.randint(2, size=shape), q=2)

    found = lc.search_codes(mixed, 4, time_limit=600)
    assert found.code.length == 12
    assert found.unsettled
    assert all(lower < upper for _, lower, upper in found.unsettled)
    assert "unsettled" in repr(found)


@pytest.mark.parametrize(
    ("function", "options", "cause"),
    [
        (PARTS[0], {}, "must be a function"),
        (lambda _: np.eye(2), {}, "must return a code or None"),
        (lambda _: None, {}, "none of 5 draws gave a code"),
        (lambda _: lc.PolynomialUnitCode(PARTS[::-1], "1, 1; 0, 1"), {}, "needs nested"),
        (draw, {"target": 0}, "the target must be"),
        (draw, {"target": 5, "stop_at": 4}, "stop_at must be"),
        (draw, {"seed": None}, "the seed must be"),
        (draw, {"time_limit": "1 h"}, "number of seconds"),
    ],
)
def test_bad_input(function, options, cause):
    with pytest.raises(ValueError, match=cause):
        lc.search_codes(function, 5, **options)


def test_a_matrix_that_lacks_full_rank_is_skipped_or_pointed_out():
    def hamming_sized(stream):
        return lc.LinearCode(stream.randint(2, size=(4, 7)), q=2)

    assert "differ in dimension" in repr(lc.search_codes(hamming_sized, 300))
    found = lc.search_codes(hamming_sized, 1000, dimension=4)
    assert (found.code.dimension, found.distance, found.sizes) == (4, 3, {16})
