import itertools

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_code
from cosets import all_words, as_set, coset, with_ones, with_these_lines
from oracles import same


@pytest.mark.parametrize("q", [2, 3, 4])
def test_condition_3_says_when_a_product_exists(q, rng):
    outcomes = set()
    for trial in range(40):
        A, B = (
            with_ones(rng, q, n, 2) if rng.integers(2) else random_code(q, n, 2, trial + n)
            for n in (4, 3)
        )
        u, v = rng.integers(0, q, 4), rng.integers(0, q, 3)
        rows, columns = lc.AffineCode(A, u), lc.AffineCode(B, v)
        expected = with_these_lines([coset(A, u)] * 3, [coset(B, v)] * 4)
        first, second = lc.AffineProductCode.encodings(
            rows, columns, rng.integers(0, q, (B.dimension, A.dimension))
        )
        holds = lc.AffineProductCode.satisfies_condition(rows, columns)
        assert holds == same(first, second) == bool(expected)
        outcomes.add(holds)
        if holds:
            code = lc.AffineProductCode(A, u, B, v)
            words = all_words(code)
            assert as_set(words) == expected
            assert same(words[:, code.information_set], oracles.vectors(q, code.dimension))
        else:
            with pytest.raises(lc.HypothesisError, match=r"Condition \(3\) fails.*all-one word"):
                lc.AffineProductCode(A, u, B, v)
    assert outcomes == {True, False}


@pytest.mark.parametrize("q", [2, 3, 4])
def test_construction_ia_avoids_the_subcodes(q, rng):
    for _ in range(10):
        big = with_ones(rng, q, 9, 4)
        small = lc.LinearCode(big.generator_matrix[:2])
        code = lc.AffineProductCode.expurgated(big, small, big, lc.RepetitionCode(9, q))
        words = code.random_codewords(50, seed=1)
        assert code.dimension == (big.dimension - 1) ** 2
        assert big.contains(words).all()
        assert big.contains(words.swapaxes(1, 2)).all()
        assert not small.contains(words).any()
        assert not lc.RepetitionCode(9, q).contains(words.swapaxes(1, 2)).any()


@pytest.mark.parametrize("q", [2, 3])
def test_a_union_of_cosets(q):
    A, B = lc.RepetitionCode(4, q), lc.RepetitionCode(3, q)
    us, vs = [[0, 0, 1, 1], [1, 0, 0, 0], [0, 1, 0, 1]], [[0, 0, 0], [1, 1, 0]]
    union = lc.CosetUnionCode(A, us, B, vs)
    words = np.array(union.encode(list(itertools.product(range(3), range(2), range(q)))))
    assert as_set(words) == set().union(
        *(as_set(all_words(lc.AffineProductCode(A, u, B, v))) for u in us for v in vs)
    )
    assert union.size == len(as_set(words)) == 6 * q
    assert not hasattr(union, "dimension")
    gaps = [np.count_nonzero(a != b) for a, b in itertools.combinations(words, 2)]
    assert union.minimum_distance() == union.designed_distance == min(gaps)
    assert lc.CosetUnionCode(A, us[:q], B, vs[:1]).dimension == 2
