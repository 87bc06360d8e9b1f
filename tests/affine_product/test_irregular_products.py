import numpy as np
import pytest

import longcodes as lc
import oracles
from cosets import all_words, as_set, coset, with_ones, with_these_lines
from oracles import same


@pytest.mark.parametrize("q", [2, 3])
def test_an_irregular_product_is_all_matrices_with_its_lines(q, rng):
    for _ in range(10):
        rows, columns = (
            sorted(
                (with_ones(rng, q, n, rng.integers(1, 4)) for _ in range(count)),
                key=lambda c: c.dimension,
            )
            for n, count in [(4, 3), (3, 4)]
        )
        u, v = rng.integers(0, q, 4), rng.integers(0, q, 3)
        code = lc.IrregularProductCode(rows, columns, u, v)
        expected = with_these_lines([coset(c, u) for c in rows], [coset(c, v) for c in columns])
        assert as_set(all_words(code)) == expected
        assert same(all_words(code)[:, code.information_set], oracles.vectors(q, code.dimension))


def test_bound_7_is_met_by_nested_codes_and_needs_leading_information_sets(rng):
    for _ in range(20):
        k, l = np.sort(rng.integers(1, 7, 5)), np.sort(rng.integers(1, 6, 6))
        rows = [lc.ReedSolomonCode(range(6), int(size), q=7) for size in k]
        columns = [lc.ReedSolomonCode(range(5), int(size), q=7) for size in l]
        code = lc.IrregularProductCode(rows, columns)
        staircase = (np.arange(6) < k[:, None]) & (np.arange(5)[:, None] < l)
        assert code.dimension == code.dimension_bound == staircase.sum()
        assert same(code.information_set, staircase)
    late = lc.LinearCode("0 1", q=2)
    code = lc.IrregularProductCode(
        [late] * 2, [lc.LinearCode("1 0", q=2), lc.LinearCode("1 0; 0 1", q=2)]
    )
    assert (code.dimension, code.dimension_bound) == (2, 1)


def test_the_iterative_radius_on_every_pattern():
    rows = [
        lc.RepetitionCode(5),
        lc.RepetitionCode(5),
        lc.LinearCode("1 1 1 0 0; 0 0 1 1 1; 1 1 1 1 1", q=2),
    ]
    code = lc.IrregularProductCode(rows, [lc.RepetitionCode(3)] * 5)
    decoder = code.decoder("iterative")
    errors = np.vstack([oracles.errors_of_weight(2, 15, w) for w in range(4)]).reshape(-1, 3, 5)
    sent = code.random_codewords(len(errors), seed=1)
    assert (decoder.radius, code.decoder().radius) == (3, 1)
    assert same(decoder.decode(np.array(sent) ^ errors).codewords, sent)
    assert same(decoder.estimate(np.array(sent) ^ errors), sent)
