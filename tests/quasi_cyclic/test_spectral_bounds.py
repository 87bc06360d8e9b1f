import contextlib
import itertools
import math

import pytest

import longcodes as lc
from catalogue import code_named, random_quasi_cyclic

PARITY = lc.CyclicCode(5, "x + 1", q=2)


def by_trying_everything(spectrum, m, column):
    best, n = 1, column.length
    for step, start in itertools.product(range(1, m * n + 1), range(m * n)):
        with contextlib.suppress(lc.HypothesisError):
            for delta in range(2, m * n + 2) if math.gcd(step, m * n) == 1 else ():
                bound = spectrum.bound(delta, start, step, column, start, step)
                best = max(best, bound.distance)
                if bound.eigencode_distance <= best:
                    break
    return best


@pytest.mark.parametrize(
    ("q", "index", "m", "n"), [(2, 2, 7, 3), (3, 2, 4, 5), (2, 3, 5, 3), (4, 2, 3, 5)]
)
def test_the_search_finds_the_best_parameters(q, index, m, n, rng):
    trivial, parity = lc.CyclicCode(1, "1", q), lc.CyclicCode(n, "x - 1", q)
    for _ in range(5):
        spectrum = random_quasi_cyclic(rng, q, index, m).spectrum()
        assert spectrum.best_bound().distance == by_trying_everything(spectrum, m, trivial)
        found = spectrum.best_embedding_bound([parity])
        assert found.distance == by_trying_everything(spectrum, m, parity)


@pytest.mark.parametrize(
    ("q", "index", "m"), [(2, 2, 15), (2, 3, 7), (3, 2, 8), (4, 2, 5), (2, 1, 21)]
)
def test_no_bound_is_above_the_distance(q, index, m, rng):
    for _ in range(15):
        code = random_quasi_cyclic(rng, q, index, m)
        plain, embedded = code.spectrum().best_bound(), code.spectrum().best_embedding_bound()
        assert plain.distance <= embedded.distance <= code.minimum_distance()


def test_example_21():
    code = code_named("zl15-21")
    spectrum = code.spectrum()
    given = spectrum.bound(14, column_code=PARITY)
    assert (given.distance, given.eigencode_distance) == (7, math.inf)
    assert spectrum.best_bound().distance == 5
    assert spectrum.best_embedding_bound().distance == 7
    assert code.weight_distribution()[:11] == [1, 0, 0, 0, 0, 0, 0, 0, 42, 84, 63]
    assert code.decoder("burst").radius == code.burst_decoder(PARITY, 14).radius == 3
